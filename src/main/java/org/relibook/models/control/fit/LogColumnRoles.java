package org.relibook.models.control.fit;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.relibook.solver.Input;
import org.relibook.solver.Warning;

/** This record says which column of a log holds the delays, and which holds the sequence numbers, if any does. */
record LogColumnRoles(LogColumn delays, Optional<LogColumn> sequence) {
    static LogColumnRoles of(List<LogColumn> columns, Input options, List<Warning> warnings) {
        Optional<LogColumn> named = options.has("column")
                ? Optional.of(LogColumn.named(columns, options, "column"))
                : delaysByHeading(columns, options);
        List<LogColumn> others = columns.stream()
                .filter(column -> !named.equals(Optional.of(column)))
                .toList();
        Optional<LogColumn> sequence;
        if (!options.has("sequence")) {
            sequence = columns.size() == 1 ? Optional.empty() : sequence(others, warnings);
        } else if (options.get("sequence").text().equals(FitFields.NO_SEQUENCE)) {
            sequence = Optional.empty();
        } else {
            sequence = Optional.of(LogColumn.named(columns, options, "sequence"));
            if (sequence.equals(named)) {
                throw options.get("sequence").refuse("that is the column of delays; name another, or `none`");
            }
        }
        return new LogColumnRoles(
                named.orElseGet(() -> delaysByValues(columns, sequence, options, warnings)), sequence);
    }

    private static Optional<LogColumn> delaysByHeading(List<LogColumn> columns, Input options) {
        List<Predicate<LogColumn>> bestFirst = List.of(
                column -> column.name().equals("delay_ms"),
                column -> column.heading().equals(ColumnHeading.of("delay_ms")),
                column -> column.heading().namesDelay(),
                column -> column.heading().mayNameDelay() && column.holdsDelays() && !column.isMonotonic());
        for (Predicate<LogColumn> fits : bestFirst) {
            List<LogColumn> found = columns.stream().filter(fits).toList();
            if (found.size() > 1) {
                throw options.get(FitFields.DATA)
                        .refuse("several columns may hold the delays; give `column` as " + LogColumn.choices(found));
            }
            if (found.size() == 1) {
                return Optional.of(found.get(0));
            }
        }
        return Optional.empty();
    }

    private static LogColumn delaysByValues(
            List<LogColumn> columns, Optional<LogColumn> sequence, Input options, List<Warning> warnings) {
        List<LogColumn> left = columns.stream()
                .filter(column -> !sequence.equals(Optional.of(column))
                        && !column.heading().namesSequence()
                        && !column.heading().namesSender()
                        && column.holdsDelays()
                        && ((columns.size() == 1 && column.heading().isAutomatic()) || !column.isMonotonic()))
                .toList();
        if (left.size() != 1) {
            throw options.get(FitFields.DATA)
                    .refuse("the data has no column `delay_ms`; give `column` as " + LogColumn.choices(columns));
        }
        LogColumn delays = left.get(0);
        if (!delays.heading().isAutomatic() && delays.heading().unit().isEmpty()) {
            warnings.add(new Warning(
                    FitFields.DATA,
                    "no heading says which column holds the delays, so `" + delays.name()
                            + "` is taken; confirm it with `column`"));
        }
        return delays;
    }

    private static Optional<LogColumn> sequence(List<LogColumn> columns, List<Warning> warnings) {
        List<LogColumn> headed = columns.stream()
                .filter(column -> column.heading().namesSequence())
                .toList();
        // A logger's own count of its rows has no gaps, so the counter that rises furthest is the sender's.
        Comparator<LogColumn> furthest = Comparator.comparingDouble(LogColumn::rise);
        Optional<LogColumn> found = headed.stream()
                .filter(LogColumnRoles::holdsWholeNumbers)
                .max(Comparator.comparing(LogColumn::countsUp).thenComparing(furthest))
                .or(() -> columns.stream()
                        .filter(column -> !column.heading().namesClock() && column.countsUp())
                        .max(Comparator.comparing(LogColumn::isMonotonic).thenComparing(furthest)));
        if (found.isEmpty() && !headed.isEmpty()) {
            warnings.add(new Warning(
                    FitFields.DATA,
                    "`" + headed.get(0).name() + "` does not count packets in whole numbers, so its gaps are not"
                            + " counted as losses; name another column as `sequence`, or `none`"));
        }
        return found;
    }

    private static boolean holdsWholeNumbers(LogColumn column) {
        double[] numbers = IntStream.range(0, column.size())
                .mapToDouble(column::whole)
                .filter(Double::isFinite)
                .toArray();
        long written = IntStream.range(0, column.size())
                .filter(entry -> !column.text(entry).isEmpty())
                .count();
        return 2L * numbers.length > written
                && IntStream.range(1, numbers.length).anyMatch(entry -> numbers[entry] != numbers[0]);
    }
}
