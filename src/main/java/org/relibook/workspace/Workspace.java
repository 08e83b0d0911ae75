package org.relibook.workspace;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.data.TextFiles;
import org.relibook.notebook.edit.Edit;
import org.relibook.run.Requester;
import org.relibook.run.schedule.TimeSource;
import org.relibook.solver.ModelKind;
import org.relibook.solver.Models;
import org.relibook.workspace.error.NotFoundException;
import org.relibook.workspace.error.PermissionException;
import org.relibook.workspace.live.LiveNotebook;
import org.relibook.workspace.model.Access;
import org.relibook.workspace.model.ExampleNotebook;
import org.relibook.workspace.model.NotebookListing;
import org.relibook.workspace.model.Person;
import org.relibook.workspace.start.FileImport;

/**
 * This class is a data folder as one person may use it, and the only way into it for a view.
 *
 * <p>A method that makes a notebook returns its id. Any method throws {@link PermissionException} for what the person may
 * not do.
 */
public final class Workspace implements AutoCloseable {
    private static final String UNTITLED = "Untitled notebook";

    private final Services services;
    private final Person person;

    /** Opens the folder for a server without accounts, whose one user owns everything. */
    public Workspace(Path folder, Models models) {
        this(folder, models, Environment.ofServer());
    }

    public Workspace(Path folder, Models models, Environment environment) {
        this(new Services(folder, models, false, environment), Person.ALONE);
    }

    private Workspace(Services services, Person person) {
        this.services = services;
        this.person = person;
    }

    /** Opens the folder for a server with accounts, and returns it as a visitor who is not signed in may use it. */
    public static Workspace withAccounts(Path folder, Models models, Clock clock) {
        return withAccounts(folder, models, Environment.ofServer(clock, TimeSource.system()));
    }

    public static Workspace withAccounts(Path folder, Models models, Environment environment) {
        Services services = new Services(folder, models, true, environment);
        try {
            services.handoutUpgrade.run();
        } catch (RuntimeException failed) {
            services.close();
            throw failed;
        }
        return new Workspace(services, Person.stranger(""));
    }

    /** Returns the same folder as that person may use it. The person must come from the {@link Authenticator}. */
    public Workspace as(Person other) {
        return new Workspace(services, other);
    }

    public Person person() {
        return person;
    }

    public boolean isSignedIn() {
        return services.permissions.isSignedIn(person);
    }

    public Authenticator authenticator() {
        return services.authenticator;
    }

    public Accounts accounts() {
        return services.accountsFor(person);
    }

    public Sharing sharing(String id) {
        return services.sharingFor(person, id);
    }

    public Classes classes() {
        return services.classesFor(person);
    }

    /** {@code watcher} is called when anybody's access may have changed. Returns the way to end that. */
    public Runnable watch(Runnable watcher) {
        return services.permissions.watch(watcher);
    }

    public Models models() {
        return services.models;
    }

    /** Students and visitors get the examples without their answers. */
    public List<ExampleNotebook> examples() {
        return services.gallery.listFor(person);
    }

    /** Finds the person's own and shared notebooks, newest first, the trash included. An empty text finds all. */
    public List<NotebookListing> search(String text) {
        return services.notebooks.search(signedIn(), text.strip());
    }

    public Optional<NotebookListing> find(String id) {
        return isSignedIn() ? services.notebooks.find(person, id) : Optional.empty();
    }

    private Person signedIn() {
        services.permissions.requireSignedIn(person);
        return person;
    }

    public String create() {
        return services.notebooks.insert(signedIn(), Notebook.empty(), UNTITLED);
    }

    /** Makes a notebook in which the template of the kind of that name is connected to a slider, a solve cell and a chart. */
    public String createStarter(String kind) {
        Person owner = signedIn();
        ModelKind<?> found = models().kinds().stream()
                .filter(installed -> installed.name().equals(kind))
                .findFirst()
                .orElseThrow(() -> new NotFoundException("There is no model called `" + kind + "`."));
        Requester requester = new Requester(owner.id(), owner.kind() == Person.Kind.STUDENT);
        return services.notebooks.insert(owner, services.starters.of(found, requester), found.title());
    }

    /** Lists the extensions of the files that can be imported, as a file picker wants them. */
    public String importedExtensions() {
        return FileImport.extensions(models());
    }

