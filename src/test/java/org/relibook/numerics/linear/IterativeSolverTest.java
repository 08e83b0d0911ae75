package org.relibook.numerics.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.relibook.numerics.Approximation;
import org.relibook.numerics.Crew;
import org.relibook.numerics.Effort;
import org.relibook.numerics.sparse.MatrixBuilder;
import org.relibook.numerics.sparse.Subchain;

/** These tests try the methods for large chains on chains small enough for elimination to check them. */
class IterativeSolverTest {
    private static final Effort EFFORT = new Effort(1e-6, 1L << 30, Crew.ALONE, (phase, count) -> {});

    /** A ring with shortcuts, so that it is strongly connected, and rates that differ by up to 10^spread. */
    private static Subchain chain(Random random, int size, int spread) {
        MatrixBuilder rates = new MatrixBuilder();
        for (int state = 0; state < size; state++) {
            for (int jump : new int[] {1, size - 1, 1 + random.nextInt(size - 1)}) {
                rates.add((state + jump) % size, Math.pow(10, -spread * random.nextDouble()));
            }
            rates.endRow();
        }
        return Subchain.whole(rates.build());
    }

    private static void assertWithin(Approximation found, Approximation exact) {
        for (int state = 0; state < exact.values().length && found.error() < 1; state++) {
            assertThat(exact.values()[state])
                    .isCloseTo(
                            found.values()[state], within(found.values()[state] * (found.error() + 2 * exact.error())));
        }
    }

    @Property(seed = "17", tries = 150)
    void aBoundThatIsClaimedHolds(@ForAll long seed, @ForAll @IntRange(max = 10) int spread, @ForAll boolean forward) {
        Random random = new Random(seed);
        Subchain leaky = chain(random, 120, spread).part(IntStream.range(1, 120).toArray());
        double[] b = new double[leaky.size()];
        b[random.nextInt(b.length)] = 1;
        Approximation exact =
                GthElimination.of(leaky, Long.MAX_VALUE, EFFORT).orElseThrow().solve(b, forward, EFFORT);

        Approximation iterated = new IterativeSolver(leaky, forward, EFFORT).solve(b);

        assertWithin(iterated, exact);
        assertWithin(new RenewalSolver(leaky, leaky.mostVisitedState(0), 0).solve(b, forward, EFFORT), exact);
        if (spread <= 3) {
            assertThat(iterated.error())
                    .as("a mild chain needs no other method")
                    .isLessThan(1e-6);
        }
    }

    @Property(seed = "18", tries = 150)
    void theBracketHoldsTheLongRunMean(@ForAll long seed, @ForAll @IntRange(max = 6) int spread) {
        Random random = new Random(seed);
        Subchain chain = chain(random, 120, spread);
        double[] reward = random.ints(120, 0, 3).asDoubleStream().toArray();
        ClosedClass.Mean exact = ClosedClass.all(chain).get(0).mean(reward, EFFORT);

        ClosedClass.Mean bracketed = new GainBounds(chain, reward, EFFORT).solve();

        assertThat(exact.value())
                .isCloseTo(bracketed.value(), within(bracketed.value() * (bracketed.error() + 2 * exact.error())));
        assertThat(bracketed.error()).isLessThan(1e-6);
    }
}
