package org.relibook.web.component;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasText;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Code;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Input;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.dom.DomListenerRegistration;
import java.util.function.Consumer;

/** This class makes the buttons, fields and boxes that views are built from. The style sheet names the icons. */
public final class UiFactory {
    private UiFactory() {}

    public static <T extends Component> T withClasses(T component, String classes) {
        component.getElement().setAttribute("class", classes);
        return component;
    }

    public static Div div(String classes, Component... children) {
        return withClasses(new Div(children), classes);
    }

    public static NativeButton button(String icon, String label, Runnable action) {
        NativeButton button = new NativeButton();
        button.add(new Span(label));
        button.getElement().setAttribute("data-icon", icon);
        on(button, "click", action);
        return button;
    }

    /** Listens for one of the browser's own events. */
    public static DomListenerRegistration on(Component component, String event, Runnable action) {
        Consumer<Object> reached = Listeners.register();
        return component.getElement().addEventListener(event, fired -> {
            reached.accept(event);
            action.run();
        });
    }

    /** Listens for such an event, and passes on the text that the JavaScript {@code expression} gives for it. */
    public static void on(Component component, String event, String expression, Consumer<String> listener) {
        Consumer<Object> reached = Listeners.register();
        component
                .getElement()
                .addEventListener(event, fired -> {
                    reached.accept(event);
                    listener.accept(fired.getEventData().getString(expression));
                })
                .addEventData(expression);
    }

    /** Makes a button whose label is only for screen readers and the tooltip. */
    public static NativeButton iconButton(String icon, String label, Runnable action) {
        return withLabel(withClasses(button(icon, label, action), "tool"), label);
    }

    public static <T extends Component> T withLabel(T component, String label) {
        component.getElement().setAttribute("aria-label", label).setAttribute("title", label);
        return component;
    }

    /** Lets a keyboard shortcut find the button. */
    public static NativeButton withShortcut(String name, NativeButton button) {
        button.getElement().setAttribute("data-command", name);
        return button;
    }

    public static Input input(String label, Consumer<String> changed) {
        Input input = new Input();
        input.getElement()
                .setAttribute("aria-label", label)
                .setAttribute("spellcheck", "false")
                .setAttribute("autocomplete", "off");
        Consumer<Object> reached = Listeners.register();
        input.addValueChangeListener(change -> {
            if (change.isFromClient()) {
                reached.accept(change);
                changed.accept(change.getValue());
            }
        });
        return input;
    }

    /** Shows a message, with what stands between its backticks set as code. */
    public static Span message(String text) {
        Span span = new Span();
        String[] pieces = text.split("`", -1);
        for (int index = 0; index < pieces.length; index++) {
            span.add(index % 2 == 0 ? new Span(pieces[index]) : new Code(pieces[index]));
        }
        return span;
    }

    /** Sets a text only if it differs, because Flow would send the same text again. */
    public static void setText(HasText component, String text) {
        if (!component.getText().equals(text)) {
            component.setText(text);
        }
    }

    /** Sets the tab's title after the router, which sets a title of its own. */
    public static void setTitle(UI ui, String title) {
        ui.getPage().executeJs("setTimeout(() => document.title = $0)", title + " · Relibook");
    }
}
