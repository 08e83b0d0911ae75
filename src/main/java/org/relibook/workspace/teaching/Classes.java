package org.relibook.workspace.teaching;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.relibook.workspace.account.AccountRepository;
import org.relibook.workspace.account.Person;
import org.relibook.workspace.account.RandomTokens;
import org.relibook.workspace.error.PermissionException;
import org.relibook.workspace.store.Store;

/** The classes that a member teaches, or the one that a student is in. */
public final class Classes {

    public record Summary(String id, String name, int students) {}

    public record Name(String id, String name) {}

    /** A handout as a student sees it. */
    public record Lesson(String id, String title, String className, int questions, int right) {}

    private final Store store;
    private final Person person;

    public Classes(Store store, Person person) {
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
                        AccountRepository.validName(name),
                        RandomTokens.code(2))
                .update();
        return id;
    }

    public Classroom room(String id) {
        return new Classroom(store, person, id);
    }

    /** The classes to which this person has handed out that notebook. */
    public List<Name> given(String notebook) {
        store.rights.require(person, true);
        return new HandoutRepository(store)
                .ofOriginal(notebook).stream()
                        .filter(handout -> handout.teacher().id().equals(person.id()))
                        .map(handout -> new Name(handout.classId(), handout.className()))
                        .toList();
    }

    /** What has been handed out to this student, oldest first. The score is over the teacher's questions, whatever the copy has. */
    public List<Lesson> lessons() {
        store.rights.require(person, person.kind() == Person.Kind.STUDENT);
        return store.database
                .sql("""
                        SELECT h.id, COALESCE(own.title, h.title), c.name, COUNT(DISTINCT k.cell_id),
                            COUNT(DISTINCT CASE WHEN a.correct THEN k.cell_id END)
                        FROM account s JOIN class c ON c.id = s.class_id JOIN handout h ON h.class_id = c.id
                        LEFT JOIN notebook own ON own.handout_id = h.id AND own.owner_id = s.id
                        LEFT JOIN notebook original ON original.id = h.notebook_id AND NOT original.trashed
                        LEFT JOIN handout_question q ON q.handout_id = h.id AND NOT q.retired
                        LEFT JOIN seal k ON k.seal_key = q.seal_key
                        LEFT JOIN answer a ON a.seal_key = q.seal_key AND a.student_id = s.id
                        WHERE s.id = ? AND COALESCE(own.id, original.id) IS NOT NULL
                        GROUP BY h.id, own.title, h.title, c.name, given_at ORDER BY given_at""", person.id())
                .query((row, number) ->
                        new Lesson(row.getString(1), row.getString(2), row.getString(3), row.getInt(4), row.getInt(5)))
                .list();
    }

    /** The id of the student's copy, which is taken from the version that was handed out when they first ask for it. */
    public String start(String lesson) {
        synchronized (store.classNews) {
            HandoutRepository.Handout handout = new HandoutRepository(store)
                    .find(lesson)
                    .filter(found -> lessons().stream().anyMatch(own -> own.id().equals(lesson)))
                    .orElseThrow(PermissionException::denied);
            StudentCopies copies = new StudentCopies(store);
            // The server may have stopped while the teacher's changes were on their way.
            copies.catchUp(handout);
            if (ownCopy(lesson).isEmpty()) {
                store.database.inTransaction(() -> copies.create(handout, person));
                store.classNews.fire();
            }
            return ownCopy(lesson).orElseThrow(PermissionException::denied);
        }
    }

    private Optional<String> ownCopy(String lesson) {
        return store.database
                .sql("SELECT id FROM notebook WHERE handout_id = ? AND owner_id = ?", lesson, person.id())
                .query(String.class)
                .optional();
    }
}
