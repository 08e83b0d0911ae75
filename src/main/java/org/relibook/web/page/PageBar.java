package org.relibook.web.page;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.router.RouterLink;
import java.util.List;
import org.relibook.web.component.UiFactory;
import org.relibook.web.component.Widget;

/** This class makes the parts that the bars at the top of the pages have in common. */
final class PageBar {
    /** This button switches between the light and the dark theme, which only the browser knows of. */
    @Tag("rb-theme")
    static final class ThemeSwitch extends Component {
        private static final long serialVersionUID = 1;
    }

    /** This label says whether the browser still holds edits that the server has not confirmed. */
    @Tag("rb-saved")
    static final class SaveStatus extends Component {
        private static final long serialVersionUID = 1;
    }

    /** This button opens the list of keyboard shortcuts. */
    @Tag("rb-shortcuts")
    static final class ShortcutList extends Component {
        private static final long serialVersionUID = 1;
    }

    /** This widget shows the initials of the other editors who have the notebook open. */
    @Tag("rb-peers")
    static final class PeerList extends Widget<List<String>> {
        private static final long serialVersionUID = 1;
    }

    /** This link leads from the editor to the reading view, or back. */
    @Tag("rb-view-switch")
    static final class ViewSwitch extends Widget<ViewSwitch.Data> {
        private static final long serialVersionUID = 1;

        /** If {@code readsOnPhone}, a narrow screen goes on to the reading view, unless the user came from there. */
        record Data(String notebook, boolean reading, boolean readsOnPhone) {}

        ViewSwitch(Data data) {
            show(data);
        }
    }

    private PageBar() {}

    static Component homeLink() {
        return UiFactory.withLabel(
                UiFactory.withClasses(new RouterLink("Relibook", HomeView.class), "brand"), "Relibook: all notebooks");
    }
}
