package org.relibook.solver;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A target is a bound that a scenario sets for a figure, which must be {@code atLeast} that bound, or else at most. */
public record Target(double bound, boolean atLeast) {
    /** This is the name of the field in which a scenario sets its target. */
    public static final String FIELD = "target";

    /** A figure that misses by this share of the bound, or of its distance from 1, has only been rounded. */
    private static final double SLACK = 1e-9;

    /** Returns the number in a scenario's {@link #FIELD}, unless that is left out or does not fit its shape. */
    public static Optional<Double> boundIn(Value.Mapping scenario, Shape shape) {
        return scenario.get(FIELD) instanceof Value.Scalar given
                        && given.value() instanceof Double bound
                        && shape instanceof Shape.Quantity quantity
                        && quantity.admits(bound)
                ? Optional.of(bound + 0.0)
                : Optional.empty();
    }

    public static Target atLeast(double bound) {
        return new Target(bound, true);
    }

    public static Target atMost(double bound) {
        return new Target(bound, false);
    }

    /** Sets this target for each of the columns, which are named as `table.column`. */
    public Map<String, Target> on(String... columns) {
        return Stream.of(columns).collect(Collectors.toUnmodifiableMap(column -> column, column -> this));
    }

    /** Returns the same target for the opposite chance, such as a loss in place of a delivery. */
    public Target complement() {
        return new Target(BigDecimal.ONE.subtract(BigDecimal.valueOf(bound)).doubleValue(), !atLeast);
    }

    /** A figure that does not exist, given as NaN, misses nothing. */
    public boolean isMissedBy(double figure) {
        double slack = SLACK * Math.min(Math.abs(bound), Math.abs(1 - bound));
        return atLeast ? figure < bound - slack : figure > bound + slack;
    }

    /** Grades a figure by its interval: sound if all of it meets the target, bad if none does, and otherwise weak. */
    public Diagram.Grade grade(double low, double high) {
        if (isMissedBy(low) == isMissedBy(high)) {
            return isMissedBy(low) ? Diagram.Grade.BAD : Diagram.Grade.SOUND;
        }
        return Diagram.Grade.WEAK;
    }
}
