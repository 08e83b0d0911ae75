package org.relibook.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relibook.testing.GatedModel;
import org.relibook.workspace.concurrent.Ticker;

/** These tests check what the other tests replace: the cost of a password and the ticks of the real time. */
class ServerEnvironmentTest {
    @Test
    void aServerHashesPasswordsAtCostEleven(@TempDir Path folder) {
        try (Workspace stranger = Workspace.withAccounts(folder, GatedModel.models(), Environment.ofServer())) {
            Authenticator authenticator = stranger.authenticator();
            authenticator.redeem(authenticator.firstAdministratorToken().orElseThrow(), "admin", Team.PASSWORD);

            assertThat(Rows.count(folder, "account WHERE secret LIKE '{bcrypt}$2a$11$%'"))
                    .isEqualTo(1);
        }
    }

    @Test
    void aServerTicksOnAfterATickHasFailed() throws InterruptedException {
        CountDownLatch ticks = new CountDownLatch(2);
        Ticker.Subscription subscription = Environment.ofServer().ticker().everySecond("test", () -> {
            ticks.countDown();
            if (ticks.getCount() == 1) {
                throw new OutOfMemoryError("thrown by a test");
            }
        });

        assertThat(ticks.await(1, TimeUnit.MINUTES)).isTrue();
        subscription.stop();
    }
}
