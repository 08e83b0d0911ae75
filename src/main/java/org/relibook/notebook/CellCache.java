package org.relibook.notebook;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.function.Function;

/**
 * This cache remembers what was computed from a cell for as long as that cell is in use. Cells are compared by identity,
 * which is enough because an edit passes on the very cells that it leaves alone.
 */
final class CellCache<T> {
    private final Cache<Cell, T> values =
            Caffeine.newBuilder().weakKeys().executor(Runnable::run).build();
    private final Function<Cell, T> compute;

    /** The computed value must not refer to its cell, or neither would ever be freed. */
    CellCache(Function<Cell, T> compute) {
        this.compute = compute;
    }

    T get(Cell cell) {
        // Computing inside the cache would make unrelated cells in the same hash bin wait for a long parse.
        T value = values.getIfPresent(cell);
        if (value == null) {
            value = compute.apply(cell);
            values.put(cell, value);
        }
        return value;
    }
}