    /** Takes one notebook, one table, or one model's file with those of its questions. */
    public String importFiles(List<TextFiles.File> files) {
        Person owner = signedIn();
        FileImport.Imported imported = new FileImport(models()).read(files);
        return services.creator.insertImported(
                owner, imported.notebook(), imported.title().isBlank() ? UNTITLED : imported.title());
    }

    /**
     * Opens an example for editing, and stores nothing until it is edited or {@link OpenNotebook#keep kept}. It then
     * becomes the person's notebook, under the id that it has had all along.
     */
    public Optional<OpenNotebook> openExample(String name) {
        return openExample(name, null);
    }

    public Optional<OpenNotebook> openExampleForReading(String name) {
        return openExample(name, new OpenNotebook.ReadOnly(0));
    }

    private Optional<OpenNotebook> openExample(String name, OpenNotebook.@Nullable ReadOnly version) {
        return services.gallery.open(signedIn(), name).map(live -> {
            Supplier<Access> currentAccess = () -> live.isStored()
                    ? services.permissions.access(person, live.id())
                    : isSignedIn() ? Access.OWN : Access.NONE;
            return services.notebookFor(person, live, Access.OWN, currentAccess, version);
        });
    }

    /** Returns the name of the example that was opened under this id, unless its copy has been made since. */
    public Optional<String> exampleAt(String id) {
        return services.gallery.nameAt(id);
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
        services.liveNotebooks
                .findOpen(id)
                .map(LiveNotebook::session)
                .ifPresent(session -> session.stop(session.state().notebook().cells()));
    }

    public void restore(String id) {
        setTrashed(id, false);
    }

    private void setTrashed(String id, boolean trashed) {
        services.permissions.require(person, id, Access.OWN);
        if (!services.notebooks.setTrashed(id, trashed)) {
            throw new PermissionException("A notebook that was handed out stays.");
        }
        services.permissions.notifyChanged();
    }

    /** Deletes a notebook for good, if it is in the trash. Of its answer keys, only those stay that a copy needs. */
    public void delete(String id) {
        services.permissions.require(person, id, Access.OWN);
        services.classLock.run(() -> services.deletions.deleteNotebook(id));
        services.permissions.notifyChanged();
    }

    /** Opens it for editing if the person may edit, and else for reading. Returns empty if they may do neither. */
    public Optional<OpenNotebook> open(String id) {
        return openWithAccess(id, false);
    }

    /** Opens it for reading, with private sliders, even if the person may edit. */
    public Optional<OpenNotebook> openForReading(String id) {
        return openWithAccess(id, true);
    }

    private Optional<OpenNotebook> openWithAccess(String id, boolean read) {
        Supplier<Access> currentAccess = () -> services.permissions.access(person, id);
        Access access = currentAccess.get();
        OpenNotebook.ReadOnly version = read || access == Access.VIEW ? new OpenNotebook.ReadOnly(0) : null;
        return access == Access.NONE
                ? Optional.empty()
                : services.liveNotebooks
                        .open(id)
                        .map(live -> services.notebookFor(person, live, access, currentAccess, version));
    }

    /** Opens a view link, which is the same for everybody. */
    public Optional<OpenNotebook> openLink(String token) {
        Supplier<Access> currentAccess =
                () -> services.permissions.findActiveLink(token).isPresent() ? Access.VIEW : Access.NONE;
        return services.permissions
                .findActiveLink(token)
                .flatMap(link -> services.liveNotebooks
                        .open(link.notebook())
                        .map(live -> services.notebookFor(
                                person, live, Access.VIEW, currentAccess, new OpenNotebook.ReadOnly(link.revision()))));
    }

    public boolean isHealthy() {
        return services.health.passes();
    }

    public boolean mayBackUp() {
        return isSignedIn() && (person.kind() == Person.Kind.ALONE || person.kind() == Person.Kind.ADMINISTRATOR);
    }

    /** Writes a zip of everybody's notebooks and accounts. */
    public void backUp(OutputStream zip) throws IOException {
        services.permissions.require(person, mayBackUp());
        services.backup.write(zip);
    }

    /** Closes the data folder, for everybody. */
    @Override
    public void close() {
        services.close();
    }
}
