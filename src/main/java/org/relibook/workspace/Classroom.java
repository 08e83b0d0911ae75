package org.relibook.workspace;

import java.util.UUID;
import org.relibook.notebook.Edit;
import org.relibook.solver.Digest;
import org.springframework.dao.DuplicateKeyException;

/** One class, as its teacher sees and changes it. */
public final class Classroom {
    private final Store store;
    private final Person person;
    private final String id;

    Classroom(Store store, Person person, String id) {
        this.store = store;
        this.person = person;
        this.id = id;
    }

    public boolean isAllowed() {
        return store.rights.isSignedIn(person)
                && store.database.exists("SELECT 1 FROM class WHERE id = ? AND teacher_id = ?", id, person.id());
    }

    private Database database() {
        store.rights.require(person, isAllowed());
        return store.database;
    }

    public Register register() {
        return Register.read(database(), id);
    }

    /** {@code watcher} is called when the register or the teacher's access may have changed. Returns the way to end that. */
    public Runnable watch(Runnable watcher) {
        return Signal.all(store.classNews.watch(watcher), store.rights.watch(watcher));
    }

    /** Opening gives a new code. Those who have joined stay either way. */
    public void setOpen(boolean open) {
        database()
                .sql("UPDATE class SET code = NULLIF(?, '') WHERE id = ?", open ? Secrets.code(2) : "", id)
                .update();
        store.classNews.fire();
    }

    public void handOut(String notebook) {
        store.rights.require(person, notebook, Access.OWN);
        try {
            database()
                    .sql(
                            "INSERT INTO handout SELECT ?, ?, id, title, CURRENT_TIMESTAMP FROM notebook WHERE id = ?",
                            UUID.randomUUID().toString(),
                            id,
                            notebook)
                    .update();
        } catch (DuplicateKeyException twice) {
            throw new Edit.Refused("That notebook has been handed out already.");
        }
        // Solved now, its results are there when the students come.
        store.load(notebook);
        store.rights.changed();
    }

    /** Deletes its answers. The students keep their copies, as notebooks of their own. */
    public void withdraw(String handout) {
        database()
                .sql("DELETE FROM handout WHERE id = ? AND class_id = ?", handout, id)
                .update();
        store.rights.changed();
    }

    /** The old code stops working, and the student is signed out. */
    public String newReturnCode(String student) {
        if (!database().exists("SELECT 1 FROM account WHERE id = ? AND class_id = ?", student, id)) {
            throw Rights.denial();
        }
        String code = Secrets.code(3);
        new AccountRows(store).setSecret(student, Digest.hex(code));
        return code;
    }

    /** With their notebooks and answers. */
    public void remove(String student) {
        database().inTransaction(() -> removeStudents("class_id = ? AND id = ?", id, student));
        store.rights.changed();
    }

    /** With its students and all their work. */
    public void delete() {
        database().inTransaction(() -> {
            removeStudents("class_id = ?", id);
            store.database.sql("DELETE FROM class WHERE id = ?", id).update();
        });
        store.rights.changed();
    }

    private void removeStudents(String condition, Object... parameters) {
        store.notebooks.delete("owner_id IN (SELECT id FROM account WHERE " + condition + ")", parameters);
        store.database.sql("DELETE FROM account WHERE " + condition, parameters).update();
    }
}
