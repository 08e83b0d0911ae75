package org.relibook.notebook.data;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;

/**
 * This class reads what ping prints on Linux, macOS and Windows, as a row for each packet sent. Lines are known by
 * their form rather than their words, since those are translated. Several runs are joined, and the numbers go on from
 * one to the next.
 */
final class PingLog {
    static final List<String> COLUMNS = List.of("seq", "delay_ms");

    private static final int MAX_LINE_LENGTH = 400;
    private static final Pattern SPACES = Pattern.compile("\\h++");
    private static final String TIME = "([=<]) ?(\\d{1,9}(?:[.,]\\d{1,9})?) ?";

    private static final Pattern UNIX_START = Pattern.compile("\\bPING(?:6\\(.*--> | )([^\\s(]++).*\\d");
    private static final Pattern STARTS_AT_ZERO = Pattern.compile("PING6\\(|: \\d++ data bytes");
    private static final Pattern UNIX_PACKET = Pattern.compile("(?:icmp_[sr]eq[= ]|: seq=)(\\d{1,9})\\b");
    private static final Pattern UNIX_TIME = Pattern.compile(TIME + "(?:ms|мс|毫秒|ミリ秒)");
    private static final Pattern UNIX_SUMMARY =
            Pattern.compile("(\\d{1,9}) [^\\d,]++, (\\d{1,9}) ([^\\d,]++),.*\\d ?%");

    private static final Pattern WINDOWS_START = Pattern.compile("\\S \\d{1,5} [^\\d=:]++:$");
    private static final Pattern WINDOWS_REPLY =
            Pattern.compile(TIME + "(?:[^\\s\\d=]{1,4} TTL=\\d|(?<=: \\S{1,12} ?[=<] ?\\d{1,9} ?)(?:ms|мс)$)");
    private static final Pattern WINDOWS_FAILURE = Pattern.compile("(?i)request timed out|destination \\w++ unreachable"
            + "|general failure|transmit failed|TTL expired|needs to be fragmented|hardware error|no resources");
    /** It ends in a full stop, or in what a full stop of another script has become in Windows-1252. */
    private static final Pattern SENTENCE = Pattern.compile("(?=.*\\p{L})[^=%]*(?:\\.|[^\\p{ASCII}：]\\p{Upper}?)");

    private static final Pattern WINDOWS_SUMMARY =
            Pattern.compile("= ([1-9]\\d{0,8})[^\\d=]++= (\\d{1,9})[^\\d=]++= (\\d{1,9})");

    private final String cell;
    private final List<PingRun> runs = new ArrayList<>();
    private final List<Problem> warnings = new ArrayList<>();
    private final boolean windows;
    private @Nullable PingRun run;
    private boolean english;
    private String host = "";

    private PingLog(String cell, boolean windows) {
        this.cell = cell;
        this.windows = windows;
    }

    /** The first of these lines that only ping would print, from 0; -1 if there is none. */
    static int firstPingLine(List<String> texts) {
        for (int line = 0; line < texts.size(); line++) {
            String text = plain(texts.get(line));
            if (isUnix(text) || isWindows(text)) {
                return line;
            }
        }
        return -1;
    }

    /** With single, ordinary spaces; empty for a line that cannot be ping's. */
    private static String plain(String text) {
        return text.length() > MAX_LINE_LENGTH || DataLayout.isComment(text)
                ? ""
                : SPACES.matcher(text).replaceAll(" ").strip();
    }

    private static boolean isUnix(String text) {
        return (UNIX_PACKET.matcher(text).find() && text.matches(".*(icmp_|ttl=).*"))
                || text.matches(".*\\bPING .*[\\d)] (data bytes|bytes of data\\.)");
    }

    private static boolean isWindows(String text) {
        return WINDOWS_REPLY.matcher(text).find() || text.matches(".*\\bPinging .* bytes of data:");
    }

    /** {@code sample} starts after the first {@code above} lines, which are skipped, and has a {@link #firstPingLine}. */
    static PingLog read(String cell, String source, int above, List<String> sample) {
        PingLog log = new PingLog(cell, !isUnix(plain(sample.get(firstPingLine(sample)))));
        log.english = sample.stream().anyMatch(text -> plain(text).contains("Reply from"));
        int line = above;
        for (Iterator<String> texts = source.lines().skip(above).iterator(); texts.hasNext(); ) {
            log.readLine(plain(texts.next()), ++line);
        }
        log.runs.forEach(run -> run.doubt().ifPresent(log.warnings::add));
        return log;
    }

