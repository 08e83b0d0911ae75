package org.relibook.models.wirelesshart.mesh.site;

import static org.relibook.solver.Field.ofDefaults;
import static org.relibook.solver.Field.optional;
import static org.relibook.solver.Field.required;
import static org.relibook.solver.Field.withDefault;

import org.relibook.models.wirelesshart.mesh.devices.DeviceList;
import org.relibook.models.wirelesshart.mesh.devices.ListField;
import org.relibook.solver.Field;
import org.relibook.solver.PlotPlan;
import org.relibook.solver.Shape;
import org.relibook.solver.Shape.Group;
import org.relibook.solver.Target;

/** This class declares the fields of a `wirelesshart-mesh` scenario. */
public final class MeshFields {
    public static final String ACCESS_POINTS = "access_points";
    public static final String DEVICES = "devices";
    public static final String ADDED_DEVICES = "added_devices";
    public static final String CHANGED_DEVICES = "changed_devices";
    public static final String WALLS = "walls";
    public static final String OBSTACLES = "obstacles";
    public static final String MEASURED = "measured";
    public static final String NEVER = "never";
    static final String MOST_RELIABLE = "most-reliable";

    public static final double DEFAULT_TARGET = 0.99;
    public static final int MAX_HOPS = 32;

    /** This admits any map grid in metres, whose northings have up to eight digits. */
    public static final Shape COORDINATE = new Shape.Quantity(-1e9, false, 1e9, false);

    public static final Shape POINT = Shape.list(COORDINATE, 2);

    private static final Shape PERIOD = new Shape.Quantity(0.25, false, Double.POSITIVE_INFINITY, false, true);
    private static final Shape SIGNAL = new Shape.Quantity(-200, false, 30, false);

    private static final Group PLACED = Group.of(
            required("name", Shape.TEXT, "The tag.").labelled("Tag").headed(ListField.NAME.surestHeadings()),
            optional("x_m", COORDINATE, "Its place, to the east.")
                    .labelled("East")
                    .in("m")
                    .headed(ListField.X.surestHeadings()),
            optional("y_m", COORDINATE, "Its place, to the north.")
                    .labelled("North")
                    .in("m")
                    .headed(ListField.Y.surestHeadings()),
            optional("z_m", COORDINATE, "Its height. Without one it is on the ground.")
                    .labelled("Height")
                    .in("m")
                    .headed(ListField.Z.surestHeadings()));

    private static final Group DEVICE = PLACED.and(Group.of(
            optional(
                            "update_s",
                            Shape.either(PERIOD, Shape.choice(NEVER)),
                            "Time between its readings, if not the scenario's. A repeater has `never`.")
                    .labelled("Update period")
                    .in("s")
                    .headed(ListField.UPDATE.surestHeadings()),
            optional(
                            "parents",
                            Shape.list(Shape.TEXT, 1),
                            "Its first parent, and perhaps a second. Left out, they are chosen.")
                    .labelled("Parents")
                    .headed(ListField.PARENT.surestHeadings() + "|" + ListField.SECOND_PARENT.surestHeadings()),
            optional("battery_mah", Shape.POSITIVE, "Its battery, if not the scenario's.")
                    .labelled("Battery")
                    .in("mAh"),
            optional("powered", Shape.FLAG, "Whether it has wired power, and so no battery to run down.")
                    .labelled("Powered")));

    private static final Group CHANGED_DEVICE = DEVICE.and(Group.of(
            optional("removed", Shape.FLAG, "Whether the plan leaves it out.").labelled("Removed")));

