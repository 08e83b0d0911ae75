package org.relibook.notebook.data;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * This class evaluates a workbook formula that uses only the four basic operations, numbers and cells of its own row.
 */
final class RowArithmetic {
    private static final int MAX_FORMULA_LENGTH = 200;
    private static final String NUMBER = "\\d++(?:\\.\\d*+)?(?:[eE][-+]?\\d++)?";
    private static final Pattern TOKEN = Pattern.compile(NUMBER + "|\\$?[A-Z]{1,3}\\d++|\\S");
    private static final Pattern SIGNED_NUMBER = Pattern.compile("-?" + NUMBER);

    /** Spreadsheets round a sum to 0 where its terms cancel in all of their 15 digits. */
    private static final double CANCELLED = 1e-13;

    private final Deque<String> tokens = new ArrayDeque<>();
    private final int writtenIn;
    private final SheetReader.Row row;

    private RowArithmetic(int writtenIn, SheetReader.Row row) {
        this.writtenIn = writtenIn;
        this.row = row;
    }

    /** The value in {@code row} of a formula that was written for the row {@code writtenIn}; NaN if it is another kind. */
    static double value(String formula, int writtenIn, SheetReader.Row row) {
        if (formula.length() > MAX_FORMULA_LENGTH) {
            return Double.NaN;
        }
        RowArithmetic arithmetic = new RowArithmetic(writtenIn, row);
        for (Matcher token = TOKEN.matcher(formula); token.find(); ) {
            arithmetic.tokens.add(token.group());
        }
        arithmetic.take("=");
        double value = arithmetic.sum();
        return arithmetic.tokens.isEmpty() ? value : Double.NaN;
    }

    private double sum() {
        double sum = product();
        while ("+".equals(tokens.peek()) || "-".equals(tokens.peek())) {
            double term = tokens.pop().equals("+") ? product() : -product();
            sum = Math.abs(sum + term) < CANCELLED * Math.abs(term) ? 0 : sum + term;
        }
        return sum;
    }

    private double product() {
        double product = factor();
        while ("*".equals(tokens.peek()) || "/".equals(tokens.peek())) {
            product = tokens.pop().equals("*") ? product * factor() : product / factor();
        }
        return product;
    }

    private double factor() {
        if (take("-")) {
            return -factor();
        } else if (take("(")) {
            double inner = sum();
            return take(")") ? inner : Double.NaN;
        }
        String token = tokens.isEmpty() ? "" : tokens.pop().replace("$", "");
        int column = SheetReader.columnOf(token);
        if (column >= 0 && token.equals(SheetReader.columnName(column) + writtenIn)) {
            token = row.value(column).isEmpty() ? "0" : row.value(column);
        }
        return SIGNED_NUMBER.matcher(token).matches() ? Double.parseDouble(token) : Double.NaN;
    }

    private boolean take(String token) {
        return token.equals(tokens.peek()) && tokens.remove(token);
    }
}
