package org.relibook.notebook.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.RefusalException;
import org.relibook.notebook.Show;
import org.relibook.notebook.resolve.CellReference;
import org.relibook.notebook.yaml.Yaml;
import org.relibook.notebook.yaml.YamlEditor;
import org.relibook.notebook.yaml.YamlPath;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.solver.Limit;
import org.relibook.solver.Models;
import org.relibook.solver.ProblemException;

/** An edit is an immutable description of one change to a notebook. */
public sealed interface Edit {
    /** @throws RefusalException if the change no longer fits the notebook, or would lose somebody's work */
    Notebook apply(Notebook notebook);

    /** Lists the single edits that this one consists of, in order. */
    default List<Edit> steps() {
        return List.of(this);
    }

    /** Gives the id of the cell in which this step writes text of its author's, which may replace somebody else's. */
    default Optional<String> writtenCell() {
        return Optional.empty();
    }

    private static Cell existing(Notebook notebook, String id) {
        return notebook.find(id).orElseThrow(ConflictException::cellDeleted);
    }

    private static Notebook replace(Notebook notebook, Cell changed) {
        return notebook.map(cell -> cell.id().equals(changed.id()) ? changed : cell);
    }

    /** {@code index} counts the front matter as 0. */
    record Insert(int index, Cell cell) implements Edit {
        @Override
        public Notebook apply(Notebook notebook) {
            if (notebook.find(cell.id()).isPresent()) {
                throw new ConflictException("That cell is already there.");
            }
            if (notebook.body().size() >= Limit.CELLS.value()) {
                throw new InvalidEditException(
                        "Not added: the notebook would have more cells than " + Limit.CELLS.describe() + ".");
            }
            return placed(notebook);
        }

        private Notebook placed(Notebook notebook) {
            List<Cell> cells = new ArrayList<>(notebook.cells());
            cells.add(Math.max(1, Math.min(index, cells.size())), cell);
            return new Notebook(cells);
        }
    }

    record Delete(String id) implements Edit {
        @Override
        public Notebook apply(Notebook notebook) {
            List<Cell> cells = new ArrayList<>(notebook.cells());
            cells.subList(1, cells.size()).remove(existing(notebook, id));
            return new Notebook(cells);
        }
    }

    /** Negative {@code places} are upwards. */
    record Move(String id, int places) implements Edit {
        @Override
        public Notebook apply(Notebook notebook) {
            Cell cell = existing(notebook, id);
            return new Insert(notebook.cells().indexOf(cell) + places, cell).placed(new Delete(id).apply(notebook));
        }
    }

    record Collapse(String id, boolean collapsed) implements Edit {
        @Override
        public Notebook apply(Notebook notebook) {
            return replace(notebook, existing(notebook, id).withCollapsed(collapsed));
        }
    }

    /** This edit says how much of a cell a report shows. */
    record Mark(String id, Show show) implements Edit {
        @Override
        public Notebook apply(Notebook notebook) {
            return replace(notebook, existing(notebook, id).withShow(show));
        }
    }

    /** Replaces a cell's text, provided that it still is {@code base}, the text that its author saw. */
    record SetSource(String id, String base, String source) implements Edit {
        @Override
        public Optional<String> writtenCell() {
            return Optional.of(id);
        }

        @Override
        public Notebook apply(Notebook notebook) {
            Cell cell = existing(notebook, id);
            if (!cell.source().equals(base) && !cell.source().equals(source)) {
                throw new ConflictException("That cell has been changed since.");
            }
            if (source.length() > Limit.FILE_BYTES.value()) {
                throw new InvalidEditException(
                        "Not saved: the text has more characters than " + Limit.FILE_BYTES.describe() + ".");
            }
            return replace(notebook, cell.withSource(source));
        }
    }

    /** This edit renames a cell and every reference to it. The declarations of {@code models} tell which fields are references. */
    record Rename(String id, String name, Models models) implements Edit {
        /** Goes by the installed kinds. In a scenario of another kind, it follows the fields that have their references' names. */
        public Rename(String id, String name) {
            this(id, name, CellRenamer.INSTALLED);
        }

