package org.relibook.run.propose;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.relibook.notebook.plan.SolvePlan;
import org.relibook.solver.Decimals;
import org.relibook.solver.Job;
import org.relibook.solver.Limit;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Progress;
import org.relibook.solver.Warning;

/** Checks a plan's points, and that their tables will fit, before anything is solved. */
public final class ProposalCheck {
    /** Enough to catch most mistakes while the user types; a run then checks every point. */
    private static final int SAMPLE = 12;

    private ProposalCheck() {}

    /** {@code units} are the points that are solved one after another, in the order of their first ones. */
    public record Work(boolean condensed, List<List<Integer>> units, List<Warning> foreseen) {}

    public static Work checkSample(SolvePlan<?> plan) {
        return check(plan, Math.min(SAMPLE, plan.size()), Progress.NONE);
    }

    public static Work checkAll(SolvePlan<?> plan, Progress progress) {
        return check(plan, plan.size(), progress);
    }

    private static Work check(SolvePlan<?> plan, int count, Progress progress) {
        Map<Long, List<Integer>> units = new LinkedHashMap<>();
        List<Warning> foreseen = List.of();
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
            // A job with no group gets a number that no group has.
            units.computeIfAbsent(
                            job.group().isPresent() ? job.group().getAsInt() : Long.MIN_VALUE + index,
                            group -> new ArrayList<>())
                    .add(index);
            foreseen = index == 0 ? job.foreseen() : foreseen;
            full += job.rows();
            condensed += rows;
            least = Math.min(least, rows);
        }
        double expected = condensed + least * (plan.size() - count);
        if (expected > limit) {
            throw new ProblemException(plan.sweepSpan(), tooLong(expected) + "; sweep fewer points");
        }
        return new Work(full > limit, List.copyOf(units.values()), foreseen);
    }

    private static String tooLong(double rows) {
        return "a table would have " + Decimals.grouped(rows) + " rows, more than " + Limit.TABLE_ROWS.describe();
    }
}
