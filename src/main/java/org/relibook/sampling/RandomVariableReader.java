package org.relibook.sampling;

import java.util.List;
import org.relibook.solver.Decimals;
import org.relibook.solver.Field;
import org.relibook.solver.Input;
import org.relibook.solver.Shape;
import org.relibook.solver.Spelling;
import org.relibook.solver.Value;

/** This class declares how a {@link RandomVariable} is written in a cell, and reads it. */
public final class RandomVariableReader {
    /** So that squares and products of such quantities stay far within a double's range. */
    private static final double MAX_MAGNITUDE = 1e15;

    /** No sample of a normal law is in practice more standard deviations than this from its mean. */
    private static final double NORMAL_REACH = 9;

    private static final Shape BETA_SHAPE = new Shape.Quantity(0, true, MAX_MAGNITUDE, false);

    private static final Shape.Group SHAPE_AND_SCALE = Shape.Group.of(
            Field.required("shape", Shape.POSITIVE, "With 1, the law is exponential."),
            Field.required("scale", Shape.POSITIVE, "In the quantity's unit."));

    /** The distributions by name, for a field that takes other groups too. A value has exactly one of them. */
    public static final Shape.Group NAMED = Shape.Group.of(
            Field.optional("exponential", Shape.POSITIVE, "Its mean."),
            Field.optional("uniform", Shape.list(Shape.NUMBER, 2), "`[low, high]`."),
            Field.optional("triangular", Shape.list(Shape.NUMBER, 3), "`[low, mode, high]`."),
            Field.optional("weibull", SHAPE_AND_SCALE, "Weibull's law."),
            Field.optional("gamma", SHAPE_AND_SCALE, "The gamma law."),
            Field.optional(
                    "lognormal",
                    Shape.Group.of(
                            Field.required("median", Shape.POSITIVE, "In the quantity's unit."),
                            Field.required("sigma", Shape.POSITIVE, "The standard deviation of the logarithm.")
                                    .labelled("Spread of the logarithm")),
                    "The lognormal law."),
            Field.optional(
                    "normal",
                    Shape.Group.of(
                            Field.required("mean", Shape.NUMBER, "In the quantity's unit."),
                            Field.required("sd", Shape.POSITIVE, "The standard deviation.")
                                    .labelled("Standard deviation")),
                    "The normal law, only for a quantity that may be negative."),
            Field.optional(
                    "beta",
                    Shape.Group.of(
                            Field.required("a", BETA_SHAPE, "The mean is a / (a + b).")
                                    .labelled("First shape, a"),
                            Field.required("b", BETA_SHAPE, "The larger a + b is, the narrower the law.")
                                    .labelled("Second shape, b")),
                    "The beta law, between 0 and 1."),
            Field.optional("loguniform", Shape.list(Shape.POSITIVE, 2), "`[low, high]`, with a uniform logarithm.")
                    .labelled("Log-uniform"),
            Field.optional("choice", Shape.list(Shape.NUMBER, 1), "Values that are equally likely.")
                    .labelled("One of these values"));

    public static final Shape SHAPE = Shape.either(Shape.NUMBER, NAMED);

    private RandomVariableReader() {}

    public static RandomVariable read(Input given) {
        RandomVariable variable = given.value() instanceof Value.Mapping mapping
                ? named(given, mapping.keys())
                : new RandomVariable.Choice(List.of(given.number()));
        if (!(reach(variable) <= MAX_MAGNITUDE)) {
            throw given.refuse("`" + given.text()
                    + "` gives values too large to compute with; keep them, and their mean, within 1e15");
        }
        return variable;
    }

    private static double reach(RandomVariable variable) {
        if (variable instanceof RandomVariable.Normal normal) {
            return Math.abs(normal.mean()) + NORMAL_REACH * normal.sd();
        }
        return Math.max(
                Math.abs(variable.least()),
                Double.isFinite(variable.greatest()) ? Math.abs(variable.greatest()) : variable.mean());
    }

    /** For a time, a speed or a distance, which {@code noun} names. */
    public static RandomVariable readAmount(Input given, String noun) {
        return readAmount(given, noun, "`lognormal`, `gamma` or `triangular`");
    }

    /** The same, for a field that takes only some laws. {@code instead} names those to suggest in place of a normal one. */
    public static RandomVariable readAmount(Input given, String noun, String instead) {
        RandomVariable variable = read(given);
        if (variable instanceof RandomVariable.Normal) {
            throw given.refuse(
                    "a " + noun + " cannot be negative, and a normal law can be, whatever its mean; use " + instead);
        }
        if (variable.least() < 0) {
            throw given.refuse("a " + noun + " cannot be negative, and this can be " + Decimals.exact(variable.least())
                    + "; keep it from 0 up");
        }
        return variable;
    }

    private static RandomVariable named(Input given, List<String> names) {
        if (names.size() != 1) {
            throw given.refuse("give a number, or exactly one law: " + Spelling.alternatives(NAMED.names()));
        }
        Input parameters = given.get(names.get(0));
        return switch (names.get(0)) {
            case "exponential" -> new RandomVariable.Exponential(parameters.number());
            case "weibull" ->
                new RandomVariable.Weibull(
                        parameters.get("shape").number(),
                        parameters.get("scale").number());
            case "gamma" ->
                new RandomVariable.GammaVariable(
                        parameters.get("shape").number(),
                        parameters.get("scale").number());
            case "lognormal" ->
                new RandomVariable.Lognormal(
                        parameters.get("median").number(),
                        parameters.get("sigma").number());
            case "normal" ->
                new RandomVariable.Normal(
                        parameters.get("mean").number(), parameters.get("sd").number());
            case "beta" ->
                new RandomVariable.Beta(
                        parameters.get("a").number(), parameters.get("b").number());
            case "choice" ->
                new RandomVariable.Choice(
                        parameters.items().stream().map(Input::number).toList());
            default -> bounded(parameters, names.get(0));
        };
    }

    private static RandomVariable bounded(Input parameters, String law) {
        boolean triangular = law.equals("triangular");
        List<Double> points = parameters.items().stream().map(Input::number).toList();
        if (points.size() != (triangular ? 3 : 2)
                || !points.equals(points.stream().sorted().toList())) {
            throw parameters.refuse("`" + parameters.text() + "` is no such law; give "
                    + (triangular ? "`[low, mode, high]`" : "`[low, high]`") + ", in rising order");
        }
        if (points.get(0).equals(points.get(points.size() - 1))) {
            return new RandomVariable.Choice(points.subList(0, 1));
        }
        return switch (law) {
            case "uniform" -> new RandomVariable.Uniform(points.get(0), points.get(1));
            case "loguniform" -> new RandomVariable.Loguniform(points.get(0), points.get(1));
            default -> new RandomVariable.Triangular(points.get(0), points.get(1), points.get(2));
        };
    }
}
