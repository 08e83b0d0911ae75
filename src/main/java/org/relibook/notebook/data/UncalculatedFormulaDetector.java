package org.relibook.notebook.data;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.relibook.solver.Spelling;

/**
 * This class finds the formulas of a sheet that were never calculated. A program that writes workbooks leaves a
 * formula's result out, or saves 0 and marks the workbook to be calculated when it is opened. A spreadsheet may drop
 * that mark and keep the 0, so plain arithmetic is worked out here too, which also tells a true 0 from a false one.
 */
final class UncalculatedFormulaDetector {
    /** LibreOffice by default keeps the results that it finds in the file. */
    static final String REMEDY =
            "open the file in a spreadsheet program and save it (in LibreOffice, press Ctrl+Shift+F9 first)";

    /** What a workbook says of its calculation: whether one is due, and whether results are rounded as they are shown. */
    record Settings(boolean due, boolean rounded) {}

    private record Written(String text, int row) {}

    private final String sheet;
    private final Settings settings;
    private final Map<String, Written> groups = new HashMap<>();
    private boolean hasResults;

    /** The first cell whose 0 or empty text could not be checked. */
    private String unchecked = "";

    UncalculatedFormulaDetector(String sheet, Settings settings) {
        this.sheet = sheet;
        this.settings = settings;
    }

    void check(SheetReader.Row row) throws UnreadableFileException {
        for (SheetReader.Formula formula : row.formulas()) {
            String cell = SheetReader.columnName(formula.column()) + row.number();
            String saved = row.value(formula.column());
            Written own = new Written(formula.text(), row.number());
            // One that was filled sideways has moved its references, so it is only looked up within a column.
            Written written = formula.group().isEmpty()
                    ? own
                    : groups.computeIfAbsent(formula.group() + ":" + formula.column(), first -> own);
            if (!formula.saved()) {
                throw refusal(cell);
            } else if (saved.equals("0") || (saved.isEmpty() && settings.due())) {
                double value =
                        settings.rounded() ? Double.NaN : RowArithmetic.value(written.text(), written.row(), row);
                if (Double.isNaN(value)) {
                    unchecked = unchecked.isEmpty() ? cell : unchecked;
                } else if (value != 0 || saved.isEmpty()) {
                    throw refusal(cell);
                }
            } else {
                hasResults = true;
            }
        }
    }

    /** After the last row: a cell whose result is in doubt. With both signs of a missing calculation, it is refused. */
    Optional<String> doubtful() throws UnreadableFileException {
        if (unchecked.isEmpty() || (hasResults && !settings.due())) {
            return Optional.empty();
        } else if (settings.due() && !hasResults) {
            throw refusal(unchecked);
        }
        return Optional.of(unchecked);
    }

    private UnreadableFileException refusal(String cell) {
        return new UnreadableFileException("the formula in " + cell + " of the sheet `" + Spelling.shortened(sheet)
                + "` was never calculated; " + REMEDY);
    }
}