    List<Problem> warnings() {
        return warnings.stream().limit(1).toList();
    }

    void writeTo(PingRun.Rows rows) {
        long next = -1;
        for (PingRun each : runs) {
            next = each.writeTo(rows, next);
        }
    }

    private void readLine(String text, int line) {
        if (windows ? text.contains("icmp_seq") : text.contains("TTL=") && isWindows(text) && !isUnix(text)) {
            throw refuse(line, "this line is from another system's `ping`; keep each in a data cell of its own");
        } else if (windows) {
            readWindowsLine(text, line);
        } else {
            readUnixLine(text, line);
        }
    }

    private void readUnixLine(String text, int line) {
        Matcher packet = UNIX_PACKET.matcher(text);
        Matcher start = UNIX_START.matcher(text);
        Matcher summary = UNIX_SUMMARY.matcher(text);
        if (packet.find()) {
            readPacket(text, count(packet, 1), line);
        } else if (start.find()) {
            begin(line, STARTS_AT_ZERO.matcher(text).find() ? 0 : 1);
            noteHost(start.group(1), line);
        } else if (summary.find()) {
            // BSD's ping, which counts from 0, says "packets received".
            int first = summary.group(3).startsWith("packets") ? 0 : 1;
            current(line).end(count(summary, 1), count(summary, 1) - count(summary, 2), first, line);
            run = null;
        }
    }

    private void readPacket(String text, int seq, int line) {
        Optional<String> delay = delay(UNIX_TIME.matcher(text));
        if (delay.isEmpty() && text.contains(" ttl=") && !text.contains("truncated")) {
            throw refuse(line, "this reply has no time; run `ping` again with its usual size of packet");
        } else if (delay.isEmpty() || text.contains("BAD CHECKSUM")) {
            current(line).sent(seq, line);
            return;
        }
        // With its first and last lines filtered out, a new run shows only by its numbers.
        if (!text.contains("!)") && current(line).restartsAt(seq)) {
            begin(line, PingRun.UNKNOWN);
        }
        current(line).answered(seq, delay.get(), line);
    }

    /** Windows numbers nothing, and prints one line for each packet. That of a failure is a sentence. */
    private void readWindowsLine(String text, int line) {
        Optional<String> delay = delay(WINDOWS_REPLY.matcher(text));
        Matcher summary = WINDOWS_SUMMARY.matcher(text);
        // The line of least, most and mean times has the same form, but does not add up.
        if (summary.find() && count(summary, 1) == count(summary, 2) + count(summary, 3)) {
            // The run stays open, since Ctrl+Break prints a summary and goes on.
            current(line).endUnnumbered(count(summary, 1), count(summary, 3), line);
        } else if (delay.isPresent()) {
            current(line).next(delay.get(), line);
        } else if (WINDOWS_START.matcher(text).find()) {
            begin(line, 1);
            noteHost(
                    text.replaceFirst("^[^\\p{L}]*\\d:\\d\\d\\S*|^.*(?=Pinging)", "")
                            .replaceAll("\\[.*]", ""),
                    line);
        } else if (WINDOWS_FAILURE.matcher(text).find()
                || (!english && SENTENCE.matcher(text).matches())) {
            current(line).next("", line);
        }
    }

    /** `time<1ms` is taken as half of that, which is as near as Windows's other, whole milliseconds are. */
    private static Optional<String> delay(Matcher time) {
        if (!time.find()) {
            return Optional.empty();
        }
        String digits = time.group(2).replace(',', '.');
        return Optional.of(time.group(1).equals("<") ? String.valueOf(Double.parseDouble(digits) / 2) : digits);
    }

    private static int count(Matcher found, int group) {
        return Integer.parseInt(found.group(group));
    }

    private void noteHost(String name, int line) {
        if (!host.isEmpty() && !host.equals(name) && warnings.isEmpty()) {
            warnings.add(new Problem(
                    Span.at(cell, line, 1),
                    "this run of `ping` is to another host than the one before, and their packets are joined; keep each"
                            + " host in a data cell of its own"));
        }
        host = name;
    }

    private PingRun current(int line) {
        return run == null ? begin(line, PingRun.UNKNOWN) : run;
    }

    private PingRun begin(int line, int first) {
        run = new PingRun(cell, line, first);
        runs.add(run);
        return run;
    }

    private ProblemException refuse(int line, String message) {
        return new ProblemException(Span.at(cell, line, 1), message);
    }
}
