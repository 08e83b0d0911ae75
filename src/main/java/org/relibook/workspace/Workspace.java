package org.relibook.workspace;

import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.relibook.notebook.Definitions;
import org.relibook.notebook.Edit;
import org.relibook.notebook.ModelText;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookFile;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.TextFiles;
import org.relibook.run.Engine;
import org.relibook.run.Session;
import org.relibook.solver.Models;

/** All notebooks of one data folder. Methods that make a notebook return its id. */
public final class Workspace implements AutoCloseable {
    private static final String UNTITLED = "Untitled notebook";

    private final Models models;
    private final Database database;
    private final NotebookRows rows;
    private final StoredResults results;
    private final Engine engine;
    private final List<Example> examples = Example.bundled();

    /** A tab or a run keeps its notebook alive; one with neither may be forgotten, as all of it is stored. */
    private final Map<String, WeakReference<OpenNotebook>> open = new HashMap<>();

    public Workspace(Path folder, Models models) {
        this.models = models;
        database = new Database(folder);
        rows = new NotebookRows(database);
        results = new StoredResults(database);
        engine = new Engine(Runtime.getRuntime().availableProcessors()).start();
    }

    public Models models() {
        return models;
    }

    public List<Example> examples() {
        return examples;
    }

    /** Newest first, the trash included. An empty text finds all. */
    public List<Listing> search(String text) {
        return rows.search(text.strip());
    }

    public Optional<Listing> find(String id) {
        return rows.find(id);
    }

    public String create() {
        return rows.insert(Notebook.empty(), UNTITLED, "");
    }

    /**
     * Takes one notebook file, or one model's file with those of its questions.
     *
     * @throws Edit.Refused if the files are something else
     */
    public String importFiles(List<TextFiles.File> files) {
        Optional<Notebook> model =
                ModelText.of(models, files).map(text -> text.askingSomething().notebook("model", "result"));
        if (model.isEmpty() && (files.size() != 1 || ModelText.holdsQuestions(models, files.get(0)))) {
            throw new Edit.Refused("Not imported: choose one notebook, or one model together with its properties.");
        }
        String stem = files.get(0).stem();
        return rows.insert(
                model.orElseGet(() -> NotebookReader.read(files.get(0).text())), stem.isBlank() ? UNTITLED : stem, "");
    }

    /** The user's copy of an example: a new one, unless there is one that was never edited. */
    public synchronized String copyOf(Example example) {
        String mark = example.name() + " "
                + new NotebookFile(example.notebook()).text().hashCode();
        return rows.untouchedCopy(mark)
                .map(Listing::id)
                .orElseGet(() -> rows.insert(example.notebook(), example.name(), mark));
    }

    public String duplicate(String id) {
        String title = rows.find(id)
                        .orElseThrow(() -> new Edit.Refused("That notebook has been deleted."))
                        .title() + " (copy)";
        Notebook notebook = rows.load(id);
        try {
            notebook = Edit.setTitle(notebook, title).apply(notebook);
        } catch (Edit.Refused unreadableFrontMatter) {
            return rows.insert(notebook, title, "");
        }
        return rows.insert(notebook, title, "");
    }

    public void rename(String id, String title) {
        open(id).ifPresent(notebook ->
                notebook.apply(Edit.setTitle(notebook.state().notebook(), title)));
    }

    public void trash(String id) {
        rows.setTrashed(id, true);
        live(id).ifPresent(notebook -> notebook.stop(notebook.state().notebook().cells()));
    }

    public void restore(String id) {
        rows.setTrashed(id, false);
    }

    /** For good, and only from the trash. */
    public synchronized void delete(String id) {
        if (rows.deleteIfTrashed(id)) {
            open.remove(id);
        }
    }

    public synchronized Optional<OpenNotebook> open(String id) {
        open.values().removeIf(reference -> reference.get() == null);
        return live(id).or(() -> rows.fallbackTitle(id).map(title -> {
            Session session =
                    new Session(new Definitions(rows.load(id), models, Map.of()), engine, results.of(id), true);
            OpenNotebook notebook = new OpenNotebook(id, title, rows, new RevisionRows(database), session);
            // A run holds its session; through this watcher it holds the notebook too.
            session.watch(notebook::id);
            open.put(id, new WeakReference<>(notebook));
            return notebook;
        }));
    }

    private synchronized Optional<OpenNotebook> live(String id) {
        return Optional.ofNullable(open.get(id)).map(WeakReference::get);
    }

    @Override
    public void close() {
        engine.close();
        results.close();
        database.close();
    }
}
