package org.relibook.models.wirelesshart.survey;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.relibook.solver.Measurements;

/**
 * A quality is the column from which a survey's delivery ratios follow, and the way in which they do.
 *
 * @param column -1 if there is none
 * @param sent the column of the packets sent, or -1 unless {@code column} is a count
 */
record Quality(Form form, int column, int sent) {
    /** A form is what the column's numbers are. */
    enum Form {
        RATIO,
        STABILITY,
        LOSS,
        RECEIVED,
        FAILED
    }

    static Quality ratios(int column) {
        return new Quality(Form.RATIO, column, -1);
    }

    /** Gives each row's delivery ratio, or NaN. Adds to {@code warnings} what may have been meant otherwise. */
    double[] read(Measurements data, List<String> warnings) {
        return switch (form) {
            case RATIO -> Survey.ratios(data, column, row -> true);
            case STABILITY -> stabilities(data);
            case LOSS ->
                Arrays.stream(losses(data, warnings)).map(loss -> 1 - loss).toArray();
            case RECEIVED, FAILED -> counted(data);
        };
    }

    /** Words it for the note of an import. */
    String meaning(Measurements data) {
        String own = ImportNote.code(title(data, column));
        return switch (form) {
            case RATIO, STABILITY -> own;
            case LOSS -> "one less " + own;
            case RECEIVED -> own + " over " + ImportNote.code(title(data, sent));
            case FAILED -> "one less " + own + " over " + ImportNote.code(title(data, sent));
        };
    }

    /** Gateways give it in per cent, whether or not the heading says so. */
    private double[] stabilities(Measurements data) {
        String advice = "give a stability from 0 to 100%, or nothing";
        double[] numbers = data.numbers(column, advice);
        return shares(data, numbers, Arrays.stream(numbers).anyMatch(number -> number > 1), advice);
    }

    /** Losses under 1% are common, so a % in the heading counts however small they are. */
    private double[] losses(Measurements data, List<String> warnings) {
        String title = title(data, column);
        boolean perCent = Survey.isPerCent(title);
        String advice = perCent
                ? "give a loss from 0 to 100%, or nothing"
                : "give a loss from 0 to 1, or one with a % sign, or nothing; for a column of percentages, call it `"
                        + title + " %`";
        double[] numbers = data.numbers(column, advice);
        double most = IntStream.range(0, numbers.length)
                .filter(row -> !Double.isNaN(numbers[row]) && !Survey.hasPerCentSign(data.written(row, column)))
                .mapToDouble(row -> numbers[row])
                .max()
                .orElse(0);
        // A workbook keeps a cell that shows 45% as 0.45.
        if (perCent && most > 0 && most < 1) {
            warnings.add("every value of `" + title + "` is under 1, and is read as per cent, so 0.5 is one packet in"
                    + " 200; if it is one in 2, take the % out of the heading, and if not, put % after the values");
        }
        return shares(data, numbers, perCent, advice);
    }

    private double[] shares(Measurements data, double[] numbers, boolean perCent, String advice) {
        double[] shares = new double[numbers.length];
        for (int row = 0; row < shares.length; row++) {
            shares[row] = numbers[row] / (perCent && !Survey.hasPerCentSign(data.written(row, column)) ? 100 : 1);
            if (shares[row] < 0 || shares[row] > 1) {
                throw data.refuse(row, column, advice);
            }
        }
        return shares;
    }

    private double[] counted(Measurements data) {
        String advice = "give a number of packets, or nothing";
        double[] some = data.numbers(column, advice);
        double[] all = data.numbers(sent, advice);
        double[] ratios = new double[some.length];
        for (int row = 0; row < ratios.length; row++) {
            if (some[row] < 0 || some[row] > all[row]) {
                throw data.refuse(
                        row,
                        column,
                        "give a number of packets from 0 to that under `" + title(data, sent)
                                + "`, or ignore the counts with `columns: {pdr: none}`");
            }
            ratios[row] = (form == Form.FAILED ? all[row] - some[row] : some[row]) / all[row];
        }
        return ratios;
    }

    private static String title(Measurements data, int column) {
        return data.table().columns().get(column).name();
    }
}
