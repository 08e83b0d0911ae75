package org.relibook.web.cell;

import com.vaadin.flow.component.Tag;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.report.TitleBlock;
import org.relibook.run.NotebookState;
import org.relibook.web.component.Widget;

/** This widget opens the reading view with the report's title, author, date and version. It stands for the front matter. */
@Tag("rb-title-block")
public final class ReadingTitle extends Widget<String> implements CellList.Item {
    private static final long serialVersionUID = 1;

    private final transient Supplier<String> title;
    private transient @Nullable TitleBlock drawn;

    public ReadingTitle(Supplier<String> title) {
        this.title = title;
    }

    @Override
    public void show(Cell cell, NotebookState notebook, boolean first, boolean last) {
        TitleBlock block = TitleBlock.of(notebook, title.get(), "");
        if (!block.equals(drawn)) {
            drawn = block;
            show(block.html());
        }
    }
}
