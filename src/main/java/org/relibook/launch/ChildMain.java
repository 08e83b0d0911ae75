package org.relibook.launch;

import java.util.Arrays;
import org.relibook.Relibook;

/** This class is the entry point of a {@link FastStartJvm}. Its first argument is the launcher's process id. */
public final class ChildMain {
    private static final long WATCH_MILLIS = 500;
    private static final int EXIT_KILLED = 137;

    private ChildMain() {}

    public static void main(String[] arguments) {
        long launcher = Long.parseLong(arguments[0]);
        Thread watch = new Thread(() -> haltWhenLauncherDies(launcher), "relibook-launcher");
        watch.setDaemon(true);
        watch.start();
        Relibook.main(Arrays.copyOfRange(arguments, 1, arguments.length));
    }

    /** A launcher that is killed outright cannot pass that on. */
    private static void haltWhenLauncherDies(long launcher) {
        try {
            do {
                Thread.sleep(WATCH_MILLIS);
            } while (ProcessHandle.current()
                    .parent()
                    .filter(parent -> parent.pid() == launcher)
                    .isPresent());
            Runtime.getRuntime().halt(EXIT_KILLED);
        } catch (InterruptedException ending) {
            Thread.currentThread().interrupt();
        }
    }
}
