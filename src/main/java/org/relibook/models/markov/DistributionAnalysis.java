package org.relibook.models.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relibook.models.markov.checking.ModelChecker;
import org.relibook.models.markov.language.Model;
import org.relibook.models.markov.statespace.StateSpace;
import org.relibook.numerics.BoundedValues;
import org.relibook.numerics.Effort;
import org.relibook.solver.Analysis;
import org.relibook.solver.Answer;
import org.relibook.solver.Column;
import org.relibook.solver.Decimals;
import org.relibook.solver.Field;
import org.relibook.solver.Illustration;
import org.relibook.solver.Input;
import org.relibook.solver.Job;
import org.relibook.solver.Limit;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Progress;
import org.relibook.solver.Result;
import org.relibook.solver.Shape;
import org.relibook.solver.Span;
import org.relibook.solver.Spelling;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;
import org.relibook.solver.Warning;

/** This analysis gives the probability of each state, at a time or in the long run. */
final class DistributionAnalysis implements Analysis<ChainScenario> {
    private static final TableShape STATES = new TableShape(
            "states",
            "A row for each combination of values. Before these columns comes one for each variable of `by`.",
            List.of(
                    Column.probability("probability", "The chance of those values.")
                            .labelled("Probability"),
                    Column.number("error_bound", "", "The most by which it can differ from the truth.")
                            .labelled("Error bound of the probability"),
                    Column.text("method", "How it was found.").labelled("Method")),
            TableShape.Plot.NONE);

    @Override
    public String name() {
        return "distribution";
    }

    @Override
    public String help() {
        return "The probability of each state, at a time or in the long run.";
    }

    @Override
    public Shape.Group options() {
        return Shape.Group.of(
                Field.optional(
                        "time",
                        new Shape.Quantity(0, false, Double.POSITIVE_INFINITY, false),
                        "The time, or a DTMC's number of steps: the long run unless given."),
                Field.optional(
                                "by",
                                Shape.either(Shape.TEXT, Shape.list(Shape.TEXT, 1)),
                                "The variables to keep, summing over the others: all unless given.")
                        .labelled("Variables to keep"),
                ResultsTableBuilder.ACCURACY);
    }

    @Override
    public List<TableShape> tables() {
        return List.of(STATES);
    }

    @Override
    public List<Headline> headlines() {
        return List.of();
    }

    @Override
    public Illustration illustration() {
        return LikeliestStates.BARS;
    }

    @Override
    public Answer answer(Result result) {
        return LikeliestStates.answer(result);
    }

    @Override
    public String accuracy() {
        return "each probability is within its error_bound";
    }

    @Override
    public Job prepare(ChainScenario chain, Input options) {
        chain.properties(options);
        List<String> names =
                chain.model().variables().stream().map(Model.Variable::name).toList();
        for (Input name : options.items("by")) {
            if (!names.contains(name.text())) {
                throw name.refuse("there is no variable `" + name.text() + "`; " + Spelling.advice(name.text(), names));
            }
        }
        double time = options.find("time").map(Input::number).orElse(Double.POSITIVE_INFINITY);
        if (!chain.model().continuous() && time != Math.rint(time)) {
            throw options.get("time").refuse("a DTMC moves in whole steps; give a whole number");
        }
        List<Integer> by = (options.has("by") ? options.items("by").stream().map(Input::text) : names.stream())
                .distinct()
                .map(names::indexOf)
                .toList();
        return new DistributionJob(chain, time, by, options.get("accuracy").number(), options.span());
    }

    private record DistributionJob(ChainScenario chain, double time, List<Integer> by, double accuracy, Span span)
            implements Job {
        /** Not known until the states are: the table is checked as it is made. */
        @Override
        public double rows() {
            return 1;
        }

        @Override
        public String sizeField() {
            return "by";
        }

        @Override
        public OptionalInt group() {
            return chain.group();
        }

        @Override
        public Result run(Progress progress) {
            ModelChecker checker = chain.checker(progress);
            if (checker.space().initialStates().length > 1) {
                throw chain.severalInitialStates();
            }
            Effort budget = progress.effort(accuracy);
            BoundedValues found;
            try {
                found = checker.distribution(time, budget);
            } catch (Effort.Intractable intractable) {
                throw new ProblemException(span, String.valueOf(intractable.getMessage()));
            }
            if (!(found.relativeError() <= ModelChecker.MAX_USEFUL_ERROR)) {
                throw new ProblemException(
                        span,
                        "no useful accuracy was reached for all states; ask for the ones that matter with `analysis: check`");
            }
            List<Warning> warnings = new ArrayList<>(ChainScenario.deadlocks(checker.space()));
            if (found.relativeError() > accuracy) {
                warnings.add(new Warning(
                        "accuracy",
                        "the relative accuracy of " + Decimals.exact(accuracy)
                                + " was not reached; see `error_bound`"));
            }
            return new Result(
                    List.of(table(
                            checker.space(),
                            found,
                            budget.methods().isEmpty() ? "exact" : String.join(", ", budget.methods()),
                            progress)),
                    warnings);
        }

        private Table table(StateSpace space, BoundedValues found, String method, Progress progress) {
            Map<int[], double[]> sums = new TreeMap<>(Arrays::compare);
            for (int state = 0; state < space.size(); state++) {
                progress.checkpoint();
                int[] values = space.values(state);
                double[] sum = sums.computeIfAbsent(
                        by.stream().mapToInt(variable -> values[variable]).toArray(), key -> new double[2]);
                sum[1] += found.errors()[state] + (sum[0] == 0 ? 0 : Math.ulp(sum[0] + found.values()[state]));
                sum[0] += found.values()[state];
                if (state % 4096 == 0 && sums.size() > Limit.TABLE_ROWS.value()) {
                    throw new ProblemException(
                            span,
                            "the table would have more rows than " + Limit.TABLE_ROWS.describe()
                                    + "; name fewer variables in `by`");
                }
            }
            List<Column> variables = chain.variableColumns(by, Set.copyOf(STATES.names())).stream()
                    .map(Column::asKey)
                    .toList();
            Table.Builder table = new Table.Builder(new TableShape(
                    STATES.name(),
                    STATES.help(),
                    Stream.concat(variables.stream(), STATES.columns().stream()).toList(),
                    new TableShape.Plot(
                            "bar", variables.isEmpty() ? "" : variables.get(0).name(), "probability")));
            sums.forEach((key, sum) -> table.add(Stream.concat(
                            IntStream.range(0, key.length)
                                    .mapToObj(index -> space.model()
                                            .variables()
                                            .get(by.get(index))
                                            .type()
                                            .boxed(key[index])),
                            Stream.of(sum[1] > 0 ? Math.min(sum[0], Math.nextDown(1.0)) : sum[0], sum[1], method))
                    .toArray()));
            return table.build();
        }
    }
}