    private static final Group RADIO = Group.of(
            optional(
                            "range_m",
                            Shape.either(
                                    new Shape.Quantity(2, false, 100_000, false),
                                    Shape.choice("heavy", "medium", "open")),
                            "Distance at which the signal is −75 dBm. Vendors quote 30 m under `heavy` obstruction, 76 m under `medium` and 225 m in the `open`. Without it, positions give no links.")
                    .labelled("Range")
                    .in("m"),
            withDefault(
                            "sensitivity_dbm",
                            SIGNAL,
                            -93.6,
                            "Signal at which half of the attempts succeed. An assumption.")
                    .labelled("Sensitivity")
                    .in("dBm"),
            withDefault(
                            "fade_db",
                            Shape.POSITIVE,
                            8,
                            "Standard deviation of the signal between attempts. An assumption.")
                    .labelled("Fading")
                    .in("dB"));

    private static final Group LINK = Group.of(
            optional("between", Shape.list(Shape.TEXT, 2), "Two nodes, for a link that is the same both ways.")
                    .labelled("Between"),
            optional("from", Shape.TEXT, "The sender, for one way only.").labelled("From"),
            optional("to", Shape.TEXT, "The receiver, for one way only.").labelled("To"),
            optional("pdr", Shape.PROBABILITY, "Chance that one attempt succeeds.")
                    .labelled("Delivery ratio"),
            optional("rssi_dbm", SIGNAL, "Mean signal, from which the delivery ratio follows.")
                    .labelled("Signal")
                    .in("dBm"));

    private static final Field LOSS = required("loss_db", Shape.AMOUNT, "What it takes from a signal that crosses it.")
            .labelled("Loss")
            .in("dB");

    private static final Group WALL = Group.of(
            required("from", POINT, "`[x, y]` of one end.").labelled("From").in("m"),
            required("to", POINT, "`[x, y]` of the other end.").labelled("To").in("m"),
            LOSS);

    private static final Group OBSTACLE = Group.of(
            required("corners", Shape.list(POINT, 3), "Its corners in order, each as `[x, y]`.")
                    .labelled("Corners")
                    .in("m"),
            LOSS);

    private static final Group ENERGY = Group.of(
            withDefault("sleep_ua", Shape.AMOUNT, 10, "Current that a device always draws. An assumption.")
                    .labelled("Sleep current")
                    .in("µA"),
            charge("send_uc", 54.5, "Sending", "Charge for one attempt sent."),
            charge("receive_uc", 32.6, "Receiving", "Charge for one attempt made to the device."),
            charge("listen_uc", 6.4, "Listening", "Charge for a slot in which it listens and nothing is sent."),
            charge(
                    "reading_uc",
                    0,
                    "Taking a reading",
                    "Charge for one of its own readings. Take it from the data sheet."));

    private static final Group COLUMNS = Group.of(
            heading("name", "Tag", "the devices' tags").namingColumnOf(DEVICES),
            column(ListField.X, "East", "their places to the east"),
            column(ListField.Y, "North", "their places to the north"),
            column(ListField.Z, "Height", "their heights"),
            column(ListField.UPDATE, "Update period", "their update periods"),
            column(ListField.PARENT, "Parent", "their first parents, or both"),
            column(ListField.SECOND_PARENT, "Second parent", "their second parents"),
            column(ListField.BATTERY, "Battery", "their batteries' capacities"),
            column(ListField.POWERED, "Powered", "whether they have wired power"),
            column(ListField.ROLE, "Role", "which are access points or repeaters"),
            heading("src", "Sender", "a survey's senders").namingColumnOf(MEASURED),
            heading("dst", "Receiver", "a survey's receivers").namingColumnOf(MEASURED),
            column(MEASURED, "pdr", "Delivery ratio", "a survey's delivery ratios"),
            column(MEASURED, "rssi_dbm", "Signal", "a survey's signals"),
            column(MEASURED, "channel", "Channel", "a survey's channels"));

