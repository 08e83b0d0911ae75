package org.relibook.run;

import org.relibook.notebook.SolvePlan;
import org.relibook.solver.Decimals;
import org.relibook.solver.Job;
import org.relibook.solver.Limit;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Progress;

/** Checks a plan's points, and that their tables will fit, before anything is solved. */
final class Sizing {
    /** Enough to catch most mistakes while the user types; a run then checks every point. */
    private static final int SAMPLE = 12;

    private Sizing() {}

    static void checkSample(SolvePlan<?> plan) {
        check(plan, Math.min(SAMPLE, plan.size()), Progress.NONE);
    }

    /** Returns whether the jobs must be condensed to fit. */
    static boolean checkAll(SolvePlan<?> plan, Progress progress) {
        return check(plan, plan.size(), progress);
    }

    private static boolean check(SolvePlan<?> plan, int count, Progress progress) {
        long limit = Limit.TABLE_ROWS.value();
        double full = 0;
        double condensed = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int taken = 0; taken < count; taken++) {
            progress.report("Checking", taken, count);
            int index = count == 1 ? 0 : (int) ((long) taken * (plan.size() - 1) / (count - 1));
            Job job = plan.point(index).job();
            double rows = job.condensed().rows();
            if (rows > limit) {
                throw plan.at(
                        index,
                        new ProblemException(
                                plan.locate(job.sizeField()),
                                tooLong(rows) + "; make `" + job.sizeField() + "` smaller"));
            }
            full += job.rows();
            condensed += rows;
            least = Math.min(least, rows);
        }
        double expected = condensed + least * (plan.size() - count);
        if (expected > limit) {
            throw new ProblemException(plan.sweepSpan(), tooLong(expected) + "; sweep fewer points");
        }
        return full > limit;
    }

    private static String tooLong(double rows) {
        return "a table would have " + Decimals.grouped(rows) + " rows, more than " + Limit.TABLE_ROWS.describe();
    }
}
