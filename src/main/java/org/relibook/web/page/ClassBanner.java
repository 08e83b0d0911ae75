package org.relibook.web.page;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import org.relibook.web.component.Toast;
import org.relibook.web.component.UiFactory;
import org.relibook.workspace.ClassNote;
import org.relibook.workspace.Classes;
import org.relibook.workspace.OpenNotebook;
import org.relibook.workspace.Workspace;

/** This banner under a notebook's bar says what the notebook has to do with a class, and links to that class. */
final class ClassBanner extends Div {
    private static final long serialVersionUID = 1;

    private final transient OpenNotebook notebook;
    private final transient Workspace workspace;
    private transient ClassNote shown = new ClassNote.None();

    private ClassBanner(OpenNotebook notebook, Workspace workspace) {
        this.notebook = notebook;
        this.workspace = workspace;
        setClassName("class-banner");
        getElement().setAttribute("role", "note");
        setVisible(false);
    }

    /** The first thing in {@code page} is its bar. */
    static ClassBanner under(Component page, OpenNotebook notebook, Workspace workspace) {
        ClassBanner banner = new ClassBanner(notebook, workspace);
        page.getElement().insertChild(1, banner.getElement());
        return banner;
    }

    void refresh() {
        ClassNote note = notebook.classNote();
        if (note.equals(shown)) {
            return;
        }
        shown = note;
        removeAll();
        if (note instanceof ClassNote.HandedOut handedOut) {
            add(new Span("This is handed out. Your changes reach a class only when you send them from its page:"));
            handedOut.classes().forEach(name -> add(link(name)));
        } else if (note instanceof ClassNote.StudentsWork work) {
            add(new Span("This is the copy of " + work.student() + ", with their answers, in"), link(work.inClass()));
        } else if (note instanceof ClassNote.Practice practice) {
            Toast toast = new Toast();
            Runnable open = () -> NotebookView.open(this, workspace.classes().start(practice.lesson()));
            add(
                    new Span("This is not your class's copy of “" + practice.title()
                            + "”. Your teacher does not get the answers that you give here."),
                    UiFactory.withClasses(
                            UiFactory.button("play", "Open the class's copy", () -> toast.attempt(open)), "primary"),
                    toast);
        }
        getElement().setAttribute("data-warning", note instanceof ClassNote.Practice);
        setVisible(getComponentCount() > 0);
    }

    private static Anchor link(Classes.Name name) {
        return new Anchor("class/" + name.id(), name.name());
    }
}
