package org.relibook.web.browser;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.relibook.web.component.Listeners;

/** Keeps count of the server's listeners, and of the page's labels and dialogs, that browser tests have reached. */
final class ControlCoverage {
    static final ControlCoverage SUITE = new ControlCoverage(ListenerSites.read());

    /** {@code command} is empty unless the listener was given an enum's constant. */
    private record Fired(ListenerSites.Site site, String command) {}

    private record Called(String tag, String method) {}

    private final ListenerSites sites;
    private final Set<Fired> fired = ConcurrentHashMap.newKeySet();
    private final Set<Called> called = ConcurrentHashMap.newKeySet();
    private final Set<String> met = ConcurrentHashMap.newKeySet();
    private final Set<String> tried = ConcurrentHashMap.newKeySet();

    ControlCoverage(ListenerSites sites) {
        this.sites = sites;
    }

    /** Serves as {@link Listeners#observer}. */
    Consumer<Object> observe() {
        List<ListenerSites.Site> callers = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(this::registeringCalls);
        return argument -> callers.forEach(site -> {
            fired.add(new Fired(site, ""));
            if (argument instanceof Enum<?> command) {
                fired.add(new Fired(site, command.name()));
            }
        });
    }

    /** From the innermost registrar out to the first caller that is none. Those further out did not pass the callback. */
    private List<ListenerSites.Site> registeringCalls(Stream<StackWalker.StackFrame> stack) {
        List<ListenerSites.Site> found = new ArrayList<>();
        Iterator<StackWalker.StackFrame> frames = stack.dropWhile(frame -> frame.getDeclaringClass() != Listeners.class)
                .iterator();
        ListenerSites.Method method;
        do {
            StackWalker.StackFrame frame = frames.next();
            method = new ListenerSites.Method(
                    frame.getClassName().replace('.', '/'), frame.getMethodName(), frame.getDescriptor());
            found.add(new ListenerSites.Site(method, frame.getByteCodeIndex()));
        } while (sites.isRegistrar(method));
        return found;
    }

    void called(String tag, String method) {
        called.add(new Called(tag, method));
        called.add(new Called("", method));
    }

    /** A page has shown such a control, so some test must try it. */
    void met(String control) {
        met.add(control);
    }

    void tried(String control) {
        tried.add(control);
    }

    List<String> unreached() {
        List<String> missed = new ArrayList<>();
        for (ListenerSites.Listener listener : sites.listeners()) {
            (listener.commands().isEmpty() ? List.of("") : listener.commands())
                    .stream()
                            .filter(command -> !fired.contains(new Fired(listener.site(), command)))
                            .forEach(command -> missed.add((listener.description() + " " + command).strip()));
        }
        sites.callables().stream()
                .filter(callable -> !called.contains(new Called(callable.tag(), callable.name())))
                .forEach(callable -> missed.add(callable.description()));
        met.stream().filter(control -> !tried.contains(control)).forEach(missed::add);
        return missed.stream().sorted().toList();
    }
}
