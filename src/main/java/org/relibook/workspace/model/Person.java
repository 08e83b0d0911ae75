package org.relibook.workspace.model;

import java.io.Serializable;

/**
 * This record identifies whoever makes a request. It counts as signed in only while {@code stamp} is still the
 * account's, which a new password or a disabling raises.
 */
public record Person(String id, String name, Kind kind, int stamp) implements Serializable {

    public enum Kind {
        STRANGER,
        /** The one user of a server without accounts. */
        ALONE,
        STUDENT,
        MEMBER,
        ADMINISTRATOR
    }

    public static final Person ALONE = new Person("", "", Kind.ALONE, 0);

    /** {@code visit} tells strangers apart, so that each gets a fair share of the solver's threads. */
    public static Person stranger(String visit) {
        return new Person("stranger " + visit, "", Kind.STRANGER, 0);
    }

    /** Whether this is somebody with a password, who may share and teach. */
    public boolean isMember() {
        return kind == Kind.MEMBER || kind == Kind.ADMINISTRATOR;
    }
}
