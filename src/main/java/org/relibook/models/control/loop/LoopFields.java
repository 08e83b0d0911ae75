package org.relibook.models.control.loop;

import java.util.List;
import org.relibook.models.control.channel.ChannelReader;
import org.relibook.models.control.channel.DelayReader;
import org.relibook.solver.Field;
import org.relibook.solver.Shape;
import org.relibook.solver.Target;

/** This class declares the fields of a `control-loop` scenario. */
public final class LoopFields {
    public static final List<String> CHANNELS = List.of("sensor_channel", "actuator_channel");

    private static final Shape.Group STAGE = Shape.Group.of(
            Field.required("num", Shape.list(Shape.NUMBER, 1), "The numerator, from the highest power of s.")
                    .labelled("Numerator"),
            Field.required("den", Shape.list(Shape.NUMBER, 1), "The denominator, likewise.")
                    .labelled("Denominator"));
    private static final Shape.Group CONTROLLER = Shape.Group.of(
            Field.required("kp", Shape.NUMBER, "The gain.").labelled(Pid.label("kp")),
            Field.optional("ti", Shape.POSITIVE, "The integral time. Without it there is no integral.")
                    .labelled(Pid.label("ti"))
                    .inPlaceOf("ki", Pid.INSTEAD_OF_KI)
                    .in("s"),
            Field.withDefault("td", Shape.AMOUNT, 0, "The derivative time.")
                    .labelled(Pid.label("td"))
                    .inPlaceOf("kd", Pid.INSTEAD_OF_KD)
                    .in("s"),
            Field.withDefault("b", Shape.NUMBER, 1, "The target's weight in the proportional term.")
                    .labelled(Pid.label("b")),
            Field.withDefault("c", Shape.NUMBER, 1, "The target's weight in the derivative term.")
                    .labelled(Pid.label("c")),
            Field.optional(
                            "limits",
                            Shape.list(Shape.NUMBER, 2),
                            "`[low, high]` for the control, which starts from 0. They also stop wind-up.")
                    .labelled("Limits of the control"));
    private static final Shape.Group GOAL = Shape.Group.of(
            Field.required("target", Shape.NUMBER, "The output to reach.").labelled("Output to reach"),
            Field.required("duration_s", Shape.POSITIVE, "How long it stays the target.")
                    .in("s"),
            Field.optional("rise_s", Shape.AMOUNT, "The longest rise, from 10% to 90% of the step.")
                    .labelled("Longest rise time")
                    .in("s"),
            Field.optional("overshoot_pct", Shape.AMOUNT, "The greatest overshoot, in per cent of the step.")
                    .labelled("Greatest overshoot (%)"),
            Field.optional("settling_s", Shape.AMOUNT, "The longest time until the output stays in the band.")
                    .labelled("Longest settling time")
                    .in("s"));
    private static final Shape.Group CHANNEL = Shape.Group.of(
            Field.optional(
                            "delay_ms",
                            DelayReader.SHAPE,
                            "A fixed delay; a walk that starts mid-range; or `samples` or one bounded law, from which each packet's delay is drawn afresh.")
                    .labelled("Delay (ms)"),
            Field.optional(
                    "dropouts",
                    Shape.list(Shape.list(Shape.ANYTHING, 1), 1),
                    "The matrix of the count of drops in a row. An entry is a probability, `\"?\"` or `[low, high]`."),
            Field.optional(
                            "weights",
                            new Shape.Named(Shape.list(Shape.PROBABILITY, 1)),
                            "For each partly known row, from 0, the weights of its vertices: fewest drops first.")
                    .labelled("Weights of partly known rows"),
            Field.optional(
                            ChannelReader.NETWORK,
                            ChannelReader.NETWORK_SHAPE,
                            "In place of the fields above, a network that carries the packets.")
                    .replacing(ChannelReader.OWN_FIELDS),
            Field.optional("path", Shape.TEXT, "The network's path, or in a mesh, the tag of a device."),
            Field.optional("deadline_ms", Shape.POSITIVE, "A packet that takes longer on that path is dropped.")
                    .in("ms"));

    public static final Shape.Group SCENARIO = Shape.Group.of(
            Field.required(
                    "plant",
                    Shape.either(Shape.list(STAGE, 1), STAGE),
                    "Transfer functions in series, strictly proper as a whole."),
            Field.required("period_s", Shape.POSITIVE, "The sampling period.")
                    .labelled("Sampling period")
                    .in("s"),
            Field.required("controller", CONTROLLER, "A PID controller."),
            Field.withDefault("initial_output", Shape.NUMBER, 0, "Where the plant rests at the start."),
            Field.required("goals", Shape.list(GOAL, 1), "Targets, one after another, each with any of three limits."),
            Field.withDefault(
                            "settling_band_pct",
                            new Shape.Quantity(0, true, 100, false),
                            5,
                            "The band around the target, in per cent of the step.")
                    .labelled("Settling band (%)"),
            Field.optional(CHANNELS.get(0), CHANNEL, "From the sensor to the controller; perfect unless given."),
            Field.optional(CHANNELS.get(1), CHANNEL, "From the controller to the actuator; perfect unless given."),
            Field.optional(
                            Target.FIELD,
                            Shape.PROBABILITY,
                            "The reliability that the loop should have. The output to reach is the `target` of a goal.")
                    .labelled("Target reliability"));

    private LoopFields() {}
}
