package org.relibook.models.control.loop;

import java.util.ArrayList;
import java.util.List;
import org.relibook.models.control.channel.Channel;
import org.relibook.models.control.plant.Plant;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Progress;
import org.relibook.solver.Warning;

/**
 * A loop is a `control-loop` scenario that has been read and checked. Signals are deviations from {@code initial}, and
 * times are in seconds.
 */
public record Loop(
        Plant plant,

        double period,
        Pid pid,
        double initial,
        List<ResponseGoal> goals,
        double band,
        Channel sensor,
        Channel actuator,
        List<Warning> warnings,
        List<Problem> unweighted) {

    public int periods() {
        return goals.get(goals.size() - 1).last();
    }

    /** In periods. */
    public double longestDelay() {
        return (sensor.longestMs() + actuator.longestMs()) / 1000 / period;
    }

    /** Refuses partly known dropouts that have no weights. */
    public void requireWeights() {
        ProblemException.throwIfAny(unweighted);
    }

    public Loop with(Pid other) {
        return new Loop(plant, period, other, initial, goals, band, sensor, actuator, warnings, unweighted);
    }

    public Loop with(Channel otherSensor, Channel otherActuator) {
        return new Loop(plant, period, pid, initial, goals, band, otherSensor, otherActuator, warnings, unweighted);
    }

    /** Returns this loop with its channels' networks solved, and their warnings added. */
    public Loop prepared(Progress progress) {
        List<Warning> all = new ArrayList<>(warnings);
        Channel preparedSensor = prepared(sensor, LoopFields.CHANNELS.get(0), all, progress);
        Channel preparedActuator = prepared(actuator, LoopFields.CHANNELS.get(1), all, progress);
        return new Loop(plant, period, pid, initial, goals, band, preparedSensor, preparedActuator, all, unweighted);
    }

    private static Channel prepared(Channel channel, String field, List<Warning> warnings, Progress progress) {
        for (String message : channel.networkWarnings(progress)) {
            warnings.add(new Warning(field, "in its network, " + message));
        }
        Channel prepared = channel.prepared(progress);
        if (prepared.missesEveryDeadline()) {
            warnings.add(new Warning(
                    field + ".deadline_ms",
                    "no packet can arrive this soon, so all are dropped; solve the network by itself to see its delays,"
                            + " and raise `deadline_ms`"));
        }
        return prepared;
    }
}
