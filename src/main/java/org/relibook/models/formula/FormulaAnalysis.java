package org.relibook.models.formula;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.relibook.expression.ComputedNumber;
import org.relibook.expression.Expression;
import org.relibook.solver.Analysis;
import org.relibook.solver.Answer;
import org.relibook.solver.Answer.Entry;
import org.relibook.solver.Column;
import org.relibook.solver.Illustration;
import org.relibook.solver.Input;
import org.relibook.solver.Job;
import org.relibook.solver.Phrases;
import org.relibook.solver.ProbabilityBars;
import org.relibook.solver.Result;
import org.relibook.solver.Shape;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;
import org.relibook.solver.Warning;

/** This analysis works out a scenario's formulas in turn, and gives one row of values. */
final class FormulaAnalysis implements Analysis<FormulaSet> {
    private static final TableShape VALUES =
            new TableShape("values", "One row, with a column for each formula.", List.of(), TableShape.Plot.NONE);

    private static final int MAX_IN_ANSWER = 4;

    /** Formulas have no units, so only those that could be chances are known to fit on one axis. */
    private static final Illustration BARS = new Illustration(
            List.of(),
            result -> ProbabilityBars.of(
                    "The formulas whose values lie between 0 and 1",
                    "Value",
                    values(result).stream()
                            .filter(value -> value.number() > 0 && value.number() < 1)
                            .map(value -> new ProbabilityBars.Chance(
                                    value.declaration().name(), value.number()))
                            .toList()));

    @Override
    public String name() {
        return "evaluate";
    }

    @Override
    public String help() {
        return "Works out each formula. A `sweep` turns the row into a curve.";
    }

    @Override
    public Shape.Group options() {
        return Shape.Group.of();
    }

    @Override
    public List<TableShape> tables() {
        return List.of(VALUES);
    }

    @Override
    public List<Headline> headlines() {
        return List.of();
    }

    @Override
    public Illustration illustration() {
        return BARS;
    }

    private static List<Entry> values(Result result) {
        Table table = result.tables().get(0);
        return IntStream.range(0, table.columns().size())
                .mapToObj(column -> new Entry(table, 0, column))
                .toList();
    }

    /** Formulas build on those above them, so of a long list the last ones are given. */
    @Override
    public Answer answer(Result result) {
        List<Entry> all = values(result);
        List<Answer> last = IntStream.range(Math.max(0, all.size() - MAX_IN_ANSWER), all.size())
                .mapToObj(index -> clause(all.get(index), index == 0))
                .toList();
        return last.size() == all.size()
                ? Answer.of("{}.", Phrases.listed(last))
                : Answer.of("Of the {} formulas, {}.", all.size(), Phrases.listed(last));
    }

    private static Answer clause(Entry value, boolean opens) {
        String name = value.declaration().name();
        String subject = opens ? Phrases.opening(name, "The formula ") : Phrases.inWords(name);
        return Double.isNaN(value.number())
                ? Answer.of("{} has no value", subject)
                : Answer.of("{} is {}", subject, value);
    }

    @Override
    public String accuracy() {
        return "floating-point arithmetic, with no bound on its rounding";
    }

    @Override
    public Job prepare(FormulaSet formulaSet, Input options) {
        Set<String> known = new LinkedHashSet<>(formulaSet.constants().keySet());
        for (Formula formula : formulaSet.formulas()) {
            for (String used : formula.usedNames()) {
                if (!known.contains(used)) {
                    throw formula.written().refuse("`" + used + "` has no value; " + advice(used, known));
                }
            }
            known.add(formula.name());
        }
        return Job.of(1, FormulaKind.FORMULAS, progress -> evaluate(formulaSet));
    }

    private static String advice(String unknown, Set<String> known) {
        Optional<String> lookAlike = known.stream()
                .filter(name -> normalised(name).equals(normalised(unknown)))
                .findFirst();
        if (lookAlike.isPresent()) {
            return "`" + lookAlike.get()
                    + "` looks the same, but is written with other characters, so copy that name here";
        }
        return "add a parameter of that name, or give it one under `constants`, `set` or `sweep`"
                + switch (normalised(unknown)) {
                    case "e" -> "; for a power of Euler's number, write `exp(x)`";
                    case "pi", "π" -> "; for 3.14159…, write `acos(-1)`";
                    default -> "";
                };
    }

    /** The micro sign and an italic letter become the Greek or Latin letter that they look like. */
    private static String normalised(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC);
    }

    private static Result evaluate(FormulaSet formulaSet) {
        Map<String, ComputedNumber> values = new HashMap<>();
        formulaSet.constants().forEach((name, value) -> values.put(name, ComputedNumber.written(value)));
        Function<String, ComputedNumber> valueOf =
                name -> values.getOrDefault(name, ComputedNumber.written(Double.NaN));
        List<Warning> warnings = new ArrayList<>();
        for (Formula formula : formulaSet.formulas()) {
            Expression.Outcome outcome = formula.expression().evaluate(name -> valueOf.apply(name.text()));
            String field = FormulaKind.FORMULAS + "." + formula.name();
            formula.expression().ambiguities().forEach(message -> warnings.add(new Warning(field, message)));
            if (outcome.overflowed()) {
                warnings.add(new Warning(
                        field,
                        "a step of this formula passes 1.8e308 and counts as infinite, so "
                                + (Double.isNaN(outcome.value()) ? "it is left empty" : "its value may be wrong")
                                + "; work with logarithms, or use `at_least` for a sum of binomial terms"));
            } else if (Double.isNaN(outcome.value())
                    && values.values().stream().noneMatch(known -> Double.isNaN(known.value()))) {
                warnings.add(new Warning(
                        field, "this has no value, as for 0/0 or the root of a negative number, and is left empty"));
            }
            values.put(formula.name(), outcome.number());
        }
        List<Column> columns = formulaSet.formulas().stream()
                .map(formula ->
                        Column.number(formula.name(), "", formula.written().text()))
                .toList();
        Table.Builder table = new Table.Builder(new TableShape(
                VALUES.name(),
                VALUES.help(),
                columns,
                new TableShape.Plot("", "", columns.get(columns.size() - 1).name())));
        table.add(columns.stream()
                .map(column -> valueOf.apply(column.name()).value())
                .toArray());
        return new Result(List.of(table.build()), warnings);
    }
}
