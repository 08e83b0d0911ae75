package org.relibook.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

/** These assertions compare numbers by their relative error. */
public final class NumberAssertions {
    private NumberAssertions() {}

    public static void assertRelative(double found, double truth, double tolerance) {
        assertThat(found).isCloseTo(truth, within(tolerance * Math.abs(truth)));
    }

    public static void assertRelative(double[] found, double[] truths, double tolerance) {
        assertThat(found).hasSameSizeAs(truths);
        for (int row = 0; row < found.length; row++) {
            assertThat(found[row]).as("row %d", row).isCloseTo(truths[row], within(tolerance * Math.abs(truths[row])));
        }
    }
}
