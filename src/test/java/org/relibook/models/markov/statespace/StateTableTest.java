package org.relibook.models.markov.statespace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** These tests check how packed states are numbered. */
class StateTableTest {
    /** Narrow states get a slot each early, middling ones on the way, and wide ones never. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 7, 8, 12, 17, 21, 22, 30, 31, 32, 64})
    void statesAreNumberedAsTheyFirstArrive(int bits) {
        Random random = new Random(bits);
        long mask = bits == Long.SIZE ? -1 : (1L << bits) - 1;
        long[] pool = random.longs(400_000).map(state -> state & mask).toArray();
        StateTable table = new StateTable(1, bits);
        Map<Long, Integer> known = new LinkedHashMap<>();
        for (int batch = 0; batch < 400; batch++) {
            long[] states = random.ints(random.nextInt(3000), 0, pool.length)
                    .mapToLong(index -> pool[index])
                    .toArray();
            int[] numbers = new int[states.length];
            table.addAll(states, states.length, numbers);
            assertThat(numbers)
                    .isEqualTo(Arrays.stream(states)
                            .mapToInt(state -> known.computeIfAbsent(state, fresh -> known.size()))
                            .toArray());
        }
        assertThat(Arrays.copyOf(table.packed(), table.size()))
                .isEqualTo(known.keySet().stream().mapToLong(state -> state).toArray());
    }
}
