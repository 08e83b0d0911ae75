package org.relibook.web.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;

/** Runs after all browser tests, and fails if a control is left that none of them has used. */
@Order(Integer.MAX_VALUE)
@DisabledIfSystemProperty(
        named = "it.test",
        matches = ".+",
        disabledReason = "Only some tests were chosen; target/unreached-controls.txt lists what they missed")
class ControlCoverageIT {
    @Test
    void everyListenerLabelAndDialogWasReachedByABrowserTest() {
        List<String> unreached = ControlCoverage.SUITE.unreached();

        assertThat(unreached)
                .withFailMessage(
                        "No browser test in this run reached these; test each, or remove it:%n%s",
                        String.join(System.lineSeparator(), unreached))
                .isEmpty();
    }
}
