package org.relibook.models.wirelesshart;

import java.util.List;
import org.relibook.models.wirelesshart.network.Delivery;
import org.relibook.models.wirelesshart.network.Network;
import org.relibook.models.wirelesshart.network.NetworkReader;
import org.relibook.models.wirelesshart.network.PathChain;
import org.relibook.models.wirelesshart.network.Probabilities;
import org.relibook.models.wirelesshart.network.Route;
import org.relibook.models.wirelesshart.network.SlotScheduler;
import org.relibook.models.wirelesshart.network.Superframe;
import org.relibook.solver.DelaySource;
import org.relibook.solver.DelaySource.Delay;
import org.relibook.solver.Input;
import org.relibook.solver.Limit;
import org.relibook.solver.Progress;
import org.relibook.solver.Spelling;
import org.relibook.solver.Warning;

/** This class gives the delays of one path to a model that sends its own packets over it. */
final class PathDelays implements DelaySource.Path {
    private final Network network;
    private final int index;

    private PathDelays(Network network, int index) {
        this.network = network;
        this.index = index;
    }

    /** @throws ProblemException if the network is wrong, or has no path of that name */
    static PathDelays of(Input scenario, Input name) {
        Network network = new NetworkReader(scenario).read();
        List<String> names = network.routes().stream().map(Route::name).toList();
        int index = names.indexOf(network.spelling(name.text()));
        if (index < 0) {
            throw name.refuse("the network has no path `" + name.text() + "`; " + Spelling.advice(name.text(), names));
        }
        if ((double) network.frame().interval() * network.routes().get(index).arrivalsPerCycle()
                > (double) Limit.TABLE_ROWS.value()) {
            throw scenario.get("reporting_interval")
                    .refuse("this path has more possible delays than " + Limit.TABLE_ROWS.describe()
                            + "; make `reporting_interval` smaller");
        }
        return new PathDelays(network, index);
    }

    @Override
    public String title() {
        return "WirelessHART path " + network.routes().get(index).name();
    }

    /** Uplink and downlink together, also where a survey leaves the number of slots to the routes. */
    @Override
    public double superframeMs() {
        return network.frame().length() * network.frame().slotMs();
    }

    @Override
    public List<String> warnings(Progress progress) {
        SlotScheduler.Schedule schedule = SlotScheduler.schedule(network, progress);
        Delivery path = PathChain.solve(schedule.routes().get(index), network.frame(), network.linkMemory(), progress);
        return NetworkWarnings.of(network, schedule, List.of(path), progress).stream()
                .map(Warning::message)
                .toList();
    }

    @Override
    public List<Delay> delaysWithin(double deadlineMs, Progress progress) {
        Route route = SlotScheduler.schedule(network, progress).routes().get(index);
        Superframe frame = network.frame();
        return PathChain.solve(route, frame, network.linkMemory(), progress).arrivals().stream()
                .map(arrival -> new Delay(frame.delayMs(arrival.cycle(), arrival.slot()), arrival.chance()))
                // A slot of 0.1 ms times 3 is a hair over a deadline of 0.3.
                .filter(delay ->
                        delay.millis() <= deadlineMs * (1 + 1e-12) && delay.chance() > Probabilities.MIN_POSSIBLE)
                .toList();
    }
}
