package org.relibook.models.wirelesshart.survey;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.relibook.solver.Decimals;
import org.relibook.solver.Measurements;
import org.relibook.solver.ProblemException;
import org.relibook.solver.WrittenNumbers;

/**
 * This record is the column of a device list that gives each device's link to its parent.
 *
 * @param values by row, with NaN where there is none
 * @param meaning what the values were taken for, in words
 */
@SuppressWarnings("ArrayRecordComponent")
record LinkQualities(int column, double[] values, boolean areRatios, String meaning) {
    private static final String RATIOS = "the share of packets that arrive";

    /** Reads only the {@code rows} that are links. Finds nothing if several columns have an equal claim. Throws {@link ProblemException} at a wrong value. */
    static Optional<LinkQualities> of(Measurements list, Set<Integer> rows) {
        List<Integer> certain = SurveyColumns.deliveryColumns(list.table().shape());
        if (certain.size() == 1) {
            return Optional.of(ratios(list, certain.get(0), rows));
        }
        List<Integer> rates = DeviceListClaim.columns(list, DeviceHeadings.BER);
        if (rates.size() == 1) {
            double[] values = list.numbers(rates.get(0), "give a bit error rate, such as 1e-4");
            return Optional.of(new LinkQualities(rates.get(0), values, false, "the bit error rate"));
        }
        List<Integer> likely = DeviceListClaim.columns(list, DeviceHeadings.QUALITY).stream()
                .filter(column -> holdsRatios(list, column, rows))
                .toList();
        return certain.isEmpty() && likely.size() == 1
                ? Optional.of(ratios(list, likely.get(0), rows))
                : Optional.empty();
    }

    /** Where every ratio is above 1, they can only be per cent. */
    private static LinkQualities ratios(Measurements list, int column, Set<Integer> rows) {
        if (list.table().columns().get(column).numeric()) {
            double[] values = IntStream.range(0, list.table().rows())
                    .mapToDouble(row -> rows.contains(row) ? list.table().number(row, column) / 100 : Double.NaN)
                    .toArray();
            if (Arrays.stream(values).anyMatch(value -> value > 0.01)
                    && Arrays.stream(values).allMatch(value -> Double.isNaN(value) || (value > 0.01 && value <= 1))
                    && IntStream.range(0, values.length)
                            .noneMatch(row -> list.written(row, column).matches(".*[%％]"))) {
                return new LinkQualities(column, values, true, RATIOS + ", in per cent");
            }
        }
        return new LinkQualities(column, Survey.ratios(list, column, rows::contains), true, RATIOS);
    }

    /**
     * A column of nothing but 0 and 1 may be a flag, and one of larger numbers an index such as LQI. A few wrong values
     * among ratios do not count against it, so that they are reported.
     */
    private static boolean holdsRatios(Measurements list, int column, Set<Integer> rows) {
        List<String> cells = rows.stream()
                .map(row -> list.written(row, column))
                .filter(cell -> !WrittenNumbers.isMissing(cell))
                .toList();
        List<String> numbers = cells.stream().filter(WrittenNumbers::isNumber).toList();
        WrittenNumbers read = WrittenNumbers.of(numbers);
        double most = Survey.isPerCent(list.table().columns().get(column).name()) ? 100 : 1;
        double[] ratios = IntStream.range(0, read.fault() == null ? numbers.size() : 0)
                .mapToDouble(read::value)
                .filter(value -> value >= 0 && value <= most)
                .toArray();
        return 2 * ratios.length > cells.size() && Arrays.stream(ratios).anyMatch(value -> value != 0 && value != 1);
    }

    /** Dividing per cent by 100 leaves noise in the last digit, which would show in the scenario. */
    double at(int row) {
        return Double.isNaN(values[row]) ? Double.NaN : Decimals.round(values[row], 15);
    }
}