    public static final Group SCENARIO = Group.of(
            optional(
                            ACCESS_POINTS,
                            Shape.list(PLACED, 0),
                            "Where readings leave the air. They are wired together, so any one will do.")
                    .labelled("Access points"),
            optional(
                            DEVICES,
                            Shape.either(Shape.list(DEVICE, 0), new Shape.Data()),
                            "The devices, or the name of a data cell that lists them. With `measured` it may be left out.")
                    .labelled("Devices"),
            optional(
                            ADDED_DEVICES,
                            Shape.list(DEVICE, 0),
                            "More devices than a data cell or a survey has, such as repeaters.")
                    .labelled("Added devices"),
            optional(
                            CHANGED_DEVICES,
                            Shape.list(CHANGED_DEVICE, 0),
                            "Values that replace those of the devices with these tags, which leaves a device list as it came.")
                    .labelled("Changed devices"),
            withDefault("update_s", PERIOD, 8, "Time between the readings of a device that has no period of its own.")
                    .labelled("Update period")
                    .in("s"),
            optional("min_update_s", PERIOD, "Slows every faster device to this period, its own notwithstanding.")
                    .labelled("Shortest update period")
                    .in("s"),
            withDefault(
                            Target.FIELD,
                            Shape.PROBABILITY,
                            DEFAULT_TARGET,
                            "Share of each device's readings that must arrive.")
                    .labelled("Target"),
            ofDefaults("radio", RADIO, "How distance becomes a signal, and a signal a delivery ratio.")
                    .labelled("Radio"),
            optional(WALLS, Shape.list(WALL, 0), "Lines that weaken the links which cross them.")
                    .labelled("Walls"),
            optional(OBSTACLES, Shape.list(OBSTACLE, 0), "Areas that weaken the links which pass through them.")
                    .labelled("Obstacles"),
            PlotPlan.FIELD,
            optional(
                            "links",
                            Shape.list(LINK, 0),
                            "Links that are known. They count before a survey and before positions.")
                    .labelled("Known links"),
            optional(
                            MEASURED,
                            new Shape.Data(),
                            "A site survey, with a row for each measurement. It counts before positions.")
                    .labelled("Site survey"),
            optional("columns", COLUMNS, "The headings of a device list or a survey, where they cannot be told.")
                    .labelled("Columns"),
            withDefault(
                            "routing",
                            Shape.choice("fewest-hops", MOST_RELIABLE),
                            "fewest-hops",
                            "What chosen routes aim for once the target is met. To compare designs by their worst loss, take `most-reliable`.")
                    .labelled("Routing"),
            withDefault("tries", Shape.whole(1, 10), 2, "Attempts to the first parent.")
                    .labelled("Tries"),
            withDefault("backup_tries", Shape.whole(0, 10), 1, "Attempts to the second parent, if all of those fail.")
                    .labelled("Backup tries"),
            withDefault("min_pdr", Shape.PROBABILITY, 0.5, "The weakest link that may be chosen for a route.")
                    .labelled("Weakest usable link"),
            withDefault(
                            "max_hops",
                            Shape.whole(1, MAX_HOPS),
                            4,
                            "The longest way that may be chosen, by either parent.")
                    .labelled("Most hops"),
            withDefault("channels", Shape.whole(1, 16), 15, "Channels that can carry a transmission at once.")
                    .labelled("Channels"),
            withDefault(
                            "battery_mah",
                            Shape.POSITIVE,
                            2400,
                            "The battery of a device that has none of its own. An assumption.")
                    .labelled("Battery")
                    .in("mAh"),
            ofDefaults("energy", ENERGY, "What a device draws from its battery.")
                    .labelled("Energy"));

    private MeshFields() {}

    private static Field charge(String name, double fallback, String label, String help) {
        return withDefault(name, Shape.AMOUNT, fallback, help).labelled(label).in("µC");
    }

    private static Field column(ListField field, String label, String contents) {
        return column(DEVICES, field.key(), label, contents);
    }

    private static Field column(String data, String name, String label, String contents) {
        return heading(name, label, contents + ", or `none`").namingColumnOf(data, DeviceList.NO_COLUMN);
    }

    private static Field heading(String name, String label, String contents) {
        return optional(name, Shape.TEXT, "The heading over " + contents + ".").labelled(label);
    }
}
