package org.relibook.workspace;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.relibook.workspace.db.Database;
import org.relibook.workspace.files.StoppedDatabase;
import org.relibook.workspace.upgrade.FileFormat;
import org.relibook.workspace.upgrade.OldH2;
import org.relibook.workspace.upgrade.Schema;

/** This class lays out the data folders that earlier releases wrote, and looks into data folders. */
public final class StoredFolders {
    public static final Path STORED = Path.of("src/test/resources/stored");

    /** Written by commit 0fe5c56, with its clock at the first minutes of 2030. */
    public static final Path SCHEMA_4 = STORED.resolve("schema-4");

    private StoredFolders() {}

    /** Returns {@code folder}. */
    public static Path unzip(Path zip, Path folder) throws IOException {
        Files.write(Files.createDirectories(folder).resolve(StoppedDatabase.FILE), database(zip));
        return folder;
    }

    /** The database file that a backup holds. */
    public static byte[] database(Path zip) throws IOException {
        try (ZipFile backup = new ZipFile(zip.toFile());
                InputStream content = backup.getInputStream(backup.getEntry(StoppedDatabase.FILE))) {
            return content.readAllBytes();
        }
    }

    /** Opens the folder's database as a server does, and closes it. */
    public static Path start(Path folder) {
        new Database(folder, new ManualTicker()).close();
        return folder;
    }

    /** The names in a folder, sorted; none if it is not there. */
    public static List<String> names(Path folder) throws IOException {
        if (!Files.exists(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    /** With the H2 that wrote the file. */
    public static Connection connect(Path folder, String settings) throws SQLException {
        Driver h2 = FileFormat.isOld(folder) ? OldH2.driver() : new org.h2.Driver();
        return h2.connect(Schema.url(folder) + ";USER=sa" + settings, new Properties());
    }

    public static void execute(Path folder, String sql) throws SQLException {
        try (Connection connection = connect(folder, "");
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    /** The columns, constraints, migrations and rows of a database, one a line. */
    public static List<String> contents(Path folder) throws SQLException {
        try (Connection connection = connect(folder, ";ACCESS_MODE_DATA=r");
                Statement sql = connection.createStatement()) {
            String own = " WHERE table_schema = 'PUBLIC' AND table_name <> 'flyway_schema_history'";
            List<String> lines = new ArrayList<>();
            lines.addAll(rows(
                    sql,
                    "SELECT table_name, column_name, data_type, identity_base FROM information_schema.columns" + own));
            lines.addAll(
                    rows(sql, "SELECT table_name, constraint_type FROM information_schema.table_constraints" + own));
            lines.addAll(rows(sql, "SELECT \"version\", \"success\" FROM \"flyway_schema_history\""));
            for (String table : rows(sql, "SELECT table_name FROM information_schema.tables" + own)) {
                lines.addAll(rows(sql, "SELECT '" + table + "', t.* FROM " + table + " t"));
            }
            return lines;
        }
    }

    private static List<String> rows(Statement sql, String query) throws SQLException {
        List<String> lines = new ArrayList<>();
        try (ResultSet rows = sql.executeQuery(query)) {
            while (rows.next()) {
                List<String> values = new ArrayList<>();
                for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
                    values.add(
                            rows.getMetaData().getColumnTypeName(column).contains("BINARY")
                                            && rows.getObject(column) != null
                                    ? HexFormat.of().formatHex(rows.getBytes(column))
                                    : rows.getString(column));
                }
                lines.add(String.join("|", values));
            }
        }
        return lines.stream().sorted().toList();
    }
}
