package org.relibook.web.component;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Every listener for the page is registered through this class, so that tests can tell which are ever reached. */
public final class Listeners {
    /** This is asked once for each listener as it is registered. What it returns is told of each call, with its argument. */
    public static volatile Supplier<Consumer<Object>> observer = () -> argument -> {};

    /** A widget's listener reports this as its argument. {@code payload} is empty for an event that has none. */
    public record WidgetEvent(String tag, String name, List<Object> payload) {}

    private Listeners() {}

    /** Wraps a callback that is passed to a widget, so that tests count each place that passes one by itself. */
    public static <T> Consumer<T> counted(Consumer<T> listener) {
        Consumer<Object> reached = register();
        return argument -> {
            reached.accept(argument);
            listener.accept(argument);
        };
    }

    /** Returns what the listener must tell whenever it is called. */
    static Consumer<Object> register() {
        return observer.get();
    }
}
