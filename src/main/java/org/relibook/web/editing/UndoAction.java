package org.relibook.web.editing;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.edit.NotebookChange;
import org.relibook.web.component.Toast;
import org.relibook.web.component.UiFactory;
import org.relibook.web.editing.UndoHistory.Step;
import org.relibook.workspace.OpenNotebook;

/**
 * This class carries out undo, or redo, for one tab. It keeps what others have done since, and asks first where it
 * cannot.
 */
public final class UndoAction {
    private final String verb;
    private final UndoHistory steps;
    private final UndoHistory opposite;
    private final OpenNotebook notebook;
    private final Toast toast;
    private final Runnable refresh;

    /** {@code verb} is "Undo" or "Redo". What is taken from {@code steps} goes to {@code opposite}. */
    UndoAction(
            String verb,
            UndoHistory steps,
            UndoHistory opposite,
            OpenNotebook notebook,
            Toast toast,
            Runnable refresh) {
        this.verb = verb;
        this.steps = steps;
        this.opposite = opposite;
        this.notebook = notebook;
        this.toast = toast;
        this.refresh = refresh;
    }

    public boolean isPossible() {
        return steps.latest().isPresent();
    }

    public String tooltip() {
        return steps.latest()
                .map(step -> verb + " " + step.description().replace("`", ""))
                .orElse(verb);
    }

    public void perform() {
        steps.latest().ifPresent(this::take);
    }

    void take(Step step) {
        take(step, List.of());
    }

    private void take(Step step, List<Cell> agreed) {
        if (steps.contains(step)) {
            toast.attempt(() -> reverse(step, agreed));
        }
        refresh.run();
    }

    private void reverse(Step step, List<Cell> agreed) {
        Notebook now = notebook.state().notebook();
        NotebookChange.Reversal reversal = step.change().reversedIn(now);
        if (reversal.outcome().equals(now)) {
            steps.remove(step);
            toast.say("Nothing is left to " + verb.toLowerCase(Locale.ROOT) + " of " + step.description()
                    + ": a later change has overtaken it.");
        } else if (agreed.containsAll(reversal.overwritten())) {
            NotebookChange made = notebook.apply(new Edit.Revert(step.change(), agreed));
            steps.remove(step);
            opposite.add(new Step(step.description(), "", made));
            toast.say(verb + "ne: " + step.description() + ".");
        } else {
            ask(step, reversal.overwritten());
        }
    }

    private void ask(Step step, List<Cell> overwritten) {
        String cells =
                overwritten.stream().map(EditDescriptions::cell).distinct().collect(Collectors.joining(" and "));
        String writers = overwritten.stream()
                .map(cell -> notebook.otherWriter(cell.id()))
                .flatMap(Optional::stream)
                .distinct()
                .collect(Collectors.joining(" and "));
        toast.ask(
                verb + " " + step.description() + "? That also takes what "
                        + (writers.isEmpty() ? "was written elsewhere" : writers + " wrote") + " in " + cells
                        + " since. History would keep it.",
                UiFactory.button("undo", verb + " anyway", () -> take(step, overwritten)),
                UiFactory.button("check", "Skip this step", () -> {
                    steps.remove(step);
                    toast.removeAll();
                    refresh.run();
                }));
    }
}
