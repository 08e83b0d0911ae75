package org.relibook.workspace;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookFile;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.RefusalException;
import org.relibook.notebook.data.TextFiles;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.edit.ModelImport;
import org.relibook.solver.Models;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.workspace.access.Access;
import org.relibook.workspace.access.Sharing;
import org.relibook.workspace.account.Accounts;
import org.relibook.workspace.account.Authenticator;
import org.relibook.workspace.account.Person;
import org.relibook.workspace.db.LiveBackup;
import org.relibook.workspace.error.InvalidInputException;
import org.relibook.workspace.error.NotFoundException;
import org.relibook.workspace.error.PermissionException;
import org.relibook.workspace.live.LiveNotebook;
import org.relibook.workspace.live.NotebookCreator;
import org.relibook.workspace.live.OpenNotebook;
import org.relibook.workspace.store.NotebookListing;
import org.relibook.workspace.store.Store;
import org.relibook.workspace.teaching.Classes;
import org.relibook.workspace.teaching.HandoutRepository;
import org.relibook.workspace.teaching.HandoutUpgrade;

/**
 * A data folder as one person may use it. Methods that make a notebook return its id, and any method throws {@link
 * RefusalException} for what the person may not do.
 */
public final class Workspace implements AutoCloseable {
    private static final String UNTITLED = "Untitled notebook";

    private final Store store;
    private final Person person;

    /** For a server without accounts, whose one user owns everything. */
    public Workspace(Path folder, Models models) {
        this(new Store(folder, models, false, Clock.systemUTC()), Person.ALONE);
    }

    private Workspace(Store store, Person person) {
        this.store = store;
        this.person = person;
    }

    /** As a stranger. */
    public static Workspace withAccounts(Path folder, Models models, Clock clock) {
        Store store = new Store(folder, models, true, clock);
        try {
            HandoutUpgrade.run(store);
        } catch (RuntimeException failed) {
            store.close();
            throw failed;
        }
        return new Workspace(store, Person.stranger(""));
    }

    /** For somebody who has come through the {@link #door}. */
    public Workspace as(Person other) {
        return new Workspace(store, other);
    }

    public Person person() {
        return person;
    }

    public boolean isSignedIn() {
        return store.rights.isSignedIn(person);
    }

    public Authenticator door() {
        return new Authenticator(store);
    }

    public Accounts accounts() {
        return new Accounts(store, person);
    }

    public Sharing sharing(String id) {
        return new Sharing(store, person, id);
    }

    public Classes classes() {
        return new Classes(store, person);
    }

    /** {@code watcher} is called when anybody's access may have changed. Returns the way to end that. */
    public Runnable watch(Runnable watcher) {
        return store.rights.watch(watcher);
    }

    public Models models() {
        return store.models;
    }

    /** A student's have no answers. */
    public List<ExampleNotebook> examples() {
        return store.examples.stream()
                .map(example -> person.kind() == Person.Kind.STUDENT || person.kind() == Person.Kind.STRANGER
                        ? new ExampleNotebook(example.name(), store.seals.seal(mark(example), example.notebook()))
                        : example)
                .toList();
    }

    private static String mark(ExampleNotebook example) {
        return example.name() + " "
                + new NotebookFile(example.notebook()).text().hashCode();
    }

    /** The person's own and those shared with them, newest first, the trash included. An empty text finds all. */
    public List<NotebookListing> search(String text) {
        return store.notebooks.search(signedIn(), text.strip());
    }

    public Optional<NotebookListing> find(String id) {
        return isSignedIn() ? store.notebooks.find(person, id) : Optional.empty();
    }

    private Person signedIn() {
        store.rights.require(person, true);
        return person;
    }

    public String create() {
        return store.notebooks.insert(signedIn(), Notebook.empty(), UNTITLED, "");
    }

    /** Takes one notebook file, or one model's file with those of its questions. */
    public String importFiles(List<TextFiles.File> files) {
        Person owner = signedIn();
        Optional<Notebook> model = ModelImport.of(models(), files)
                .map(text -> text.askingSomething().notebook("model", "result"));
        if (model.isEmpty() && (files.size() != 1 || ModelImport.holdsQuestions(models(), files.get(0)))) {
            throw new InvalidInputException(
                    "Not imported: choose one notebook, or one model together with its properties.");
        }
        String stem = files.get(0).stem();
        return new NotebookCreator(store)
                .insertImported(owner, model.orElseGet(() -> admitted(files.get(0))), stem.isBlank() ? UNTITLED : stem);
    }

