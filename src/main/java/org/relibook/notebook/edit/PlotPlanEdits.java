package org.relibook.notebook.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.solver.Diagram.Position;
import org.relibook.solver.Gesture;
import org.relibook.solver.Input;
import org.relibook.solver.PlotPlan;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Shape;
import org.relibook.solver.Span;
import org.relibook.solver.Value;

/**
 * This class writes the edits that lay a plot plan under a scenario's map, scale it, move it and take it away. Each
 * method throws an {@link InvalidEditException} if its edit cannot be made.
 */
public final class PlotPlanEdits {
    /** A scale is two points in a picture's pixels, the metres between them, and the first one's place on the map. */
    public record Scale(Position from, Position to, double distance, Position place) {}

    private static final String PLAN = PlotPlan.FIELD.name();
    private static final Span NOWHERE = Span.at("", 0, 1);

    private final Definitions definitions;
    private final Cell scenario;

    public PlotPlanEdits(Definitions definitions, String scenarioId) {
        this.definitions = definitions;
        scenario = definitions.notebook().find(scenarioId).orElseThrow(ConflictException::cellDeleted);
    }

    /** The picture's cell goes last, where its many lines are in nobody's way in the file. */
    public Edit add(String pictureSource) {
        Notebook notebook = definitions.notebook();
        Cell picture = Cell.create(Role.PICTURE, notebook.freeName("plan"), pictureSource);
        Edit field = write(List.of(new Gesture.SetValue(List.of(PLAN), group(entry("picture", picture.name())))));
        return new Edit.Batch(List.of(field, new Edit.Insert(notebook.cells().size(), picture)));
    }

    public Edit scale(Scale scale) {
        return set(
                entry("from_px", scale.from()),
                entry("to_px", scale.to()),
                entry("distance_m", scale.distance()),
                entry("x_m", scale.place().x()),
                entry("y_m", scale.place().y()));
    }

    /** Puts the plan's first point at that place on the map. */
    public Edit move(Position place) {
        return set(entry("x_m", place.x()), entry("y_m", place.y()));
    }

    /** Also deletes the picture's cell, unless another cell still uses it. */
    public Edit remove() {
        Edit field = write(List.of(new Gesture.Remove(List.of(PLAN))));
        Definitions after = definitions.after(field.apply(definitions.notebook()));
        List<Edit> edits = new ArrayList<>(List.of(field));
        List<Cell> cells = after.notebook().body();
        for (Cell picture : cells) {
            if (picture.role() == Role.PICTURE
                    && definitions.upstream(scenario).contains(picture.id())
                    && cells.stream().noneMatch(other -> mayUse(after, other, picture))) {
                edits.add(new Edit.Delete(picture.id()));
            }
        }
        return new Edit.Batch(edits);
    }

    /** A scenario that cannot be read just now must not lose its picture. */
    private static boolean mayUse(Definitions definitions, Cell cell, Cell picture) {
        return (cell.role() == Role.SCENARIO && !definitions.isReadable(cell))
                || definitions.references().names(cell).stream().anyMatch(name -> name.refersTo(picture));
    }

    private Edit set(Value.Entry... entries) {
        if (definitions.written(scenario).get(PLAN) == null) {
            throw new InvalidEditException("Not changed: this scenario no longer has a plot plan.");
        }
        Value wanted = group(entries).with(entry("picture", "any"));
        refusing(() -> PlotPlan.read(Input.check(wanted, PlotPlan.FIELD.shape(), PLAN)));
        return write(Stream.of(entries)
                .<Gesture.Change>map(entry -> new Gesture.SetValue(List.of(PLAN, entry.key()), entry.value()))
                .toList());
    }

    private Edit write(List<Gesture.Change> changes) {
        return refusing(() -> {
            ChangeWriter writer = new ChangeWriter(scenario, Shape.Group.of(PlotPlan.FIELD));
            changes.forEach(writer::write);
            return new Edit.SetSource(scenario.id(), scenario.source(), writer.source());
        });
    }

    private static <T> T refusing(Supplier<T> work) {
        try {
            return work.get();
        } catch (ProblemException wrong) {
            throw new InvalidEditException("Not changed: " + wrong.getMessage() + ".");
        }
    }

    private static Value.Mapping group(Value.Entry... entries) {
        return new Value.Mapping(List.of(entries), NOWHERE);
    }

    private static Value.Entry entry(String key, Object value) {
        return new Value.Entry(
                key,
                NOWHERE,
                value instanceof Position point
                        ? new Value.Items(
                                List.of(Value.Scalar.of(point.x(), NOWHERE), Value.Scalar.of(point.y(), NOWHERE)),
                                NOWHERE)
                        : Value.Scalar.of(value, NOWHERE));
    }
}
