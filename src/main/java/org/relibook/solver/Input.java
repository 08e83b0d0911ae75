package org.relibook.solver;

import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** An input is a value that has passed its declaration, so that reading it as its declared type cannot fail. */
public final class Input {
    private final Value value;

    private Input(Value value) {
        this.value = value;
    }

    /** Fills in the defaults, or throws a {@link ProblemException} with every place that breaks {@code shape}. */
    public static Input check(Value value, Shape shape, String name) {
        return new Input(Validation.check(value, shape, name));
    }

    /** Returns the value as {@link #check} would leave it, with whatever is wrong left as it is. */
    public static Value lenient(Value value, Shape shape) {
        return Validation.lenient(value, shape);
    }

    public Value value() {
        return value;
    }

    public Span span() {
        return value.span();
    }

    public Optional<Input> find(String field) {
        return Optional.ofNullable(((Value.Mapping) value).get(field)).map(Input::new);
    }

    public boolean has(String field) {
        return find(field).isPresent();
    }

    /** Returns a field that is required or has a default. */
    public Input get(String field) {
        return find(field).orElseThrow();
    }

    /** Returns a list's items, or else the value as the only item. */
    public List<Input> items() {
        return value instanceof Value.Items list
                ? list.values().stream().map(Input::new).toList()
                : List.of(this);
    }

    /** Returns the items of a field, or none if it is left out. */
    public List<Input> items(String field) {
        return find(field).map(Input::items).orElse(List.of());
    }

    public double number() {
        // A written -0 is just 0.
        return (Double) scalar() + 0.0;
    }

    public int whole() {
        return (int) number();
    }

    public Measurements measurements() {
        return ((Value.Rows) value).measurements();
    }

    public boolean flag() {
        return (Boolean) scalar();
    }

    public String text() {
        return value.text();
    }

    public Problem problem(String message) {
        return new Problem(span(), message);
    }

    public ProblemException refuse(String message) {
        return new ProblemException(span(), message);
    }

    private Object scalar() {
        return Objects.requireNonNull(((Value.Scalar) value).value());
    }
}
