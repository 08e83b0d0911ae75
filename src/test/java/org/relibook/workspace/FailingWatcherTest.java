package org.relibook.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relibook.notebook.edit.Edit;

/** These tests check that one tab's failure stays with that tab. */
class FailingWatcherTest {

    private static final Runnable FAILING = () -> {
        throw new OutOfMemoryError("thrown by a test");
    };

    @TempDir
    Path folder;

    private final AtomicInteger told = new AtomicInteger();

    @Test
    void theEndOfEachLinkStillReachesTheOtherTabs() {
        try (Team team = new Team(folder)) {
            Sharing sharing = team.administrator.sharing(team.administrator.create());
            sharing.addLink(false, team.clock.instant().plus(Duration.ofDays(1)));
            sharing.addLink(false, team.clock.instant().plus(Duration.ofDays(2)));
            team.stranger.watch(FAILING);
            team.stranger.watch(told::incrementAndGet);

            team.clock.pass(Duration.ofDays(1));
            team.ticker.tick(1);
            assertThat(told).hasValue(1);
            team.clock.pass(Duration.ofDays(1));
            team.ticker.tick(1);
            assertThat(told).hasValue(2);
        }
    }

    @Test
    void anEditThatWasSavedIsNotReportedAsFailed() {
        try (Team team = new Team(folder)) {
            OpenNotebook notebook =
                    team.administrator.open(team.administrator.create()).orElseThrow();
            notebook.watch(FAILING);
            notebook.watch(told::incrementAndGet);

            assertThatCode(() -> notebook.apply(Edit.setTitle(notebook.state().notebook(), "Saved")))
                    .doesNotThrowAnyException();

            assertThat(notebook.title()).isEqualTo("Saved");
            assertThat(told).hasPositiveValue();
        }
    }
}
