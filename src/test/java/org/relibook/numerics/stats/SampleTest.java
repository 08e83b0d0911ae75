package org.relibook.numerics.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleTest {
    /** The quantiles were found with mpmath, as roots of the incomplete beta function in 30 digits. */
    @ParameterizedTest
    @CsvSource({
        "2, 4.302652729749464",
        "9, 2.262157162798206",
        "29, 2.045229642132704",
        "999, 1.96234146113345",
        "11999, 1.960161709890156",
        "12000, 1.96016169341141",
        "99999, 1.959987707771845"
    })
    void studentsQuantileIsRightForFewValuesAndForMany(int freedom, double quantile) {
        assertThat(Sample.studentQuantile(freedom)).isCloseTo(quantile, within(1e-11));
    }

    /** With one degree of freedom the distribution is Cauchy's, whose quantile is a tangent. */
    @Test
    void oneValueGivesNoIntervalAndTwoGiveCauchys() {
        Sample sample = new Sample();
        sample.add(1);
        assertThat(sample.meanInterval().high()).isNaN();

        sample.add(3);
        assertThat(sample.meanInterval().high()).isCloseTo(2 + Math.tan(0.475 * Math.PI), within(1e-11));
    }
}
