package org.relibook.web.component;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import org.relibook.notebook.RefusalException;

/** This component shows a short message or a question at the foot of the page. */
public final class Toast extends Div {
    private static final long serialVersionUID = 1;

    public Toast() {
        setClassName("toasts");
        getElement().setAttribute("role", "status");
    }

    public void say(String message, Component... actions) {
        show(message, actions);
    }

    /** A question stays until it is answered or dismissed. */
    public void ask(String question, Component... answers) {
        show(question, answers).addClassName("asking");
    }

    private Div show(String message, Component... actions) {
        Div toast = UiFactory.div("toast", UiFactory.message(message));
        toast.add(actions);
        toast.add(UiFactory.iconButton("x", "Dismiss", this::removeAll));
        UiFactory.on(toast, "animationend", () -> remove(toast));
        removeAll();
        add(toast);
        return toast;
    }

    public void offerUndo(String message, Runnable undo) {
        say(message, UiFactory.button("undo", "Undo", () -> {
            removeAll();
            undo.run();
        }));
    }

    /** Asks first, for what cannot be undone. */
    public void confirm(String question, String yes, Runnable action) {
        ask(question, UiFactory.button("trash", yes, () -> {
            removeAll();
            attempt(action);
        }));
    }

    /** Runs {@code edit} and returns true, or shows why it was refused and returns false. */
    public boolean attempt(Runnable edit) {
        try {
            edit.run();
            return true;
        } catch (RefusalException refused) {
            say(String.valueOf(refused.getMessage()));
            return false;
        }
    }
}
