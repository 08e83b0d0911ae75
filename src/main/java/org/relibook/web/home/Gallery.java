package org.relibook.web.home;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.relibook.web.component.UiFactory;
import org.relibook.workspace.model.ExampleNotebook;

/** This component lists the examples under the questions that they answer. A question stands where its first example does. */
public final class Gallery extends Div {
    private static final long serialVersionUID = 1;

    public Gallery(List<ExampleNotebook> examples) {
        setClassName("topics");
        Map<String, Div> topics = new HashMap<>();
        for (ExampleNotebook example : examples) {
            topics.computeIfAbsent(example.topic(), this::addTopic).add(card(example));
        }
    }

    public static String address(String example) {
        return "example/" + example;
    }

    private Div addTopic(String topic) {
        Div cards = UiFactory.div("gallery");
        add(new H3(topic), cards);
        return cards;
    }

    private static Anchor card(ExampleNotebook example) {
        return UiFactory.withClasses(
                new Anchor(
                        address(example.name()),
                        UiFactory.withClasses(new Span(example.title()), "title"),
                        new Span(example.notebook().description())),
                "card");
    }
}
