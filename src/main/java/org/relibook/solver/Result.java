package org.relibook.solver;

import java.util.List;
import java.util.Optional;

/** A result holds an analysis's tables, in the order in which it declares them, and its warnings. */
public record Result(List<Table> tables, List<Warning> warnings) {

    public Optional<Table> table(String name) {
        return tables.stream().filter(table -> table.name().equals(name)).findFirst();
    }

    public List<String> tableNames() {
        return tables.stream().map(Table::name).toList();
    }

    /** Estimates the bytes that the result occupies. */
    public long weight() {
        return tables.stream()
                .mapToLong(table -> 256 + 8L * table.rows() * table.columns().size())
                .sum();
    }
}
