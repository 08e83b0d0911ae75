package org.relibook.web.component;

import java.util.function.Consumer;
import java.util.function.Supplier;

/** Every listener for the page is registered through this class, so that tests can tell which are ever reached. */
public final class Listeners {
    /** Asked once for each listener as it is registered. What it returns is told of each call, with its argument. */
    public static volatile Supplier<Consumer<Object>> observer = () -> argument -> {};

    private Listeners() {}

    /** Returns what the listener must tell whenever it is called. */
    static Consumer<Object> register() {
        return observer.get();
    }
}
