package org.relibook.run.propose;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.relibook.notebook.plan.PointResolver;
import org.relibook.notebook.plan.Proposal;
import org.relibook.solver.Decimals;
import org.relibook.solver.Job;
import org.relibook.solver.Limit;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Progress;
import org.relibook.solver.Warning;

/**
 * This class checks a proposal's points, and that their tables will fit, before any is solved. It keeps no point's
 * inputs, since there may be very many.
 */
public final class ProposalCheck {
    /** Enough to catch most mistakes while the user types; a run then checks every point. */
    private static final int SAMPLE = 12;

    /**
     * This is the work that the check found.
     *
     * @param units groups of points that one thread solves one after another, in the order of their first points
     * @param condensed the points whose full tables would have too many rows
     * @param foreseen the warnings of the first point that are known without solving it
     */
    public record Work(List<List<Integer>> units, BitSet condensed, List<Warning> foreseen) {}

    private ProposalCheck() {}

    /** Checks a few points that are spread over the proposal, and returns the warnings that can be foreseen. */
    public static List<Warning> checkSample(Proposal proposal) {
        return check(proposal, Math.min(SAMPLE, proposal.size()), Progress.NONE).foreseen();
    }

    public static Work checkAll(Proposal proposal, Progress progress) {
        return check(proposal, proposal.size(), progress);
    }

    /** Divides a proposal that is not checked first into units of so many neighbouring points. */
    public static Work unchecked(Proposal proposal, int unitSize) {
        List<List<Integer>> units = new ArrayList<>();
        for (int first = 0; first < proposal.size(); first += unitSize) {
            units.add(IntStream.range(first, Math.min(first + unitSize, proposal.size()))
                    .boxed()
                    .toList());
        }
        return new Work(units, new BitSet(), List.of());
    }

    private static Work check(Proposal proposal, int count, Progress progress) {
        Map<Long, List<Integer>> units = new LinkedHashMap<>();
        BitSet condensed = new BitSet();
        List<Warning> foreseen = List.of();
        long limit = Limit.TABLE_ROWS.value();
        double fullRows = 0;
        double condensedRows = 0;
        double fewestRows = Double.POSITIVE_INFINITY;
        for (int taken = 0; taken < count; taken++) {
            progress.report("Checking", taken, count);
            int index = count == 1 ? 0 : (int) ((long) taken * (proposal.size() - 1) / (count - 1));
            Job job = prepare(proposal, index);
            double rows = job.condensed().rows();
            if (rows > limit) {
                throw proposal.at(
                        index,
                        new ProblemException(
                                proposal.resolver().locate(proposal.overrides(0), job.sizeField()),
                                tooLong(rows) + "; make `" + job.sizeField() + "` smaller"));
            }
            // A job with no group gets a number that no group has.
            units.computeIfAbsent(
                            job.group().isPresent() ? job.group().getAsInt() : Long.MIN_VALUE + index,
                            group -> new ArrayList<>())
                    .add(index);
            foreseen = index == 0 ? job.foreseen() : foreseen;
            double ownRows = job.rows();
            condensed.set(index, ownRows > limit);
            fullRows += ownRows;
            condensedRows += rows;
            fewestRows = Math.min(fewestRows, rows);
        }
        if (proposal.isMerged()) {
            double expected = condensedRows + fewestRows * (proposal.size() - count);
            if (expected > limit) {
                throw new ProblemException(proposal.sweepSpan(), tooLong(expected) + "; sweep fewer points");
            }
            condensed.set(0, proposal.size(), fullRows > limit);
        }
        return new Work(List.copyOf(units.values()), condensed, foreseen);
    }

    private static Job prepare(Proposal proposal, int index) {
        PointResolver<?> resolver = proposal.resolver();
        try {
            return proposal.resolve(index).prepare(resolver.models());
        } catch (ProblemException refused) {
            throw proposal.at(index, refused);
        }
    }

    private static String tooLong(double rows) {
        return "a table would have " + Decimals.grouped(rows) + " rows, more than " + Limit.TABLE_ROWS.describe();
    }
}
