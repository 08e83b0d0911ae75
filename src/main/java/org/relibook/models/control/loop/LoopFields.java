package org.relibook.models.control.loop;

import java.util.List;
import org.relibook.models.control.channel.ChannelReader;
import org.relibook.models.control.channel.DelayReader;
import org.relibook.solver.Field;
import org.relibook.solver.Shape;

/** This class declares the fields of a `control-loop` scenario. */
public final class LoopFields {
    public static final List<String> CHANNELS = List.of("sensor_channel", "actuator_channel");

    private static final Shape.Group STAGE = Shape.Group.of(
            Field.required("num", Shape.list(Shape.NUMBER, 1), "The numerator, from the highest power of s."),
            Field.required("den", Shape.list(Shape.NUMBER, 1), "The denominator, likewise."));
    private static final Shape.Group CONTROLLER = Shape.Group.of(
            Field.required("kp", Shape.NUMBER, "The gain."),
            Field.optional("ti", Shape.POSITIVE, "The integral time. Without it there is no integral.")
                    .in("s"),
            Field.withDefault("td", Shape.AMOUNT, 0, "The derivative time.").in("s"),
            Field.withDefault("b", Shape.NUMBER, 1, "The target's weight in the proportional term."),
            Field.withDefault("c", Shape.NUMBER, 1, "The target's weight in the derivative term."),
            Field.optional(
                    "limits",
                    Shape.list(Shape.NUMBER, 2),
                    "`[low, high]` for the control, which starts from 0. They also stop wind-up."));
    private static final Shape.Group GOAL = Shape.Group.of(
            Field.required("target", Shape.NUMBER, "The output to reach."),
            Field.required("duration_s", Shape.POSITIVE, "How long it stays the target.")
                    .in("s"),
            Field.optional("rise_s", Shape.AMOUNT, "The longest rise, from 10% to 90% of the step.")
                    .in("s"),
            Field.optional("overshoot_pct", Shape.AMOUNT, "The greatest overshoot, in per cent of the step."),
            Field.optional("settling_s", Shape.AMOUNT, "The longest time until the output stays in the band.")
                    .in("s"));
    private static final Shape.Group CHANNEL = Shape.Group.of(
            Field.optional(
                    "delay_ms",
                    DelayReader.SHAPE,
                    "A fixed delay; a walk that starts mid-range; or `samples` or one bounded law, from which each packet's delay is drawn afresh."),
            Field.optional(
                    "dropouts",
                    Shape.list(Shape.list(Shape.ANYTHING, 1), 1),
                    "The matrix of the count of drops in a row. An entry is a probability, `\"?\"` or `[low, high]`."),
            Field.optional(
                    "weights",
                    new Shape.Named(Shape.list(Shape.PROBABILITY, 1)),
                    "For each partly known row, from 0, the weights of its vertices: fewest drops first."),
            Field.optional(
                    ChannelReader.NETWORK,
                    new Shape.Scenario(ChannelReader.NETWORK_KIND),
                    "In place of the fields above, a network that carries the packets."),
            Field.optional("path", Shape.TEXT, "The network's path."),
            Field.optional("deadline_ms", Shape.POSITIVE, "A packet that takes longer on that path is dropped.")
                    .in("ms"));

    public static final Shape.Group SCENARIO = Shape.Group.of(
            Field.required(
                    "plant",
                    Shape.either(Shape.list(STAGE, 1), STAGE),
                    "Transfer functions in series, strictly proper as a whole."),
            Field.required("period_s", Shape.POSITIVE, "The sampling period.").in("s"),
            Field.required("controller", CONTROLLER, "A PID controller."),
            Field.withDefault("initial_output", Shape.NUMBER, 0, "Where the plant rests at the start."),
            Field.required("goals", Shape.list(GOAL, 1), "Targets, one after another, each with any of three limits."),
            Field.withDefault(
                    "settling_band_pct",
                    new Shape.Quantity(0, true, 100, false),
                    5,
                    "The band around the target, in per cent of the step."),
            Field.optional(CHANNELS.get(0), CHANNEL, "From the sensor to the controller; perfect unless given."),
            Field.optional(CHANNELS.get(1), CHANNEL, "From the controller to the actuator; perfect unless given."));

    private LoopFields() {}
}
