package org.relibook.models.control;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.relibook.models.control.loop.Loop;
import org.relibook.models.control.loop.ResponseGoal;
import org.relibook.models.control.simulation.RunTally;
import org.relibook.solver.Decimals;
import org.relibook.solver.Warning;

/**
 * This class warns of a loop that does not hold its target, which limits such as one on overshoot alone do not show.
 */
final class LoopWarnings {
    /** A response is near its target within this share of the step, where a rise ends, or within a wider band. */
    private static final double NEAR = 0.1;

    private LoopWarnings() {}

    /** The scenario's own warnings, and those of its response. */
    static List<Warning> of(Loop loop, double[] nominal, RunTally runs) {
        List<Warning> warnings = new ArrayList<>(loop.warnings());
        warnings.addAll(ofResponse(loop, nominal, runs, ""));
        return warnings;
    }

    /** {@code prefix} starts each message, to say which gains are meant where a result has two sets. */
    static List<Warning> ofResponse(Loop loop, double[] nominal, RunTally runs, String prefix) {
        if (StabilityCheck.isUnstable(loop)) {
            return List.of(new Warning(
                    "controller",
                    prefix + "the loop is unstable even over a perfect network: an error doubles every "
                            + Decimals.rounded(loop.period() * Math.log(2) / Math.log(StabilityCheck.growth(loop)), 2)
                            + " s" + (loop.pid().isLimited() ? " while the control is within its `limits`" : "")
                            + ", so a run that meets its goals does not show that it works;"
                            + " check the gains, and the sign of `kp`"));
        }
        List<Warning> misses = IntStream.range(0, loop.goals().size())
                .mapToObj(goal -> miss(loop, loop.goals().get(goal), nominal)
                        .map(miss -> new Warning(
                                "goals." + goal + ".target",
                                prefix + "even over a perfect network the output " + miss)))
                .flatMap(Optional::stream)
                .toList();
        if (!misses.isEmpty() || runs.passedOffTarget() == 0) {
            return misses;
        }
        return List.of(new Warning(
                "goals",
                prefix + Decimals.grouped((double) runs.passedOffTarget()) + " of "
                        + Decimals.grouped((double) runs.runs())
                        + " runs met the limits, yet ended a goal more than its whole step from the target, as an"
                        + " unstable loop does; set `settling_s` so that such a run fails"));
    }

    private static Optional<String> miss(Loop loop, ResponseGoal goal, double[] output) {
        double nearest = Double.POSITIVE_INFINITY;
        double error = 0;
        for (int sample = goal.first(); sample <= goal.last(); sample++) {
            double before = error;
            error = (output[sample] - goal.target()) / goal.step();
            // Samples are joined by straight lines, so the output meets the target wherever the error changes sign.
            double distance = before * error < 0 ? 0 : Math.abs(error);
            nearest = distance < nearest ? distance : nearest;
        }
        double last = loop.initial() + output[goal.last()];
        String end = Double.isFinite(last) ? "ends at " + Decimals.rounded(last, 4) : "diverges";
        if (nearest > Math.max(NEAR, loop.band())) {
            return Optional.of(
                    "never comes near this target, and " + end
                            + "; check the gains, `limits` and `duration_s`, or set `rise_s` or `settling_s` so that such a run fails");
        }
        // A controller at its limits can lose hold of a plant that is unstable by itself.
        return !goal.endsOffTarget(output)
                ? Optional.empty()
                : Optional.of(
                        "passes this target and " + end
                                + ", more than the whole step away; check the gains and `limits`, or set `settling_s` so that such a run fails");
    }
}
