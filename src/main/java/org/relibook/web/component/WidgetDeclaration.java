package org.relibook.web.component;

import com.vaadin.flow.component.Tag;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * This record holds what a {@link Widget}'s class declares about its element. The server sends and listens by it, and the
 * TypeScript types are generated from it, so the two sides cannot disagree.
 */
record WidgetDeclaration(String tag, Type data, List<Event> events) {
    record Event(String name, Method handler) {}

    private static final ClassValue<WidgetDeclaration> BY_CLASS = new ClassValue<>() {
        @Override
        protected WidgetDeclaration computeValue(Class<?> widget) {
            return read(widget);
        }
    };

    static WidgetDeclaration of(Class<?> widget) {
        return BY_CLASS.get(widget);
    }

    private static WidgetDeclaration read(Class<?> widget) {
        Tag tag = widget.getAnnotation(Tag.class);
        if (tag == null
                || !(widget.getGenericSuperclass() instanceof ParameterizedType parent)
                || !parent.getRawType().equals(Widget.class)) {
            throw new IllegalArgumentException(widget.getName() + " must have a @Tag and extend Widget<Data> directly");
        }
        List<Event> events = Arrays.stream(widget.getDeclaredMethods())
                .filter(method -> method.isAnnotationPresent(OnEvent.class))
                .map(WidgetDeclaration::event)
                .sorted(Comparator.comparing(Event::name))
                .toList();
        return new WidgetDeclaration(tag.value(), parent.getActualTypeArguments()[0], events);
    }

    private static Event event(Method handler) {
        if (handler.getParameterCount() > 1) {
            throw new IllegalArgumentException(handler + " may take only the event's payload");
        }
        handler.setAccessible(true);
        return new Event(handler.getAnnotation(OnEvent.class).value(), handler);
    }
}
