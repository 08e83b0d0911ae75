package org.relibook.web.home;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Paragraph;
import java.util.function.Consumer;
import org.relibook.solver.ModelKind;
import org.relibook.solver.Models;
import org.relibook.web.component.UiFactory;

/** This component offers a new notebook for each kind of model. */
public final class StarterList extends Div {
    private static final long serialVersionUID = 1;

    /** {@code start} gets the name of the chosen kind. */
    public StarterList(Models models, Consumer<String> start) {
        setClassName("starters");
        Div buttons = UiFactory.div("kinds");
        for (ModelKind<?> kind : models.kinds()) {
            NativeButton button = UiFactory.button("plus", kind.title(), () -> start.accept(kind.name()));
            buttons.add(UiFactory.withLabel(button, "New notebook: " + kind.title()));
        }
        add(
                new Paragraph("Start from a model that already has its slider, result and chart:"),
                buttons,
                new Paragraph("Or drop a file on this page: a notebook, a model, measurements or any other table."));
    }
}
