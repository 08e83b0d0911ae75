package org.relibook.models.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.relibook.expression.Expression;
import org.relibook.solver.Analysis;
import org.relibook.solver.Diagram;
import org.relibook.solver.Field;
import org.relibook.solver.Input;
import org.relibook.solver.Language;
import org.relibook.solver.ModelKind;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Shape;
import org.relibook.solver.Value;

/** This class is the kind `formula`, whose scenarios are named expressions over parameters. */
public final class FormulaKind implements ModelKind<FormulaSet> {
    static final String FORMULAS = "formulas";
    private static final Shape COUNT = Shape.whole(0);

    @Override
    public String name() {
        return "formula";
    }

    @Override
    public String title() {
        return "Formulas";
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public Shape.Group fields() {
        return Shape.Group.of(
                Field.required(
                        FORMULAS,
                        new Shape.Named(Shape.TEXT),
                        "Each may use parameters and constants by their bare names, and the formulas above it."),
                Field.optional(
                        Language.CONSTANTS,
                        new Shape.Named(Shape.NUMBER),
                        "Values for names that are not parameters, or in place of those."));
    }

    @Override
    public String template() {
        return """
                kind: formula
                constants: {t: 1000, life: 20000}   # or parameters of these names
                formulas:
                  one: exp(-t / life)
                  series: one^3
                  parallel: 1 - (1 - one)^3
                  two_of_three: at_least(2, 3, one)""";
    }

    @Override
    public List<Analysis<FormulaSet>> analyses() {
        return List.of(new FormulaAnalysis());
    }

    private static List<Value.Entry> entries(Value.Mapping fields, String field) {
        return fields.get(field) instanceof Value.Mapping group ? group.entries() : List.of();
    }

    @Override
    public List<Language.Constant> constants(Value.Mapping fields) {
        Set<String> given = entries(fields, Language.CONSTANTS).stream()
                .map(Value.Entry::key)
                .collect(Collectors.toSet());
        Set<String> defined =
                entries(fields, FORMULAS).stream().map(Value.Entry::key).collect(Collectors.toSet());
        Map<String, Shape> shapes = new LinkedHashMap<>();
        for (Value.Entry formula : entries(fields, FORMULAS)) {
            String text = formula.value().text();
            if (!text.startsWith("$")) {
                Expression.namesIn(text).forEach(name -> {
                    if (!name.isDotted() && !defined.contains(name.text())) {
                        shapes.putIfAbsent(name.text(), Shape.NUMBER);
                    }
                });
                Expression.wholeNamesIn(text).forEach(name -> shapes.replace(name.text(), COUNT));
            }
        }
        return shapes.entrySet().stream()
                .map(entry -> new Language.Constant(entry.getKey(), !given.contains(entry.getKey()), entry.getValue()))
                .toList();
    }

    @Override
    public FormulaSet read(Input scenario) {
        Value.Mapping fields = (Value.Mapping) scenario.value();
        List<String> names =
                entries(fields, FORMULAS).stream().map(Value.Entry::key).toList();
        if (names.isEmpty()) {
            throw scenario.get(FORMULAS).refuse("there is no formula; add one, as in `survival: exp(-t / life)`");
        }
        Map<String, Double> constants = new HashMap<>();
        for (Value.Entry entry : entries(fields, Language.CONSTANTS)) {
            if (names.contains(entry.key())) {
                throw new ProblemException(
                        entry.keySpan(), "`" + entry.key() + "` is a formula too; keep one of the two");
            }
            constants.put(
                    entry.key(),
                    scenario.get(Language.CONSTANTS).get(entry.key()).number());
        }
        List<Formula> formulas = new ArrayList<>();
        Set<String> below = new HashSet<>(names);
        for (String name : names) {
            Formula formula = Formula.read(name, scenario.get(FORMULAS).get(name));
            for (String used : formula.usedNames()) {
                if (below.contains(used)) {
                    throw formula.written()
                            .refuse("`" + used + "` is not worked out yet here; a formula may use only those above it");
                }
            }
            below.remove(name);
            formulas.add(formula);
        }
        return new FormulaSet(formulas, constants);
    }

    @Override
    public List<Diagram> diagrams(FormulaSet formulaSet) {
        return List.of();
    }
}
