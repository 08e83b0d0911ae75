package org.relibook.solver;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The values that a field admits. */
public sealed interface Shape {
    Shape TEXT = new Text();
    Shape FLAG = new Flag();
    Shape ANYTHING = new Anything();
    Shape NUMBER = new Quantity(Double.NEGATIVE_INFINITY, false, Double.POSITIVE_INFINITY, false);
    Shape POSITIVE = new Quantity(0, true, Double.POSITIVE_INFINITY, false);
    Shape AMOUNT = new Quantity(0, false, Double.POSITIVE_INFINITY, false);
    Shape PROBABILITY = new Quantity(0, false, 1, false);

    /** A noun phrase, for messages and the reference. */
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

    /** An {@link Either}'s options, or else the shape alone. */
    static List<Shape> forms(Shape shape) {
        return shape instanceof Either either ? either.options() : List.of(shape);
    }

    /** A finite number. */
    record Quantity(double min, boolean aboveMin, double max, boolean whole) implements Shape {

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

    /** Any scalar, taken as it is spelled, so that a node may be called 7. */
    record Text() implements Shape {
        @Override
        public String describe() {
            return "text";
        }
    }

    /** Text in a {@link Language}. */
    record Code(String language) implements Shape {
        @Override
        public String describe() {
            return "text, best written under a `|`";
        }
    }

    /** The name of a scenario cell of that kind, which the model gets as that scenario's fields. */
    record Scenario(ModelKind<?> kind) implements Shape {
        /** Such a field always has this name, so that it can be followed in a cell that does not check yet. */
        public static final String FIELD = "network";

        @Override
        public String describe() {
            return "the name of a `" + kind.name() + "` scenario";
        }
    }

    /** The name of a data cell, which the model gets as {@link Measurements}. */
    record Data() implements Shape {
        public static final String FIELD = "data";

        /** Such a field has one of these names, so that it can be followed in a cell that does not check yet. */
        public static final List<String> FIELDS = List.of(FIELD, "measured");

        @Override
        public String describe() {
            return "the name of a data cell";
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

    /** Declared fields and no others. */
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

    /** Entries under names of the user's choosing. */
    record Named(Shape item) implements Shape {
        @Override
        public String describe() {
            return "a group of `name: value` entries";
        }
    }

    /** Options that differ in form: at most one each of scalar, list and group. */
    record Either(List<Shape> options) implements Shape {
        @Override
        public String describe() {
            return options.stream().map(Shape::describe).collect(Collectors.joining(", or "));
        }
    }
}
