package org.relibook.numerics.transients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.relibook.numerics.Crew;
import org.relibook.numerics.Effort;
import org.relibook.numerics.Vectors;
import org.relibook.numerics.sparse.MatrixBuilder;
import org.relibook.numerics.sparse.Subchain;

/** These tests check the implicit step of the Krylov method. */
class ResolventTest {
    private static final int SIZE = 4000;
    private final Effort budget = new Effort(1e-6, 1L << 30, Crew.ALONE, (phase, count) -> {});

    /** Too large and too well connected to be eliminated. */
    private Resolvent resolvent(double shift) {
        Random random = new Random(3);
        MatrixBuilder rates = new MatrixBuilder();
        for (int state = 0; state < SIZE; state++) {
            for (int ahead : new int[] {1, 17, 301}) {
                rates.add((state + ahead) % SIZE, 1 + random.nextDouble());
            }
            rates.endRow();
        }
        return new Resolvent(Subchain.whole(rates.build()), shift, Vectors.filled(SIZE, 1), false, budget);
    }

    @Test
    void largeValuesMeetTheirLargeTolerance() {
        double[] after = resolvent(1).apply(Vectors.filled(SIZE, 1e20), Vectors.filled(SIZE, 1e10), budget);

        assertThat(after).containsExactly(Vectors.filled(SIZE, 1e20), within(1e10));
    }

    @Test
    void aSmallToleranceThatIsMissedIsNoticed() {
        double[] values = new Random(4).doubles(SIZE).toArray();

        assertThatThrownBy(() -> resolvent(1e-60).apply(values, Vectors.filled(SIZE, 1e-10), budget))
                .isInstanceOf(Resolvent.Unsolved.class);
    }
}
