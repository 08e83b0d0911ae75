package org.relibook.notebook.study;

import org.relibook.solver.Shape;
import org.relibook.solver.Span;

/**
 * A numeric input is a number that a solve cell depends on.
 *
 * @param key the key by which `set` changes it
 * @param value its present value, or NaN if it has none
 * @param allowed the values that every field in which it stands admits
 * @param place where it is written, which may be in another cell
 */
public record NumericInput(String key, double value, Shape.Quantity allowed, String unit, Span place) {
    public boolean isWhole() {
        return allowed.whole();
    }

    public boolean takesPowersOfTwo() {
        return allowed.powersOfTwo();
    }

    /** Tells whether the input moves in steps, so that a measure has no slope along it. */
    public boolean isStepped() {
        return isWhole() || takesPowersOfTwo();
    }

    public boolean isProbability() {
        return !isWhole() && allowed.min() >= 0 && allowed.max() <= 1;
    }

    /** Tells whether a number lies within the allowed bounds, whole or not. */
    public boolean isWithinBounds(double number) {
        return Double.isFinite(number)
                && (allowed.aboveMin() ? number > allowed.min() : number >= allowed.min())
                && number <= allowed.max();
    }

    NumericInput allowing(Shape.Quantity narrower) {
        return new NumericInput(key, value, narrower, unit, place);
    }
}