        @Override
        public Notebook apply(Notebook notebook) {
            Cell cell = existing(notebook, id);
            if (name.equals(cell.name())) {
                return notebook;
            }
            if (!Cell.isName(name) && (cell.role().needsName() || !name.isEmpty())) {
                throw new InvalidEditException("A name has only letters, digits and _.");
            }
            if (CellReference.canName(cell.role()) && !name.equals(Yaml.resolvePlainScalar(name))) {
                throw new InvalidEditException("Not renamed: other cells would read `" + name
                        + "` as a value, not as a name. Try `" + cell.role().word() + "_" + name + "`.");
            }
            if (notebook.named(name).isPresent()) {
                throw new InvalidEditException("Another cell is already called " + name + ".");
            }
            // Of two cells with one name, references mean the first.
            boolean referable =
                    cell.role().needsName() && notebook.named(cell.name()).equals(Optional.of(cell));
            return replace(
                    referable ? CellRenamer.follow(notebook, models, cell, name) : notebook, cell.withName(name));
        }
    }

    /**
     * This edit sets the value at a path in a YAML cell, as {@link YamlEditor#set} does. An empty {@code yaml} removes it,
     * as an emptied control of a form should.
     */
    record SetField(String id, YamlPath path, String yaml) implements Edit {
        /** Sets a top-level field. */
        public SetField(String id, String field, String yaml) {
            this(id, YamlPath.of(field), yaml);
        }

        /** Returns the path as messages show it. */
        public String field() {
            return path.toString();
        }

        @Override
        public Optional<String> writtenCell() {
            return Optional.of(id);
        }

        @Override
        public Notebook apply(Notebook notebook) {
            return yaml.isEmpty()
                    ? new RemoveEntry(id, path).apply(notebook)
                    : editYaml(notebook, id, (cell, editor) -> editor.set(path, yaml));
        }
    }

    /** This edit inserts a list item, or a new key, at a path in a YAML cell. */
    record InsertEntry(String id, YamlPath path, String yaml) implements Edit {
        @Override
        public Optional<String> writtenCell() {
            return Optional.of(id);
        }

        @Override
        public Notebook apply(Notebook notebook) {
            return editYaml(notebook, id, (cell, editor) -> editor.insert(path, yaml));
        }
    }

    /** This edit removes the list item or the key at a path in a YAML cell. */
    record RemoveEntry(String id, YamlPath path) implements Edit {
        @Override
        public Optional<String> writtenCell() {
            return Optional.of(id);
        }

        @Override
        public Notebook apply(Notebook notebook) {
            return editYaml(notebook, id, (cell, editor) -> editor.remove(path));
        }
    }

    /**
     * This edit applies several edits in order, as one change and so as one step of Undo. Each sees the outcome of those
     * before it. If one is refused, none is made.
     */
    record Batch(List<Edit> edits) implements Edit {
        public Batch {
            edits = List.copyOf(edits);
        }

        @Override
        public List<Edit> steps() {
            return edits.stream().flatMap(edit -> edit.steps().stream()).toList();
        }

        @Override
        public Notebook apply(Notebook notebook) {
            Notebook edited = notebook;
            for (Edit edit : edits) {
                edited = edit.apply(edited);
            }
            return edited;
        }
    }

    /** Gives a parameter another value, and leaves its range and label alone. */
    record SetParameter(String id, String name, String yaml) implements Edit {
        @Override
        public Notebook apply(Notebook notebook) {
            return editYaml(notebook, id, (cell, editor) -> ParameterValues.set(cell, editor, name, yaml));
        }
    }

    /** Takes a change back. Later work may be lost only in the cells that were {@code agreed} to, as they then were. */
    record Revert(NotebookChange change, List<Cell> agreed) implements Edit {
        @Override
        public Notebook apply(Notebook notebook) {
            NotebookChange.Reversal reversal = change.reversedIn(notebook);
            if (!agreed.containsAll(reversal.overwritten())) {
                throw new ConflictException("Not taken back: that cell has been changed since.");
            }
            int cells = reversal.outcome().body().size();
            if (cells > notebook.body().size() && cells > Limit.CELLS.value()) {
                throw new InvalidEditException(
                        "Not taken back: the notebook would have more cells than " + Limit.CELLS.describe() + ".");
            }
            return reversal.outcome();
        }
    }

    static Edit setTitle(Notebook notebook, String title) {
        return new SetField(notebook.header().id(), "title", title.isBlank() ? "" : YamlText.quote(title.strip()));
    }

    private static Notebook editYaml(Notebook notebook, String id, BiFunction<Cell, YamlEditor, String> change) {
        Cell cell = existing(notebook, id);
        try {
            YamlEditor editor = YamlEditor.open(id, cell.source(), cell.role().allowsYamlTags());
            return replace(notebook, cell.withSource(change.apply(cell, editor)));
        } catch (ProblemException problem) {
            throw new InvalidEditException("Not changed: " + problem.getMessage() + ".");
        }
    }
}
