package org.relibook.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.relibook.testing.Crews;

/** These tests check how a team of threads shares a round of tasks. */
class CrewTest {
    @Test
    void everyTaskIsDoneOnceWhetherOrNotHelpComes() {
        for (Crew team : List.of(Crews.of(4), new Crew(3, never -> {}))) {
            int[] done = new int[37];
            for (int round = 0; round < 2000; round++) {
                team.forEach(done.length, task -> done[task]++);
            }
            assertThat(done).containsOnly(2000);
        }
    }

    @Test
    void theEarliestFailureIsThrown() {
        assertThatThrownBy(() -> Crews.of(4).forEach(50, task -> {
                    if (task >= 20) {
                        throw new IllegalStateException("task " + task);
                    }
                }))
                .hasMessage("task 20");
    }
}
