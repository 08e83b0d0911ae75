package org.relibook.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.report.number.NumberFormatter;

class NumberFormatterTest {
    @ParameterizedTest
    @CsvSource({
        "0, 0",
        "1, 1",
        "0.96240234375, 0.962402",
        "0.99999978, 0.99999978",
        "0.9999999999999999, > 0.999999999999999",
        "2.2e-7, 2.2e-7",
        "4.9e-324, < 1e-307",
        "2.2250738585072014e-308, < 1e-307",
        "3e-308, 3e-308",
        "190.82191, 190.822",
        "1.00000001, 1.00000001",
        "123456789, 123456789",
        "-1234567.8, -1.23457e6",
        "Infinity, Infinity"
    })
    void numbersAreShort(double number, String text) {
        assertThat(NumberFormatter.brief(number)).isEqualTo(text);
    }

    @Property(seed = "8")
    void nothingRoundsToAFalseZeroOrOne(@ForAll @IntRange(min = 1, max = 1590) int hundredths) {
        double small = Math.pow(10, -hundredths / 100.0);

        assertThat(Double.parseDouble(NumberFormatter.brief(small))).isCloseTo(small, withinPercentage(0.001));
        assertThat(Double.parseDouble(NumberFormatter.brief(1 - small).replace("> ", "")))
                .isLessThan(1);
    }

    @Test
    void longRowsOfNinesComeInThrees() {
        assertThat(NumberFormatter.spaced(0.9999998)).isEqualTo("0.999\u202F999\u202F8");
    }
}
