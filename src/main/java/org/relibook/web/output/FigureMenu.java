package org.relibook.web.output;

import com.vaadin.flow.component.ClientCallable;
import com.vaadin.flow.component.Tag;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.fields.StudyFields;
import org.relibook.notebook.fields.StudyMethod;
import org.relibook.notebook.forms.Figure;
import org.relibook.notebook.forms.StudyStarter;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.report.PageJson;
import org.relibook.report.result.ResultLayout;
import org.relibook.report.result.ResultProse;
import org.relibook.run.NotebookState;
import org.relibook.run.Output;
import org.relibook.solver.Value;
import org.relibook.web.component.OnEvent;
import org.relibook.web.component.ReturnsJson;
import org.relibook.web.component.Widget;
import org.relibook.web.editing.NotebookEditor;

/**
 * This menu opens at a figure of a result. Each of its entries adds a study of that figure, a text with it, or a
 * requirement on it. It also carries out the offers that stand on the result as a whole.
 */
@Tag("rb-ask")
final class FigureMenu extends Widget<String> {
    private static final long serialVersionUID = 1;
    private static final String REQUIRE = "Require this";
    private static final Entry QUOTE = new Entry("Put this in the text", Role.TEXT.word());

    /** A place is where a figure stands in the cell's tables. */
    record Place(String table, int row, int column) {}

    record Entry(String label, String icon) {}

    /** {@code subject} names the figure, or says why there are no entries. */
    record Offers(String subject, List<Entry> entries) {}

    private final String id;
    private final transient NotebookEditor editor;

    /** This is the figure at which the menu was last opened. A slider may have changed the tables since. */
    private transient @Nullable StudyStarter starter;

    private transient @Nullable Figure figure;

    FigureMenu(String id, NotebookEditor editor) {
        this.id = id;
        this.editor = editor;
        show("Ask about this figure");
    }

    static boolean isOfferedIn(Cell cell, NotebookEditor editor) {
        return cell.role().isRun() && !editor.notebook().isReading();
    }

    /** Returns what is offered for a cell's result as a whole. A study that says what matters most is not asked that again. */
    static List<Entry> offersOn(Cell cell, NotebookEditor editor) {
        if (!isOfferedIn(cell, editor)) {
            return List.of();
        }
        Value method = editor.state().definitions().written(cell).get(StudyFields.METHOD);
        return cell.role() == Role.STUDY && method != null && method.text().equals(StudyMethod.SENSITIVITY.word())
                ? List.of(QUOTE)
                : List.of(entry(StudyMethod.SENSITIVITY), QUOTE);
    }

    private static Entry entry(StudyMethod method) {
        return new Entry(method.question(), method.word());
    }

    @ClientCallable
    @ReturnsJson(Offers.class)
    public String open(String table, int row, int column) {
        NotebookState state = editor.state();
        figure = state.notebook()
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
                .orElse(null);
        starter = figure == null ? null : state.editorSupport().studies().about(figure);
        return PageJson.write(
                starter == null ? new Offers("This figure has just changed.", List.of()) : offers(starter),
                Offers.class);
    }

    private static Offers offers(StudyStarter starter) {
        List<Entry> entries = new ArrayList<>();
        if (starter.canStudy()) {
            Stream.of(StudyMethod.values()).forEach(method -> entries.add(entry(method)));
        }
        if (starter.canRequire()) {
            entries.add(QUOTE);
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
        if (label.equals(QUOTE.label())) {
            addText(Optional.ofNullable(figure)
                    .flatMap(quoted -> quoted.sentence(""))
                    .orElse(""));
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

    @OnEvent("start")
    void start(String label) {
        NotebookState state = editor.state();
        Cell cell = state.notebook().find(id).orElse(null);
        if (cell == null || !(state.of(cell).output() instanceof Output.Tables output)) {
            return;
        }
        if (label.equals(QUOTE.label())) {
            addText(ResultProse.of(state.definitions(), cell, ResultLayout.of(output)));
            return;
        }
        Optional<Cell> solve = cell.role() == Role.SOLVE
                ? Optional.of(cell)
                : Optional.ofNullable(state.definitions().written(cell).get(StudyFields.SOLVE))
                        .flatMap(name -> state.notebook().named(name.text()));
        solve.flatMap(state.editorSupport().studies()::about)
                .filter(StudyStarter::canStudy)
                .ifPresentOrElse(
                        about -> editor.insertAfter(id, about.study(StudyMethod.SENSITIVITY, state.notebook())),
                        () -> editor.toast()
                                .say(
                                        "A study needs a solved figure that depends on some number, and this result has none."));
    }

    private void addText(String markdown) {
        if (markdown.isEmpty()) {
            editor.toast().say("None of these figures has a name that a text could use.");
        } else {
            editor.insertAfter(id, Cell.create(Role.TEXT, "", markdown));
        }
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
