package org.relibook.wirelesshart;

import java.util.List;
import org.relibook.solver.Input;
import org.relibook.solver.Limit;
import org.relibook.solver.Progress;
import org.relibook.solver.Spelling;

/** One path of a network, for a model that sends its own packets over it. */
public final class PathDelays {
    public record Delay(double millis, double chance) {}

    private final Network network;
    private final int index;

    private PathDelays(Network network, int index) {
        this.network = network;
        this.index = index;
    }

    /** @throws ProblemException if the network is wrong, or has no path of that name */
    public static PathDelays of(Input scenario, Input name) {
        Network network = new NetworkReader(scenario).read();
        List<String> names = network.routes().stream().map(Route::name).toList();
        if (!names.contains(name.text())) {
            throw name.refuse("the network has no path `" + name.text() + "`; " + Spelling.advice(name.text(), names));
        }
        if ((double) network.frame().interval()
                        * network.routes().get(names.indexOf(name.text())).arrivalsPerCycle()
                > (double) Limit.TABLE_ROWS.value()) {
            throw scenario.get("reporting_interval")
                    .refuse("this path has more possible delays than " + Limit.TABLE_ROWS.describe()
                            + "; make `reporting_interval` smaller");
        }
        return new PathDelays(network, names.indexOf(name.text()));
    }

    public String name() {
        return network.routes().get(index).name();
    }

    /** The delays of messages that arrive by the deadline, in rising order. */
    public List<Delay> within(double deadlineMs, Progress progress) {
        Route route = Scheduler.schedule(network, progress).routes().get(index);
        Superframe frame = network.frame();
        return PathChain.solve(route, frame, network.linkMemory(), progress).arrivals().stream()
                .map(arrival -> new Delay(frame.delayMs(arrival.cycle(), arrival.slot()), arrival.chance()))
                // A slot of 0.1 ms times 3 is a hair over a deadline of 0.3.
                .filter(delay -> delay.millis() <= deadlineMs * (1 + 1e-12) && delay.chance() > 0)
                .toList();
    }
}
