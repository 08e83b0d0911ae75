package org.relibook.models.wirelesshart.mesh;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.relibook.models.wirelesshart.mesh.plan.Plan;
import org.relibook.models.wirelesshart.mesh.plan.Schedule;
import org.relibook.models.wirelesshart.mesh.routing.Journey;
import org.relibook.models.wirelesshart.mesh.site.Site;
import org.relibook.solver.Progress;
import org.relibook.solver.Table;

/** This class writes a schedule out as a table, in the order of slots and channels. */
final class ScheduleTable {
    private static final int BYTES_A_ROW = 48;

    private record Entry(int source, Schedule.Booking booking) {}

    /** This class steps through the bookings of all devices with one period, and then through their repeats. */
    private static final class Cursor {
        final int period;
        final List<Entry> entries = new ArrayList<>();
        int reading;
        int next;

        Cursor(int period) {
            this.period = period;
        }

        Schedule.Booking booking() {
            return entries.get(next).booking();
        }

        int slot() {
            return reading * period + booking().slot();
        }
    }

    private final Site site;
    private final Schedule schedule;
    private final int frame;

    ScheduleTable(Plan plan) {
        site = plan.site();
        schedule = plan.schedule();
        frame = site.frame();
    }

    /** Counts the rows for all readings until the schedule repeats, or only for each device's first. */
    long rows(boolean firstOnly) {
        return site.sources()
                .mapToLong(source -> (long) readings(site.node(source).period(), firstOnly)
                        * schedule.of(source).stream()
                                .mapToInt(booking -> booking.step().attempts().size())
                                .sum())
                .sum();
    }

    Table build(boolean firstOnly, Progress progress) {
        long rows = rows(firstOnly);
        progress.hold(rows * BYTES_A_ROW);
        Table.Builder table = new Table.Builder(MeshTables.SCHEDULE).expecting(Math.toIntExact(rows));
        PriorityQueue<Cursor> cursors = new PriorityQueue<>(Comparator.comparingInt(Cursor::slot)
                .thenComparingInt(cursor -> cursor.booking().channel()));
        site.sources()
                .map(source -> site.node(source).period())
                .distinct()
                .mapToObj(this::cursor)
                .filter(cursor -> !cursor.entries.isEmpty())
                .forEach(cursors::add);
        while (!cursors.isEmpty()) {
            Cursor cursor = cursors.remove();
            write(cursor, table);
            if (++cursor.next == cursor.entries.size()) {
                progress.checkpoint();
                cursor.next = 0;
                cursor.reading++;
            }
            if (cursor.reading < readings(cursor.period, firstOnly)) {
                cursors.add(cursor);
            }
        }
        return table.build();
    }

    private int readings(int period, boolean firstOnly) {
        return firstOnly ? 1 : frame / period;
    }

    private Cursor cursor(int period) {
        Cursor cursor = new Cursor(period);
        site.sources()
                .filter(source -> site.node(source).period() == period)
                .forEach(source ->
                        schedule.of(source).forEach(booking -> cursor.entries.add(new Entry(source, booking))));
        cursor.entries.sort(
                Comparator.comparingInt((Entry entry) -> entry.booking().slot())
                        .thenComparingInt(entry -> entry.booking().channel()));
        return cursor;
    }

    private void write(Cursor cursor, Table.Builder table) {
        Schedule.Booking booking = cursor.booking();
        for (Journey.Attempt attempt : booking.step().attempts()) {
            table.add(
                    cursor.slot() + 1,
                    booking.channel() + 1,
                    site.name(cursor.entries.get(cursor.next).source()),
                    cursor.reading + 1,
                    site.name(attempt.sender()),
                    site.name(booking.step().receiver()));
        }
    }
}
