package org.relibook.solver;

import java.util.List;
import java.util.Optional;

/** A result holds an analysis's tables, in the order in which it declares them, and its warnings. */
public record Result(List<Table> tables, List<Warning> warnings) {

    public Optional<Table> table(String name) {
        for (Table table : tables) {
            if (table.name().equals(name)) {
                return Optional.of(table);
            }
        }
        return Optional.empty();
    }

    public List<String> tableNames() {
        return tables.stream().map(Table::name).toList();
    }

    /** Estimates the bytes that the result occupies. */
    public long weight() {
        long bytes = 0;
        for (Table table : tables) {
            bytes += 256 + 8L * table.rows() * table.columns().size();
        }
        return bytes;
    }
}
