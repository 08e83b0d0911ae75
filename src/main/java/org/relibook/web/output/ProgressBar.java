package org.relibook.web.output;

import com.vaadin.flow.component.Tag;
import org.jspecify.annotations.Nullable;
import org.relibook.report.number.NumberFormatter;
import org.relibook.run.RunProgress;
import org.relibook.web.component.OnEvent;
import org.relibook.web.component.Widget;
import org.relibook.web.editing.NotebookEditor;

/** This widget shows how far a solve cell has come, with a button that stops it. */
@Tag("rb-progress")
public final class ProgressBar extends Widget<ProgressBar.Data> {
    private static final long serialVersionUID = 1;

    /** {@code phase} is empty while the cell is idle; {@code share} is null if the total is not known. */
    public record Data(String phase, @Nullable Double share) {
        public static final Data IDLE = new Data("", null);

        public static Data of(@Nullable RunProgress activity) {
            return activity == null
                    ? IDLE
                    : new Data(
                            NumberFormatter.progress(activity),
                            activity.total() > 0 ? (double) activity.done() / activity.total() : null);
        }
    }

    private final String id;
    private final transient NotebookEditor editor;

    ProgressBar(String id, NotebookEditor editor) {
        this.id = id;
        this.editor = editor;
    }

    @OnEvent("stop")
    void stop() {
        editor.stop(editor.state().notebook().find(id).stream().toList());
    }
}
