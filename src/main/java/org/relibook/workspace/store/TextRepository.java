package org.relibook.workspace.store;

import java.util.Collection;
import org.relibook.workspace.db.Database;

/**
 * This repository keeps each distinct text of a cell once, under its hash, however many notebooks and revisions hold
 * it.
 *
 * <p>A text is cut into rows of its own. H2 would rewrite one long value whenever a neighbour in its page changed, and it
 * frees a CLOB only some time after the commit, or never if the server is killed first.
 */
final class TextRepository {
    private static final int MAX_PIECE_CHARACTERS = 4096;

    private static final String UNUSED = "NOT EXISTS (SELECT 1 FROM cell WHERE source_hash = hash)"
            + " AND NOT EXISTS (SELECT 1 FROM cell WHERE verbatim_hash = hash)"
            + " AND NOT EXISTS (SELECT 1 FROM revision_cell WHERE source_hash = hash)"
            + " AND NOT EXISTS (SELECT 1 FROM revision_cell WHERE verbatim_hash = hash)";

    private final Database database;

    TextRepository(Database database) {
        this.database = database;
    }

    /**
     * The SQL for the text whose hash is in that column. Read in the same statement as the hash, the text cannot have
     * been dropped in between.
     */
    static String select(String hashColumn) {
        return "(SELECT LISTAGG(piece.content, '') WITHIN GROUP (ORDER BY piece.place) FROM text_piece piece WHERE piece.hash = "
                + hashColumn + ")";
    }

    /** Returns the text's hash, to which the caller must refer before its transaction ends. */
    byte[] store(String text) {
        // Escaped first, because UTF-8 would give half a surrogate pair the hash of a question mark.
        byte[] hash = database.sql("SELECT HASH('SHA-256', STRINGENCODE(?))", text)
                .query(byte[].class)
                .single();
        database.lock(Database.SharedRows.TEXTS);
        if (!database.exists("SELECT 1 FROM stored_text WHERE hash = ?", hash)) {
            database.sql("INSERT INTO stored_text VALUES (?)", hash).update();
            for (int place = 0; place <= text.length() / MAX_PIECE_CHARACTERS; place++) {
                int start = place * MAX_PIECE_CHARACTERS;
                String piece = text.substring(start, Math.min(text.length(), start + MAX_PIECE_CHARACTERS));
                database.sql("INSERT INTO text_piece VALUES (?, ?, ?)", hash, place, piece)
                        .update();
            }
        }
        return hash;
    }

    /** Drops those of these texts to which nothing refers any more. */
    void dropIfUnused(Collection<byte[]> hashes) {
        database.lock(Database.SharedRows.TEXTS);
        hashes.forEach(hash -> database.sql("DELETE FROM stored_text WHERE hash = ? AND " + UNUSED, hash)
                .update());
    }

    void dropAllUnused() {
        database.lock(Database.SharedRows.TEXTS);
        database.sql("DELETE FROM stored_text WHERE " + UNUSED).update();
    }
}
