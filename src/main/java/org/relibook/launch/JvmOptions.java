package org.relibook.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/** This class finds the options that the user gave this JVM. Asking the management bean would take longer than all the rest. */
final class JvmOptions {
    /** In the order in which a JVM reads them; the command line comes before the last. */
    static final List<String> VARIABLES = List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

    private static final List<String> FORWARDABLE_PREFIXES =
            List.of("-D", "-Xmx", "-Xms", "-Xss", "-XX:MaxRAMPercentage=", "-XX:ActiveProcessorCount=");

    private JvmOptions() {}

    /** Null if they are not known, or if one of them, such as an agent or a collector, is meant for this very JVM. */
    static @Nullable List<String> forwardable() {
        String[] commandLine = ProcessHandle.current().info().arguments().orElse(null);
        return commandLine == null ? null : forwardable(Arrays.asList(commandLine), System.getenv());
    }

    static @Nullable List<String> forwardable(List<String> commandLine, Map<String, String> environment) {
        int end = commandLine.indexOf("-jar");
        if (end < 0) {
            return null;
        }
        List<String> options = new ArrayList<>();
        for (String variable : VARIABLES) {
            if (variable.startsWith("_")) {
                options.addAll(commandLine.subList(0, end));
            }
            String text = environment.getOrDefault(variable, "");
            if (text.contains("\"") || text.contains("'")) {
                return null;
            }
            for (StringTokenizer words = new StringTokenizer(text); words.hasMoreTokens(); ) {
                options.add(words.nextToken());
            }
        }
        for (String option : options) {
            if (!isForwardable(option)) {
                return null;
            }
        }
        return options;
    }

    private static boolean isForwardable(String option) {
        for (String start : FORWARDABLE_PREFIXES) {
            if (option.startsWith(start)) {
                return !option.startsWith("-Dcom.sun.management") && survivesEncoding(option);
            }
        }
        return false;
    }

    static boolean survivesEncoding(String argument) {
        for (int index = 0; index < argument.length(); index++) {
            if (argument.charAt(index) > 127) {
                return Charset.defaultCharset().equals(UTF_8)
                        && "UTF-8".equals(System.getProperty("sun.jnu.encoding"))
                        && argument.indexOf('\uFFFD') < 0;
            }
        }
        return true;
    }
}
