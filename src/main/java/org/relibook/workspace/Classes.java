package org.relibook.workspace;

import java.util.List;
import java.util.UUID;

/** The classes that a member teaches, or the one that a student is in. */
public final class Classes {

    public record Summary(String id, String name, int students) {}

    /** A handout as a student sees it. */
    public record Lesson(String id, String title, String className, int questions, int right) {}

    private final Store store;
    private final Person person;

    Classes(Store store, Person person) {
        this.store = store;
        this.person = person;
    }

    public List<Summary> taught() {
        store.rights.require(person, person.isMember());
        return store.database
                .sql(
                        "SELECT id, name, (SELECT COUNT(*) FROM account WHERE class_id = c.id) FROM class c WHERE teacher_id = ? ORDER BY name",
                        person.id())
                .query((row, number) -> new Summary(row.getString(1), row.getString(2), row.getInt(3)))
                .list();
    }

    /** Returns its id. */
    public String create(String name) {
        store.rights.require(person, person.isMember());
        String id = UUID.randomUUID().toString();
        store.database
                .sql(
                        "INSERT INTO class VALUES (?, ?, ?, ?)",
                        id,
                        person.id(),
                        AccountRows.validName(name),
                        Secrets.code(2))
                .update();
        return id;
    }

    public Classroom room(String id) {
        return new Classroom(store, person, id);
    }

    /** What has been handed out to this student, oldest first. */
    public List<Lesson> lessons() {
        store.rights.require(person, person.kind() == Person.Kind.STUDENT);
        return store.database
                .sql("""
                        SELECT h.id, COALESCE(own.title, original.title), c.name,
                            (SELECT COUNT(*) FROM cell WHERE notebook_id = COALESCE(own.id, original.id) AND role = 'QUESTION'),
                            (SELECT COUNT(*) FROM answer WHERE handout_id = h.id AND student_id = s.id AND correct)
                        FROM account s JOIN class c ON c.id = s.class_id JOIN handout h ON h.class_id = c.id
                        LEFT JOIN notebook own ON own.handout_id = h.id AND own.owner_id = s.id
                        LEFT JOIN notebook original ON original.id = h.notebook_id AND NOT original.trashed
                        WHERE s.id = ? AND COALESCE(own.id, original.id) IS NOT NULL ORDER BY given_at""", person.id())
                .query((row, number) ->
                        new Lesson(row.getString(1), row.getString(2), row.getString(3), row.getInt(4), row.getInt(5)))
                .list();
    }

    /** The id of the student's copy, which is taken from the original when they first ask for it. */
    public String start(String lesson) {
        synchronized (store.classNews) {
            String title = lessons().stream()
                    .filter(own -> own.id().equals(lesson))
                    .findFirst()
                    .orElseThrow(Rights::denial)
                    .title();
            return store.database
                    .sql("SELECT id FROM notebook WHERE handout_id = ? AND owner_id = ?", lesson, person.id())
                    .query(String.class)
                    .optional()
                    .orElseGet(() -> copy(lesson, title));
        }
    }

    private String copy(String lesson, String title) {
        String original = store.database
                .sql("SELECT notebook_id FROM handout WHERE id = ?", lesson)
                .query(String.class)
                .single();
        String id =
                store.notebooks.insert(person, store.seals.seal(original, store.notebooks.load(original)), title, "");
        store.database
                .sql("UPDATE notebook SET handout_id = ? WHERE id = ?", lesson, id)
                .update();
        store.results.inherit(original, id);
        store.classNews.fire();
        return id;
    }
}
