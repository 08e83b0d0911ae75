package org.relibook.workspace.access;

import java.time.Instant;
import java.util.Optional;
import org.relibook.workspace.db.Database;
import org.relibook.workspace.model.Access;

/** This repository reads the facts about accounts, notebooks and links from which {@link Permissions} decides. */
public final class PermissionRepository {
    /** How an account stands to a notebook. It {@code teaches} if the notebook is a copy of one of its handouts. */
    record Relation(boolean owns, boolean trashed, boolean teaches, Access shared) {}

    record LinkFacts(String notebook, long revision, boolean trashed, boolean ownerDisabled) {}

    private final Database database;

    public PermissionRepository(Database database) {
        this.database = database;
    }

    boolean isEnabledWithStamp(String account, int stamp) {
        return database.exists("SELECT 1 FROM account WHERE id = ? AND stamp = ? AND NOT disabled", account, stamp);
    }

    /** Returns empty if there is no such notebook. */
    Optional<Relation> findRelation(String account, String notebook) {
        return database.sql("""
                        SELECT owner_id = ?1, trashed, COALESCE(teacher_id = ?1, FALSE), COALESCE(access, 'NONE')
                        FROM notebook n
                        LEFT JOIN share s ON s.notebook_id = n.id AND account_id = ?1
                        LEFT JOIN handout h ON h.id = handout_id
                        LEFT JOIN class c ON c.id = class_id
                        WHERE n.id = ?2""", account, notebook)
                .query((row, number) -> new Relation(
                        row.getBoolean(1), row.getBoolean(2), row.getBoolean(3), Access.valueOf(row.getString(4))))
                .optional();
    }

    Optional<LinkFacts> findUnexpiredLink(String token, Instant now) {
        return database.sql("""
                        SELECT notebook_id, revision_id, trashed, disabled FROM link
                        JOIN notebook n ON n.id = notebook_id JOIN account a ON a.id = owner_id
                        WHERE token = ? AND (ends_at IS NULL OR ends_at > ?)""", token, now)
                .query((row, number) ->
                        new LinkFacts(row.getString(1), row.getLong(2), row.getBoolean(3), row.getBoolean(4)))
                .optional();
    }

    Optional<Instant> nextLinkExpiry(Instant now) {
        return database.sql("SELECT MIN(ends_at) FROM link WHERE ends_at > ?", now)
                .query(Instant.class)
                .optional();
    }
}
