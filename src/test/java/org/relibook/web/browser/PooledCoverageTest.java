package org.relibook.web.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PooledCoverageTest {
    private static ControlCoverage coverage() {
        return new ControlCoverage(ListenerSites.read(PooledCoverageTest.class));
    }

    @Test
    void aControlThatOneJvmMetMustBeTriedInSomeJvm(@TempDir Path folder) throws IOException {
        ControlCoverage first = coverage();
        first.met("dialog a");
        first.met("dialog b");
        first.poolIn(folder, "first");
        ControlCoverage second = coverage();
        second.tried("dialog a");
        second.poolIn(folder, "second");

        ControlCoverage judge = coverage();
        judge.poolIn(folder, "judge");

        assertThat(judge.unreached())
                .filteredOn(control -> control.startsWith("dialog"))
                .containsExactly("dialog b");
    }
}
