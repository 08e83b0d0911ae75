package org.relibook.web.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Maven runs this test after all browser tests. It fails if a control is left that none of them has used. */
class ControlCoverageIT {
    @Test
    void everyListenerLabelAndDialogWasReachedByABrowserTest() throws IOException {
        List<String> unreached = ControlCoverage.unreachedInThisRun();

        assertThat(unreached)
                .withFailMessage(
                        "No browser test in this run reached these; test each, or remove it:%n%s",
                        String.join(System.lineSeparator(), unreached))
                .isEmpty();
    }
}
