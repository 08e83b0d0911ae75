package org.relibook.report.number;

import org.jspecify.annotations.Nullable;

/**
 * This function gives a table's values as they are to be shown, which for a data cell may be as its user wrote them.
 */
@FunctionalInterface
public interface ShownValues {
    @Nullable
    Object get(int row, int column);
}
