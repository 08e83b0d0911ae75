package org.relibook.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class EarliestFailureTest {
    @Property(seed = "1", tries = 200)
    void theLowestNumberWinsInAnyOrderOfArrival(
            @ForAll @Size(min = 1, max = 20) List<@IntRange(max = 50) Integer> arrivals) {
        EarliestFailure failure = new EarliestFailure();
        for (int task : arrivals) {
            failure.attempt(task, () -> {
                if (task % 2 == 0) {
                    throw new IllegalStateException("task " + task);
                }
                throw new StackOverflowError("task " + task);
            });
        }
        int lowest = Collections.min(arrivals);
        assertThatThrownBy(failure::rethrow).hasMessage("task " + lowest);
        assertThat(failure.precedes(lowest)).isFalse();
        assertThat(failure.precedes(lowest + 1)).isTrue();
    }

    @Test
    void tasksThatSucceedLeaveNothingToThrow() {
        EarliestFailure failure = new EarliestFailure();
        failure.attempt(0, () -> {});
        assertThat(failure.hasFailed()).isFalse();
        assertThatCode(failure::rethrow).doesNotThrowAnyException();
    }
}
