package org.relibook.web.output;

import com.vaadin.flow.component.ClientCallable;
import com.vaadin.flow.component.Tag;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.fields.StudyMethod;
import org.relibook.notebook.forms.Figure;
import org.relibook.notebook.forms.StudyStarter;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.report.PageJson;
import org.relibook.run.NotebookState;
import org.relibook.web.component.OnEvent;
import org.relibook.web.component.ReturnsJson;
import org.relibook.web.component.Widget;
import org.relibook.web.editing.NotebookEditor;

/**
 * This menu opens at a figure of a solve cell. Each of its entries adds a study of that figure, or a requirement on it.
 */
@Tag("rb-ask")
final class FigureMenu extends Widget<String> {
    private static final long serialVersionUID = 1;
    private static final String REQUIRE = "Require this";

    /** A place is where a figure stands in the cell's tables. */
    record Place(String table, int row, int column) {}

    record Entry(String label, String icon) {}

    /** {@code subject} names the figure, or says why there are no entries. */
    record Offers(String subject, List<Entry> entries) {}

    private final String id;
    private final transient NotebookEditor editor;

    /** This is the figure at which the menu was last opened. A slider may have changed the tables since. */
    private transient @Nullable StudyStarter starter;

    FigureMenu(String id, NotebookEditor editor) {
        this.id = id;
        this.editor = editor;
        show("Ask about this figure");
    }

    static boolean isOfferedIn(Cell cell, NotebookEditor editor) {
        return cell.role() == Role.SOLVE && !editor.notebook().isReading();
    }

    @ClientCallable
    @ReturnsJson(Offers.class)
    public String open(String table, int row, int column) {
        NotebookState state = editor.state();
        starter = state.notebook()
                .find(id)
                .flatMap(cell -> state.of(cell)
                        .result()
                        .flatMap(result -> result.table(table))
                        .filter(found -> row >= 0
                                && row < found.rows()
                                && column >= 0
                                && column < found.columns().size())
                        .filter(found -> Double.isFinite(found.number(row, column)))
                        .map(found -> Figure.of(state.definitions(), cell, found, row, column)))
                .map(state.editorSupport().studies()::about)
                .orElse(null);
        return PageJson.write(
                starter == null ? new Offers("This figure has just changed.", List.of()) : offers(starter),
                Offers.class);
    }

    private static Offers offers(StudyStarter starter) {
        List<Entry> entries = new ArrayList<>();
        if (starter.canStudy()) {
            Stream.of(StudyMethod.values()).forEach(method -> entries.add(new Entry(method.question(), method.word())));
        }
        if (starter.canRequire()) {
            entries.add(new Entry(REQUIRE, Role.REQUIREMENTS.word()));
        }
        return new Offers(
                entries.isEmpty()
                        ? "Other rows have the same key as this one, so its figures have no names."
                        : starter.subject(),
                entries);
    }

    @OnEvent("ask")
    void ask(String label) {
        StudyStarter about = starter;
        if (about == null
                || offers(about).entries().stream()
                        .noneMatch(entry -> entry.label().equals(label))) {
            return;
        }
        Stream.of(StudyMethod.values())
                .filter(method -> method.question().equals(label))
                .findFirst()
                .ifPresentOrElse(
                        method -> editor.insertAfter(
                                id, about.study(method, editor.state().notebook())),
                        () -> require(about));
    }

    /** Requirements on one solve cell are kept together, so that they read as one checklist. */
    private void require(StudyStarter about) {
        Definitions definitions = editor.state().definitions();
        definitions.notebook().body().stream()
                .filter(cell -> cell.role() == Role.REQUIREMENTS
                        && definitions.upstream(cell).contains(id))
                .findFirst()
                .ifPresentOrElse(
                        cell -> editor.applyAndShow(about.requirementIn(cell), cell.id()),
                        () -> editor.insertAfter(id, about.requirements(definitions.notebook())));
    }
}
