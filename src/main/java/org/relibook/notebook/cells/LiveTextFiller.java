package org.relibook.notebook.cells;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.relibook.expression.Name;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.Role;
import org.relibook.notebook.TextCells;
import org.relibook.notebook.markdown.LiveText;
import org.relibook.notebook.markdown.Placeholder;
import org.relibook.notebook.measure.Measure;
import org.relibook.notebook.measure.MeasureScope;
import org.relibook.notebook.measure.Reading;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.LiveField;
import org.relibook.notebook.resolve.ResultLookup;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Result;
import org.relibook.solver.Span;
import org.relibook.solver.Spelling;
import org.relibook.solver.Value;

/**
 * This class works out the values of one cell's live text, at one moment. It never fails: what does not resolve stays as
 * typed, with a warning.
 */
public final class LiveTextFiller {
    /** A source is what a cell that gives tables has at present. {@code result} is null while there is no whole one. */
    public record Source(@Nullable Result result, boolean stale, boolean failed) {}

    /** A memory holds the last value of each placeholder, to show while it is stale and to save working it out again. */
    public static final class Memory {
        public static final Memory EMPTY = new Memory(Map.of());

        private final Map<String, Remembered> byTyped;

        private Memory(Map<String, Remembered> byTyped) {
            this.byTyped = byTyped;
        }
    }

    /** {@code inputs} are the tables and the values of parameters that the value was worked out from. */
    private record Remembered(List<Object> inputs, LiveValue value) {}

    private static final Span NOWHERE = Span.at("", 1, 1);

    private final Definitions definitions;
    private final Function<Cell, Source> sources;
    private final Memory earlier;
    private final Map<String, Remembered> remembered = new HashMap<>();
    private final Map<String, LiveValue> values = new HashMap<>();
    private final List<Problem> warnings = new ArrayList<>();

    /** This names a stale cell that the placeholder at hand has asked for, or is empty. */
    private String awaited = "";

    public LiveTextFiller(Definitions definitions, Function<Cell, Source> sources, Memory earlier) {
        this.definitions = definitions;
        this.sources = sources;
        this.earlier = earlier;
    }

    public Memory memory() {
        return new Memory(remembered);
    }

    /** Returns the warnings of the cells that have been filled in. */
    public List<Problem> warnings() {
        return warnings.stream().distinct().toList();
    }

    public FilledText fillText(Cell cell) {
        FilledText filled = fill(TextCells.liveText(cell));
        Span start = Span.at(cell.id(), 1, 1);
        warnings.addAll(filled.warnings(placeholder -> start.within(placeholder.span())));
        return filled;
    }

    /** Fills in {@code text}, which is the value of a field of a chart or a question, or an item of that field's list. */
    public FilledText fillField(Cell cell, String field, String text) {
        for (LiveField live : definitions.references().liveFields(cell)) {
            if (live.name().equals(field) && live.text().source().equals(text)) {
                FilledText filled = fill(live.text());
                warnings.addAll(filled.warnings(placeholder -> live.place(cell, placeholder)));
                return filled;
            }
        }
        return FilledText.of(text);
    }

    void warn(Problem warning) {
        warnings.add(warning);
    }

    /** Fills in a text that stands in no cell, and so has no place for a warning. */
    public FilledText fill(LiveText text) {
        return new FilledText(
                text,
                text.placeholders().stream()
                        .map(placeholder -> values.computeIfAbsent(placeholder.typed(), first -> value(placeholder)))
                        .toList());
    }

    private LiveValue value(Placeholder placeholder) {
        awaited = "";
        Remembered before = earlier.byTyped.get(placeholder.typed());
        Remembered now;
        try {
            now = read(placeholder, before);
        } catch (ProblemException refused) {
            return LiveValue.asTyped(placeholder, refused.problems().get(0).message());
        }
        if (now == null) {
            return LiveValue.stale(LiveText.NO_VALUE, awaited);
        }
        remembered.put(placeholder.typed(), now);
        return awaited.isEmpty() || now.value().status() == LiveValue.Status.AS_TYPED
                ? now.value()
                : LiveValue.stale(now.value().text(), awaited);
    }

