package org.relibook.workspace.model;

import java.time.Instant;
import java.util.List;

/**
 * This record describes a stored earlier version of a notebook. An automatic one has no name, and on a server without
 * accounts none has editors.
 *
 * @param use what shows this revision, and so keeps it from being renamed or deleted
 */
public record Revision(long id, String name, Instant edited, List<String> editors, Use use) {
    public enum Use {
        NONE(""),
        HANDOUT("A class gets this version, so it stays as it is until you send another or withdraw the lesson."),
        LINK("A link shows this version, so it stays as it is until that link is revoked.");

        private final String reason;

        Use(String reason) {
            this.reason = reason;
        }

        /** Says why the revision cannot be renamed or deleted, or gives an empty text if it can. */
        public String reason() {
            return reason;
        }
    }
}
