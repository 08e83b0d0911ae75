package org.relibook.workspace.upgrade;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.sql.DataSource;
import org.springframework.jdbc.core.simple.JdbcClient;

/** This class looks at the tables of a database whose schema may be of any version. */
final class TableInspector {
    static final String HISTORY = "flyway_schema_history";

    private final JdbcClient jdbc;

    TableInspector(DataSource source) {
        jdbc = JdbcClient.create(source);
    }

    static String quoted(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    JdbcClient.StatementSpec sql(String statement, Object... parameters) {
        return jdbc.sql(statement).params(parameters);
    }

    List<String> texts(String query, Object... parameters) {
        return sql(query, parameters).query((row, number) -> row.getString(1)).list();
    }

    /** All but Flyway's own. */
    List<String> names() {
        return texts(
                "SELECT table_name FROM information_schema.tables"
                        + " WHERE table_schema = 'PUBLIC' AND table_type = 'BASE TABLE' AND table_name <> ?",
                HISTORY);
    }

    boolean has(String table) {
        return !columns(table).isEmpty();
    }

    List<String> columns(String table) {
        return texts(
                "SELECT column_name FROM information_schema.columns"
                        + " WHERE table_schema = 'PUBLIC' AND table_name = ? ORDER BY ordinal_position",
                table);
    }

    Map<String, List<String>> columnsByTable() {
        return names().stream().collect(Collectors.toMap(table -> table, this::columns));
    }

    long rows(String table) {
        return sql("SELECT COUNT(*) FROM " + quoted(table)).query(Long.class).single();
    }

    Map<String, Long> rowsByTable() {
        return names().stream().collect(Collectors.toMap(table -> table, this::rows));
    }
}
