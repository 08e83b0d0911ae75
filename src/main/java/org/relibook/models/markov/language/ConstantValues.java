package org.relibook.models.markov.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.relibook.models.markov.syntax.PrismParsing;
import org.relibook.models.markov.syntax.Syntax;
import org.relibook.models.markov.syntax.Type;
import org.relibook.solver.Language;
import org.relibook.solver.Value;

/** This class works out the numbers that a model and its properties give their constants, without binding the model. */
public final class ConstantValues {
    private ConstantValues() {}

    /** @throws ProblemException if a name is declared twice */
    public static List<Language.ConstantValue> of(
            Syntax.ModelFile model, Syntax.PropertiesFile properties, Map<String, Value> given) {
        SymbolTable symbols = new SymbolTable(given);
        symbols.declare(new Syntax.Definitions(model.definitions.constants(), model.definitions.formulas(), List.of()));
        symbols.declare(new Syntax.Definitions(
                properties.definitions.constants(), properties.definitions.formulas(), List.of()));
        return PrismParsing.withinStack(PrismParsing.MODEL, () -> {
            List<Language.ConstantValue> values = new ArrayList<>();
            model.definitions.constants().forEach(constant -> add(constant, false, symbols, values));
            properties.definitions.constants().forEach(constant -> add(constant, true, symbols, values));
            return values;
        });
    }

    private static void add(
            Syntax.Definition constant,
            boolean inProperties,
            SymbolTable symbols,
            List<Language.ConstantValue> values) {
        Syntax.Expr written = constant.value();
        String name = constant.name().text();
        SymbolTable.collect(new ArrayList<>(), () -> {
            if (written != null
                    && constant.type() != Type.BOOL
                    && symbols.lookUp(name, constant.name().span(), Map.of()) instanceof Term.Constant number) {
                values.add(new Language.ConstantValue(
                        name, number.value(), hasName(written), inProperties, written.span()));
            }
        });
    }

    private static boolean hasName(Syntax.Expr expression) {
        return expression instanceof Syntax.Apply apply
                ? apply.operands().stream().anyMatch(ConstantValues::hasName)
                : expression instanceof Syntax.Name;
    }
}
