package org.relibook.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;

/** A model as the scenario `m`, from line 2, solved by the cell `r`. */
public final class Prism {
    private Prism() {}

    public static Solved check(String model, String properties) {
        return solve(model, properties, "");
    }

    public static Solved solve(String model, String properties, String fields) {
        return Solved.of(Solved.cell("prism scenario m", model)
                + Solved.cell(
                        "yaml solve r",
                        "scenario: m\n" + (properties.isEmpty() ? "" : "properties: |\n" + properties.indent(2))
                                + fields));
    }

    /** Each true value must lie within the stated bound, and that within the default accuracy. */
    public static void assertBounds(Solved solved, double... truths) {
        List<Object> values = solved.column("r.results", "value");
        double[] bounds = solved.numbers("r.results", "error_bound");
        assertThat(values).hasSize(truths.length);
        for (int row = 0; row < truths.length; row++) {
            String property =
                    String.valueOf(solved.column("r.results", "property").get(row));
            // The truth, as a double, has a few roundings of its own.
            double slack = Double.isFinite(truths[row]) ? 2e-15 * truths[row] : 0;
            assertThat((Double) values.get(row)).as(property).isCloseTo(truths[row], within(bounds[row] + slack));
            assertThat(bounds[row]).as("the bound of " + property).isLessThanOrEqualTo(1e-6 * truths[row]);
        }
    }
}
