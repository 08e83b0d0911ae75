package org.relibook.web.browser;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.relibook.web.component.Listeners;

/** This class keeps count of the server's listeners, and of the page's labels and dialogs, that browser tests have reached. */
final class ControlCoverage {
    static final ControlCoverage SUITE = new ControlCoverage(ListenerSites.read());

    private static final String MET = "met ";

    private final ListenerSites sites;

    /** Each is one line of text, so that the JVMs of a run can pool them in files. */
    private final Set<String> facts = ConcurrentHashMap.newKeySet();

    ControlCoverage(ListenerSites sites) {
        this.sites = sites;
    }

    /** Serves as {@link Listeners#observer}. */
    Consumer<Object> observe() {
        List<ListenerSites.Site> callers = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(this::registeringCalls);
        return argument -> callers.forEach(site -> {
            facts.add(firing(site));
            if (argument instanceof Listeners.WidgetEvent event) {
                called(event.tag(), ListenerSites.eventName(event));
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
        facts.add(call(tag, method));
        facts.add(call("", method));
    }

    /** A page has shown such a control, so some test must try it. */
    void met(String control) {
        facts.add(MET + control);
    }

    void tried(String control) {
        facts.add(trial(control));
    }

    /** Writes this JVM's facts to its own file in the folder, and adds those that other JVMs have written there. */
    void poolIn(Path folder, String ownName) throws IOException {
        Path draft = Files.write(Files.createDirectories(folder).resolve(ownName + ".draft"), facts);
        Files.move(draft, folder.resolve(ownName + ".txt"), StandardCopyOption.ATOMIC_MOVE);
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.txt")) {
            for (Path file : files) {
                facts.addAll(Files.readAllLines(file));
            }
        }
    }

    /** Pools {@link #SUITE} with the other JVMs of this Maven run, and lists what none of them has reached so far. */
    static List<String> unreachedInThisRun() throws IOException {
        String jvm = Long.toString(ProcessHandle.current().pid());
        String run = System.getProperty("testRun", jvm).replace(':', '-');
        SUITE.poolIn(Path.of("target/reached-controls", run), jvm);
        List<String> unreached = SUITE.unreached();
        Files.write(Path.of("target/unreached-controls.txt"), unreached);
        return unreached;
    }

    private static String firing(ListenerSites.Site site) {
        return "fired " + site;
    }

    private static String call(String tag, String method) {
        return "called " + tag + " " + method;
    }

    private static String trial(String control) {
        return "tried " + control;
    }

    List<String> unreached() {
        List<String> missed = new ArrayList<>();
        sites.listeners().stream()
                .filter(listener -> !facts.contains(firing(listener.site())))
                .forEach(listener -> missed.add(listener.description()));
        sites.callables().stream()
                .filter(callable -> !facts.contains(call(callable.tag(), callable.name())))
                .forEach(callable -> missed.add(callable.description()));
        facts.stream()
                .filter(fact -> fact.startsWith(MET))
                .map(fact -> fact.substring(MET.length()))
                .filter(control -> !facts.contains(trial(control)))
                .forEach(missed::add);
        return missed.stream().sorted().toList();
    }
}
