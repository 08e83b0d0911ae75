package org.relibook.notebook.cells;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.relibook.notebook.markdown.LiveText;
import org.relibook.notebook.markdown.Placeholder;
import org.relibook.solver.Problem;
import org.relibook.solver.Span;

/** A filled text is a live text with a value for each of its placeholders. */
public record FilledText(LiveText template, List<LiveValue> values) {
    private static final int MAX_WARNINGS = 100;

    public static FilledText of(String markdown) {
        return new FilledText(LiveText.plain(markdown), List.of());
    }

    /** Returns the text with its values, for a place that shows no Markdown. */
    public String plain() {
        return fill(template.marked(), LiveValue::text);
    }

    /** Puts the values into some part of the template's marked form. */
    public String fill(String marked, Function<LiveValue, String> writer) {
        return template.fill(marked, number -> writer.apply(values.get(number)));
    }

    /** Tells whether some part of the template's marked form has a value that is out of date. */
    public boolean hasStaleValueIn(String marked) {
        return !fill(marked, LiveValue::awaited).equals(fill(marked, value -> ""));
    }

    /** Returns the name of a cell that some value waits for. */
    public Optional<String> awaited() {
        return values.stream()
                .map(LiveValue::awaited)
                .filter(name -> !name.isEmpty())
                .findFirst();
    }

    /** Returns the text without the values that are out of date, for a file, which cannot catch up. */
    public FilledText withoutStaleValues() {
        return withStale(value -> LiveValue.stale(LiveText.NO_VALUE, value.awaited()));
    }

    /** Returns the text as if no value were out of date, for a view that dims them all at once. */
    public FilledText asIfFresh() {
        return withStale(value -> LiveValue.fresh(value.text(), value.warnings()));
    }

    private FilledText withStale(UnaryOperator<LiveValue> change) {
        return new FilledText(
                template,
                values.stream()
                        .map(value -> value.status() == LiveValue.Status.STALE ? change.apply(value) : value)
                        .toList());
    }

    /** Returns the warnings, each at the place that {@code places} gives for its placeholder. */
    List<Problem> warnings(Function<Placeholder, Span> places) {
        return IntStream.range(0, values.size())
                .boxed()
                .flatMap(number -> values.get(number).warnings().stream()
                        .map(message ->
                                new Problem(places.apply(template.placeholders().get(number)), message)))
                .limit(MAX_WARNINGS)
                .toList();
    }
}
