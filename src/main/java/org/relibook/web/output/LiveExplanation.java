package org.relibook.web.output;

import java.util.function.Supplier;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.TextCells;
import org.relibook.notebook.cells.FilledText;
import org.relibook.notebook.cells.LiveTextFiller;
import org.relibook.notebook.cells.Renaming;
import org.relibook.notebook.markdown.LiveText;
import org.relibook.report.Markdown;
import org.relibook.run.NotebookState;

/**
 * This class fills in the live text of an explanation that has been earned. A sealed explanation is in no cell of the
 * student's notebook, so the notebook's own evaluation cannot do that, and no rename reaches it.
 */
final class LiveExplanation {
    private LiveText earned = LiveText.plain("");
    private Notebook earnedIn = Notebook.empty();
    private LiveTextFiller.Memory memory = LiveTextFiller.Memory.EMPTY;

    /** Tells whether the last explanation may look different when the notebook changes. */
    boolean isLive() {
        return !earned.placeholders().isEmpty();
    }

    String html(String markdown, Supplier<NotebookState> states) {
        if (!markdown.equals(earned.source())) {
            earned = TextCells.liveText(markdown);
            earnedIn = states.get().notebook();
        }
        if (!isLive()) {
            return Markdown.html(markdown);
        }
        NotebookState state = states.get();
        String renamed = Renaming.between(earnedIn, state.notebook()).follow(markdown);
        LiveTextFiller filler = state.filler(memory);
        FilledText filled = filler.fill(renamed.equals(markdown) ? earned : TextCells.liveText(renamed));
        memory = filler.memory();
        return Markdown.html(filled);
    }
}
