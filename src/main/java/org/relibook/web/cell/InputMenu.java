package org.relibook.web.cell;

import com.vaadin.flow.component.ClientCallable;
import com.vaadin.flow.component.Tag;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.fields.StudyMethod;
import org.relibook.notebook.forms.InputOffers;
import org.relibook.report.PageJson;
import org.relibook.run.NotebookState;
import org.relibook.web.component.OnEvent;
import org.relibook.web.component.ReturnsJson;
import org.relibook.web.component.Widget;
import org.relibook.web.editing.CellTemplates;
import org.relibook.web.editing.NotebookEditor;

/** This menu opens at a number that a cell takes as an input, and offers a slider for it, a goal or a sweep. */
@Tag("rb-input")
final class InputMenu extends Widget<String> {
    private static final long serialVersionUID = 1;

    enum Action {
        SLIDER,
        GOAL,
        SWEEP
    }

    record Entry(Action action, String label, String icon) {}

    /** {@code subject} names the number, or says why there are no entries. */
    record Offers(String subject, List<Entry> entries) {}

    record Pick(List<String> path, Action action) {}

    /** A sequel is what is left to do once the cell {@code solve} has a result. */
    private record Sequel(String solve, Consumer<Cell> step) {}

    private final String id;
    private final transient NotebookEditor editor;
    private transient @Nullable Sequel sequel;

    InputMenu(String id, NotebookEditor editor) {
        this.id = id;
        this.editor = editor;
        show("Explore this number");
    }

    /** The page is being drawn when this is called, so a sequel's edit is queued behind that. */
    void follow(NotebookState state) {
        Sequel waiting = sequel;
        if (waiting == null) {
            return;
        }
        Cell solve = state.notebook().find(waiting.solve()).orElse(null);
        if (solve == null || state.of(solve).failed()) {
            sequel = null;
        } else if (state.of(solve).result().isPresent()) {
            sequel = null;
            getUI().ifPresent(ui ->
                    ui.accessLater(() -> waiting.step().accept(solve), () -> {}).run());
        }
    }

    private Optional<InputOffers> offersAt(List<String> path) {
        NotebookState state = editor.state();
        return state.notebook()
                .find(id)
                .filter(cell -> !path.isEmpty() && state.definitions().isReadable(cell))
                .map(cell -> state.editorSupport()
                        .inputAt(
                                cell,
                                path,
                                scenario -> CellTemplates.create(
                                        new CellTemplates.Choice(Role.SOLVE.word(), "", ""), state, scenario.id())));
    }

    @ClientCallable
    @ReturnsJson(Offers.class)
    public String open(String[] path) {
        return PageJson.write(
                offersAt(List.of(path))
                        .map(this::offers)
                        .orElse(new Offers("This number has just changed.", List.of())),
                Offers.class);
    }

    private Offers offers(InputOffers input) {
        List<Entry> entries = new ArrayList<>();
        if (input.canSlide()) {
            entries.add(new Entry(Action.SLIDER, "Make this a slider", Role.PARAMS.word()));
        }
        NotebookState state = editor.state();
        Optional<Cell> faulty = input.faultyScenario(cell -> state.of(cell).problems());
        if (faulty.isPresent()) {
            return new Offers(
                    input.caption() + ". The scenario “" + faulty.get().name()
                            + "” has a problem. Mend that before you sweep this or ask for a value.",
                    entries);
        }
        if (input.canSeekGoal()) {
            entries.add(new Entry(Action.GOAL, StudyMethod.GOAL.question(), StudyMethod.GOAL.word()));
        }
        if (input.canSweep()) {
            entries.add(new Entry(Action.SWEEP, "Sweep this", Role.CHART.word()));
        }
        String note = input.use().isPresent()
                ? ""
                : ". No working solve cell depends on this as a number, so there is nothing to sweep or to find.";
        return new Offers(input.caption() + note, entries);
    }

    @OnEvent("pick")
    void pick(Pick pick) {
        InputOffers input = offersAt(pick.path())
                .filter(found -> offers(found).entries().stream().anyMatch(entry -> entry.action() == pick.action()))
                .orElse(null);
        if (input == null) {
            editor.toast().say("This number has just changed. Open its menu again.");
            return;
        }
        // What follows once a result is there belongs to the same step of Undo.
        String gesture = UUID.randomUUID().toString();
        editor.toast().attempt(() -> {
            switch (pick.action()) {
                case SLIDER -> addSlider(input);
                case GOAL -> startGoal(input, pick.path(), gesture);
                case SWEEP -> addSweep(input, gesture);
            }
        });
    }

    private void addSlider(InputOffers input) {
        Edit edit = input.slider();
        editor.applyOrThrow(edit, "making a slider for " + input.caption(), "");
        Edit first = edit.steps().get(0);
        editor.focus(
                first instanceof Edit.Insert insert
                        ? insert.cell().id()
                        : first.writtenCell().orElse(id));
    }

    private void startGoal(InputOffers input, List<String> path, String gesture) {
        InputOffers.Use use = input.use().orElseThrow();
        if (use.isNew()) {
            editor.applyOrThrow(input.addSolve(), "adding a goal for " + input.caption(), gesture);
        }
        onceSolved(
                use.solve(),
                solve -> offersAt(path)
                        .flatMap(InputOffers::goal)
                        .ifPresentOrElse(
                                study -> {
                                    if (insertBelow(
                                            solve.id(), study, "adding a goal for " + input.caption(), gesture)) {
                                        editor.focus(study.id());
                                    }
                                },
                                () -> editor.toast()
                                        .say("`" + solve.name() + "` has no figure that a goal could be set for.")));
    }

    private void addSweep(InputOffers input, String gesture) {
        InputOffers.Use use = input.use().orElseThrow();
        Cell sweep = input.sweep();
        String description = "sweeping " + input.caption();
        if (insertBelow(use.isNew() ? input.scenario().id() : use.solve().id(), sweep, description, gesture)) {
            editor.focus(sweep.id());
            onceSolved(
                    sweep,
                    solved -> editor.state()
                            .editorSupport()
                            .studies()
                            .mainTable(solved)
                            .ifPresent(table -> insertBelow(
                                    solved.id(),
                                    CellTemplates.chart(solved, table),
                                    "charting `" + solved.name() + "`",
                                    gesture)));
        }
    }

    private void onceSolved(Cell solve, Consumer<Cell> step) {
        sequel = new Sequel(solve.id(), step);
        if (editor.state().of(solve).result().isEmpty()) {
            editor.run(List.of(solve));
        }
        follow(editor.state());
    }

    private boolean insertBelow(String above, Cell cell, String description, String gesture) {
        return editor.toast()
                .attempt(() -> editor.applyOrThrow(editor.insertionAfter(above, cell), description, gesture));
    }
}
