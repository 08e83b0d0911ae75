package org.relibook.workspace.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.workspace.db.Database;

/** This repository reads and writes cells, whose rows refer to their texts by hash. */
final class CellRepository {
    /** What the tables `cell` and `revision_cell` have in common. */
    static final String COLUMNS =
            "id, place, role, language, name, collapsed, source_hash, verbatim_hash, source_at, mark";

    private final Database database;
    private final TextRepository texts;

    CellRepository(Database database) {
        this.database = database;
        texts = new TextRepository(database);
    }

    /** {@code from} is the rest of a query, in which the table of cells is called `c`. */
    List<Cell> read(String from, Object... parameters) {
        return database.sql(
                        "SELECT c.*, " + TextRepository.select("c.source_hash") + " AS source, "
                                + TextRepository.select("c.verbatim_hash") + " AS verbatim FROM " + from
                                + " ORDER BY c.place",
                        parameters)
                .query((row, number) -> cell(row))
                .list();
    }

    private static Cell cell(ResultSet row) throws SQLException {
        String source = row.getString("source");
        String verbatim = row.getString("verbatim");
        Integer sourceAt = row.getObject("source_at", Integer.class);
        return new Cell(
                row.getString("id"),
                Role.valueOf(row.getString("role")),
                row.getString("language"),
                row.getString("name"),
                source,
                row.getBoolean("collapsed"),
                sourceAt == null ? verbatim : verbatim.substring(0, sourceAt) + source + verbatim.substring(sourceAt),
                row.getString("mark"));
    }

    /** The texts of the cells in {@code from}, which is a table with its condition. */
    List<byte[]> hashes(String from, Object... parameters) {
        return database
                .sql("SELECT source_hash, verbatim_hash FROM " + from, parameters)
                .query((row, number) -> Stream.of(row.getBytes(1), row.getBytes(2)))
                .list()
                .stream()
                .flatMap(both -> both.filter(Objects::nonNull))
                .toList();
    }

    /** Writes only what differs from {@code before}, so a text that stays is not even hashed. Needs a transaction. */
    void write(String notebook, List<Cell> before, List<Cell> after) {
        database.lock(Database.SharedRows.TEXTS);
        Map<String, Integer> places = new HashMap<>();
        before.forEach(cell -> places.put(cell.id(), places.size()));
        List<byte[]> replaced = new ArrayList<>();
        for (int place = 0; place < after.size(); place++) {
            Cell cell = after.get(place);
            Integer earlier = places.remove(cell.id());
            if (earlier == null || !haveSameTexts(before.get(earlier), cell)) {
                replaced.addAll(hashes("cell WHERE notebook_id = ? AND id = ?", notebook, cell.id()));
                put(notebook, place, cell);
            } else if (earlier != place || !before.get(earlier).equals(cell)) {
                database.sql(
                                "UPDATE cell SET place = ?, role = ?, language = ?, name = ?, collapsed = ?, mark = ? WHERE notebook_id = ? AND id = ?",
                                place,
                                cell.role().name(),
                                cell.language(),
                                cell.name(),
                                cell.collapsed(),
                                cell.mark(),
                                notebook,
                                cell.id())
                        .update();
            }
        }
        for (String gone : places.keySet()) {
            replaced.addAll(hashes("OLD TABLE (DELETE FROM cell WHERE notebook_id = ? AND id = ?)", notebook, gone));
        }
        texts.dropIfUnused(replaced);
    }

    private static boolean haveSameTexts(Cell one, Cell other) {
        return one.source().equals(other.source()) && Objects.equals(one.verbatim(), other.verbatim());
    }

    /** The source is cut out of the verbatim text, or an imported table would be stored twice. */
    private void put(String notebook, int place, Cell cell) {
        String source = cell.source();
        String verbatim = cell.verbatim();
        Integer sourceAt = null;
        if (verbatim != null) {
            int at = sourceIn(verbatim, source);
            if (at >= 0) {
                sourceAt = at;
                verbatim = verbatim.substring(0, at) + verbatim.substring(at + source.length());
            }
        }
        database.sql(
                        "MERGE INTO cell (notebook_id, " + COLUMNS + ") VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                        notebook,
                        cell.id(),
                        place,
                        cell.role().name(),
                        cell.language(),
                        cell.name(),
                        cell.collapsed(),
                        texts.store(source))
                .param(verbatim == null ? null : texts.store(verbatim))
                .param(sourceAt)
                .param(cell.mark())
                .update();
    }

    /** A source starts its stretch of the file, or follows a fence. Indents or carriage returns hide it, giving -1. */
    private static int sourceIn(String verbatim, String source) {
        return IntStream.of(0, verbatim.indexOf('\n') + 1)
                .filter(at -> verbatim.startsWith(source, at))
                .findFirst()
                .orElse(-1);
    }
}
