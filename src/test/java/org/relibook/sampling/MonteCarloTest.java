package org.relibook.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.relibook.solver.Progress;

/** These tests finish the batches of each wave last to first, the worst order that threads could give. */
class MonteCarloTest {
    private static final Progress BACKWARDS = new Progress() {
        @Override
        public void checkpoint() {}

        @Override
        public void spread(int count, IntConsumer task) {
            for (int index = count - 1; index >= 0; index--) {
                task.accept(index);
            }
        }
    };

    private final List<Long> merged = new ArrayList<>();

    /** The third wave holds batches 3 to 6. */
    private void perform(long firstFailing, Predicate<Long> isEnough) {
        new MonteCarlo(1, 100, 0)
                .inBatchesOf(10)
                .perform(
                        BACKWARDS,
                        (number, runs) -> {
                            if (number >= firstFailing) {
                                throw new IllegalStateException("batch " + number);
                            }
                            return number;
                        },
                        (Long number) -> merged.add(number) && isEnough.test(number),
                        () -> {});
    }

    @Test
    void batchesAreMergedInOrderAndTheLastTakesWhatIsLeft() {
        List<String> batches = new ArrayList<>();

        new MonteCarlo(1, 1000, 0)
                .limitedTo(43)
                .inBatchesOf(10)
                .perform(BACKWARDS, (number, runs) -> number + ":" + runs, batch -> !batches.add(batch), () -> {});

        assertThat(batches).containsExactly("0:10", "1:10", "2:10", "3:10", "4:3");
    }

    @Test
    void theEarliestFailureWins() {
        assertThatThrownBy(() -> perform(4, number -> false)).hasMessage("batch 4");
        assertThat(merged).containsExactly(0L, 1L, 2L, 3L);
    }

    @Test
    void aFailureBeyondTheLastBatchNeededIsNeverSeen() {
        perform(5, number -> number == 4);

        assertThat(merged).containsExactly(0L, 1L, 2L, 3L, 4L);
    }

    @Test
    void aMergeThatFailsComesBeforeALaterBatchThatDoes() {
        assertThatThrownBy(() -> perform(6, number -> {
                    if (number == 4) {
                        throw new IllegalStateException("merge 4");
                    }
                    return false;
                }))
                .hasMessage("merge 4");
        assertThat(merged).containsExactly(0L, 1L, 2L, 3L, 4L);
    }
}
