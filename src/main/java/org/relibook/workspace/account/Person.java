package org.relibook.workspace.account;

import java.io.Serializable;

/** Who is asking. It counts only while {@code stamp} is still the account's. */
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

    /** {@code visit} tells one stranger's turns on the solver from another's. */
    public static Person stranger(String visit) {
        return new Person("stranger " + visit, "", Kind.STRANGER, 0);
    }

    /** Whether this is somebody with a password, who may share and teach. */
    public boolean isMember() {
        return kind == Kind.MEMBER || kind == Kind.ADMINISTRATOR;
    }
}
