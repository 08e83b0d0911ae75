package org.relibook.workspace;

import java.util.List;
import java.util.Set;

/** This interface tells the person who has a notebook open how it relates to a class. */
public sealed interface ClassNote {

    record None() implements ClassNote {}

    /** The teacher's own notebook, whose edits do not reach these classes until they are sent. */
    record HandedOut(List<Classes.Name> classes) implements ClassNote {}

    /** A student's copy, as their teacher sees it. {@code edition} rises when marks may have changed. */
    record StudentsWork(String student, Classes.Name inClass, int edition) implements ClassNote {}

    /** A notebook in which a student's answers count. {@code locked} has the ids of the cells that they cannot change. */
    record Counted(Set<String> locked, int edition) implements ClassNote {}

    /** A notebook that a student could take for the handout {@code lesson}, but whose answers go to nobody. */
    record Practice(String lesson, String title) implements ClassNote {}
}
