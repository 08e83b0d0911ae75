package org.relibook.workspace;

import java.util.Optional;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.notebook.SealedQuestion;
import org.relibook.solver.Digest;

/** Takes the answers out of notebooks, and keeps them for judging. */
final class Seals {

    /** {@code notebook} and {@code cell} are where the question was written. */
    record Seal(String notebook, String cell, String name, String source) {}

    private final Database database;

    Seals(Database database) {
        this.database = database;
    }

    /** {@code origin} is the notebook's id. A key comes from the wording alone, so it tells nothing of the answer. */
    Notebook seal(String origin, Notebook notebook) {
        return notebook.map(cell -> cell.role() == Role.QUESTION ? seal(origin, cell) : cell);
    }

    private synchronized Cell seal(String origin, Cell cell) {
        String key = key(origin, cell);
        if (find(key).isEmpty()) {
            database.sql("INSERT INTO seal VALUES (?, ?, ?, ?, ?)", key, origin, cell.id(), cell.name(), whole(cell))
                    .update();
        }
        return SealedQuestion.seal(cell, key);
    }

    private String whole(Cell cell) {
        return SealedQuestion.key(cell).flatMap(this::find).map(Seal::source).orElse(cell.source());
    }

    /** While the original asks the same thing, its answer counts: so a correction reaches the copies. */
    void follow(String origin, Notebook before, Notebook after) {
        after.cells().stream()
                .filter(cell -> cell.role() == Role.QUESTION && !before.cells().contains(cell))
                .forEach(cell -> database.sql(
                                "UPDATE seal SET name = ?, source = ? WHERE seal_key = ?",
                                cell.name(),
                                whole(cell),
                                key(origin, cell))
                        .update());
    }

    private static String key(String origin, Cell cell) {
        return Digest.hex(origin + "\n" + cell.id() + "\n" + SealedQuestion.wording(cell))
                .substring(0, 32);
    }

    Optional<Seal> find(String key) {
        return database.sql("SELECT notebook_id, cell_id, name, source FROM seal WHERE seal_key = ?", key)
                .query((row, number) ->
                        new Seal(row.getString(1), row.getString(2), row.getString(3), row.getString(4)))
                .optional();
    }
}
