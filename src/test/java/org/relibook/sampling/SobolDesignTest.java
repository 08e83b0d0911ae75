package org.relibook.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SobolDesignTest {
    private static double[][] rows(int inputs, long seed, int count) {
        return Stream.generate(new SobolDesign(inputs, seed)::next).limit(count).toArray(double[][]::new);
    }

    @Test
    void theSeedDecidesTheDigits() {
        assertThat(rows(9, 1, 40)).isDeepEqualTo(rows(9, 1, 40));
        assertThat(rows(9, 1, 1)[0]).doesNotContain(rows(9, 2, 1)[0]);
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 256})
    void atAPowerOfTwoEachColumnHasOneShareInEachSlice(int count) {
        double[][] rows = rows(16, 3, count);
        for (int column = 0; column < 32; column++) {
            int[] slices = new int[count];
            for (double[] row : rows) {
                assertThat(row[column]).isStrictlyBetween(0.0, 1.0);
                slices[(int) (row[column] * count)]++;
            }
            assertThat(slices).containsOnly(1);
        }
    }

    @Test
    void overSeedsEvenTheFirstSampleIsUniform() {
        int[] cells = new int[16];
        for (int seed = 0; seed < 800; seed++) {
            double[] shares = new SobolDesign(1, seed).next();
            cells[4 * (int) (4 * shares[0]) + (int) (4 * shares[1])]++;
        }

        // This is the 99.9% point of chi-squared with 15 degrees of freedom.
        assertThat(Arrays.stream(cells)
                        .mapToDouble(count -> Math.pow(count - 50, 2) / 50)
                        .sum())
                .isLessThan(37.7);
    }

    /** Independent columns would have correlations with a standard deviation of one over the root of the count. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 7, 8, 12, 30})
    void columnsAreNoMoreCorrelatedThanIndependentOnes(int inputs) {
        List<Integer> counts = List.of(64, 100, 128, 256, 512, 1000, 1024, 3000, 8192);
        SobolDesign design = new SobolDesign(inputs, 1);
        double[] products = new double[inputs * (2 * inputs - 1)];
        for (int count = 1; count <= 8192; count++) {
            double[] shares = design.next();
            int pair = 0;
            for (int one = 0; one < shares.length; one++) {
                for (int other = 0; other < one; other++) {
                    products[pair++] += 12 * (shares[one] - 0.5) * (shares[other] - 0.5);
                }
            }
            if (counts.contains(count)) {
                double[] squares = Arrays.stream(products).map(sum -> sum * sum).toArray();
                assertThat(Math.sqrt(Arrays.stream(squares).max().orElseThrow() / count))
                        .isLessThan(5);
                assertThat(Arrays.stream(squares).average().orElseThrow() / count)
                        .isLessThan(1);
            }
        }
    }

    @Test
    void theCountOfInputsIsBounded() {
        assertThat(new SobolDesign(SobolDesign.MAX_INPUTS, 1).next()).hasSize(2 * SobolDesign.MAX_INPUTS);
        assertThatIllegalArgumentException().isThrownBy(() -> new SobolDesign(SobolDesign.MAX_INPUTS + 1, 1));
        assertThatIllegalArgumentException().isThrownBy(() -> new SobolDesign(0, 1));
    }
}
