package org.relibook.models.control.fit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.relibook.solver.Input;
import org.relibook.solver.TableClaimant;

/** This class recognises an imported table as a log of packets, to which a channel can be fitted. */
public final class PacketLogClaim {
    /** Fewer rows than this cannot be fitted, and are better seen in a chart. */
    private static final int MIN_ROWS = 20;

    private static final String NOTE = """
            This file was read as a **packet log**. The result fits a channel to it: how late the packets arrive, and \
            how often they are lost. The control loop is only an example, and the fit uses nothing of it.""";

    private PacketLogClaim() {}

    public static Optional<TableClaimant.Claim> of(Input data) {
        int rows = data.measurements().table().rows();
        List<LogColumn> columns =
                LogColumn.all(data.measurements(), IntStream.range(0, rows).toArray());
        boolean isLog = rows >= MIN_ROWS && columns.stream().anyMatch(column -> holdsDelays(column, columns));
        return isLog
                ? Optional.of(new TableClaimant.Claim(
                        NOTE,
                        Map.of(),
                        Map.of("analysis", "fit", FitFields.DATA, data.value().text())))
                : Optional.empty();
    }

    /** A table of latency against load has delays too, so a log must also count or time its packets, or hold nothing else. */
    private static boolean holdsDelays(LogColumn delays, List<LogColumn> columns) {
        List<ColumnHeading> others = columns.stream()
                .filter(column -> !column.equals(delays))
                .map(LogColumn::heading)
                .toList();
        boolean counted = others.stream().anyMatch(other -> other.namesSequence() || other.mayNameSequence());
        boolean named = delays.heading().namesDelay()
                ? counted || others.isEmpty() || others.stream().anyMatch(ColumnHeading::namesClock)
                : counted && delays.heading().mayNameDelay();
        return named && delays.holdsDelays() && !delays.isMonotonic();
    }
}
