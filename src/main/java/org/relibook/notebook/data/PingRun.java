package org.relibook.notebook.data;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;

/**
 * This class collects the packets of one run of ping. A packet between the first and the last sent that has no reply
 * was lost.
 */
final class PingRun {
    /** For the first packet's number, where the log starts in the middle of a run. */
    static final int UNKNOWN = -1;

    /** A packet's number has 16 bits. */
    private static final int WRAP = 1 << 16;

    /** The most numbers that may be skipped at a wrap; a longer step back is a new run. */
    private static final int MAX_SKIPPED = 10_000;

    interface Rows {
        /** {@code delay} is empty for a packet that was lost. */
        void add(long seq, String delay, int line);
    }

    private record Packet(long seq, String delay, int line) {}

    private final String cell;
    private final int startLine;
    private final boolean hasStartLine;
    private final List<Packet> packets = new ArrayList<>();
    private final Set<Long> answered = new HashSet<>();
    private long first;
    private long last = -1;

    /** The last packet that is only known to have been sent from the summary. */
    private long lastSent = -1;

    private int summaryLine;
    private String mismatch = "";

    PingRun(String cell, int startLine, int first) {
        this.cell = cell;
        this.startLine = startLine;
        this.first = first;
        hasStartLine = first != UNKNOWN;
    }

    /** Records a packet that timed out or failed. A reply may yet follow. */
    void sent(int seq, int line) {
        add(unwrapped(seq), "", line);
    }

    void answered(int seq, String delay, int line) {
        add(unwrapped(seq), delay, line);
    }

    /** Records a packet that has no number, as the one after the last. */
    void next(String delay, int line) {
        add(Math.max(1, last + 1), delay, line);
    }

    /** Whether a reply that is not marked as a duplicate is too far back to be one. */
    boolean restartsAt(int seq) {
        long number = unwrapped(seq);
        return number < last - MAX_SKIPPED
                || (answered.contains(number) && (number < last - 2 || (number <= 1 && !hasStartLine)));
    }

    private long unwrapped(int seq) {
        if (last < 0 || seq >= WRAP) {
            return seq;
        }
        long number = last - last % WRAP + seq;
        if (number + WRAP - last < MAX_SKIPPED) {
            return number + WRAP;
        }
        return number >= WRAP && last - (number - WRAP) < MAX_SKIPPED ? number - WRAP : number;
    }

    private void add(long seq, String delay, int line) {
        packets.add(new Packet(seq, delay, line));
        first = first == UNKNOWN ? seq : Math.min(first, seq);
        last = Math.max(last, seq);
        if (!delay.isEmpty()) {
            answered.add(seq);
        }
    }

    /** Takes the summary. {@code usualFirst} is the number that this kind of ping starts with. */
    void end(int sent, int lost, int usualFirst, int line) {
        if (answered.isEmpty() && lost < sent) {
            throw new ProblemException(
                    Span.at(cell, line, 1),
                    "this summary has no replies above it; run `ping` again without `-q` or `-f`");
        }
        summaryLine = line;
        long origin = hasStartLine ? first : first == 0 ? 0 : usualFirst;
        // The end of a long run, alone, may be past any number of wraps.
        long wraps = hasStartLine ? 0 : Math.max(0, origin + sent - 1 - Math.max(0, last)) / WRAP;
        lastSent = origin + sent - 1 - wraps * WRAP;
        // With every reply in view, so is the run's beginning.
        first = answered.size() == sent - lost && (first == UNKNOWN || first > origin) ? origin : first;
        long counted = Math.max(last, lastSent) - first + 1 - answered.size();
        mismatch = counted > lost || (hasStartLine && counted != lost)
                ? "the summary has " + lost + " lost, and the lines above it give " + counted
                : "";
    }

    /** Takes a summary from Windows, which counts an error from a router as a reply. */
    void endUnnumbered(int sent, int lost, int line) {
        summaryLine = line;
        long lines = packets.size();
        long trailing = hasStartLine ? Math.min(sent - lines, lost) : 0;
        lastSent = lines + Math.max(0, trailing);
        // Ctrl+C may stop it between sending a packet and printing its line.
        mismatch = hasStartLine && (sent < lines || sent > lines + 1)
                ? "the summary has " + sent + " sent, and the lines above it give " + lines
                : "";
    }

    Optional<Problem> doubt() {
        return mismatch.isEmpty()
                ? Optional.empty()
                : Optional.of(new Problem(
                        Span.at(cell, summaryLine, 1),
                        mismatch + "; if lines were left out or added, use the whole output of `ping`"));
    }

    /** Numbers the rows from {@code from}, or as ping did if that is negative, and returns the number after the last. */
    long writeTo(Rows rows, long from) {
        if (first == UNKNOWN) {
            return from;
        }
        long shift = from < 0 ? 0 : from - first;
        long next = first;
        int line = startLine;
        packets.sort(Comparator.comparingLong(Packet::seq));
        for (Packet packet : packets) {
            line = packet.line();
            while (next < packet.seq()) {
                rows.add(shift + next++, "", line);
            }
            if (!packet.delay().isEmpty() || (next == packet.seq() && !answered.contains(next))) {
                rows.add(shift + packet.seq(), packet.delay(), line);
                next = packet.seq() + 1;
            }
        }
        while (next <= lastSent) {
            rows.add(shift + next++, "", summaryLine);
        }
        return shift + next;
    }
}
