package org.relibook.notebook.cells;

import java.util.List;
import org.relibook.notebook.markdown.Placeholder;
import org.relibook.solver.Spelling;

/**
 * A live value is what one placeholder shows.
 *
 * @param text plain text, in which nothing is markup
 * @param awaited the name of the cell whose result a stale value waits for; else empty
 */
public record LiveValue(String text, Status status, String awaited, List<String> warnings) {
    public enum Status {
        FRESH,
        /** The text is the last value, or a stand-in if there has been none. */
        STALE,
        /** The placeholder does not resolve, and the text is the placeholder itself. */
        AS_TYPED
    }

    static LiveValue fresh(String text, List<String> warnings) {
        return new LiveValue(text, Status.FRESH, "", warnings);
    }

    static LiveValue stale(String text, String awaited) {
        return new LiveValue(text, Status.STALE, awaited, List.of());
    }

    static LiveValue asTyped(Placeholder placeholder, String reason) {
        return new LiveValue(
                placeholder.typed(),
                Status.AS_TYPED,
                "",
                List.of("`" + Spelling.shortened(placeholder.typed().replaceAll("\\s+", " ")) + "` stays as typed: "
                        + reason));
    }
}
