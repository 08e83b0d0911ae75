package org.relibook.workspace.teaching;

import java.time.Instant;
import java.util.List;
import org.relibook.workspace.db.Database;

/** This repository reads and writes the rows that migration V6 leaves for {@link HandoutUpgrade} to finish. */
public final class HandoutUpgradeRepository {
    record LegacyAnswer(String cell, String name, Attempt made) {}

    private final Database database;

    public HandoutUpgradeRepository(Database database) {
        this.database = database;
    }

    boolean isUnfinished() {
        return database.exists("SELECT 1 FROM seal WHERE cell_ids IS NULL")
                || database.exists("SELECT 1 FROM handout WHERE edition IS NULL");
    }

    List<String> allNotebooks() {
        return database.sql("SELECT id FROM notebook")
                .query((row, number) -> row.getString(1))
                .list();
    }

    List<String> unfinishedHandouts() {
        return database.sql("SELECT id FROM handout WHERE edition IS NULL")
                .query((row, number) -> row.getString(1))
                .list();
    }

    /** The attempts have no question yet. */
    List<LegacyAnswer> legacyAnswers(String handout) {
        return database.sql("SELECT * FROM legacy_answer WHERE handout_id = ?", handout)
                .query((row, number) -> new LegacyAnswer(
                        row.getString("cell_id"),
                        row.getString("question"),
                        new Attempt(
                                "",
                                row.getString("student_id"),
                                row.getInt("tries"),
                                row.getString("given"),
                                row.getString("expected"),
                                row.getBoolean("correct"),
                                row.getObject("answered_at", Instant.class))))
                .list();
    }

    /** The handout also takes the title that its original has now. */
    void setRevision(String handout, String original, long revision) {
        database.sql(
                        "UPDATE handout SET revision_id = ?, title = (SELECT title FROM notebook WHERE id = ?) WHERE id = ?",
                        revision,
                        original,
                        handout)
                .update();
    }

    void setLegacyKey(String key, String legacyKey) {
        database.sql("UPDATE handout_question SET legacy_key = NULLIF(?, '') WHERE seal_key = ?", legacyKey, key)
                .update();
    }

    void finishHandout(String handout) {
        database.sql("UPDATE handout SET edition = 0 WHERE id = ?", handout).update();
    }

    void finishAll() {
        database.sql("DELETE FROM legacy_answer").update();
        database.sql("UPDATE seal SET cell_ids = '' WHERE cell_ids IS NULL").update();
    }
}
