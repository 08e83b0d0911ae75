package org.relibook.workspace;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.relibook.solver.Digest;
import org.relibook.workspace.access.Permissions;
import org.relibook.workspace.account.Credentials;
import org.relibook.workspace.account.RandomTokens;
import org.relibook.workspace.concurrent.ChangeSignal;
import org.relibook.workspace.error.PermissionException;
import org.relibook.workspace.model.Access;
import org.relibook.workspace.model.Gradebook;
import org.relibook.workspace.model.HandoutReview;
import org.relibook.workspace.model.Person;
import org.relibook.workspace.teaching.ClassLock;
import org.relibook.workspace.teaching.ClassRepository;
import org.relibook.workspace.teaching.Deletions;
import org.relibook.workspace.teaching.GradebookReader;
import org.relibook.workspace.teaching.HandoutPublisher;
import org.relibook.workspace.teaching.HandoutRepository;

/** This class lets a teacher manage one class: its code, its students, its handouts and its gradebook. */
public final class Classroom {

    /** The class's page asks after every answer, and comparing two notebooks is too slow for that. */
    private final Map<HandoutRepository.Comparison, Boolean> differs = new HashMap<>();

    private final Person person;
    private final String id;
    private final Permissions permissions;
    private final ClassRepository classes;
    private final HandoutRepository handouts;
    private final GradebookReader gradebooks;
    private final HandoutPublisher publisher;
    private final Deletions deletions;
    private final Credentials credentials;
    private final ClassLock lock;
    private final ChangeSignal classChanges;

    Classroom(
            Person person,
            String id,
            Permissions permissions,
            ClassRepository classes,
            HandoutRepository handouts,
            GradebookReader gradebooks,
            HandoutPublisher publisher,
            Deletions deletions,
            Credentials credentials,
            ClassLock lock,
            ChangeSignal classChanges) {
        this.person = person;
        this.id = id;
        this.permissions = permissions;
        this.classes = classes;
        this.handouts = handouts;
        this.gradebooks = gradebooks;
        this.publisher = publisher;
        this.deletions = deletions;
        this.credentials = credentials;
        this.lock = lock;
        this.classChanges = classChanges;
    }

    public boolean isAllowed() {
        return permissions.isSignedIn(person) && classes.isTaughtBy(id, person.id());
    }

    private void requireTeacher() {
        permissions.require(person, isAllowed());
    }

    public Gradebook gradebook() {
        requireTeacher();
        return gradebooks.read(id);
    }

    /** {@code watcher} is called when the gradebook or the teacher's access may have changed. Returns the way to end that. */
    public Runnable watch(Runnable watcher) {
        return ChangeSignal.stopAll(classChanges.watch(watcher), permissions.watch(watcher));
    }

    /** Opening gives a new code. Those who have joined stay either way. */
    public void setOpen(boolean open) {
        requireTeacher();
        classes.setCode(id, open ? RandomTokens.code(2) : "");
        classChanges.fire();
    }

    /** The class gets the notebook as it is now, which becomes a named version. Later edits wait for {@link #send}. */
    public void handOut(String notebook) {
        permissions.require(person, notebook, Access.OWN);
        change(() -> publisher.handOut(id, notebook, person, this::requireTeacher));
    }

    /** The ids of the handouts that have changes to send. An upgraded one may have some without having been edited. */
    public synchronized List<String> handoutsWithUnsentChanges() {
        requireTeacher();
        List<HandoutRepository.Comparison> candidates = handouts.possiblyChanged(id);
        differs.keySet().retainAll(candidates);
        return candidates.stream()
                .filter(comparison -> differs.computeIfAbsent(
                        comparison, unknown -> review(comparison.handout()).hasChanges()))
                .map(HandoutRepository.Comparison::handout)
                .toList();
    }

    /** Tells what {@link #send} would do, and changes nothing. */
    public HandoutReview review(String handout) {
        requireTeacher();
        return publisher.review(id, handout);
    }

    /** {@code watcher} is called when that handout's review may have changed. Returns the way to end that. */
    public Runnable watchReview(String handout, Runnable watcher) {
        requireTeacher();
        return publisher.watchOriginal(id, handout, watcher);
    }

    /** Sends the class what the review with that token showed, or else nothing. */
    public void send(String handout, String token) {
        change(() -> publisher.send(id, handout, token, person));
    }

    /** Takes a handout back, and deletes its answers. The students keep their copies, as notebooks of their own. */
    public void withdraw(String handout) {
        change(() -> deletions.deleteHandout(id, handout));
    }

    /** The old code stops working, and the student is signed out. */
    public String newReturnCode(String student) {
        requireTeacher();
        if (!classes.hasStudent(id, student)) {
            throw PermissionException.denied();
        }
        String code = RandomTokens.code(3);
        credentials.setSecret(student, Digest.hex(code));
        return code;
    }

    /** Deletes a student, with their notebooks and answers. */
    public void remove(String student) {
        change(() -> deletions.deleteStudent(id, student));
    }

    /** Deletes the class, with its students and all their work. */
    public void delete() {
        change(() -> deletions.deleteClass(id));
    }

    /** The check is made under the lock, since the class may be deleted while this waits for it. */
    private void change(Runnable change) {
        lock.run(() -> {
            requireTeacher();
            change.run();
        });
        permissions.notifyChanged();
    }
}
