package org.relibook.web.cell;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.vaadin.flow.component.ClientCallable;
import com.vaadin.flow.component.Tag;
import java.util.List;
import java.util.stream.Stream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.RefusalException;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.forms.EditorSupport;
import org.relibook.notebook.forms.StudyOffers;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.report.PageJson;
import org.relibook.run.CellState;
import org.relibook.run.NotebookState;
import org.relibook.solver.Problem;
import org.relibook.web.component.OnEvent;
import org.relibook.web.component.ReturnsJson;
import org.relibook.web.component.Widget;
import org.relibook.web.editing.EditDescriptions;
import org.relibook.web.editing.NotebookEditor;

/**
 * This widget edits a cell's text in CodeMirror. Each save names the text that it started from, so it cannot overwrite
 * somebody else's edit.
 */
@Tag("rb-editor")
final class SourceEditor extends Widget<SourceEditor.Data> {
    private static final long serialVersionUID = 1;
    private static final int MAX_MARKS = 100;

    enum Severity {
        @JsonProperty("error")
        ERROR,
        @JsonProperty("warning")
        WARNING
    }

    record Mark(int from, int to, Severity severity, String message) {}

    /** {@code key} is unique among the cells of all notebooks. */
    record Data(String key, String language, String label, List<Mark> marks) {}

    private final transient NotebookEditor editor;
    private final String id;

    SourceEditor(Cell cell, NotebookEditor editor) {
        this.editor = editor;
        id = cell.id();
    }

    /** A problem that another cell meets in this one's text is underlined here too. */
    void show(Cell cell, NotebookState notebook) {
        CellState state = notebook.of(cell);
        List<Problem> problems = notebook.cells().values().stream()
                .flatMap(other -> other.problems().stream())
                .distinct()
                .toList();
        getElement().setProperty("saved", cell.source());
        List<Mark> marks = Stream.concat(
                        marks(cell, problems, Severity.ERROR), marks(cell, state.warnings(), Severity.WARNING))
                .toList();
        show(new Data(
                editor.notebook().id() + "/" + id,
                cell.language(),
                "Text of " + (cell.role().word() + " cell " + cell.name()).strip(),
                marks));
    }

    private static Stream<Mark> marks(Cell cell, List<Problem> problems, Severity severity) {
        return problems.stream()
                .filter(problem -> problem.span().cell().equals(cell.id())
                        && problem.span().line() > 0)
                .limit(MAX_MARKS)
                .map(problem -> new Mark(
                        YamlText.offset(
                                cell.source(),
                                problem.span().line(),
                                problem.span().column()),
                        YamlText.offset(
                                cell.source(),
                                problem.span().endLine(),
                                problem.span().endColumn()),
                        severity,
                        problem.message()));
    }

    /** Returns why the text was not saved; empty if it was. {@code gesture} counts the visits to the cell. */
    @ClientCallable
    public String save(String base, String text, int gesture) {
        try {
            editor.applyOrThrow(
                    new Edit.SetSource(id, base, text),
                    "typing in " + EditDescriptions.cell(editor.state().notebook(), id),
                    "typing " + id + " " + gesture);
            return "";
        } catch (RefusalException refused) {
            return String.valueOf(refused.getMessage());
        }
    }

    /** Keeps in History the text that the user gave up in a conflict. Returns whether it was kept. */
    @ClientCallable
    public boolean setAside(String text) {
        return editor.toast().attempt(() -> editor.notebook().setAside(id, text));
    }

    @ClientCallable
    @ReturnsJson(EditorSupport.Suggestions.class)
    public String complete(String text, int offset) {
        NotebookState state = editor.state();
        EditorSupport.Suggestions suggestions = state.notebook()
                .find(id)
                .map(cell -> state.editorSupport().complete(cell, text, offset))
                .orElse(new EditorSupport.Suggestions(offset, List.of()));
        return PageJson.write(suggestions, EditorSupport.Suggestions.class);
    }

    @ClientCallable
    public String explain(String text, int offset) {
        NotebookState state = editor.state();
        return state.notebook()
                .find(id)
                .flatMap(cell -> state.editorSupport().explain(cell, text, offset))
                .orElse("");
    }

    /** Returns the key of the input whose number is at {@code offset}, or an empty text. */
    @ClientCallable
    public String inputAt(String text, int offset) {
        NotebookState state = editor.state();
        return state.notebook()
                .find(id)
                .filter(cell -> cell.source().equals(text))
                .flatMap(cell -> state.editorSupport().studies().goalAt(cell, offset))
                .map(StudyOffers.Goal::key)
                .orElse("");
    }

    @OnEvent("goal")
    void addGoal(int offset) {
        editor.addGoal(offers -> editor.state().notebook().find(id).flatMap(cell -> offers.goalAt(cell, offset)));
    }
}
