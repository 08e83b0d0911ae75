package org.relibook.notebook.forms;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Checked;
import org.relibook.notebook.edit.InvalidEditException;
import org.relibook.solver.Input;
import org.relibook.solver.Range;
import org.relibook.solver.Shape;
import org.relibook.solver.Value;

/** A spacing is one of the ways in which a sweep gives the values of a key. */
public enum SweepSpacing {
    STEP("in steps", "from", "to", "step"),
    COUNT("evenly", "from", "to", "count"),
    LOG("on a log scale", "from", "to", "count"),
    LIST("as a list");

    private static final int MAX_LISTED = 200;
    private static final int FIRST_COUNT = 10;

    private final String words;

    @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
    private final List<String> parts;

    SweepSpacing(String words, String... parts) {
        this.words = words;
        this.parts = List.of(parts);
    }

    public String words() {
        return words;
    }

    /** Lists the fields of a range with this spacing. */
    public List<String> parts() {
        return parts;
    }

    public static SweepSpacing of(@Nullable Value written) {
        if (!(written instanceof Value.Mapping range)) {
            return LIST;
        }
        if (range.get("scale") instanceof Value.Scalar scale && scale.text().equals("log")) {
            return LOG;
        }
        return range.get("count") != null && range.get("step") == null ? COUNT : STEP;
    }

    /** Lists the spacings that suit a key. A count would give a whole number fractions, and only a list keeps to powers of two. */
    public static List<SweepSpacing> suiting(Shape key, @Nullable Value written) {
        boolean numeric = key instanceof Shape.Quantity number
                ? !number.powersOfTwo()
                : StartingValues.numbers(written).length > 0;
        boolean whole = key instanceof Shape.Quantity quantity && quantity.whole();
        return Stream.of(values())
                .filter(spacing -> spacing == LIST
                        || spacing == of(written)
                        || ((numeric || of(written) != LIST) && (spacing == STEP || !whole)))
                .toList();
    }

    /**
     * Writes the same stretch of values with this spacing.
     *
     * @throws InvalidEditException if they cannot be written so
     */
    String respaced(@Nullable Value written, Shape key) {
        if (this == LIST && written != null) {
            double[] values = Checked.of(
                            () -> Range.values(Input.check(written, Range.FIELDS, "sweep"), count -> "too many"))
                    .optional()
                    .filter(all -> all.length <= MAX_LISTED)
                    .orElseThrow(() -> new InvalidEditException(
                            "Not changed: only a range of up to " + MAX_LISTED + " plain numbers can become a list."));
            return RoundNumbers.list(values);
        }
        double[] ends = StartingValues.numbers(
                written instanceof Value.Mapping range
                        ? new Value.Items(List.of(range.nearest("from"), range.nearest("to")), range.span())
                        : written);
        if (ends.length == 0) {
            throw new InvalidEditException("Not changed: a range needs plain numbers for its ends. Type them first.");
        }
        if (this == LOG && ends[0] <= 0) {
            throw new InvalidEditException("Not changed: on a log scale both ends must be above 0.");
        }
        InputRange range = new InputRange(
                ends[0],
                ends[ends.length - 1],
                this == LOG,
                key instanceof Shape.Quantity quantity && quantity.whole());
        if (this == STEP) {
            return range.withStep();
        }
        return range.withCount(
                written instanceof Value.Mapping old
                                && old.get("count") instanceof Value.Scalar count
                                && count.value() instanceof Double number
                        ? number.longValue()
                        : written instanceof Value.Items ? Math.max(2, ends.length) : FIRST_COUNT);
    }
}
