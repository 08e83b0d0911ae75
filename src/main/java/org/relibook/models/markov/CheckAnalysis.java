package org.relibook.models.markov;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.relibook.models.markov.checking.ModelChecker;
import org.relibook.models.markov.language.PropertyList;
import org.relibook.models.markov.language.PropertyResult;
import org.relibook.models.markov.language.Term;
import org.relibook.models.markov.statespace.StateSpace;
import org.relibook.models.markov.syntax.PrismParsing;
import org.relibook.solver.Analysis;
import org.relibook.solver.Answer;
import org.relibook.solver.Column;
import org.relibook.solver.Illustration;
import org.relibook.solver.Input;
import org.relibook.solver.Job;
import org.relibook.solver.Progress;
import org.relibook.solver.Result;
import org.relibook.solver.Shape;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;
import org.relibook.solver.Warning;

/** This is the default analysis, which answers properties from the whole state space. */
final class CheckAnalysis implements Analysis<ChainScenario> {
    private static final TableShape MODEL = new TableShape(
            "model",
            "The size of the reachable chain.",
            List.of(
                    Column.number("states", "", "Reachable states.").labelled("States"),
                    Column.number("transitions", "", "Pairs of states with a transition, self-loops included.")
                            .labelled("Transitions"),
                    Column.number("deadlocks", "", "States with no transition, which were given a self-loop.")
                            .labelled("Deadlocks")),
            new TableShape.Plot("line", "", "states"));

    @Override
    public String name() {
        return "check";
    }

    @Override
    public String help() {
        return "Builds the state space and answers each property from it.";
    }

    @Override
    public Shape.Group options() {
        return Shape.Group.of(ChainScenario.PROPERTIES, ResultsTableBuilder.ACCURACY);
    }

    @Override
    public List<TableShape> tables() {
        return List.of(ResultsTableBuilder.CHECKED, MODEL);
    }

    @Override
    public List<Headline> headlines() {
        return Stream.concat(
                        ResultsTableBuilder.HEADLINES.stream(), Stream.of(new Headline("States", "model", "states")))
                .toList();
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
        return "each value is within its error_bound";
    }

    @Override
    public Job prepare(ChainScenario chain, Input options) {
        return new CheckJob(
                chain, chain.properties(options), options.get("accuracy").number());
    }

    private record CheckJob(ChainScenario chain, PropertyList propertyList, double accuracy) implements Job {
        @Override
        public double rows() {
            return Math.max(1, propertyList.properties().size());
        }

        @Override
        public String sizeField() {
            return PrismParsing.PROPERTIES;
        }

        @Override
        public OptionalInt group() {
            return chain.group();
        }

        @Override
        public List<Warning> foreseen() {
            return ResultsTableBuilder.foreseen(propertyList);
        }

        @Override
        public Result run(Progress progress) {
            ModelChecker checker = chain.checker(progress);
            StateSpace space = checker.space();
            Table.Builder model = new Table.Builder(MODEL);
            model.add(space.size(), space.transitions(), space.deadlocks().cardinality());
            ResultsTableBuilder results = new ResultsTableBuilder(ResultsTableBuilder.CHECKED, propertyList);
            for (PropertyList.Property property : propertyList.properties()) {
                Term term = property.term();
                results.add(
                        property,
                        term == null
                                ? PropertyResult.refused(property.problems())
                                : checker.answer(term, property.span(), accuracy, progress));
                progress.partial(() -> results.build(model.build(), List.of()));
            }
            return results.build(model.build(), ChainScenario.deadlocks(space));
        }
    }
}
