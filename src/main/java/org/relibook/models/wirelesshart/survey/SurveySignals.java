package org.relibook.models.wirelesshart.survey;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.relibook.solver.Measurements;
import org.relibook.solver.WrittenNumbers;

/** This class reads a survey's column of signals. */
final class SurveySignals {
    private static final double WEAKEST_DBM = -200;
    private static final Pattern UNIT = Pattern.compile("(?i)\\p{Z}?dBm?$");
    private static final String ADVICE = "give a signal in dBm, which is below 0 as in `-72`, or nothing";

    private SurveySignals() {}

    /**
     * Gives each row's signal in dBm, or NaN. A wrong value is refused only if the signals are {@code needed}, and not where
     * they are merely shown beside delivery ratios.
     */
    static double[] read(Measurements data, int column, boolean needed) {
        double[] signals = new double[data.table().rows()];
        Arrays.fill(signals, Double.NaN);
        if (column < 0) {
            return signals;
        }
        if (data.table().columns().get(column).numeric()) {
            Arrays.setAll(signals, row -> data.table().number(row, column));
        } else {
            List<String> texts = IntStream.range(0, signals.length)
                    .mapToObj(row -> UNIT.matcher(data.written(row, column)).replaceFirst(""))
                    .toList();
            WrittenNumbers numbers = WrittenNumbers.of(texts);
            WrittenNumbers.Fault fault = numbers.fault();
            if (fault != null && needed) {
                throw data.refuse(fault.row(), column, fault.ambiguous() ? WrittenNumbers.AMBIGUOUS : ADVICE);
            }
            Arrays.setAll(signals, numbers::value);
        }
        for (int row = 0; row < signals.length; row++) {
            // Loggers write 0 where nothing was heard, which as a signal would be a perfect link.
            if (signals[row] >= 0 || signals[row] < WEAKEST_DBM) {
                if (needed) {
                    throw data.refuse(row, column, ADVICE);
                }
                signals[row] = Double.NaN;
            }
        }
        return signals;
    }
}
