package org.relibook.models.wirelesshart.mesh;

import static org.relibook.solver.Column.number;
import static org.relibook.solver.Column.probability;
import static org.relibook.solver.Column.text;
import static org.relibook.solver.Column.verdict;

import java.util.List;
import org.relibook.solver.Column;
import org.relibook.solver.TableShape;
import org.relibook.solver.TableShape.Plot;

/** This class declares the tables of `analysis: evaluate`. */
final class MeshTables {
    static final Column BELOW_TARGET =
            number("below_target", "", "Devices that miss the target.").labelled("Below the target");
    static final Column WORST_LOSS =
            probability("worst_loss", "The highest loss of any device.").labelled("Worst loss");
    static final Column DELIVERY = probability("delivery", "Chance that a reading arrives within its update period.")
            .labelled("Delivery");

    private static final Column FROM = name("from", "From", "The sender.");
    private static final Column TO = name("to", "To", "The receiver.");

    static final TableShape DEVICES = new TableShape(
            "devices",
            "A row for each device. A repeater has no figures for readings.",
            List.of(
                    name("device", "Device", "Its tag."),
                    number("update_s", "s", "Time between its readings.").labelled("Update period"),
                    text("parent", "The node that it tries first.").labelled("Parent"),
                    text("second_parent", "The node that it tries if that fails.")
                            .labelled("Second parent"),
                    number("hops", "", "Hops to an access point by first parents.")
                            .labelled("Hops"),
                    DELIVERY,
                    probability("loss", "Chance that a reading is lost.").labelled("Loss"),
                    verdict("meets_target", "Whether its delivery meets the target.")
                            .labelled("Meets the target"),
                    number(
                                    "mean_latency_ms",
                                    "ms",
                                    "Mean time to the end of the slot of arrival, over the readings that arrive.")
                            .labelled("Mean latency"),
                    number("max_latency_ms", "ms", "The longest such time.").labelled("Longest latency"),
                    number(
                                    "neighbours",
                                    "",
                                    "Nodes within `range_m`, or for a listed or surveyed link, with a `pdr` of 0.9 or more.")
                            .labelled("Neighbours"),
                    number("current_ua", "µA", "Its mean current.").labelled("Current"),
                    number("battery_years", "years", "The life of its battery. It is empty with wired power.")
                            .labelled("Battery life")),
            new Plot("bar", "device", "loss"));

    static final TableShape NETWORK = new TableShape(
            "network",
            "The mesh as a whole.",
            List.of(
                    number("devices", "", "Its devices, repeaters included.").labelled("Devices"),
                    BELOW_TARGET,
                    text("worst_device", "The device with the highest loss.").labelled("Worst device"),
                    WORST_LOSS,
                    number("shortest_battery_years", "years", "The life of the battery that dies first.")
                            .labelled("Shortest battery life"),
                    text("busiest_node", "The node with the most slots.").labelled("Busiest node"),
                    number("busiest_share", "", "The share of all slots in which that node may send or must listen.")
                            .labelled("Its share of the slots"),
                    text("first_battery", "The device whose battery dies first.")
                            .labelled("First battery to die"),
                    number("max_latency_ms", "ms", "The longest latency of any reading that arrives.")
                            .labelled("Longest latency"),
                    number("repeaters", "", "The devices that take no readings.")
                            .labelled("Repeaters"),
                    text("battery_basis", "What the life of the first battery rests on.")
                            .labelled("Its life is reckoned on"),
                    number("rules_broken", "", "The vendors' rules that the plan breaks.")
                            .labelled("Rules broken")),
            Plot.NONE);

    static final TableShape LINKS = new TableShape(
            "links",
            "The links that the routes use.",
            List.of(
                    FROM,
                    TO,
                    probability("pdr", "Chance that one attempt succeeds.").labelled("Delivery ratio"),
                    number("rssi_dbm", "dBm", "The mean signal, where it is known.")
                            .labelled("Signal"),
                    text("role", "Whether it leads to the `first` or the `second` parent.")
                            .labelled("Parent")),
            new Plot("scatter", "rssi_dbm", "pdr"));

    static final TableShape SCHEDULE = new TableShape(
            "schedule",
            "A row for each attempt that may be made, until the schedule repeats.",
            List.of(
                    number("slot", "", "The slot of 10 ms, from 1.")
                            .labelled("Slot")
                            .asKey(),
                    number("channel", "", "The channel, from 1.").labelled("Channel"),
                    name("source", "Source", "The device that took the reading."),
                    number("reading", "", "Which of its readings it is, from 1.")
                            .labelled("Reading"),
                    FROM,
                    TO),
            new Plot("scatter", "slot", "channel"));

    static final TableShape FAILURES = new TableShape(
            "failures",
            "What each node's or link's death does to the other devices before the network reroutes, the worst first.",
            List.of(
                    name("failed", "Failed", "The node, or the link as `a to b`."),
                    number("cut_off", "", "Devices that lose their last way to an access point.")
                            .labelled("Cut off"),
                    BELOW_TARGET,
                    WORST_LOSS),
            new Plot("bar", "failed", "below_target"));

    static final TableShape RULES = new TableShape(
            "rules",
            "The rules of thumb that vendors plan by.",
            List.of(
                    name("rule", "Rule", "What it asks for."),
                    verdict("holds", "Whether the plan keeps it.").labelled("Holds"),
                    text("offenders", "The nodes that break it.").labelled("Offenders"),
                    text("finding", "The count behind the verdict.").labelled("Finding")),
            Plot.NONE);

    static final TableShape EQUIPMENT = new TableShape(
            "equipment",
            "The access points and repeaters, with their places.",
            List.of(
                    name("node", "Tag", "Its tag."),
                    text("role", "Whether it is an `access point` or a `repeater`.")
                            .labelled("Role"),
                    number("x_m", "m", "Its place, to the east.").labelled("East"),
                    number("y_m", "m", "Its place, to the north.").labelled("North"),
                    number("z_m", "m", "Its height.").labelled("Height")),
            new Plot("scatter", "x_m", "y_m"));

    static final List<TableShape> ALL = List.of(DEVICES, NETWORK, LINKS, SCHEDULE, FAILURES, RULES, EQUIPMENT);

    private MeshTables() {}

    private static Column name(String name, String label, String help) {
        return text(name, help).labelled(label).asKey().namingParts(true);
    }
}
