package org.relibook.web.home;

import com.vaadin.flow.component.HtmlContainer;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.dom.Element;
import java.util.function.Consumer;
import org.relibook.web.component.UiFactory;

/** This form asks for a notebook's new title. Leaving its field saves nothing, or Cancel would come too late. */
@Tag("form")
public final class RenameForm extends HtmlContainer {
    private static final long serialVersionUID = 1;

    public RenameForm(String title, Consumer<String> save, Runnable cancel) {
        setClassName("renaming");
        Element field = new Element("input")
                .setAttribute("aria-label", "New title")
                .setAttribute("autocomplete", "off")
                .setAttribute("required", true)
                .setProperty("value", title);
        getElement().appendChild(field);
        NativeButton back = UiFactory.button("x", "Cancel", cancel);
        back.getElement().setAttribute("type", "button");
        add(UiFactory.withClasses(new NativeButton("Save"), "primary"), back);
        UiFactory.on(this, "submit", "(event.preventDefault(), element.elements[0].value)", save);
        UiFactory.on(this, "keydown", cancel).setFilter("event.key === 'Escape' && !event.isComposing");
        field.executeJs("this.focus(); this.select()");
    }
}
