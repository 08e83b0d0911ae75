package org.relibook.notebook.cells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.expression.ComputedNumber;
import org.relibook.expression.Interval;
import org.relibook.notebook.measure.Reading;
import org.relibook.solver.Column;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;

/** These tests check how live text writes a value. */
class ValueFormatTest {
    private static String write(double value, Interval interval, String unit, String forms) {
        Reading reading = new Reading(value, ComputedNumber.written(value), interval, Column.number("x", unit, ""));
        return ValueFormat.parse(forms.isEmpty() ? List.of() : List.of(forms.split(" \\| ")), Span.at("", 1, 1))
                .write(reading);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            0; ''; 0
            0.123456; ''; 0.1235
            -2.5; ''; -2.5
            2024; ''; 2024
            1234567; ''; 1,234,567
            12345.678; ''; 12,346
            1234567.8; ''; 1.235e6
            1e20; ''; 1e20
            0.00012345678; ''; 1.235e-4
            0.99996; ''; 0.99996
            0.9999991234; ''; 0.99999912
            0.9999999999999999; ''; > 0.999999999999999
            1.0000000000000002; ''; 1
            2.2250738585072014e-308; ''; < 1e-307
            Infinity; ''; ∞
            3.14159; 3; 3.14
            12345; 2; 12,000
            0.99996; 2; 0.99996
            0.96; 1; 0.96
            0.07; percent; 7%
            0.123456; percent; 12.3%
            0.123456; percent | 5; 12.346%
            0.123456; 2 | percent; 12%
            0.99999; percent; 99.999%
            0.99999; percent | 2; 99.999%
            1; percent; 100%
            -1.5; percent; -150%
            1.23e-6; percent; 0.000123%
            1e-12; percent; 1e-10%
            0.999; nines; 3 nines
            0.9989999999999999; nines; 3 nines
            0.9989; nines; 2.9 nines
            0.9; nines; 1 nine
            0; nines; 0 nines
            0.9995; nines | 4; 3.301 nines
            0.999999999999; nines; 12 nines
            0.0004; one_in; 1 in 2,500
            0.3; one_in; 1 in 3.33
            0.9996; one_in; 1 in 1.0004
            1; one_in; 1 in 1
            1.234e-7; one_in; 1 in 8,100,000
            1e-20; one_in; 1 in 1e20
            1.5; duration h; 1.5 h
            0.5; duration h; 30 min
            24; duration hours; 1 day
            8760; duration h; 1 year
            100000; duration h | 2; 11 years
            0.00025; duration s; 250 µs
            1000; duration ms; 1 s
            0; duration h; 0 h
            """)
    void anExactNumber(double value, String forms, String expected) {
        assertThat(write(value, Interval.exactly(value), "", forms)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            0.91372; 0.895; 0.93; ''; ''; 0.91
            0.91372; 0.895; 0.93; ''; percent; 91%
            0.91372; 0.895; 0.93; ''; 4; 0.9137
            0.91372; 0.9137; 0.91374; ''; ''; 0.9137
            0.996; 0.97; 0.9999; ''; percent; 99.6%
            0.004; 0.0001; 0.03; ''; ''; 0.004
            0.0137; 0.011; 0.017; ''; one_in; 1 in 70
            0.9963; 0.99; 1; ''; nines; 2 nines
            1234.56; 1100; 1400; ''; ''; 1200
            13; 0; 30; ''; ''; 13
            0; 0; 1; ''; ''; 0
            0; 0; 0.00381; ''; ''; < 0.0039
            0; 0; 0.00381; ''; percent; < 0.39%
            0; 0; 0.00381; ''; one_in; < 1 in 256
            1; 0.99619; 1; ''; percent; > 99.61%
            1; 0.99619; 1; ''; nines; > 2.4 nines
            1234.5; 1234.5; 1234.5; ms; duration; 1.23 s
            1234.5; 1100; 1400; ms; duration ms; 1.2 s
            730; 730; 730; days; duration; 2 years
            12.34; 12.34; 12.34; %; percent; 12.3%
            """)
    void aNumberWithAnIntervalOrAUnit(
            double value, double low, double high, String unit, String forms, String expected) {
        assertThat(write(value, new Interval(low, high), unit, forms)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            3.2; ''; nines; less than 1, and this is 3.2
            1; ''; nines; less than 1
            0; ''; one_in; more than 0
            0.5; ms; percent; this is in `ms`
            5; ''; duration; as in `| duration h`
            5; m; duration; this is in `m`
            5; ms; duration h; this is in `ms`
            -5; s; duration; at least 0
            5; ''; duration m; `m` is no unit of time
            5; ''; upper; there is no form `upper`
            5; ''; 0; from 1 to 17
            5; ''; 2.5; from 1 to 17
            5; ''; percent | nines; two forms
            5; ''; 2 | 3; two forms
            """)
    void aFormThatDoesNotFitIsRefused(double value, String unit, String forms, String message) {
        assertThatThrownBy(() -> write(value, Interval.exactly(value), unit, forms))
                .isInstanceOf(ProblemException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aChanceReadsBackNearItselfAndNeverAsZeroOrOne() {
        Random random = new Random(1);
        for (int trial = 0; trial < 1000; trial++) {
            double small = Math.pow(10, -0.31 - 13 * random.nextDouble());
            double chance = random.nextBoolean() ? small : 1 - small;
            Interval exact = Interval.exactly(chance);
            Interval wide = new Interval(chance / 2, (1 + chance) / 2);

            assertThat(Double.parseDouble(write(chance, exact, "", ""))).isCloseTo(chance, within(0.06 * small));
            for (String digits : List.of("", " | 1", " | 3")) {
                for (Interval interval : List.of(exact, wide)) {
                    assertThat(Double.parseDouble(write(chance, interval, "", "percent" + digits)
                                    .replace("%", "")))
                            .isStrictlyBetween(0.0, 100.0);
                }
            }
        }
    }
}
