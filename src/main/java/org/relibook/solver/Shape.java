package org.relibook.solver;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A shape declares which values a field admits. */
public sealed interface Shape {
    Shape TEXT = new Text();
    Shape FLAG = new Flag();
    Shape ANYTHING = new Anything();
    Shape NUMBER = new Quantity(Double.NEGATIVE_INFINITY, false, Double.POSITIVE_INFINITY, false);
    Shape POSITIVE = new Quantity(0, true, Double.POSITIVE_INFINITY, false);
    Shape AMOUNT = new Quantity(0, false, Double.POSITIVE_INFINITY, false);
    Shape PROBABILITY = new Quantity(0, false, 1, false);

    /** Describes the admitted values in a noun phrase, for messages and the field reference. */
    String describe();

    static Shape whole(int min) {
        return whole(min, Integer.MAX_VALUE);
    }

    static Shape whole(int min, int max) {
        return new Quantity(min, false, max, true);
    }

    static Choice choice(String... options) {
        return new Choice(List.of(options));
    }

    static Shape list(Shape item, int minSize) {
        return new ListOf(item, minSize);
    }

    static Shape either(Shape... options) {
        return new Either(List.of(options));
    }

    /** Returns the options of an {@link Either}, or any other shape as the only item. */
    static List<Shape> forms(Shape shape) {
        return shape instanceof Either either ? either.options() : List.of(shape);
    }

    /**
     * This shape admits a finite number within bounds. If {@code aboveMin}, {@code min} itself is left out.
     *
     * @param powersOfTwo whether the model takes the number down to a power of two, so that only those are worth trying
     */
    record Quantity(double min, boolean aboveMin, double max, boolean whole, boolean powersOfTwo) implements Shape {
        public Quantity(double min, boolean aboveMin, double max, boolean whole) {
            this(min, aboveMin, max, whole, false);
        }

        boolean admits(double number) {
            return Double.isFinite(number)
                    && (aboveMin ? number > min : number >= min)
                    && number <= max
                    && (!whole || number == Math.rint(number));
        }

        @Override
        public String describe() {
            String noun = whole ? "a whole number" : "a number";
            if (min <= Integer.MIN_VALUE) {
                return noun;
            }
            String lower = (aboveMin ? " above " : " from ") + Decimals.exact(min);
            return noun + lower + (max >= Integer.MAX_VALUE ? "" : " to " + Decimals.exact(max));
        }
    }

    /** This shape admits any scalar, taken as it is spelled, so that a node may be called 7. */
    record Text() implements Shape {
        @Override
        public String describe() {
            return "text";
        }
    }

    /** This shape admits text in a {@link Language}. */
    record Code(String language) implements Shape {
        @Override
        public String describe() {
            return "text, best written under a `|`";
        }
    }

    /**
     * This shape is a reference to a scenario cell of that kind. The model gets that scenario's fields in place of its name.
     * The field may have any name and stand at any depth. In an {@link Either} that also admits a group or another kind of
     * scenario, the fields include `kind`, by which the model can tell them apart.
     */
    record Scenario(ModelKind<?> kind) implements Shape {
        /** The first release required this name of such a field. Any name will do. */
        public static final String FIELD = "network";

        @Override
        public String describe() {
            return "the name of a `" + kind.name() + "` scenario";
        }
    }

    /**
     * This shape is a reference to a data cell. The model gets the cell's {@link Measurements} in place of its name. The field
     * may have any name and stand at any depth.
     */
    record Data() implements Shape {
        /** This is the usual name of such a field. Any name will do. */
        public static final String FIELD = "data";

        /** The first release required one of these names of such a field. Any name will do. */
        public static final List<String> FIELDS = List.of(FIELD, "measured");

        @Override
        public String describe() {
            return "the name of a data cell";
        }
    }

    /**
     * This shape is a reference that stays text: the name of a scenario, of a solve cell, or of a table as `cell.table`. It is
     * for the fields of the notebook's own cells. A model uses {@link Scenario} or {@link Data}, which give it the contents.
     */
    enum CellName implements Shape {
        SCENARIO,
        SOLVE,
        TABLE,
        /** A model may declare this one too, and passes the name on to a diagram. */
        PICTURE;

        @Override
        public String describe() {
            return this == PICTURE ? "the name of a picture cell" : TEXT.describe();
        }
    }

    record Flag() implements Shape {
        @Override
        public String describe() {
            return "`true` or `false`";
        }
    }

    record Anything() implements Shape {
        @Override
        public String describe() {
            return "any value";
        }
    }

    record Choice(List<String> options) implements Shape {
        @Override
        public String describe() {
            return Spelling.alternatives(options);
        }
    }

    record ListOf(Shape item, int minSize) implements Shape {
        @Override
        public String describe() {
            return "a list" + (minSize > 1 ? " of " + minSize + " or more" : "") + ", each " + item.describe();
        }
    }

    /** This shape admits a group of the declared fields, and no others. */
    record Group(List<Field> fields) implements Shape {

        public static Group of(Field... fields) {
            return new Group(List.of(fields));
        }

        public Group and(Group more) {
            return new Group(
                    Stream.concat(fields.stream(), more.fields().stream()).toList());
        }

        public Optional<Field> field(String name) {
            for (Field field : fields) {
                if (field.name().equals(name)) {
                    return Optional.of(field);
                }
            }
            return Optional.empty();
        }

        public List<String> names() {
            return fields.stream().map(Field::name).toList();
        }

        @Override
        public String describe() {
            return "a group of fields";
        }
    }

    /** This shape admits entries under names of the user's choosing. */
    record Named(Shape item) implements Shape {
        @Override
        public String describe() {
            return "a group of `name: value` entries";
        }
    }

    /**
     * This shape admits whatever one of its options does. At most one may be a list, and one a group. A scalar is taken
     * for a cell's name only if no other option admits it.
     */
    record Either(List<Shape> options) implements Shape {
        @Override
        public String describe() {
            return options.stream().map(Shape::describe).collect(Collectors.joining(", or "));
        }
    }
}
