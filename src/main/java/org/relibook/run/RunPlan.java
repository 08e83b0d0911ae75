package org.relibook.run;

import java.util.List;
import org.relibook.notebook.Cell;
import org.relibook.notebook.plan.PointGrid;
import org.relibook.notebook.plan.SolvePlan;
import org.relibook.notebook.study.StudyPlan;
import org.relibook.run.propose.ProposalCheck;
import org.relibook.run.propose.Proposer;
import org.relibook.run.propose.SearchProposer;
import org.relibook.run.propose.SweepProposer;
import org.relibook.run.study.StudyDisplay;
import org.relibook.run.study.StudySearch;
import org.relibook.solver.Illustration;
import org.relibook.solver.Problem;
import org.relibook.solver.Warning;

/** A run plan is what a {@link CellRunner} needs to know of a solve cell or of a study, whichever it runs. */
sealed interface RunPlan {
    Cell cell();

    /** Returns the key of the result. */
    String key();

    PointGrid grid();

    /** Returns the warnings that the cell's text alone gives. */
    List<Problem> warnings();

    Problem locate(Warning warning);

    /**
     * Makes the checks that are quick enough to be made while the user types, and returns the warnings that they foresee.
     *
     * @throws ProblemException if they find a mistake
     */
    List<Warning> checkSample();

    Proposer proposer();

    Output.Legend legend();

    /** This is the plan of a solve cell. */
    record Solve(SolvePlan<?> plan) implements RunPlan {
        @Override
        public Cell cell() {
            return plan.cell();
        }

        @Override
        public String key() {
            return plan.key();
        }

        @Override
        public PointGrid grid() {
            return plan.grid();
        }

        @Override
        public List<Problem> warnings() {
            return plan.warnings();
        }

        @Override
        public Problem locate(Warning warning) {
            return plan.locate(warning);
        }

        @Override
        public List<Warning> checkSample() {
            return ProposalCheck.checkSample(plan);
        }

        @Override
        public Proposer proposer() {
            return new SweepProposer(plan);
        }

        @Override
        public Output.Legend legend() {
            return new Output.Legend(
                    plan.analysis().headlines(),
                    plan.analysis().accuracy(),
                    grid().leading().size(),
                    grid().isMerged() ? Illustration.NONE : plan.analysis().illustration());
        }
    }

    /** This is the plan of a study cell. */
    record Studied(StudyPlan plan) implements RunPlan {
        @Override
        public Cell cell() {
            return plan.cell();
        }

        @Override
        public String key() {
            return plan.key();
        }

        @Override
        public PointGrid grid() {
            return plan.grid();
        }

        @Override
        public List<Problem> warnings() {
            return plan.warnings();
        }

        @Override
        public Problem locate(Warning warning) {
            return plan.locate(warning);
        }

        @Override
        public List<Warning> checkSample() {
            plan.study(0);
            return List.of();
        }

        @Override
        public Proposer proposer() {
            return new SearchProposer(new StudySearch(plan));
        }

        @Override
        public Output.Legend legend() {
            int leading = grid().leading().size();
            return new Output.Legend(
                    StudyDisplay.headlines(plan.method(), leading > 0),
                    StudySearch.accuracy(plan),
                    leading,
                    StudyDisplay.illustration(plan.method(), leading));
        }
    }
}
