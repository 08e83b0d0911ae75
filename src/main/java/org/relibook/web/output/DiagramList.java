package org.relibook.web.output;

import com.vaadin.flow.component.Tag;
import java.util.List;
import java.util.function.Consumer;
import org.relibook.solver.Diagram;
import org.relibook.web.component.Listeners;
import org.relibook.web.component.OnEvent;
import org.relibook.web.component.Widget;

/** This widget draws the diagrams of a scenario or a result, and reports clicks on their parts. */
@Tag("rb-diagrams")
final class DiagramList extends Widget<List<Diagram>> {
    private static final long serialVersionUID = 1;

    private final transient Consumer<Integer> onPick;

    /** {@code onPick} gets the number of the part that was clicked. */
    DiagramList(Consumer<Integer> onPick) {
        this.onPick = Listeners.counted(onPick);
    }

    @OnEvent("pick")
    void pick(int part) {
        onPick.accept(part);
    }
}
