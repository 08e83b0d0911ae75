package org.relibook.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** These tests check how limits are bound to a thread. */
class LimitsTest {
    private final Limits usual = Limits.current();
    private final Limits tight = usual.with(Limit.CELLS, 3);

    @Test
    void aChangeMakesACopy() {
        assertThat(tight.value(Limit.CELLS)).isEqualTo(3);
        assertThat(usual.value(Limit.CELLS)).isEqualTo(2000);
        assertThat(tight.with(Limit.CELLS, 2000)).isEqualTo(usual).isNotEqualTo(usual.forGuests());
        assertThatThrownBy(() -> usual.with(Limit.CELLS, 0)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void bindingsNestAndEndEvenIfTheWorkThrows() {
        tight.run(() -> {
            assertThatThrownBy(() -> tight.with(Limit.CELLS, 5).run(() -> {
                        throw new IllegalStateException(Limit.CELLS.describe());
                    }))
                    .hasMessageContaining("the limit of 5");
            assertThat(Limit.CELLS.value()).isEqualTo(3);
        });

        assertThat(Limit.CELLS.value()).isEqualTo(2000);
    }

    @Test
    void aDeepThreadTakesTheBindingAlongAndOtherThreadsDoNot() {
        tight.run(() -> {
            assertThat(DeepThread.call(Limit.CELLS::value)).isEqualTo(3);
            assertThat(CompletableFuture.supplyAsync(Limit.CELLS::value).join()).isEqualTo(2000);
        });
    }

    @Test
    void aGuestGetsWhicheverLimitIsTighter() {
        Supplier<Limit> states = () -> Progress.NONE.limit(Limit.STATES);

        assertThat(usual.call(states)).isEqualTo(Limit.STATES);
        assertThat(usual.forGuests().call(states)).isEqualTo(Limit.GUEST_STATES);
        assertThat(usual.with(Limit.STATES, 10).forGuests().call(states)).isEqualTo(Limit.STATES);
    }
}
