package org.relibook.solver;

/**
 * A span is a stretch of one cell's source. Lines and columns count from 1 and the end is exclusive; line 0 is the
 * cell's opening fence. Being relative to the cell, a span survives edits elsewhere in the notebook.
 */
public record Span(String cell, int line, int column, int endLine, int endColumn) {

    /**
     * Returns the place of {@code inner}, which counts from the start of a text that stands here with each line
     * indented alike.
     */
    public Span within(Span inner) {
        return new Span(
                cell,
                line + inner.line - 1,
                column + inner.column - 1,
                line + inner.endLine - 1,
                column + inner.endColumn - 1);
    }

    public static Span at(String cell, int line, int column) {
        return new Span(cell, line, column, line, column);
    }
}
