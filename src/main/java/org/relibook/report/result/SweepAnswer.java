package org.relibook.report.result;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.solver.Analysis.Better;
import org.relibook.solver.Answer;
import org.relibook.solver.Answer.Entry;
import org.relibook.solver.Column;
import org.relibook.solver.Decimals;
import org.relibook.solver.Diagram.Grade;
import org.relibook.solver.Phrases;

/**
 * This class writes the sentences that open a result with cases or a sweep. It speaks only of the points that were
 * solved, and never of what lies between them.
 */
final class SweepAnswer {
    /** A longer stretch of neighbouring values is named by its ends. */
    private static final int MAX_SPELLED = 3;

    private final SweptFigure figure;
    private final List<Column> leading;
    private final boolean casesOnly;

    private SweepAnswer(SweptFigure figure) {
        this.figure = figure;
        leading = figure.notes().leading();
        casesOnly = leading.size() == 1 && isCase(leading.get(0));
    }

    static Answer of(SweptFigure figure) {
        return new SweepAnswer(figure).sentences();
    }

    private static boolean isCase(Column column) {
        return column.name().equals("case") && !column.numeric();
    }

    private Answer sentences() {
        List<Entry> known = having(figure.points(), point -> value(point) != null);
        if (known.isEmpty()) {
            return Answer.of("{}: no value {}.", figure.label(), casesOnly ? "in any case" : "at any point");
        }
        boolean numeric = known.stream().allMatch(point -> value(point) instanceof Double);
        List<Entry> missing = having(figure.points(), point -> value(point) == null);
        Answer first = Answer.of(
                "{}{}.",
                numeric ? range(known, missing.isEmpty()) : outcomes(known, missing.isEmpty()),
                missing.isEmpty() ? Answer.NONE : Answer.of(", with no value {}", where(missing)));
        if (figure.notes().targetsVary()) {
            return first.then(Answer.of(
                    "The target changes between {}, so nothing is marked against it.", casesOnly ? "cases" : "points"));
        }
        return first.then(figure.column().target() == null ? Answer.NONE : verdicts(known, missing.isEmpty()));
    }

    private static @Nullable Object value(Entry entry) {
        return entry.table().get(entry.row(), entry.column());
    }

    private static List<Entry> having(List<Entry> points, Predicate<Entry> condition) {
        return points.stream().filter(condition).toList();
    }

    private Answer everywhere(List<Entry> known, boolean complete) {
        if (known.size() == 1 || !complete) {
            return where(known);
        }
        return Answer.of(casesOnly ? "in every case" : "at every point");
    }

    private Answer range(List<Entry> known, boolean complete) {
        List<Entry> lowest = Phrases.lowest(known);
        List<Entry> highest = Phrases.highest(known);
        Entry least = lowest.get(0);
        Entry most = highest.get(0);
        if (lowest.size() == known.size() || highest.size() == known.size()) {
            return Answer.of("{}: {} {}", figure.label(), least, everywhere(known, complete));
        }
        String doubt = least.high() >= most.low() ? ", though the difference is too close to call" : "";
        if (!casesOnly || figure.better() == Better.UNKNOWN) {
            return Answer.of(
                    "{}: from {} ({}) to {} ({}){}", figure.label(), least, where(lowest), most, where(highest), doubt);
        }
        boolean higher = figure.better() == Better.HIGHER;
        return Answer.of(
                "{}: best {}, at {}, and worst {}, at {}{}",
                figure.label(),
                where(higher ? highest : lowest),
                higher ? most : least,
                where(higher ? lowest : highest),
                higher ? least : most,
                doubt);
    }

    /** Sums up a figure that is a name, or true or false. */
    private Answer outcomes(List<Entry> known, boolean complete) {
        Map<String, List<Entry>> groups =
                known.stream().collect(Collectors.groupingBy(Entry::text, LinkedHashMap::new, Collectors.toList()));
        if (groups.size() == 1) {
            return Answer.of("{}: {} {}", figure.label(), known.get(0), everywhere(known, complete));
        }
        if (groups.size() > MAX_SPELLED) {
            return Answer.of("{}: {} different values", figure.label(), Decimals.grouped(groups.size()));
        }
        return Answer.of(
                "{}: " + String.join("; ", Collections.nCopies(groups.size(), "{}")),
                Stream.<Object>concat(
                                Stream.of(figure.label()),
                                groups.values().stream().map(same -> Answer.of("{} {}", same.get(0), where(same))))
                        .toArray());
    }

