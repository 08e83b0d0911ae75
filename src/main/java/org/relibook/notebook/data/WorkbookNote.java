package org.relibook.notebook.data;

import java.util.Arrays;
import java.util.Optional;
import org.relibook.solver.Spelling;

/**
 * A workbook note is a warning about an imported workbook, kept as a comment line above its rows. The cell holds only
 * text, so this is how the warning lasts until somebody deletes it. Stored notebooks have these lines, so their first
 * words must not change.
 */
public enum WorkbookNote {
    SEVERAL_SHEETS(
            "# The first of several sheets with numbers: ",
            "several sheets of the workbook hold numbers, and `%s` was read; for another, choose it under Sheet after"
                    + " uploading the workbook, or add `--sheet` to `run --data`"),
    HIDDEN_ROWS(
            "# Hidden in the workbook and read all the same: ",
            "the sheet has hidden rows, which were read with the others (%s); if they should not count, delete them"
                    + " from the sheet"),
    MERGED_CELLS(
            "# Merged in the workbook: ",
            "the cells %s are merged, and only the first has their value; if each row needs it, unmerge them and fill"
                    + " them in"),
    DOUBTFUL_FORMULA(
            "# A formula that may never have been calculated: ",
            "the formula in %s is saved as 0 or empty, and may never have been calculated; "
                    + UncalculatedFormulaDetector.REMEDY);

    private final String start;
    private final String message;

    WorkbookNote(String start, String message) {
        this.start = start;
        this.message = message;
    }

    String line(String detail) {
        return start + detail.replaceAll("[\\p{Cc}\";|]", " ") + "\n";
    }

    /** Empty if the line is no note. */
    static Optional<String> warning(String line) {
        return Arrays.stream(values())
                .filter(note -> line.startsWith(note.start))
                .findFirst()
                .map(note -> note.message.replace("%s", Spelling.shortened(line.substring(note.start.length())))
                        + " (deleting its `#` line from the cell only hides this warning)");
    }

    /** How many lines at the start of a cell's text are notes. */
    public static int count(String source) {
        return (int) source.lines().takeWhile(line -> warning(line).isPresent()).count();
    }
}
