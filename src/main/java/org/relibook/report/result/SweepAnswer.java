package org.relibook.report.result;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relibook.report.number.ReadableNumbers;
import org.relibook.solver.Analysis.Better;
import org.relibook.solver.Answer;
import org.relibook.solver.Answer.Entry;
import org.relibook.solver.Column;
import org.relibook.solver.Decimals;
import org.relibook.solver.Diagram.Grade;
import org.relibook.solver.Phrases;
import org.relibook.solver.Target;

/**
 * This class writes the sentences that open a result with cases or a sweep. It speaks only of the points that were
 * solved, and never of what lies between them.
 */
final class SweepAnswer {
    /** A longer stretch of neighbouring values is named by its ends. */
    private static final int MAX_SPELLED = 3;

    private final SweptFigure figure;
    private final List<Column> leading;
    private final PointNames names;
    private final boolean casesOnly;

    private SweepAnswer(SweptFigure figure) {
        this.figure = figure;
        leading = figure.notes().leading();
        names = new PointNames(leading);
        casesOnly = names.isCasesOnly();
    }

    static Answer of(SweptFigure figure) {
        return new SweepAnswer(figure).sentences();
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
        Target target = figure.column().target();
        // A count that should be 0 speaks for itself.
        boolean isPlain = target == null
                || (target.equals(Target.atMost(0)) && figure.column().type() == Column.Type.NUMBER);
        return first.then(isPlain ? Answer.NONE : verdicts(known, missing.isEmpty()));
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
        if (written(least).equals(written(most))) {
            return Answer.of("{}: about {} {}", figure.label(), least, everywhere(known, complete));
        }
        String doubt = least.high() >= most.low() ? ", though the difference is too close to call" : "";
        if (complete && doubt.isEmpty() && leading.size() == 1 && leading.get(0).numeric() && isSteady(known)) {
            return trend(rising(known));
        }
        Collection<List<Entry>> cases = byCase(known);
        if (complete
                && doubt.isEmpty()
                && leading.size() == 2
                && leading.get(1).numeric()
                && !cases.isEmpty()
                && cases.size() <= MAX_SPELLED
                && isGrid(cases)) {
            return courses(cases);
        }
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

    /** Groups points by their case. Without cases there are no groups. */
    private Collection<List<Entry>> byCase(List<Entry> points) {
        return names.isCase(0)
                ? points.stream()
                        .collect(Collectors.groupingBy(
                                point -> PointNames.key(point, 0).text(), LinkedHashMap::new, Collectors.toList()))
                        .values()
                : List.of();
    }

    /** While a run is going, some cases have fewer points than others. */
    private static boolean isGrid(Collection<List<Entry>> cases) {
        return cases.stream().allMatch(points -> points.size() > 1)
                && cases.stream().map(List::size).distinct().count() == 1;
    }

    /** Says how the figure goes along the only swept axis, case by case. */
    private Answer courses(Collection<List<Entry>> cases) {
        List<Entry> axis = rising(cases.iterator().next());
        return Answer.of(
                "{}, as {} goes from {} to {}: {}",
                figure.label(),
                names.axisName(1),
                names.value(axis.get(0), 1),
                names.value(axis.get(axis.size() - 1), 1),
                Phrases.joined(
                        "; ",
                        cases.stream()
                                .map(points ->
                                        Answer.of("{} in {}", course(rising(points)), names.value(points.get(0), 0)))
                                .toList()));
    }

    private Answer course(List<Entry> rising) {
        Entry least = Phrases.lowest(rising).get(0);
        Entry most = Phrases.highest(rising).get(0);
        if (written(least).equals(written(most))) {
            return Answer.of("{} throughout", least);
        }
        Entry start = rising.get(0);
        Entry end = rising.get(rising.size() - 1);
        return isSteady(rising)
                ? Answer.of("{} from {} to {}", start.number() < end.number() ? "up" : "down", start, end)
                : Answer.of("between {} and {}", least, most);
    }

    private static String written(Entry entry) {
        return ReadableNumbers.withUnit(entry.table(), entry.row(), entry.column());
    }

    /** Tells whether the figure never turns back along the only axis, beyond what its intervals leave open. */
    private boolean isSteady(List<Entry> known) {
        List<Entry> rising = rising(known);
        Entry start = rising.get(0);
        Entry end = rising.get(rising.size() - 1);
        boolean up = start.number() < end.number();
        double reached = Double.NEGATIVE_INFINITY;
        for (Entry point : rising) {
            if ((up ? point.high() : -point.low()) < reached) {
                return false;
            }
            reached = Math.max(reached, up ? point.low() : -point.high());
        }
        return up ? start.high() < end.low() : start.low() > end.high();
    }

    private Answer trend(List<Entry> rising) {
        Entry start = rising.get(0);
        Entry end = rising.get(rising.size() - 1);
        return Answer.of(
                "{}: {} from {} to {} as {} goes from {} to {}",
                figure.label(),
                start.number() < end.number() ? "up" : "down",
                start,
                end,
                names.axisName(0),
                names.value(start, 0),
                names.value(end, 0));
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
        List<Answer> clauses = groups.values().stream()
                .map(same -> Answer.of("{} {}", same.get(0), where(same)))
                .toList();
        return Answer.of("{}: {}", figure.label(), Phrases.joined("; ", clauses));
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
                    Phrases.listed(points.stream()
                            .map(point -> PointNames.key(point, 0).text())
                            .toList()));
        }
        if (leading.size() == 1) {
            List<Answer> values = values(points);
            return Answer.of(
                    values.size() < points.size() ? "with {} at {}" : "at {} = {}",
                    names.axisName(0),
                    Phrases.listed(values));
        }
        // Points that make up a whole row or column of the grid are named by the keys that they share.
        Entry first = points.get(0);
        List<Integer> shared = IntStream.range(0, leading.size())
                .filter(axis -> points.stream().allMatch(point -> agree(point, first, axis)))
                .boxed()
                .toList();
        List<Entry> alike =
                having(figure.points(), point -> shared.stream().allMatch(axis -> agree(point, first, axis)));
        return !shared.isEmpty() && alike.size() == points.size() ? names.at(first, shared) : scattered(points);
    }

    /** Names the cases whose points are all among these, and then the rest. */
    private Answer scattered(List<Entry> points) {
        Set<Entry> wanted = Set.copyOf(points);
        List<List<Entry>> whole =
                byCase(figure.points()).stream().filter(wanted::containsAll).toList();
        if (whole.isEmpty()) {
            return Answer.of(
                    "at {} of {}, such as {}",
                    Decimals.grouped(points.size()),
                    Phrases.counted(figure.points().size(), "point"),
                    names.isCase(0) ? names.at(points.get(0)) : names.place(points.get(0)));
        }
        Set<Entry> named = whole.stream().flatMap(List::stream).collect(Collectors.toSet());
        List<Entry> rest = having(points, point -> !named.contains(point));
        return Answer.of(
                "throughout {}{}",
                Phrases.listed(
                        whole.stream().map(own -> names.value(own.get(0), 0)).toList()),
                rest.isEmpty() ? Answer.NONE : Answer.of(", and {}", where(rest)));
    }

    private static boolean agree(Entry one, Entry other, int axis) {
        return Objects.equals(value(PointNames.key(one, axis)), value(PointNames.key(other, axis)));
    }

    private List<Entry> rising(List<Entry> points) {
        return points.stream()
                .sorted(Comparator.comparingDouble(point -> point.table().number(point.row(), leading.size() - 1)))
                .toList();
    }

    /** Spells the values of the only axis in rising order. A stretch is counted, so that it is not read as a range. */
    private List<Answer> values(List<Entry> points) {
        if (!leading.get(0).numeric()) {
            return points.stream().map(point -> names.value(point, 0)).toList();
        }
        Set<Integer> wanted = points.stream().map(Entry::row).collect(Collectors.toSet());
        List<Entry> rising = rising(figure.points());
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
                        names.value(rising.get(start), 0),
                        names.value(rising.get(end - 1), 0)));
            } else {
                rising.subList(start, end).forEach(point -> spelled.add(names.value(point, 0)));
            }
            start = end + 1;
        }
        return spelled;
    }
}
