package org.relibook.workspace.store;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.relibook.workspace.db.Database;

/** This repository reads and writes encoded results, and the last run of each cell. */
public final class ResultRepository {
    private static final String UNUSED =
            "NOT EXISTS (SELECT 1 FROM last_run WHERE last_run.result_key = result.result_key)"
                    + " AND NOT EXISTS (SELECT 1 FROM link_result WHERE link_result.result_key = result.result_key)";

    record EncodedResult(ByteBuffer content, long millis) {}

    /** {@code key} is empty if the cell has no result. */
    record StoredRun(String key, long millis, boolean underWay) {}

    record ResultSize(String key, long bytes, boolean shown) {}

    private final Database database;

    public ResultRepository(Database database) {
        this.database = database;
    }

    Optional<EncodedResult> find(String key) {
        // Selected as a BLOB, its bytes would stay in the file for five minutes, even if it were deleted meanwhile.
        return database.sql("SELECT CAST(content AS VARBINARY), millis FROM result WHERE result_key = ?", key)
                .query((row, number) -> new EncodedResult(ByteBuffer.wrap(row.getBytes(1)), row.getLong(2)))
                .optional();
    }

    Optional<StoredRun> findLastRun(String notebook, String cell) {
        return database.sql(
                        "SELECT result_key, millis, under_way FROM last_run WHERE notebook_id = ? AND cell_id = ?",
                        notebook,
                        cell)
                .query((row, number) ->
                        new StoredRun(Objects.toString(row.getString(1), ""), row.getLong(2), row.getBoolean(3)))
                .optional();
    }

    /** Keeps other writers and deletions out until the transaction ends, and returns whether the notebook still exists. */
    boolean lockFor(String notebook) {
        database.lock(Database.SharedRows.RESULTS);
        return database.exists("SELECT 1 FROM notebook WHERE id = ?", notebook);
    }

    void put(String notebook, String key, long millis, byte[] content) {
        database.sql(
                        "MERGE INTO result (result_key, millis, content, saved_at) VALUES (?, ?, ?, CURRENT_TIMESTAMP)",
                        key,
                        millis,
                        content)
                .update();
        database.sql("MERGE INTO result_owner VALUES (?, ?)", key, notebook).update();
    }

    void putLastRun(String notebook, String cell, StoredRun run) {
        // Selected from `cell`, because the cell may have been deleted meanwhile.
        database.sql(
                        "MERGE INTO last_run (notebook_id, cell_id, result_key, millis, under_way) SELECT notebook_id, id, NULLIF(?, ''), ?, ? FROM cell WHERE notebook_id = ? AND id = ?",
                        run.key(),
                        run.millis(),
                        run.underWay(),
                        notebook,
                        cell)
                .update();
    }

    void copyRunTimes(String original, String copy) {
        database.sql(
                        "INSERT INTO last_run (notebook_id, cell_id, result_key, millis) SELECT c.notebook_id, c.id, NULL, millis FROM last_run r JOIN cell c ON c.id = cell_id WHERE r.notebook_id = ? AND c.notebook_id = ?",
                        original,
                        copy)
                .update();
    }

    void pinToLink(String notebook, String token) {
        database.sql(
                        "INSERT INTO link_result SELECT DISTINCT token, result_key FROM last_run JOIN link ON token = ? WHERE last_run.notebook_id = ? AND result_key IS NOT NULL",
                        token,
                        notebook)
                .update();
    }

    /**
     * Drops the results of notebooks that are gone. Spare results from before schema 5 go too, since nothing tells whose
     * they were. Needs a transaction.
     */
    void deleteOwnerless() {
        database.lock(Database.SharedRows.RESULTS);
        database.sql(
                        "DELETE FROM result WHERE NOT EXISTS (SELECT 1 FROM result_owner o WHERE o.result_key = result.result_key) AND "
                                + UNUSED)
                .update();
    }

    void deleteUnusedQuickerThan(long millis) {
        database.sql("DELETE FROM result WHERE millis < ? AND " + UNUSED, millis)
                .update();
    }

    /** Deletes all but the latest {@code kept} results that no cell and no link shows. */
    void deleteOldUnused(int kept) {
        database.sql("SELECT result_key FROM result WHERE " + UNUSED + " ORDER BY saved_at DESC OFFSET ? ROWS", kept)
                .query(String.class)
                .list()
                .forEach(key -> database.sql("DELETE FROM result WHERE result_key = ?", key)
                        .update());
    }

    long totalBytes() {
        return database.sql("SELECT COALESCE(SUM(OCTET_LENGTH(content)), 0) FROM result")
                .query(Long.class)
                .single();
    }

    /** Lists every result, the oldest first. */
    List<ResultSize> sizes() {
        return database.sql("SELECT result_key, OCTET_LENGTH(content), " + UNUSED + " FROM result ORDER BY saved_at")
                .query((row, number) -> new ResultSize(row.getString(1), row.getLong(2), !row.getBoolean(3)))
                .list();
    }

    /** Deletes a result even if cells or links show it. */
    void delete(String key) {
        database.sql("UPDATE last_run SET result_key = NULL WHERE result_key = ?", key)
                .update();
        database.sql("DELETE FROM link_result WHERE result_key = ?", key).update();
        database.sql("DELETE FROM result WHERE result_key = ?", key).update();
    }
}
