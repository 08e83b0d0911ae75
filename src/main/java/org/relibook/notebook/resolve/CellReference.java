package org.relibook.notebook.resolve;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.solver.Shape;
import org.relibook.solver.Span;

/**
 * A cell reference is a place where a field names a cell, as `measured: survey` does. The cell need not exist.
 *
 * @param name the cell's name, without the table that may follow it
 * @param needed whether that cell's contents are used; a chart's `where`, for one, only picks rows by the name
 */
public record CellReference(String name, Span span, Target target, boolean needed) {
    /** A target says what the field's declaration takes from the cell. */
    public enum Target {
        /** A model gets the scenario's fields in place of the name. */
        INLINED_SCENARIO,
        /** A model gets the data cell's rows in place of the name. */
        INLINED_DATA,
        /** The scenario is the one that the referring cell solves. */
        SCENARIO,
        /** A study solves the named cell's inputs in its own way, and needs no result of that cell. */
        SOLVE,
        /** The referring cell uses one of the named cell's tables. */
        TABLE,
        /** The scenario is drawn over the named picture. */
        PICTURE;

        /** Tells whether a cell with that role can be named here. */
        public boolean accepts(Role role) {
            return switch (this) {
                case INLINED_SCENARIO, SCENARIO -> role == Role.SCENARIO;
                case INLINED_DATA -> role == Role.DATA;
                case SOLVE -> role == Role.SOLVE;
                case TABLE -> role.givesTables();
                case PICTURE -> role == Role.PICTURE;
            };
        }

        /** Returns the target of a shape, or null if the shape is not itself a reference. */
        static @Nullable Target of(Shape shape) {
            if (shape instanceof Shape.CellName name) {
                return switch (name) {
                    case SCENARIO -> SCENARIO;
                    case SOLVE -> SOLVE;
                    case TABLE -> TABLE;
                    case PICTURE -> PICTURE;
                };
            }
            return shape instanceof Shape.Scenario
                    ? INLINED_SCENARIO
                    : shape instanceof Shape.Data ? INLINED_DATA : null;
        }
    }

    /** Tells whether any field can name a cell with that role. */
    public static boolean canName(Role role) {
        return Stream.of(Target.values()).anyMatch(target -> target.accepts(role));
    }

    /** Tells whether this reference has that cell's name and accepts its role. */
    public boolean refersTo(Cell cell) {
        return name.equals(cell.name()) && target.accepts(cell.role());
    }

    /** Tells whether a model gets the cell's contents in place of this name. */
    public boolean isInlined() {
        return target == Target.INLINED_SCENARIO || target == Target.INLINED_DATA;
    }
}
