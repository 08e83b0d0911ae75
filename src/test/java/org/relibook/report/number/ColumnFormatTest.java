package org.relibook.report.number;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.relibook.notebook.measure.Estimate;
import org.relibook.solver.Column;
import org.relibook.solver.Target;

class ColumnFormatTest {
    private static final Column CHANCE = Column.probability("p", "");
    private static final Column NUMBER = Column.number("x", "", "");

    private static List<String> written(Column column, double... values) {
        ColumnFormat format = ColumnFormat.of(column, values);
        return DoubleStream.of(values)
                .mapToObj(value -> format.write(Estimate.exactly(value)).replace("\u202F", ""))
                .toList();
    }

    private static String sampled(Column column, double value, double low, double high) {
        ColumnFormat format = ColumnFormat.of(column, value);
        Estimate figure = new Estimate(value, low, high);
        return (format.write(figure) + " | " + format.interval(figure)).strip();
    }

    private static double read(String text) {
        return new BigDecimal(text.replaceAll("[,%\u202F]", ""))
                .movePointLeft(text.endsWith("%") ? 2 : 0)
                .doubleValue();
    }

    @Test
    void aColumnHasOneNotationAndFewDigits() {
        assertThat(written(NUMBER, 238.3456, 0.0123456, -7, 528_333.3, 65_706_270.4, 0))
                .containsExactly("238.3", "0.01235", "-7", "528,333", "65,710,000", "0");
        assertThat(written(NUMBER, 238.3456, 1.23456e-7)).containsExactly("2.383e2", "1.235e-7");
        assertThat(written(CHANCE, 0.98512, 0.5, 0.00261)).containsExactly("98.5%", "50%", "0.261%");
        assertThat(written(CHANCE, 0.0263, 1.5234e-8)).containsExactly("2.63e-2", "1.52e-8");
    }

    @Test
    void aChanceIsNotRoundedUpToARowOfNines() {
        assertThat(written(CHANCE, 0.9897, 0.99001, 0.99, 0.99897)).containsExactly("98.97%", "99%", "99%", "99.897%");
    }

    @Test
    void aCountKeepsEveryDigit() {
        assertThat(written(NUMBER, 10_077_696, 3)).containsExactly("10,077,696", "3");
    }

    @Test
    void aChanceNearOneShowsItsDistanceFromOne() {
        assertThat(written(CHANCE, 0.99951234, 0.9999999849, 1)).containsExactly("99.951%", "99.9999985%", "100%");
        assertThat(written(Column.number("share", "%", ""), 99.99962)).containsExactly("99.99962");
        assertThat(written(CHANCE, Math.nextDown(1.0))).containsExactly("> 99.9999999999999%");
        assertThat(written(CHANCE, Double.MIN_NORMAL)).containsExactly("< 1e-307");
    }

    @Test
    void anExtremeChanceIsAlsoSaidInOtherWords() {
        assertThat(ReadableNumbers.inOtherWords(Estimate.exactly(1 / 1200.0), CHANCE))
                .isEqualTo("1 in 1,200");
        assertThat(ReadableNumbers.inOtherWords(Estimate.exactly(0.99999), CHANCE))
                .isEqualTo("5 nines");
        assertThat(ReadableNumbers.inOtherWords(Estimate.exactly(0.5), CHANCE)).isEmpty();
        assertThat(ReadableNumbers.inOtherWords(Estimate.exactly(0.001), NUMBER))
                .isEmpty();
    }

    @Test
    void aSampledFigureIsNoFinerThanItsIntervalWhichIsRoundedOutwards() {
        assertThat(sampled(CHANCE, 0.76543, 0.7391, 0.7902)).isEqualTo("77% | 73% to 80%");
        assertThat(sampled(NUMBER, 1234.56, 1190.2, 1278.9)).isEqualTo("1230 | 1190 to 1280");
        assertThat(sampled(CHANCE, 0, 0, 0.003689)).isEqualTo("< 0.37% |");
        assertThat(sampled(CHANCE, 1, 0.996311, 1)).isEqualTo("> 99.63% |");
    }

    @Test
    void aFigureStaysOnItsSideOfTheTarget() {
        Column loss = CHANCE.withTarget(Target.atMost(0.01));
        assertThat(written(loss, 0.0100004, 0.0099996)).containsExactly("1.00004%", "1%");
        assertThat(sampled(CHANCE.withTarget(Target.atLeast(0.9)), 0.898, 0.87, 0.92))
                .startsWith("89% |");
    }

    @Test
    void theKeysOfDifferentRowsDiffer() {
        assertThat(written(NUMBER.asKey(), 1.00000011, 1.00000023)).containsExactly("1.0000001", "1.0000002");
        assertThat(written(NUMBER.asKey(), 0.1 + 0.2, 0.4)).containsExactly("0.3", "0.4");
    }

    @Test
    void whatIsNoFiniteNumberHasASign() {
        assertThat(written(NUMBER, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NaN, 2.5))
                .containsExactly("∞", "-∞", "–", "2.5");
    }

    @Test
    void anyChanceIsReadBackNearItselfAndNeverAsZeroOrOne() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 2000; trial++) {
            double small = Math.pow(10, -13 * random.nextDouble());
            double[] values = {small, 1 - small, random.nextDouble()};
            List<String> texts = written(CHANCE, values);
            for (int index = 0; index < values.length; index++) {
                double value = values[index];
                assertThat(Math.abs(read(texts.get(index)) - value))
                        .as("%s for %s", texts.get(index), value)
                        .isLessThanOrEqualTo(Math.min(0.005 * value, 0.06 * (1 - value)));
            }
        }
    }

    @Test
    void anyWrittenIntervalHoldsTheTrueOneAndTheWrittenFigure() {
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < 2000; trial++) {
            double runs = Math.pow(10, 1 + 7 * random.nextDouble());
            double rare = Math.pow(runs, -0.05 - 0.9 * random.nextDouble());
            double value = random.nextBoolean() ? rare : 1 - rare;
            double margin = Math.sqrt(value * (1 - value) / runs) * random.nextDouble(0.5, 2);
            double low = Math.max(0, value - margin);
            double high = Math.min(1, value + margin);
            String text = sampled(CHANCE, value, low, high);
            String[] parts = text.split(" \\| | to ", -1);

            assertThat(read(parts[1])).as(text).isLessThanOrEqualTo(low);
            assertThat(read(parts[2])).as(text).isBetween(high, 1.0);
            assertThat(read(parts[0])).as(text).isStrictlyBetween(0.0, 1.0).isBetween(read(parts[1]), read(parts[2]));
        }
    }
}
