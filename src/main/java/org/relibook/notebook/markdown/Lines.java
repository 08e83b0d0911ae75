package org.relibook.notebook.markdown;

import java.util.AbstractList;
import java.util.function.UnaryOperator;

/**
 * This list gives the lines of a text, without their line ends or a byte-order mark. Only their places are held: there
 * may be millions.
 */
public final class Lines extends AbstractList<String> {
    private final String text;
    private final int[] starts;

    public Lines(String text) {
        this.text = text;
        int count = 0;
        for (int at = 0; at < text.length(); at = next(at)) {
            count++;
        }
        starts = new int[count + 1];
        for (int line = 0; line < count; line++) {
            starts[line + 1] = next(starts[line]);
        }
    }

    private int end(int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '\r') {
            at++;
        }
        return at;
    }

    private int next(int from) {
        int end = end(from);
        return Math.min(text.length(), end + (text.startsWith("\r\n", end) ? 2 : 1));
    }

    @Override
    public int size() {
        return starts.length - 1;
    }

    @Override
    public String get(int line) {
        return text.substring(line == 0 && text.startsWith("\uFEFF") ? 1 : starts[line], end(starts[line]));
    }

    /** Exactly as they stand. */
    public String verbatim(int from, int to) {
        return text.substring(starts[from], starts[to]);
    }

    public String joined(int from, int to, UnaryOperator<String> change) {
        StringBuilder joined = new StringBuilder();
        for (int line = from; line < to; line++) {
            joined.append(line == from ? "" : "\n").append(change.apply(get(line)));
        }
        return joined.toString();
    }
}