    private Answer verdicts(List<Entry> known, boolean complete) {
        Answer target = Phrases.target(figure.column());
        List<Entry> met = having(known, point -> point.grade() == Grade.SOUND);
        List<Entry> missed = having(known, point -> point.grade() == Grade.BAD);
        List<Entry> close = having(known, point -> point.grade() == Grade.WEAK);
        if (known.size() == 1) {
            return Phrases.verdict("That", known.get(0));
        }
        if (close.size() == known.size()) {
            return Answer.of("Whether it meets {} is too close to call {}.", target, everywhere(known, complete));
        }
        // Of cases one asks which fail, and of a sweep which values will do.
        boolean nameMisses = met.isEmpty() || (casesOnly && !missed.isEmpty());
        List<Entry> named = nameMisses ? missed : met;
        return Answer.of(
                "It {} {} {}{}.",
                nameMisses ? "misses" : "meets",
                target,
                named.size() == known.size() ? everywhere(known, complete) : where(named),
                close.isEmpty() ? Answer.NONE : Answer.of(", and is too close to call {}", where(close)));
    }

    /** Names some of the points, as in "in wet and dry" or "at crews = 1 and 2". */
    private Answer where(List<Entry> points) {
        if (casesOnly) {
            return Answer.of(
                    "in {}",
                    Phrases.listed(
                            points.stream().map(point -> key(point, 0).text()).toList()));
        }
        if (leading.size() == 1) {
            List<Answer> values = values(points);
            return Answer.of(
                    values.size() < points.size() ? "with {} at {}" : "at {} = {}",
                    axisName(0),
                    Phrases.listed(values));
        }
        return points.size() == 1
                ? Answer.of("at {}", place(points.get(0)))
                : Answer.of(
                        "at {} of {}, such as {}",
                        Decimals.grouped(points.size()),
                        Phrases.counted(figure.points().size(), "point"),
                        place(points.get(0)));
    }

    private String axisName(int axis) {
        return SweptFigure.nameOf(leading.get(axis));
    }

    private static Entry key(Entry point, int axis) {
        return new Entry(point.table(), point.row(), axis);
    }

    /** A swept parameter's unit is known only to the notes. A label that ends in brackets has a unit of its own. */
    private Answer keyValue(Entry point, int axis) {
        Entry key = key(point, axis);
        Column noted = leading.get(axis);
        boolean unitSaid = !key.declaration().unit().isEmpty()
                || noted.unit().isEmpty()
                || noted.label().endsWith(")");
        return Answer.of("{}{}", key.declaration().numeric() ? key : key.text(), unitSaid ? "" : " " + noted.unit());
    }

    private Answer place(Entry point) {
        return Answer.of(
                String.join(", ", Collections.nCopies(leading.size(), "{}")),
                IntStream.range(0, leading.size())
                        .mapToObj(axis -> Answer.of(
                                "{} = {}", isCase(leading.get(axis)) ? "case" : axisName(axis), keyValue(point, axis)))
                        .toArray());
    }

    /** Spells the values of the only axis in rising order. A stretch is counted, so that it is not read as a range. */
    private List<Answer> values(List<Entry> points) {
        if (!leading.get(0).numeric()) {
            return points.stream().map(point -> keyValue(point, 0)).toList();
        }
        Set<Integer> wanted = points.stream().map(Entry::row).collect(Collectors.toSet());
        List<Entry> rising = figure.points().stream()
                .sorted(Comparator.comparingDouble(point -> point.table().number(point.row(), 0)))
                .toList();
        List<Answer> spelled = new ArrayList<>();
        int start = 0;
        for (int end = 0; end <= rising.size(); end++) {
            if (end < rising.size() && wanted.contains(rising.get(end).row())) {
                continue;
            }
            if (end - start > MAX_SPELLED) {
                spelled.add(Answer.of(
                        "the {} swept values from {} to {}",
                        Decimals.grouped(end - start),
                        keyValue(rising.get(start), 0),
                        keyValue(rising.get(end - 1), 0)));
            } else {
                rising.subList(start, end).forEach(point -> spelled.add(keyValue(point, 0)));
            }
            start = end + 1;
        }
        return spelled;
    }
}
