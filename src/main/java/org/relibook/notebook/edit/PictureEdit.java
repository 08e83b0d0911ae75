package org.relibook.notebook.edit;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.relibook.notebook.Cell;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.ResultLookup;
import org.relibook.notebook.resolve.Scenario;
import org.relibook.solver.Diagram;
import org.relibook.solver.Gesture;
import org.relibook.solver.ProblemException;

/**
 * A picture edit is what a gesture on a scenario's picture does to its cell. The gesture is applied to the text as it is
 * now, which may be ahead of the picture, and the edit holds only while the cell still has that text.
 *
 * @param description says what the edit does, in words that can follow "Undo"
 */
public record PictureEdit(Edit edit, String description, Gesture.Outcome outcome) {
    private static final int MAX_NAME_LENGTH = 200;

    /** Throws an {@link InvalidEditException} if the kind refuses the gesture, or the scenario would be left wrong. */
    public static PictureEdit of(Definitions definitions, ResultLookup results, Cell cell, Gesture gesture) {
        if (gesture.action() == Gesture.Action.RENAME) {
            requireName(gesture.other());
        }
        try {
            Scenario<?> scenario = Scenario.of(definitions, cell);
            Gesture.Outcome outcome = scenario.resolved(definitions, results).edit(definitions.fields(cell), gesture);
            ChangeWriter writer = new ChangeWriter(cell, scenario.kind().fields());
            outcome.changes().forEach(writer::write);
            Edit edit = EntryFollower.edit(definitions, cell, writer.source(), writer.moves());
            Set<String> layout = scenario.kind().layoutFields();
            if (!outcome.changes().stream()
                    .allMatch(change -> layout.contains(change.path().get(0).toString()))) {
                viewsAfter(edit, definitions, results, cell);
            }
            String message = (outcome.message() + mentions(definitions, cell, gesture, outcome)).strip();
            return new PictureEdit(
                    edit,
                    describe(gesture, outcome) + " in `" + cell.name() + "`",
                    new Gesture.Outcome(outcome.changes(), message, outcome.selected(), outcome.opened()));
        } catch (ProblemException wrong) {
            throw new InvalidEditException("Not changed: " + wrong.getMessage() + ".");
        } catch (ResultLookup.Pending pending) {
            throw new InvalidEditException(
                    "Not changed: this scenario waits for `" + pending.cell() + "`. Run that cell first.");
        } catch (Gesture.Refusal refused) {
            throw new InvalidEditException(String.valueOf(refused.getMessage()));
        }
    }

    /** Returns the diagrams that the cell would have after a gesture, or none if that would be refused. It saves nothing. */
    public static List<Diagram> preview(Definitions definitions, ResultLookup results, Cell cell, Gesture gesture) {
        try {
            Edit edit = of(definitions, results, cell, gesture).edit();
            return viewsAfter(edit, definitions, results, cell).diagrams().apply(Set.of());
        } catch (InvalidEditException refused) {
            return List.of();
        }
    }

    private static Scenario.Views viewsAfter(Edit edit, Definitions definitions, ResultLookup results, Cell cell) {
        Definitions after = definitions.after(edit.apply(definitions.notebook()));
        return Scenario.of(after, after.notebook().find(cell.id()).orElseThrow())
                .resolved(after, results)
                .check();
    }

    private static void requireName(String name) {
        if (name.isBlank()
                || name.startsWith("$")
                || name.length() > MAX_NAME_LENGTH
                || name.chars().anyMatch(Character::isISOControl)) {
            throw new InvalidEditException("Not renamed: a name has 1 to " + MAX_NAME_LENGTH
                    + " characters on one line, and does not start with `$`.");
        }
    }

    /** Other cells may name a node that is gone. */
    private static String mentions(Definitions definitions, Cell cell, Gesture gesture, Gesture.Outcome outcome) {
        boolean losesName = gesture.action() == Gesture.Action.RENAME || gesture.action() == Gesture.Action.DELETE_NODE;
        if (!losesName || outcome.changes().isEmpty()) {
            return "";
        }
        Pattern mention = Pattern.compile("(?<![\\w-])" + Pattern.quote(gesture.node()) + "(?![\\w-])");
        List<String> cells = definitions.notebook().body().stream()
                .filter(other -> !other.id().equals(cell.id())
                        && definitions.upstream(other).contains(cell.id())
                        && mention.matcher(other.source()).find())
                .map(other -> other.name().isEmpty() ? "a " + other.role().word() + " cell" : "`" + other.name() + "`")
                .distinct()
                .toList();
        return cells.isEmpty() ? "" : " Check " + String.join(", ", cells) + ", which may refer to what has changed.";
    }

    private static String describe(Gesture gesture, Gesture.Outcome outcome) {
        String node = "`" + gesture.node() + "`";
        String other = "`" + gesture.other() + "`";
        return switch (gesture.action()) {
            case ADD -> gesture.positions().isEmpty() ? "adding a node" : "adding `" + outcome.selected() + "`";
            case CONNECT -> "connecting " + node + " to " + other;
            case RENAME -> "renaming " + node + " to " + other;
            case MOVE -> "moving " + node;
            case ARRANGE -> "arranging the picture";
            case DELETE_NODE -> "deleting " + node;
            case DELETE_EDGE -> "disconnecting " + node + " from " + other;
            case CUSTOMISE -> "giving " + node + (gesture.other().isEmpty() ? "" : " to " + other) + " its own values";
        };
    }
}
