package org.relibook.numerics.transients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.relibook.numerics.BoundedValues;
import org.relibook.numerics.Crew;
import org.relibook.numerics.Effort;
import org.relibook.numerics.sparse.MatrixBuilder;
import org.relibook.numerics.sparse.Subchain;

/** These tests check the shift-and-invert Krylov method. */
class ShiftInvertTest {
    /** A ring, so that every state is reached, with random further transitions at rates from 1e-6 to 1e6. */
    private static Subchain chain(Random random, int size) {
        MatrixBuilder rates = new MatrixBuilder();
        for (int state = 0; state < size; state++) {
            for (int more = 0; more < 6; more++) {
                int ahead = more == 0 ? 1 : 1 + random.nextInt(size - 1);
                rates.add((state + ahead) % size, Math.pow(10, 6 - 12 * Math.sqrt(random.nextDouble())));
            }
            rates.endRow();
        }
        return Subchain.whole(rates.build())
                .part(IntStream.range(0, size - random.nextInt(2)).toArray());
    }

    @Property(seed = "5", tries = 25)
    void itsEstimateCoversItsDistanceFromDenseSquaring(@ForAll long seed, @ForAll boolean cumulative) {
        Random random = new Random(seed);
        Subchain chain = chain(random, 20 + random.nextInt(300));
        double[] reward =
                random.doubles(chain.size()).map(draw -> draw < 0.1 ? draw : 0).toArray();
        reward[chain.size() / 2] = 1;
        double[] none = new double[chain.size()];
        double time = Math.pow(10, 4 * random.nextDouble());
        Effort budget = new Effort(1e-7, 1L << 30, Crew.ALONE, (phase, count) -> {});

        double truth = new Squaring(
                        chain, new UniformisedStep(chain, null, false), cumulative ? reward : none, false, 1)
                .after(cumulative ? none : reward, time, false, budget)[0];
        BoundedValues found = new ShiftInvert(TransientProblem.ofValues(
                        chain, cumulative ? none : reward, cumulative ? reward : none, new int[] {0}))
                .at(time, 200, budget)
                .orElseThrow();

        assertThat(found.values()[0]).isCloseTo(truth, within(found.errors()[0]));
        assertThat(found.errors()[0]).isLessThanOrEqualTo(1e-7 * truth + 1e-30);
    }
}
