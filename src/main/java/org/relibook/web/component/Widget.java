package org.relibook.web.component;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.dom.Element;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One of the elements in `frontend/src`. Each is drawn from one value, which it gets as JSON. */
public class Widget<T> extends Component {
    private static final long serialVersionUID = 1;
    private static final ObjectMapper JSON = new ObjectMapper();

    private transient @Nullable T shown;

    public Widget(String tag) {
        super(new Element(tag));
    }

    public final void show(T value) {
        if (!value.equals(shown)) {
            shown = value;
            getElement().setProperty("json", json(value));
        }
    }

    public static String json(Object value) {
        try {
            return JSON.writeValueAsString(value);
        } catch (JsonProcessingException notPlainData) {
            throw new IllegalArgumentException(notPlainData);
        }
    }

    /** Calls {@code listener} with the detail of each such event. */
    public final <E> void on(String event, Class<E> type, Consumer<E> listener) {
        String detail = "JSON.stringify(event.detail)";
        Consumer<Object> reached = Listeners.register();
        getElement()
                .addEventListener(event, fired -> {
                    try {
                        E value = JSON.readValue(fired.getEventData().getString(detail), type);
                        reached.accept(value);
                        listener.accept(value);
                    } catch (JsonProcessingException notOurPage) {
                        throw new IllegalArgumentException(notOurPage);
                    }
                })
                .addEventData(detail)
                // One of the browser's own may have the same name.
                .setFilter("event instanceof CustomEvent");
    }
}