    /** Returns null if the value is still to come, and there is no earlier one. */
    private @Nullable Remembered read(Placeholder placeholder, @Nullable Remembered before) {
        Measure measure = Measure.parse(Value.Scalar.of(placeholder.measure(), NOWHERE));
        List<Object> inputs = new ArrayList<>();
        for (Name name : measure.names()) {
            try {
                inputs.add(input(name));
            } catch (ResultLookup.Pending pending) {
                // A later name may stand for nothing, which is then the thing to say.
            }
        }
        Map<Boolean, List<String>> forms =
                placeholder.forms().stream().collect(Collectors.partitioningBy(form -> form.matches("(?s)else\\s.*")));
        ValueFormat format = ValueFormat.parse(requireNonNull(forms.get(false)), NOWHERE);
        List<String> fallbacks = requireNonNull(forms.get(true));
        if (!placeholder.wellFormed()) {
            throw new ProblemException(NOWHERE, "in a quotation, it has to be on one line");
        }
        // A new value of a parameter with an old result would give a number that was never true.
        if (before != null && (!awaited.isEmpty() || before.inputs().equals(inputs))) {
            return before;
        }
        if (inputs.size() < measure.names().size()) {
            return null;
        }
        try {
            MeasureScope scope = MeasureScope.of(definitions, this::latest);
            if (!fallbacks.isEmpty() && measure.namesAnEmptyFigure(scope)) {
                String words = fallbacks.get(0).substring("else".length()).strip();
                return new Remembered(inputs, LiveValue.fresh(words, List.of()));
            }
            Reading reading = measure.read(scope);
            return new Remembered(inputs, LiveValue.fresh(format.write(reading), remarks(measure, reading)));
        } catch (ProblemException refused) {
            // The next result may well have the row that a stale one lacks.
            return awaited.isEmpty()
                    ? new Remembered(
                            inputs,
                            LiveValue.asTyped(
                                    placeholder, refused.problems().get(0).message()))
                    : null;
        }
    }

    private Object input(Name name) {
        String first = name.segments().get(0).text();
        if (!name.isDotted()) {
            return requireNonNull(MeasureScope.of(definitions, this::latest)
                            .find(name, NOWHERE)
                            .value())
                    .text();
        }
        Cell cell = definitions.cell(first, NOWHERE, Role.matching(Role::givesTables));
        if (cell.role().isRun() && sources.apply(cell).result() == null) {
            requireTable(cell, name.segments().get(1).text());
        }
        return List.of(cell.name(), latest(cell, NOWHERE).tables());
    }

    /** Braces that only happen to start with a cell's name should not wait for that cell. */
    private void requireTable(Cell cell, String table) {
        List<String> known =
                Checked.of(() -> definitions.tableNames(cell)).optional().orElse(List.of(table));
        if (!known.contains(table)) {
            throw new ProblemException(
                    NOWHERE, "`" + cell.name() + "` has no table `" + table + "`; " + Spelling.advice(table, known));
        }
    }

    private Result latest(Cell cell, Span place) {
        Source source = sources.apply(cell);
        Result result = source.result();
        if (result == null && source.failed()) {
            throw new ProblemException(
                    place, "`" + cell.name() + "` has a problem, so this has no value; mend that cell first");
        }
        if (awaited.isEmpty() && (result == null || source.stale())) {
            awaited = cell.name();
        }
        if (result == null) {
            throw new ResultLookup.Pending(cell.name());
        }
        return result;
    }

    private static List<String> remarks(Measure measure, Reading reading) {
        List<String> remarks = new ArrayList<>(
                measure.ambiguities().stream().map(Problem::message).toList());
        if (reading.value() instanceof Boolean && !reading.interval().isExact()) {
            remarks.add(
                    "`" + Spelling.shortened(measure.text())
                            + "` could go either way within the result's interval; solve it more precisely, or show the number");
        }
        return remarks;
    }
}
