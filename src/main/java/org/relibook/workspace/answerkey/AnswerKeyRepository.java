package org.relibook.workspace.answerkey;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.relibook.notebook.cells.AnswerKey;
import org.relibook.workspace.db.Database;

/** This repository reads and writes answer keys, which the tables call seals, and which notebooks need them. */
public final class AnswerKeyRepository {

    private final Database database;

    public AnswerKeyRepository(Database database) {
        this.database = database;
    }

    /** Reads a row that has all the columns of the table `seal`. */
    public static StoredAnswerKey read(ResultSet row) throws SQLException {
        Map<String, String> ids = Objects.toString(row.getString("cell_ids"), "")
                .lines()
                .map(line -> line.split(" ", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
        return new StoredAnswerKey(
                row.getString("seal_key"),
                row.getString("notebook_id"),
                row.getString("cell_id"),
                row.getString("name"),
                new AnswerKey(row.getString("source"), ids));
    }

    static String cellIds(AnswerKey answer) {
        return answer.cellIds().entrySet().stream()
                .map(entry -> entry.getKey() + " " + entry.getValue())
                .sorted()
                .collect(Collectors.joining("\n"));
    }

    Optional<StoredAnswerKey> find(String key) {
        return database.sql("SELECT * FROM seal WHERE seal_key = ?", key)
                .query((row, number) -> read(row))
                .optional();
    }

    Optional<String> findKeyByDigest(String digest) {
        return database.sql("SELECT seal_key FROM seal WHERE digest = ?", digest)
                .query(String.class)
                .optional();
    }

    /** With an empty {@code digest}, it can be found only by its key. */
    void insert(StoredAnswerKey stored, String digest) {
        database.sql(
                        "INSERT INTO seal (seal_key, notebook_id, cell_id, name, source, cell_ids, digest) VALUES (?, ?, ?, ?, ?, ?, NULLIF(?, ''))",
                        stored.key(),
                        stored.notebook(),
                        stored.cell(),
                        stored.name(),
                        stored.answer().source(),
                        cellIds(stored.answer()),
                        digest)
                .update();
    }

    void update(String key, String name, AnswerKey answer) {
        database.sql(
                        "UPDATE seal SET name = ?, source = ?, cell_ids = ? WHERE seal_key = ?",
                        name,
                        answer.source(),
                        cellIds(answer),
                        key)
                .update();
    }

    void addHolder(String key, String notebook) {
        database.sql("MERGE INTO seal_holder VALUES (?, ?)", key, notebook).update();
    }

    /** An example's keys stay: their origin has a space in it, and is no notebook. */
    void deleteUnused() {
        database.sql("""
                        DELETE FROM seal s WHERE notebook_id NOT LIKE '% %'
                            AND NOT EXISTS (SELECT 1 FROM notebook n WHERE n.id = s.notebook_id)
                            AND NOT EXISTS (SELECT 1 FROM seal_holder h WHERE h.seal_key = s.seal_key)
                            AND NOT EXISTS (SELECT 1 FROM handout_question q WHERE q.seal_key = s.seal_key)""").update();
    }
}
