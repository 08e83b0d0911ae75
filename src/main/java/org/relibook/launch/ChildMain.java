package org.relibook.launch;

import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.Arrays;
import org.relibook.Relibook;

/** This class is the entry point of a {@link FastStartJvm}. Its first argument is the launcher's process id. */
public final class ChildMain {
    private static final long WATCH_MILLIS = 500;
    private static final int EXIT_KILLED = 137;

    private ChildMain() {}

    public static void main(String[] arguments) {
        long launcher = Long.parseLong(arguments[0]);
        startDaemon(() -> haltWhenLauncherDies(launcher), "relibook-launcher");
        startDaemon(ChildMain::loadCaffeine, "relibook-preload");
        Relibook.main(Arrays.copyOfRange(arguments, 1, arguments.length));
    }

    private static void startDaemon(Runnable work, String name) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
    }

    /** The first cache takes a twelfth of a short command's time to set up, so that is done while the options are parsed. */
    private static void loadCaffeine() {
        Caffeine.newBuilder().weakKeys().executor(Runnable::run).build().put("", "");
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
