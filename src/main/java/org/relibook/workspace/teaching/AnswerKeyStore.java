package org.relibook.workspace.teaching;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.notebook.cells.AnswerKey;
import org.relibook.notebook.cells.SealedQuestion;
import org.relibook.solver.Digest;
import org.relibook.workspace.db.Database;

/**
 * Takes the answers out of notebooks, and keeps them for judging. A seal stands for one version of one question, and no edit
 * changes it. Only a handout's own seals are ever rewritten, when its teacher sends a correction.
 */
public final class AnswerKeyStore {

    /** {@code key} is random, so it tells nothing of the answer. {@code notebook} and {@code cell} are where the question was written. */
    record Seal(String key, String notebook, String cell, String name, AnswerKey answer) {
        static Seal read(ResultSet row) throws SQLException {
            Map<String, String> ids = Objects.toString(row.getString("cell_ids"), "")
                    .lines()
                    .map(line -> line.split(" ", 2))
                    .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
            return new Seal(
                    row.getString("seal_key"),
                    row.getString("notebook_id"),
                    row.getString("cell_id"),
                    row.getString("name"),
                    new AnswerKey(row.getString("source"), ids));
        }

        /** The whole text of a cell that has this key. A key pasted into another cell may be among unrelated ids. */
        String sourceFor(Cell sealed, Notebook in) {
            return sealed.id().equals(cell) ? answer.sourceIn(in) : answer.source();
        }
    }

    private final Database database;

    public AnswerKeyStore(Database database) {
        this.database = database;
    }

    /** {@code origin} is the notebook's id. A question that is sealed already keeps its key. */
    public Notebook seal(String origin, Notebook notebook) {
        return notebook.map(cell -> cell.role() == Role.QUESTION
                ? SealedQuestion.seal(cell, SealedQuestion.key(cell).orElseGet(() -> shared(origin, cell, notebook)))
                : cell);
    }

    private synchronized String shared(String origin, Cell cell, Notebook notebook) {
        AnswerKey answer = AnswerKey.of(cell.source(), notebook);
        String digest = Digest.hex(String.join("\n\n", origin, cell.id(), cellIds(answer), answer.source()));
        return database.sql("SELECT seal_key FROM seal WHERE digest = ?", digest)
                .query(String.class)
                .optional()
                .orElseGet(() -> insert(origin, cell.id(), cell.name(), answer, digest));
    }

    /** Makes a seal that nothing else shares, and returns its key. */
    String add(String origin, String cell, String name, AnswerKey answer) {
        return insert(origin, cell, name, answer, "");
    }

    private String insert(String origin, String cell, String name, AnswerKey answer, String digest) {
        String key = UUID.randomUUID().toString().replace("-", "");
        database.sql(
                        "INSERT INTO seal (seal_key, notebook_id, cell_id, name, source, cell_ids, digest) VALUES (?, ?, ?, ?, ?, ?, NULLIF(?, ''))",
                        key,
                        origin,
                        cell,
                        name,
                        answer.source(),
                        cellIds(answer),
                        digest)
                .update();
        return key;
    }

    /** For a seal from {@link #add}. */
    void correct(String key, String name, AnswerKey answer) {
        database.sql(
                        "UPDATE seal SET name = ?, source = ?, cell_ids = ? WHERE seal_key = ?",
                        name,
                        answer.source(),
                        cellIds(answer),
                        key)
                .update();
    }

    private static String cellIds(AnswerKey answer) {
        return answer.cellIds().entrySet().stream()
                .map(entry -> entry.getKey() + " " + entry.getValue())
                .sorted()
                .collect(Collectors.joining("\n"));
    }

    /** Empty if the cell is not sealed, or was sealed by another server. */
    public Optional<Seal> of(Cell cell) {
        return cell.role() == Role.QUESTION ? SealedQuestion.key(cell).flatMap(this::find) : Optional.empty();
    }

    Optional<Seal> find(String key) {
        return database.sql("SELECT * FROM seal WHERE seal_key = ?", key)
                .query((row, number) -> Seal.read(row))
                .optional();
    }

    /** A question of that notebook with its answer, even if the notebook is itself a sealed copy. */
    AnswerKey whole(Cell cell, Notebook notebook) {
        return AnswerKey.of(
                of(cell).map(seal -> SealedQuestion.unseal(cell, seal.sourceFor(cell, notebook)))
                        .orElse(cell.source()),
                notebook);
    }

    /** Notes that a notebook has these cells, so that their seals stay for as long as it does. */
    public void hold(String notebook, Collection<Cell> cells) {
        cells.stream()
                .flatMap(cell -> of(cell).stream())
                .forEach(seal -> database.sql("MERGE INTO seal_holder VALUES (?, ?)", seal.key(), notebook)
                        .update());
    }

    /** Deletes the seals of deleted notebooks that nothing needs. The origin of an example's has a space, and is no notebook. */
    void sweep() {
        database.sql("""
                        DELETE FROM seal s WHERE notebook_id NOT LIKE '% %'
                            AND NOT EXISTS (SELECT 1 FROM notebook n WHERE n.id = s.notebook_id)
                            AND NOT EXISTS (SELECT 1 FROM seal_holder h WHERE h.seal_key = s.seal_key)
                            AND NOT EXISTS (SELECT 1 FROM handout_question q WHERE q.seal_key = s.seal_key)""").update();
    }
}