    private static Notebook admitted(TextFiles.File file) {
        try {
            return NotebookReader.admit(file.text());
        } catch (ProblemException refused) {
            Problem problem = refused.problems().get(0);
            throw new InvalidInputException(
                    "Not imported: at line " + problem.span().line() + ", " + problem.message() + ".");
        }
    }

    /** The person's copy of an example: a new one, unless there is one that was never edited. */
    public String copyOf(ExampleNotebook example) {
        synchronized (store.examples) {
            return store.notebooks
                    .untouchedCopy(signedIn(), mark(example))
                    .map(NotebookListing::id)
                    .orElseGet(() -> store.notebooks.insert(person, example.notebook(), example.name(), mark(example)));
        }
    }

    public String duplicate(String id) {
        return existing(id).copy();
    }

    public void rename(String id, String title) {
        OpenNotebook notebook = existing(id);
        notebook.apply(Edit.setTitle(notebook.state().notebook(), title));
    }

    private OpenNotebook existing(String id) {
        return open(id).orElseThrow(
                        () -> new NotFoundException("That notebook has been deleted, or is not shared with you."));
    }

    public void trash(String id) {
        setTrashed(id, true);
        store.loaded(id)
                .map(LiveNotebook::session)
                .ifPresent(session -> session.stop(session.state().notebook().cells()));
    }

    public void restore(String id) {
        setTrashed(id, false);
    }

    private void setTrashed(String id, boolean trashed) {
        store.rights.require(person, id, Access.OWN);
        if (!store.notebooks.setTrashed(id, trashed)) {
            throw new PermissionException("A notebook that was handed out stays.");
        }
        store.rights.changed();
    }

    /** For good, and only from the trash. Of its answer keys, only those stay that a copy needs. */
    public void delete(String id) {
        store.rights.require(person, id, Access.OWN);
        synchronized (store.classNews) {
            store.database.inTransaction(() -> {
                if (store.notebooks.deleteIfTrashed(id)) {
                    new HandoutRepository(store).sweep();
                }
            });
        }
        store.rights.changed();
    }

    /** For editing if the person may edit, and else for reading. Empty if they may do neither. */
    public Optional<OpenNotebook> open(String id) {
        return hold(id, false);
    }

    /** For reading, with private sliders, even if the person may edit. */
    public Optional<OpenNotebook> read(String id) {
        return hold(id, true);
    }

    private Optional<OpenNotebook> hold(String id, boolean read) {
        Supplier<Access> standing = () -> store.rights.access(person, id);
        Access access = standing.get();
        OpenNotebook.Version version = read || access == Access.VIEW ? new OpenNotebook.Version(0) : null;
        return access == Access.NONE
                ? Optional.empty()
                : store.load(id).map(live -> new OpenNotebook(store, person, live, access, standing, version));
    }

    /** Opens a view link, which is the same for everybody. */
    public Optional<OpenNotebook> follow(String token) {
        Supplier<Access> standing = () -> store.rights.link(token).isPresent() ? Access.VIEW : Access.NONE;
        return store.rights
                .link(token)
                .flatMap(link -> store.load(link.notebook())
                        .map(live -> new OpenNotebook(
                                store,
                                person,
                                live,
                                Access.VIEW,
                                standing,
                                new OpenNotebook.Version(link.revision()))));
    }

    public boolean isHealthy() {
        return store.health.passes();
    }

    public boolean mayBackUp() {
        return isSignedIn() && (person.kind() == Person.Kind.ALONE || person.kind() == Person.Kind.ADMINISTRATOR);
    }

    /** Everybody's notebooks, and the accounts. */
    public void backUp(OutputStream zip) throws IOException {
        store.rights.require(person, mayBackUp());
        new LiveBackup(store.database).write(zip);
    }

    /** Closes the data folder, for everybody. */
    @Override
    public void close() {
        store.close();
    }
}
