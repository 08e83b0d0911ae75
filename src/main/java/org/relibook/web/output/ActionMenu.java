package org.relibook.web.output;

import com.vaadin.flow.component.Tag;
import java.util.List;
import java.util.function.Consumer;
import org.relibook.web.component.Listeners;
import org.relibook.web.component.OnEvent;
import org.relibook.web.component.Widget;

/** This drop-down list does something when an entry is picked, and keeps no selection. */
@Tag("rb-menu")
final class ActionMenu extends Widget<ActionMenu.Data> {
    private static final long serialVersionUID = 1;

    record Data(String label, List<String> options) {}

    private final transient Consumer<Integer> onPick;

    /** {@code onPick} gets an index into the options. */
    ActionMenu(Consumer<Integer> onPick) {
        this.onPick = Listeners.counted(onPick);
    }

    @OnEvent("pick")
    void pick(int index) {
        onPick.accept(index);
    }
}
