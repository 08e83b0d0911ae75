package org.relibook.models.control.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.relibook.models.control.channel.Channel;
import org.relibook.models.control.channel.ChannelReader;
import org.relibook.models.control.plant.Plant;
import org.relibook.solver.Decimals;
import org.relibook.solver.Input;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Value;
import org.relibook.solver.Warning;

/** This class reads a loop from its scenario, and makes the checks that span several fields. */
public final class LoopReader {
    /** A block of runs keeps every sample, which at this length is 50 MB. */
    private static final int MAX_PERIODS = 50_000;

    private LoopReader() {}

    public static Loop read(Input scenario) {
        double period = scenario.get("period_s").number();
        Input stages = scenario.get("plant");
        double[] numerator = product(stages, "num");
        double[] denominator = product(stages, "den");
        if (numerator.length >= denominator.length) {
            throw stages.refuse("the plant is not strictly proper: its numerators have degree " + (numerator.length - 1)
                    + " and its denominators " + (denominator.length - 1) + "; the denominators' must be higher");
        }
        Plant plant = new Plant(numerator, denominator, period);
        if (!plant.isFinite()) {
            throw stages.refuse(
                    "within one period this plant grows beyond what can be computed; check its coefficients, or shorten `period_s`");
        }
        List<Problem> misfits = new ArrayList<>();
        for (int side = 0; side < 2; side++) {
            Optional<Input> other = scenario.find(LoopFields.CHANNELS.get(1 - side));
            scenario.find(LoopFields.CHANNELS.get(side))
                    .ifPresent(given -> misfits.addAll(ChannelReader.misfits(given, other, 1000 * period)));
        }
        ProblemException.throwIfAny(misfits);
        List<Problem> unweighted = new ArrayList<>();
        List<Channel> channels = LoopFields.CHANNELS.stream()
                .map(name -> scenario.find(name)
                        .map(given -> ChannelReader.read(given, name.equals(LoopFields.CHANNELS.get(1)), unweighted))
                        .orElse(Channel.perfect()))
                .toList();
        List<Warning> warnings = new ArrayList<>();
        for (int side = 0; side < channels.size(); side++) {
            String name = LoopFields.CHANNELS.get(side);
            channels.get(side)
                    .periodWarning(1000 * period)
                    .ifPresent(message -> warnings.add(new Warning(name, message)));
        }
        Loop loop = new Loop(
                plant,
                period,
                pid(scenario.get("controller")),
                scenario.get("initial_output").number(),
                goals(scenario, warnings),
                scenario.get("settling_band_pct").number() / 100,
                channels.get(0),
                channels.get(1),
                warnings,
                unweighted);
        if (loop.longestDelay() >= 1 - 1e-12) {
            int side = loop.sensor().longestMs() >= loop.actuator().longestMs() ? 0 : 1;
            Input channel = scenario.get(LoopFields.CHANNELS.get(side));
            boolean measured = channel.find("delay_ms")
                    .filter(delay -> delay.value() instanceof Value.Mapping && delay.has("samples"))
                    .isPresent();
            throw channel.find("deadline_ms")
                    .orElseGet(() -> channel.get("delay_ms"))
                    .refuse("the two channels' delays can add up to "
                            + Decimals.rounded(loop.longestDelay() * period * 1000, 12)
                            + " ms; they must stay under the period of "
                            + Decimals.rounded(period * 1000, 12) + " ms"
                            + (measured
                                    ? ". To count a log's late packets as lost, give `analysis: fit` a `deadline_ms`"
                                    : ""));
        }
        return loop;
    }

    /** From the lowest power of s. */
    private static double[] product(Input stages, String field) {
        double[] product = {1};
        for (Input stage : stages.items()) {
            List<Input> given = stage.items(field).stream()
                    .dropWhile(term -> term.number() == 0)
                    .toList();
            if (given.isEmpty()) {
                throw stage.get(field).refuse("`" + field + "` is 0; give it a coefficient that is not");
            }
            if (product.length + given.size() - 2 > Plant.MAX_ORDER) {
                throw stage.get(field)
                        .refuse("the plant's order would pass " + Plant.MAX_ORDER + "; leave out its fastest poles");
            }
            product = MathArrays.convolve(
                    product,
                    IntStream.range(0, given.size())
                            .mapToDouble(
                                    power -> given.get(given.size() - 1 - power).number())
                            .toArray());
        }
        return product;
    }

    private static Pid pid(Input controller) {
        double[] limits = controller.find("limits").map(LoopReader::range).orElse(new double[] {
            Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY
        });
        return new Pid(
                controller.get("kp").number(),
                orInfinite(controller, "ti"),
                controller.get("td").number(),
                controller.get("b").number(),
                controller.get("c").number(),
                limits[0],
                limits[1]);
    }

    public static double[] range(Input given) {
        double[] ends = given.items().stream().mapToDouble(Input::number).toArray();
        if (ends.length != 2 || ends[0] >= ends[1]) {
            throw given.refuse("`" + given.text() + "` is not a range; give `[low, high]`, with the lower first");
        }
        return ends;
    }

    private static double orInfinite(Input group, String field) {
        return group.find(field).map(Input::number).orElse(Double.POSITIVE_INFINITY);
    }

    private static List<ResponseGoal> goals(Input scenario, List<Warning> warnings) {
        double initial = scenario.get("initial_output").number();
        List<ResponseGoal> goals = new ArrayList<>();
        double from = 0;
        double periods = 0;
        int first = 0;
        for (Input goal : scenario.items("goals")) {
            double target = goal.get("target").number() - initial;
            if (target == from || !Double.isFinite(1 / (target - from))) {
                throw goal.get("target")
                        .refuse("this goal has no step, as "
                                + (goals.isEmpty() ? "`initial_output`" : "the target before it") + " is "
                                + goal.get("target").text() + " too; give it another `target`");
            }
            Input duration = goal.get("duration_s");
            periods += duration.number() / scenario.get("period_s").number();
            if (periods > MAX_PERIODS) {
                throw duration.refuse("the goals last " + Decimals.grouped(periods)
                        + " periods by here; shorten them, or lengthen `period_s`, to get at most "
                        + Decimals.grouped(MAX_PERIODS));
            }
            int last = (int) Math.round(periods);
            if (last == first) {
                throw duration.refuse("this goal is over before the next sample; make it at least one `period_s` long");
            }
            if (Math.abs(periods - last) > 1e-6) {
                warnings.add(new Warning(
                        "goals." + goals.size() + ".duration_s",
                        "this goal ends between two samples, and is taken to end at the nearer, at "
                                + Decimals.rounded(
                                        last * scenario.get("period_s").number(), 12) + " s"));
            }
            goals.add(new ResponseGoal(
                    from,
                    target,
                    first,
                    last,
                    orInfinite(goal, "rise_s"),
                    orInfinite(goal, "overshoot_pct"),
                    orInfinite(goal, "settling_s")));
            from = target;
            first = last;
        }
        return goals;
    }
}
