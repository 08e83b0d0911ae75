package org.relibook.run;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.relibook.notebook.plan.CellPlan;
import org.relibook.notebook.plan.SolvePlan;
import org.relibook.notebook.study.StudyPlan;
import org.relibook.run.propose.ProposalCheck;
import org.relibook.run.propose.Proposer;
import org.relibook.run.propose.SearchProposer;
import org.relibook.run.propose.SweepProposer;
import org.relibook.run.study.StudyAnswer;
import org.relibook.run.study.StudyDisplay;
import org.relibook.run.study.StudyLabels;
import org.relibook.run.study.StudySearch;
import org.relibook.solver.Analysis;
import org.relibook.solver.Answer;
import org.relibook.solver.Illustration;
import org.relibook.solver.Result;
import org.relibook.solver.Value;
import org.relibook.solver.Warning;

/**
 * A run plan is a cell's plan with the way to run it, so that a {@link CellRunner} can serve solve cells and studies alike.
 *
 * @param sampleCheck makes the checks that are quick enough to be made while the user types. It throws a {@link
 *     ProblemException} at a mistake, and otherwise gives the warnings that it foresees.
 */
record RunPlan(CellPlan plan, Supplier<List<Warning>> sampleCheck, Supplier<Proposer> proposer, Output.Legend legend) {
    /** Unlike a method reference, this is equal to another for the same analysis. */
    private record AnalysisAnswer(Analysis<?> analysis) implements Function<Result, Answer> {
        @Override
        public Answer apply(Result result) {
            return analysis.answer(result);
        }
    }

    static RunPlan ofSolve(SolvePlan<?> plan) {
        Analysis<?> analysis = plan.analysis();
        return new RunPlan(
                plan,
                () -> ProposalCheck.checkSample(plan),
                () -> new SweepProposer(plan),
                new Output.Legend(
                        analysis.headlines(),
                        analysis.accuracy(),
                        plan.isMerged() ? Illustration.NONE : analysis.illustration(),
                        new ColumnNotes(
                                analysis.tables(),
                                plan.grid().leadingWithUnits(),
                                plan.targets(),
                                plan.isMerged()
                                        && plan.targets().isEmpty()
                                        && plan.grid().hasAnyTarget()),
                        new AnalysisAnswer(analysis)));
    }

    static RunPlan ofStudy(StudyPlan plan) {
        int leading = plan.grid().leading().size();
        Value.Mapping written = plan.cell().parseFields();
        return new RunPlan(
                plan,
                () -> {
                    plan.study(0);
                    return List.of();
                },
                () -> new SearchProposer(new StudySearch(plan)),
                new Output.Legend(
                        StudyDisplay.headlines(plan.method(), leading > 0),
                        StudySearch.accuracy(plan),
                        StudyDisplay.illustration(plan.method(), leading),
                        new ColumnNotes(
                                StudyLabels.of(plan, written), plan.grid().leadingWithUnits(), Map.of()),
                        StudyAnswer.of(plan, written)));
    }

    String key() {
        return plan.key();
    }
}
