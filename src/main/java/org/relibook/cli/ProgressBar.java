package org.relibook.cli;

import java.io.PrintWriter;
import java.time.Duration;
import org.relibook.notebook.Cell;
import org.relibook.report.number.NumberFormatter;
import org.relibook.run.NotebookState;
import org.relibook.run.RunProgress;

/** This class shows progress on one line of a terminal, which it redraws in place and wipes at the end. */
final class ProgressBar implements AutoCloseable {
    static final Duration INTERVAL = Duration.ofMillis(200);
    private static final int BAR_WIDTH = 20;
    private static final int LINE_WIDTH = 79;

    private final PrintWriter terminal;
    private boolean drawn;

    ProgressBar(PrintWriter terminal) {
        this.terminal = terminal;
    }

    void show(NotebookState state) {
        for (Cell cell : state.notebook().body()) {
            RunProgress progress = state.of(cell).progress();
            if (progress != null && !progress.queued()) {
                int filled = progress.total() == 0
                        ? 0
                        : (int) Math.min(BAR_WIDTH, BAR_WIDTH * progress.done() / progress.total());
                draw("[" + "#".repeat(filled) + ".".repeat(BAR_WIDTH - filled) + "] " + cell.name() + "  "
                        + NumberFormatter.progress(progress));
                return;
            }
        }
    }

    private void draw(String text) {
        terminal.print("\r" + (text + " ".repeat(LINE_WIDTH)).substring(0, LINE_WIDTH) + "\r");
        terminal.flush();
        drawn = true;
    }

    @Override
    public void close() {
        if (drawn) {
            draw("");
        }
    }
}
