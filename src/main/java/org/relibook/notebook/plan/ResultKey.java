package org.relibook.notebook.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.relibook.solver.Analysis;
import org.relibook.solver.Digest;
import org.relibook.solver.Field;
import org.relibook.solver.Language;
import org.relibook.solver.Limit;
import org.relibook.solver.ModelKind;
import org.relibook.solver.Shape;
import org.relibook.solver.Value;

/**
 * This class builds the hash under which a result is cached and stored. All users share those results, so whatever a model can
 * read of its inputs is in the key. Left out are only places in the text, the order of declared fields and of
 * constants, and the spelling of a value that is declared a number. Each piece carries its length, so that two
 * sequences of pieces never give the same text.
 */
final class ResultKey {
    /** Raising it makes every stored result stale: for a change to the keys, to the reading of data, or to sweeps. */
    private static final int VERSION = 2;

    /** A result may be cut short by one of these, and should not outlive a change to it. */
    private static final List<Limit> SHAPING_LIMITS = List.of(Limit.RUNS, Limit.TABLE_ROWS);

    private static final String KIND = "kind";

    private final StringBuilder text = new StringBuilder();

    /** Starts a key. {@code purpose} keeps the keys of points apart from those of whole cells. */
    static ResultKey of(String purpose, ModelKind<?> kind, Analysis<?> analysis) {
        ResultKey key = new ResultKey().add(VERSION).add(purpose).kind(kind).add(analysis.name());
        SHAPING_LIMITS.forEach(limit -> key.add(limit.value()));
        return key;
    }

    ResultKey add(String piece) {
        text.append(piece.length()).append(':').append(piece);
        return this;
    }

    ResultKey add(long number) {
        return add(Long.toString(number));
    }

    /** Adds a value, which need not fit its declaration: where it does not, all of it counts. */
    ResultKey add(Value value, Shape declared) {
        if (value instanceof Value.Mapping mapping) {
            Shape.Scenario named = namedKind(mapping, declared).orElse(null);
            mapping(
                    named == null ? mapping : mapping.filter(key -> !key.equals(KIND)),
                    named == null ? declared : named);
        } else if (value instanceof Value.Items items) {
            Shape item =
                    form(declared, Shape.ListOf.class).map(Shape.ListOf::item).orElse(Shape.ANYTHING);
            add("[").add(items.values().size());
            items.values().forEach(each -> add(each, item));
        } else {
            add(value.canonical());
            add(
                    value instanceof Value.Scalar
                                    && form(declared, Shape.Quantity.class).isPresent()
                            ? ""
                            : value.text());
        }
        return this;
    }

    /**
     * Finds which of a field's kinds of scenario a mapping says that it is. It is keyed as if the field took no other, so a
     * field that gains a kind leaves stored results fresh.
     */
    private static Optional<Shape.Scenario> namedKind(Value.Mapping mapping, Shape declared) {
        Value name = declared instanceof Shape.Either ? mapping.get(KIND) : null;
        return name == null
                ? Optional.empty()
                : Shape.forms(declared).stream()
                        .filter(Shape.Scenario.class::isInstance)
                        .map(Shape.Scenario.class::cast)
                        .filter(used -> used.kind().name().equals(name.text()))
                        .findFirst();
    }

    private void mapping(Value.Mapping mapping, Shape declared) {
        add("{").add(mapping.entries().size());
        List<Shape> forms = new ArrayList<>();
        for (Shape form : Shape.forms(declared)) {
            if (form instanceof Shape.Scenario used) {
                kind(used.kind());
                forms.add(used.kind().fields());
            } else if (form instanceof Shape.Group || form instanceof Shape.Named) {
                forms.add(form);
            }
        }
        // Where a mapping could be read in several ways, all of it counts.
        Shape only = forms.size() == 1 ? forms.get(0) : Shape.ANYTHING;
        Optional<Shape.Group> group = form(only, Shape.Group.class);
        if (group.isEmpty()) {
            // Entries under the user's own names, such as formulas, are read in their order.
            Shape item = form(only, Shape.Named.class).map(Shape.Named::item).orElse(Shape.ANYTHING);
            mapping.entries().forEach(entry -> add(entry.key()).add(entry.value(), item));
            return;
        }
        for (Value.Entry entry : mapping.entries().stream()
                .sorted(Comparator.comparing(Value.Entry::key))
                .toList()) {
            add(entry.key());
            if (entry.key().equals(Language.CONSTANTS)) {
                add(entry.value().canonical());
            } else {
                add(
                        entry.value(),
                        group.get().field(entry.key()).map(Field::shape).orElse(Shape.ANYTHING));
            }
        }
    }

    private ResultKey kind(ModelKind<?> kind) {
        return add(kind.name()).add(kind.version());
    }

    private static <T extends Shape> Optional<T> form(Shape declared, Class<T> type) {
        for (Shape form : Shape.forms(declared)) {
            if (type.isInstance(form)) {
                return Optional.of(type.cast(form));
            }
        }
        return Optional.empty();
    }

    /** The pieces so far, unhashed. */
    String text() {
        return text.toString();
    }

    String hash() {
        return Digest.hex(text());
    }
}
