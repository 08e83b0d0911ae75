package org.relibook.workspace.access;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relibook.workspace.db.Database;
import org.relibook.workspace.model.Access;

/** This repository reads and writes a notebook's shares with members and its view links. */
public final class SharingRepository {
    public record StoredShare(String memberName, Access access) {}

    public record StoredLink(
            String token, String revisionName, @Nullable Instant ends) {}

    private final Database database;

    public SharingRepository(Database database) {
        this.database = database;
    }

    /** Lists them by the member's name. */
    public List<StoredShare> shares(String notebook) {
        return database.sql(
                        "SELECT name, access FROM share JOIN account ON id = account_id WHERE notebook_id = ? ORDER BY name",
                        notebook)
                .query((row, number) -> new StoredShare(row.getString(1), Access.valueOf(row.getString(2))))
                .list();
    }

    public void putShare(String notebook, String account, Access access) {
        database.sql("MERGE INTO share VALUES (?, ?, ?)", notebook, account, access.name())
                .update();
    }

    public void deleteShare(String notebook, String account) {
        database.sql("DELETE FROM share WHERE notebook_id = ? AND account_id = ?", notebook, account)
                .update();
    }

    /** Lists the oldest first. */
    public List<StoredLink> links(String notebook) {
        return database.sql(
                        "SELECT token, COALESCE(name, ''), ends_at FROM link l LEFT JOIN revision r ON r.id = revision_id WHERE l.notebook_id = ? ORDER BY made_at",
                        notebook)
                .query((row, number) ->
                        new StoredLink(row.getString(1), row.getString(2), row.getObject(3, Instant.class)))
                .list();
    }

    public void insertLink(String notebook, String token, @Nullable Long revision, @Nullable Instant ends) {
        database.sql(
                        "INSERT INTO link (token, notebook_id, made_at, revision_id, ends_at) VALUES (?, ?, CURRENT_TIMESTAMP, ?, ?)",
                        token,
                        notebook)
                .param(revision)
                .param(ends)
                .update();
    }

    public void setLinkEnd(String notebook, String token, @Nullable Instant ends) {
        database.sql("UPDATE link SET ends_at = ?3 WHERE token = ?1 AND notebook_id = ?2", token, notebook)
                .param(ends)
                .update();
    }

    public void deleteLink(String notebook, String token) {
        database.sql("DELETE FROM link WHERE token = ? AND notebook_id = ?", token, notebook)
                .update();
    }
}
