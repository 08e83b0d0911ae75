package org.relibook.solver;

import java.util.List;
import java.util.Optional;

/** An analysis's tables, in the order that it declares them. */
public record Result(List<Table> tables, List<Warning> warnings) {

    public Optional<Table> table(String name) {
        return tables.stream().filter(table -> table.name().equals(name)).findFirst();
    }

    public List<String> tableNames() {
        return tables.stream().map(Table::name).toList();
    }

    /** Roughly the bytes that it occupies. */
    public long weight() {
        return tables.stream()
                .mapToLong(table -> 256 + 8L * table.rows() * table.columns().size())
                .sum();
    }
}
