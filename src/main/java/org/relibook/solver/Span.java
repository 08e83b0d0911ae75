package org.relibook.solver;

/**
 * A stretch of one cell's source. Lines and columns count from 1 and the end is exclusive; line 0 is the cell's
 * opening fence. Being relative to the cell, a span survives edits elsewhere in the notebook.
 */
public record Span(String cell, int line, int column, int endLine, int endColumn) {

    public static Span at(String cell, int line, int column) {
        return new Span(cell, line, column, line, column);
    }
}
