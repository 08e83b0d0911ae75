package org.relibook.smartgrid;

import java.util.Optional;
import org.relibook.numerics.Effort;
import org.relibook.solver.Decimals;
import org.relibook.solver.Limit;
import org.relibook.solver.Progress;
import org.relibook.solver.Warning;

/** What the direct solutions promise, and what they say where they cannot keep to it. */
final class Accuracy {
    static final String STATED = "1e-8, relative";
    private static final double RELATIVE = 1e-8;

    private Accuracy() {}

    static Effort effort(Progress progress) {
        return new Effort(RELATIVE, Limit.MEMORY_BYTES.value(), (phase, count) -> progress.report(phase, count, 0));
    }

    static Optional<Warning> shortfall(String field, String figures, double relativeError) {
        return relativeError <= RELATIVE
                ? Optional.empty()
                : Optional.of(new Warning(
                        field,
                        figures + " may be off by " + Decimals.exact(Decimals.round(relativeError, 1))
                                + " of the value, and not just 1e-8"));
    }
}
