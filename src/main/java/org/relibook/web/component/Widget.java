package org.relibook.web.component;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.dom.DomEvent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relibook.report.PageJson;
import org.springframework.util.ReflectionUtils;

/**
 * A widget is the server's half of one of the Lit elements in `frontend/src`. A subclass declares all that passes between
 * the two:
 *
 * <ul>
 *   <li>{@code @Tag} names the element;
 *   <li>{@code T} is the data that the element is drawn from;
 *   <li>each {@link OnEvent} method is an event that it may emit;
 *   <li>each {@code @ClientCallable} method is a call that it may make when it needs an answer.
 * </ul>
 *
 * <p>{@code GeneratedTypesTest} writes these declarations to `frontend/src/messages/generated.ts`.
 */
public abstract class Widget<T> extends Component {
    private static final long serialVersionUID = 1;
    private static final String PAYLOAD = "JSON.stringify(event.detail)";

    private transient @Nullable T shown;

    protected Widget() {
        WidgetDeclaration declaration = WidgetDeclaration.of(getClass());
        declaration.events().forEach(event -> listen(declaration.tag(), event));
    }

    /** Sends {@code data} to the element, unless the element has it already. */
    public final void show(T data) {
        if (!data.equals(shown)) {
            shown = data;
            getElement()
                    .setProperty(
                            "json",
                            PageJson.write(
                                    data, WidgetDeclaration.of(getClass()).data()));
        }
    }

    private void listen(String tag, WidgetDeclaration.Event event) {
        Consumer<Object> reached = Listeners.register();
        getElement()
                .addEventListener(event.name(), fired -> {
                    Object[] arguments = arguments(event, fired);
                    reached.accept(new Listeners.WidgetEvent(tag, event.name(), Arrays.asList(arguments)));
                    ReflectionUtils.invokeMethod(event.handler(), this, arguments);
                })
                .addEventData(PAYLOAD)
                // One of the browser's own events may have the same name.
                .setFilter("event instanceof CustomEvent");
    }

    private static Object[] arguments(WidgetDeclaration.Event event, DomEvent fired) {
        Type[] payload = event.handler().getGenericParameterTypes();
        return payload.length == 0
                ? new Object[0]
                : new Object[] {PageJson.read(fired.getEventData().getString(PAYLOAD), payload[0])};
    }
}
