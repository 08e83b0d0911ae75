package org.relibook.web.home;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import org.relibook.web.component.Toast;
import org.relibook.web.component.UiFactory;
import org.relibook.workspace.OpenNotebook;

/**
 * This banner says that an example is not saved, and later that its copy has been made. It then gives the tab the copy's
 * address without drawing the page again, so that the focus, a drag and Undo go on.
 */
public final class ExampleBanner extends Div {
    private static final long serialVersionUID = 1;

    private final transient OpenNotebook notebook;
    private final String example;
    private boolean copied;

    private ExampleBanner(OpenNotebook notebook, String example) {
        this.notebook = notebook;
        this.example = example;
        setClassName("example-banner");
        getElement().setAttribute("role", "note");
        Toast toast = new Toast();
        add(
                UiFactory.div(
                        "before",
                        new Span("This is an example. Your first change saves it as a copy of your own."),
                        UiFactory.button("copy", "Keep a copy", () -> toast.attempt(notebook::keep))),
                UiFactory.div("after", new Span("This is now your own copy. You will find it under My notebooks.")),
                toast);
    }

    /** The first thing in {@code page} is its bar. */
    public static ExampleBanner under(Component page, OpenNotebook notebook, String example) {
        ExampleBanner banner = new ExampleBanner(notebook, example);
        page.getElement().insertChild(1, banner.getElement());
        return banner;
    }

    public void refresh() {
        if (!copied && notebook.isStored()) {
            copied = true;
            getElement().setAttribute("data-copied", true);
            // Going back saves what was typed, and by then the address is already another page's.
            getElement()
                    .executeJs(
                            "if (location.pathname.endsWith($0)) history.replaceState(history.state, '', $1)",
                            "/" + Gallery.address(example),
                            "/notebook/" + notebook.id());
        }
    }
}
