package org.relibook.numerics.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** These tests check the searches for states that lead to others. */
class ReachabilityTest {
    /** A path in a shuffled order defeats the sweeps, so both methods are tried. */
    @Property(seed = "83", tries = 200)
    void itAgreesWithAFixedPoint(@ForAll long seed, @ForAll boolean path) {
        Random random = new Random(seed);
        int size = 2 + random.nextInt(300);
        List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        Collections.shuffle(order, random);
        int[][] next = new int[size][];
        MatrixBuilder rows = new MatrixBuilder();
        BitSet through = new BitSet();
        for (int state = 0; state < size; state++) {
            int own = state;
            next[state] = path
                    ? new int[] {order.get((order.indexOf(state) + 1) % size)}
                    : random.ints(random.nextInt(4), 0, size)
                            .filter(target -> target != own)
                            .toArray();
            Arrays.stream(next[state]).forEach(target -> rows.add(target, 1));
            rows.endRow();
            through.set(state, random.nextInt(path ? 200 : 5) > 0);
        }
        BitSet seeds = new BitSet();
        seeds.set(random.nextInt(size));
        BitSet before = (BitSet) seeds.clone();
        BitSet after = (BitSet) seeds.clone();
        for (int round = 0; round < size; round++) {
            through.stream()
                    .filter(state -> Arrays.stream(next[state]).anyMatch(before::get))
                    .forEach(before::set);
            Arrays.stream(after.stream().toArray())
                    .flatMap(state -> Arrays.stream(next[state]))
                    .filter(through::get)
                    .forEach(after::set);
        }
        Reachability reachability = new Reachability(rows.build());
        assertThat(reachability.to(seeds, through)).isEqualTo(before);
        assertThat(reachability.from(seeds, through)).isEqualTo(after);
    }
}
