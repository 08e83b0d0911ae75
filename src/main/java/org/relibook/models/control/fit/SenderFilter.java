package org.relibook.models.control.fit;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relibook.solver.Input;
import org.relibook.solver.Measurements;
import org.relibook.solver.Spelling;
import org.relibook.solver.Warning;

/** This class picks one sender's rows from a log, since a channel describes only one sender. */
final class SenderFilter {
    private static final int MIN_ROWS_EACH = 5;

    private SenderFilter() {}

    /** The log's columns, in the rows of the sender that the options name, or of the only one. */
    static List<LogColumn> pick(Input options, List<Warning> warnings) {
        Measurements data = options.get(FitFields.DATA).measurements();
        List<LogColumn> columns =
                LogColumn.all(data, IntStream.range(0, data.table().rows()).toArray());
        List<LogColumn> candidates = options.has("sender_column")
                ? List.of(LogColumn.named(columns, options, "sender_column"))
                : candidates(columns);
        Optional<LogColumn> several =
                candidates.stream().filter(column -> column.values().size() > 1).findFirst();
        if (!options.has("sender")) {
            if (several.isPresent()) {
                List<String> names = names(several.get());
                throw options.get(FitFields.DATA)
                        .refuse("the log has " + names.size() + " senders under `"
                                + several.get().name()
                                + "`, and a channel is one sender's; add `sender`, as " + Spelling.alternatives(names));
            }
            return columns;
        }
        Input sender = options.get("sender");
        LogColumn column = Stream.concat(several.stream(), candidates.stream())
                .filter(each -> each.values().contains(sender.text()))
                .findFirst()
                .orElseThrow(() ->
                        sender.refuse(several.or(() -> candidates.stream().findFirst())
                                .map(each -> "the log has no sender `" + Spelling.shortened(sender.text()) + "` under `"
                                        + each.name() + "`; " + Spelling.advice(sender.text(), names(each)))
                                .orElseGet(() -> noColumn(columns))));
        boolean alone = column.values().size() == 1;
        List<LogColumn> picked = LogColumn.all(
                data,
                IntStream.range(0, column.size())
                        .filter(row -> alone || column.text(row).equals(sender.text()))
                        .toArray());
        long unnamed = IntStream.range(0, column.size())
                .filter(row -> column.text(row).isEmpty())
                .count();
        if (!alone && unnamed > 0) {
            warnings.add(new Warning(
                    "sender",
                    "`" + column.name() + "` is empty in " + PacketLog.count(unnamed, "row")
                            + ", left out; if a row is a packet that this sender lost, name the sender there"));
        }
        if (!options.has("sender_column")) {
            candidates(picked).stream()
                    .filter(other -> other.values().size() > 1)
                    .findFirst()
                    .ifPresent(other -> warnings.add(new Warning(
                            "sender",
                            "these rows still differ in `" + other.name()
                                    + "`, and are fitted as one channel; if they are several, keep one in the data")));
        }
        return picked;
    }

    private static String noColumn(List<LogColumn> columns) {
        List<LogColumn> possible =
                columns.stream().filter(SenderFilter::mayNameSenders).toList();
        return possible.isEmpty()
                ? "this log has no column of senders; remove `sender`"
                : "no heading tells which column names the senders; remove `sender` if the log has only one, or give"
                        + " `sender_column` as " + LogColumn.choices(possible);
    }

    /** Whether a column that was not recognised could still tell several senders apart in these rows. */
    static boolean mayBeSeveral(List<LogColumn> picked, LogColumnRoles roles, Input options) {
        return !options.has("sender")
                && !options.has("sender_column")
                && picked.stream()
                        .filter(column -> !column.equals(roles.delays())
                                && !roles.sequence().equals(Optional.of(column)))
                        .anyMatch(column ->
                                mayNameSenders(column) && column.values().size() > 1);
    }

    private static boolean mayNameSenders(LogColumn column) {
        ColumnHeading heading = column.heading();
        return !heading.namesDelay() && !heading.namesSequence() && !heading.namesClock();
    }

    private static List<String> names(LogColumn column) {
        return column.values().stream().map(Spelling::shortened).toList();
    }

    /** The likeliest first. */
    private static List<LogColumn> candidates(List<LogColumn> columns) {
        return Stream.of(
                        columns.stream().filter(column -> column.heading().namesSender()),
                        columns.stream().filter(column -> column.heading().namesPeer() && recurs(column)),
                        columns.stream().filter(column -> looksLikeNames(column, columns)))
                .flatMap(some -> some)
                .toList();
    }

    private static boolean recurs(LogColumn column) {
        return MIN_ROWS_EACH * column.values().size() <= column.size();
    }

    /** A status such as `ok` or `lost` recurs as a name does, but only one of its values comes with whole rows. */
    private static boolean looksLikeNames(LogColumn column, List<LogColumn> columns) {
        ColumnHeading heading = column.heading();
        boolean unexplained = heading.isAutomatic()
                ? !column.holdsDelays()
                : heading.stem().equals("id") || heading.stem().equals("name");
        return unexplained
                && columns.size() > 1
                && recurs(column)
                && IntStream.range(0, column.size())
                                .filter(row -> columns.stream()
                                        .noneMatch(other -> other.text(row).isEmpty()))
                                .mapToObj(column::text)
                                .distinct()
                                .count()
                        > 1;
    }
}
