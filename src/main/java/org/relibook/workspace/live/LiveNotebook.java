package org.relibook.workspace.live;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.edit.ConflictException;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.edit.NotebookChange;
import org.relibook.run.NotebookSession;
import org.relibook.workspace.db.Transactions;
import org.relibook.workspace.error.InvalidInputException;
import org.relibook.workspace.error.NotFoundException;
import org.relibook.workspace.model.Person;
import org.relibook.workspace.store.NotebookRepository;
import org.relibook.workspace.store.RevisionHistory;

/**
 * This class is the one copy of a notebook in memory, which all its editors share. It saves each edit and makes the
 * automatic revisions.
 */
public final class LiveNotebook {
    private static final Duration REVISION_INTERVAL = Duration.ofMinutes(5);

    /** This record holds what is needed to store a notebook that so far is only in memory. */
    record Unstored(Person owner, HeldBackResults results) {}

    private final String id;
    private final String fallbackTitle;
    private final NotebookRepository notebooks;
    private final RevisionHistory revisions;
    private final Transactions transactions;
    private final EditGuard guard;
    private final Clock clock;
    private final NotebookSession session;
    private final Presence presence = new Presence();

    /** Those who have edited since the latest revision. */
    private Set<String> editors;

    /** For each cell whose text is in no revision yet, the id of its author. */
    private final Map<String, String> authorsSinceRevision = new HashMap<>();

    private final Map<String, Person> lastWriters = new HashMap<>();
    private Instant nextRevision = Instant.MIN;
    private volatile @Nullable Unstored unstored;

    LiveNotebook(
            String id,
            NotebookRepository.Metadata metadata,
            NotebookSession session,
            NotebookRepository notebooks,
            RevisionHistory revisions,
            Transactions transactions,
            EditGuard guard,
            Clock clock,
            @Nullable Unstored unstored) {
        this.unstored = unstored;
        this.id = id;
        this.notebooks = notebooks;
        this.revisions = revisions;
        this.transactions = transactions;
        this.guard = guard;
        this.clock = clock;
        this.session = session;
        fallbackTitle = metadata.fallbackTitle();
        editors = new LinkedHashSet<>(metadata.editors());
    }

    public String id() {
        return id;
    }

    public NotebookSession session() {
        return session;
    }

    public Presence presence() {
        return presence;
    }

    public String title(Notebook version) {
        return version.title().orElse(fallbackTitle);
    }

    private Notebook current() {
        return session.state().notebook();
    }

    public boolean isStored() {
        return unstored == null;
    }

    /** Tells whether the notebook is only in memory, and will be that person's once it is stored. */
    public boolean isUnstoredOf(Person person) {
        Unstored waiting = unstored;
        return waiting != null && waiting.owner().equals(person);
    }

    /** Stores the notebook as it is, unless it is stored already. */
    public synchronized void store() {
        Unstored waiting = unstored;
        if (waiting != null) {
            notebooks.insert(id, waiting.owner(), current(), fallbackTitle);
            waiting.results().release();
            unstored = null;
            // The views learn of it as they do of any other change.
            session.update(current());
        }
    }

    /** Saves an edit, and only then shows it. */
    public synchronized NotebookChange apply(Edit edit, Person author) {
        Notebook before = current();
        Notebook after = edit.apply(before);
        if (!isStored() && edit instanceof Edit.Collapse) {
            // Folding a cell is a way of looking at it, and no reason to store a notebook.
            session.update(after);
        } else if (!after.equals(before)) {
            store();
            Instant now = clock.instant();
            boolean overwrites = edit.steps().stream().anyMatch(step -> overwritesOthers(step, author));
            if (now.isAfter(nextRevision)
                    || overwrites
                    || after.cells().size() < before.cells().size()) {
                saveRevision("", editors);
                nextRevision = now.plus(REVISION_INTERVAL);
            }
            saveAndShow(after, author);
            edit.steps()
                    .forEach(step -> step.writtenCell().ifPresent(cell -> authorsSinceRevision.put(cell, author.id())));
        }
        return new NotebookChange(before, after);
    }

    private boolean overwritesOthers(Edit step, Person author) {
        return step instanceof Edit.Revert revert
                ? !revert.agreed().isEmpty()
                : step.writtenCell()
                        .map(authorsSinceRevision::get)
                        .filter(other -> !other.equals(author.id()))
                        .isPresent();
    }

    public synchronized Optional<Person> lastWriter(String cell) {
        return Optional.ofNullable(lastWriters.get(cell));
    }

    private void saveAndShow(Notebook after, Person author) {
        editors.add(author.name());
        Transactions.saving(() -> {
            guard.admit(id, current(), after, author);
            notebooks.update(id, current(), after, editors);
        });
        Set<Cell> unchanged = new HashSet<>(current().cells());
        after.cells().stream()
                .filter(cell -> !unchanged.contains(cell))
                .forEach(cell -> lastWriters.put(cell.id(), author));
        session.update(after);
    }

    private void saveRevision(String name, Collection<String> by) {
        Transactions.saving(() -> revisions.add(id, current(), name, by));
        editors = new LinkedHashSet<>();
        authorsSinceRevision.clear();
    }

    /** Keeps the notebook as it is, for good, and returns that revision. */
    public synchronized long nameVersion(String name, Person author) {
        if (name.isBlank()) {
            throw new InvalidInputException("A version needs a name.");
        }
        store();
        Set<String> by = new LinkedHashSet<>(List.of(author.name()));
        by.addAll(editors);
        saveRevision(name.strip(), by);
        return revisions.list(id).get(0).id();
    }

    public synchronized void setAside(String cellId, String text, Person author) {
        Notebook now = current();
        Cell cell = now.find(cellId).orElseThrow(ConflictException::cellDeleted);
        Notebook version = new Edit.SetSource(cellId, cell.source(), text).apply(now);
        Person writer = version.equals(now) ? lastWriters.getOrDefault(cellId, author) : author;
        String name = "Text set aside in " + cell.label();
        store();
        // A revision is a copy of the stored cells, so the text is stored for the length of this transaction.
        transactions.save(() -> {
            notebooks.update(id, now, version, editors);
            revisions.add(id, version, name, List.of(writer.name()));
            notebooks.update(id, version, now, editors);
        });
    }

    /** Restores a revision. What it replaces becomes a revision, and so does the outcome. */
    public synchronized NotebookChange restore(long revision, Person author) {
        Notebook then = revisions
                .load(id, revision)
                .map(old -> guard.adaptRevision(id, old, current()))
                .orElseThrow(() -> new NotFoundException("That revision is no longer kept."));
        NotebookChange restoring = new NotebookChange(current(), then);
        saveRevision("", editors);
        saveAndShow(then, author);
        saveRevision("", editors);
        return restoring;
    }
}
