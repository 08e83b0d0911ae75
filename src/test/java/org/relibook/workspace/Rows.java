package org.relibook.workspace;

import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.relibook.workspace.upgrade.Schema;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** This class reads a data folder's rows past the product, whether or not this process is serving it. */
public final class Rows {
    private Rows() {}

    public static <T> T with(Path folder, Function<JdbcTemplate, T> work) {
        try (SingleConnectionDataSource source =
                new SingleConnectionDataSource(DriverManager.getConnection(Schema.url(folder), "sa", ""), true)) {
            return work.apply(new JdbcTemplate(source));
        } catch (SQLException unreadable) {
            throw new IllegalStateException(unreadable);
        }
    }

    public static long count(Path folder, String from) {
        return with(folder, sql -> sql.queryForObject("SELECT COUNT(*) FROM " + from, Long.class));
    }

    /** How often the word stands in any column of any table, so it does not depend on the schema. */
    public static int occurrences(Path folder, String word) {
        String all = with(
                folder,
                sql -> sql
                        .queryForList(
                                "SELECT table_name FROM information_schema.tables WHERE table_schema = 'PUBLIC'",
                                String.class)
                        .stream()
                        .map(table -> sql.queryForList("SELECT * FROM \"" + table + "\""))
                        .flatMap(List::stream)
                        .map(Map::toString)
                        .collect(Collectors.joining("\n")));
        return all.split(word, -1).length - 1;
    }
}
