package org.relibook.launch;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.OptionalInt;

/** This is the jar's main class. It hands a command to a {@link FastStartJvm} if it can, and else to Spring Boot's own launcher. */
public final class Launcher {
    private static final String SPRING_LAUNCHER = "org.springframework.boot.loader.launch.JarLauncher";

    private Launcher() {}

    public static void main(String[] arguments) throws Throwable {
        List<String> options = canRelaunch(arguments) ? JvmOptions.forwardable() : null;
        ClassCache cache = options == null ? null : ClassCache.open();
        if (options != null && cache != null) {
            OptionalInt status = new FastStartJvm(cache, options).run(arguments);
            if (status.isPresent()) {
                System.exit(status.getAsInt());
            }
        }
        try {
            Class.forName(SPRING_LAUNCHER).getMethod("main", String[].class).invoke(null, (Object) arguments);
        } catch (InvocationTargetException failed) {
            throw requireNonNull(failed.getCause());
        }
    }

    static boolean canRelaunch(String[] arguments) {
        if (arguments.length == 0
                || !(arguments[0].equals("check") || arguments[0].equals("run"))
                || "false".equals(System.getProperty("relibook.relaunch"))
                || !System.getProperty("java.vm.name", "").endsWith("Server VM")) {
            return false;
        }
        for (String argument : arguments) {
            // A child inherits no other descriptors than the first three, and gets its arguments encoded anew.
            if (argument.contains("/dev/fd/")
                    || argument.contains("/proc/self/")
                    || !JvmOptions.survivesEncoding(argument)) {
                return false;
            }
        }
        return true;
    }
}
