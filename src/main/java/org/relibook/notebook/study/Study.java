package org.relibook.notebook.study;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.fields.StudyFields;
import org.relibook.notebook.measure.Measure;
import org.relibook.numerics.search.Axis;
import org.relibook.sampling.RandomVariable;
import org.relibook.solver.Shape;
import org.relibook.solver.Span;
import org.relibook.solver.Value;
import org.relibook.solver.Warning;

/** A study is what a study cell asks at one point of its cases and sweep, with its references resolved and its keys checked. */
public sealed interface Study {
    /** Returns what is read at every point, the study's own measure first. */
    List<Measure> measures();

    /** A requirement is a limit on the measure, which includes the limit itself. */
    record Requirement(boolean atMost, double limit) {
        public boolean isMetBy(double measure) {
            return atMost ? measure <= limit : measure >= limit;
        }

        public String field() {
            return atMost ? StudyFields.AT_MOST : StudyFields.AT_LEAST;
        }
    }

    /** A key is something that a study varies, with the place of its entry under `vary`. */
    record Key(String name, Span place, String unit) {
        public Value.Entry at(double value) {
            return at(Value.Scalar.of(value, place));
        }

        public Value.Entry at(Value value) {
            return new Value.Entry(name, place, value);
        }
    }

    /**
     * A range is the values that a search may give a key.
     *
     * @param options the values at the places of the axis, or none if the axis has the values itself
     * @param allowed the values that the model admits
     */
    record Range(Key key, Axis axis, List<Value> options, Shape.Quantity allowed) {
        public Value valueAt(double place) {
            return options.isEmpty() ? Value.Scalar.of(place, key.place()) : options.get((int) place);
        }

        public boolean isNumeric() {
            return axis.type() != Axis.Type.UNORDERED;
        }

        /** Returns the value as a table holds it. */
        public Object labelAt(double place) {
            Value value = valueAt(place);
            return value instanceof Value.Scalar scalar && scalar.value() != null ? scalar.value() : value.text();
        }
    }

    /**
     * A swing is the move of one input from its low to its high value.
     *
     * @param step how far the input may be moved each way to find a slope; a side that is closed has 0
     */
    record Swing(Key key, NumericInput input, double low, double high, Step step) {}

    /** A step holds the distances, both from 0 up, at which the search for a slope starts. */
    record Step(double down, double up) {}

    /** A law is the distribution of one uncertain input. */
    record Law(Key key, NumericInput input, RandomVariable distribution) {
        /** Returns the value below which that share of the values lies, as a whole number if the model takes one. */
        public double quantile(double share) {
            double value = distribution.quantile(share);
            return input.isWhole() ? Math.rint(value) + 0.0 : value;
        }
    }

    record Sensitivity(Measure measure, List<Swing> swings, List<Warning> warnings) implements Study {
        @Override
        public List<Measure> measures() {
            return List.of(measure);
        }
    }

    record Goal(Measure measure, Requirement requirement, Range range) implements Study {
        @Override
        public List<Measure> measures() {
            return List.of(measure);
        }
    }

    record Optimise(Measure measure, boolean maximise, List<Measure.Comparison> constraints, List<Range> ranges)
            implements Study {
        /** The two sides of each constraint follow the measure. */
        @Override
        public List<Measure> measures() {
            return Stream.concat(
                            Stream.of(measure),
                            constraints.stream().flatMap(each -> Stream.of(each.left(), each.right())))
                    .toList();
        }
    }

    record Uncertainty(
            Measure measure,
            List<Law> laws,
            int samples,
            long seed,
            @Nullable Requirement requirement) implements Study {
        @Override
        public List<Measure> measures() {
            return List.of(measure);
        }
    }
}
