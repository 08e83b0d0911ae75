package org.relibook.workspace;

import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import org.relibook.workspace.access.Permissions;
import org.relibook.workspace.account.Names;
import org.relibook.workspace.account.RandomTokens;
import org.relibook.workspace.error.PermissionException;
import org.relibook.workspace.model.Person;
import org.relibook.workspace.teaching.ClassLock;
import org.relibook.workspace.teaching.ClassRepository;
import org.relibook.workspace.teaching.HandoutRepository;
import org.relibook.workspace.teaching.StudentCopies;
import org.relibook.workspace.teaching.StudentCopyRepository;

/** This class lists and makes the classes that a member teaches, and lists and starts the lessons of a student. */
public final class Classes {

    public record Summary(String id, String name, int students) {}

    public record Name(String id, String name) {}

    /** A handout as a student sees it. */
    public record Lesson(String id, String title, String className, int questions, int right) {}

    private final Person person;
    private final Permissions permissions;
    private final ClassRepository classes;
    private final HandoutRepository handouts;
    private final StudentCopyRepository progress;
    private final StudentCopies copies;
    private final ClassLock lock;
    private final Function<String, Classroom> classrooms;

    Classes(
            Person person,
            Permissions permissions,
            ClassRepository classes,
            HandoutRepository handouts,
            StudentCopyRepository progress,
            StudentCopies copies,
            ClassLock lock,
            Function<String, Classroom> classrooms) {
        this.person = person;
        this.permissions = permissions;
        this.classes = classes;
        this.handouts = handouts;
        this.progress = progress;
        this.copies = copies;
        this.lock = lock;

        this.classrooms = classrooms;
    }

    public List<Summary> taught() {
        permissions.require(person, person.isMember());
        return classes.taughtBy(person.id()).stream()
                .map(found -> new Summary(found.id(), found.name(), found.students()))
                .toList();
    }

    /** Returns its id. */
    public String create(String name) {
        permissions.require(person, person.isMember());
        String id = UUID.randomUUID().toString();
        classes.insert(id, person.id(), Names.requireValid(name), RandomTokens.code(2));
        return id;
    }

    public Classroom classroom(String id) {
        return classrooms.apply(id);
    }

    /** The classes to which this person has handed out that notebook. */
    public List<Name> handedOutTo(String notebook) {
        permissions.requireSignedIn(person);
        return handouts.ofOriginal(notebook).stream()
                .filter(handout -> handout.teacher().id().equals(person.id()))
                .map(handout -> new Name(handout.classId(), handout.className()))
                .toList();
    }

    /** What has been handed out to this student, oldest first. The score is over the teacher's questions, whatever the copy has. */
    public List<Lesson> lessons() {
        permissions.require(person, person.kind() == Person.Kind.STUDENT);
        return progress.progressOf(person.id()).stream()
                .map(each -> new Lesson(each.handout(), each.title(), each.className(), each.questions(), each.right()))
                .toList();
    }

    /** The id of the student's copy, which is taken from the version that was handed out when they first ask for it. */
    public String start(String lesson) {
        return lock.get(() -> {
            if (lessons().stream().noneMatch(own -> own.id().equals(lesson))) {
                throw PermissionException.denied();
            }
            return copies.copyFor(lesson, person);
        });
    }
}
