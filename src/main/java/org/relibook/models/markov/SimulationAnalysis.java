package org.relibook.models.markov;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.models.markov.language.Model;
import org.relibook.models.markov.language.PropertyList;
import org.relibook.models.markov.language.PropertyResult;
import org.relibook.models.markov.simulation.PropertySampler;
import org.relibook.models.markov.simulation.RandomPath;
import org.relibook.models.markov.statespace.InitialStates;
import org.relibook.models.markov.syntax.PrismParsing;
import org.relibook.sampling.MonteCarlo;
import org.relibook.solver.Analysis;
import org.relibook.solver.Answer;
import org.relibook.solver.Column;
import org.relibook.solver.Field;
import org.relibook.solver.Illustration;
import org.relibook.solver.Input;
import org.relibook.solver.Job;
import org.relibook.solver.Limit;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Progress;
import org.relibook.solver.Result;
import org.relibook.solver.Shape;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;
import org.relibook.solver.Warning;

/** This analysis estimates properties from random paths, and so needs no state space. */
final class SimulationAnalysis implements Analysis<ChainScenario> {
    private static final int MAX_RUNS = 1_000_000_000;
    private static final int TRACE_STEPS = 200;
    private static final TableShape TRACE = new TableShape(
            "trace",
            "The start of the first path. After these columns comes one for each variable.",
            List.of(
                    Column.number("step", "", "Transitions taken so far.")
                            .labelled("Step")
                            .asKey(),
                    Column.number("time", "", "When the state was entered.").labelled("Time"),
                    Column.text("action", "The action that led to it.").labelled("Action")),
            new TableShape.Plot("step", "time", "step"));

    @Override
    public String name() {
        return "simulate";
    }

    @Override
    public String help() {
        return "Samples paths, and so needs no state space.";
    }

    @Override
    public Shape.Group options() {
        return Shape.Group.of(
                ChainScenario.PROPERTIES,
                Field.optional(
                        "runs",
                        Shape.whole(30, MAX_RUNS),
                        "The number of paths: 10,000 unless this or `precision` is given."),
                Field.optional(
                        "precision",
                        Shape.POSITIVE,
                        "The half-width of the 95% interval at which to stop: absolute for a probability, relative for a reward."),
                Field.withDefault("seed", Shape.whole(0), 1, "The same seed gives the same paths.")
                        .labelled("Random seed"),
                Field.withDefault(
                                "max_steps",
                                Shape.whole(1),
                                1_000_000,
                                "A path that is undecided after this many steps is a problem.")
                        .labelled("Most steps in a path"));
    }

    @Override
    public List<TableShape> tables() {
        return List.of(ResultsTableBuilder.SIMULATED, TRACE);
    }

    @Override
    public List<Headline> headlines() {
        return ResultsTableBuilder.HEADLINES;
    }

    @Override
    public Illustration illustration() {
        return PropertyAnswers.PICTURES;
    }

    @Override
    public Answer answer(Result result) {
        return PropertyAnswers.of(result);
    }

    @Override
    public String accuracy() {
        return "sampled, with 95% confidence intervals from low to high";
    }

    @Override
    public Job prepare(ChainScenario chain, Input options) {
        MonteCarlo runs = MonteCarlo.read(options).limitedTo(Math.min(MAX_RUNS, Limit.RUNS.value()));
        return new SimulationJob(
                chain, chain.properties(options), runs, options.get("max_steps").whole());
    }

    private record SimulationJob(ChainScenario chain, PropertyList propertyList, MonteCarlo runs, int maxSteps)
            implements Job {
        @Override
        public double rows() {
            return Math.max(TRACE_STEPS + 1, propertyList.properties().size());
        }

        @Override
        public String sizeField() {
            return PrismParsing.PROPERTIES;
        }

        @Override
        public List<Warning> foreseen() {
            return ResultsTableBuilder.foreseen(propertyList);
        }

        @Override
        public Result run(Progress progress) {
            int[] start = chain.withCellPositions(() -> start(progress));
            Table trace = chain.withCellPositions(() -> trace(start));
            List<Consumer<ResultsTableBuilder>> rows = new ArrayList<>();
            Supplier<Result> soFar = () -> {
                ResultsTableBuilder results = new ResultsTableBuilder(ResultsTableBuilder.SIMULATED, propertyList);
                rows.forEach(row -> row.accept(results));
                return results.build(trace, List.of());
            };
            for (PropertyList.Property property : propertyList.properties()) {
                try {
                    ProblemException.throwIfAny(property.problems());
                    PropertySampler sampler = new PropertySampler(
                            chain.model(), start, requireNonNull(property.term()), property.span(), maxSteps, progress);
                    rows.add(results -> results.add(property, sampler.answer(), sampler.runs()));
                    sampler.sample(runs, soFar);
                } catch (ProblemException wrong) {
                    progress.checkpoint();
                    rows.subList(propertyList.properties().indexOf(property), rows.size())
                            .clear();
                    rows.add(results -> results.add(property, PropertyResult.refused(wrong.problems()), 0));
                }
            }
            return soFar.get();
        }

        private int[] start(Progress progress) {
            List<int[]> found = new ArrayList<>();
            InitialStates.list(chain.model(), progress, state -> {
                if (!found.isEmpty()) {
                    throw chain.severalInitialStates();
                }
                found.add(state.clone());
            });
            return found.get(0);
        }

        private Table trace(int[] start) {
            Model model = chain.model();
            List<Column> variables = chain.variableColumns(
                    IntStream.range(0, start.length).boxed().toList(), Set.copyOf(TRACE.names()));
            String drawn = variables.stream()
                    .filter(Column::numeric)
                    .map(Column::name)
                    .findFirst()
                    .orElse("step");
            Table.Builder table = new Table.Builder(new TableShape(
                    TRACE.name(),
                    TRACE.help(),
                    Stream.concat(TRACE.columns().stream(), variables.stream()).toList(),
                    new TableShape.Plot("step", "time", drawn)));
            RandomPath path = new RandomPath(model, start);
            path.restart(runs.seed(), 0);
            String action = "";
            while (true) {
                List<@Nullable Object> row =
                        new ArrayList<>(Arrays.asList(path.steps(), path.time(), action.isEmpty() ? null : action));
                IntStream.range(0, start.length)
                        .forEach(variable ->
                                row.add(model.variables().get(variable).type().boxed(path.state()[variable])));
                table.add(row.toArray());
                if (path.isAbsorbed() || path.steps() == TRACE_STEPS) {
                    return table.build();
                }
                action = model.synchronisations().get(path.action()).action();
                path.advance();
            }
        }
    }
}
