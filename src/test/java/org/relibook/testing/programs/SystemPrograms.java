package org.relibook.testing.programs;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** This finds, runs and installs the programs that tests need, and says what it does. */
record SystemPrograms(Map<String, String> environment, boolean root, Consumer<String> say) {
    /** Empty lines, stack traces and progress bars. */
    private static final Pattern NOISE = Pattern.compile("\\s*+(at .*|\\|.*)?");

    private static final int MAX_MINUTES = 20;

    Stream<Path> onPath(String name) {
        String path = environment.getOrDefault("PATH", environment.getOrDefault("Path", ""));
        return Arrays.stream(path.split(File.pathSeparator))
                .filter(folder -> !folder.isEmpty())
                .map(folder -> new File(folder, name))
                .filter(file -> file.isFile() && file.canExecute())
                .map(File::toPath);
    }

    /** Runs the first of the systems' commands whose first word is on the PATH, through sudo unless this is root. */
    void install(String name, List<List<String>> systems) {
        Optional<List<String>> commands = systems.stream()
                .filter(each -> onPath(each.get(0).split(" ")[0]).findAny().isPresent())
                .findFirst();
        Optional<Path> sudo = root ? Optional.empty() : onPath("sudo").findFirst();
        if (commands.isEmpty()) {
            say.accept("This system has no package manager that is known here.");
            return;
        } else if (!root && sudo.isEmpty()) {
            say.accept("There is no sudo. As root, run: " + String.join(" && ", commands.get()));
            return;
        }
        // An update that fails for one of its sources does not keep the package from being installed.
        for (String line : commands.get()) {
            say.accept("Installing the system's " + name + ": " + (root ? "" : "sudo ") + line);
            List<String> command = new ArrayList<>(List.of(line.split(" ")));
            command.set(0, onPath(command.get(0)).findFirst().orElseThrow().toString());
            sudo.ifPresent(path -> command.add(0, path.toString()));
            run(command, Map.of("DEBIAN_FRONTEND", "noninteractive"));
        }
    }

    /** Returns whether it succeeded. */
    boolean run(List<String> command, Map<String, String> settings) {
        return run(new ProcessBuilder(command), settings);
    }

    void runIn(Path folder, List<String> command) {
        run(new ProcessBuilder(command).directory(folder.toFile()), Map.of());
    }

    /** The output is passed on line by line, since Maven uses this process's own. */
    private boolean run(ProcessBuilder builder, Map<String, String> settings) {
        builder.redirectErrorStream(true);
        builder.environment().clear();
        builder.environment().putAll(environment);
        builder.environment().putAll(settings);
        try {
            Process process = builder.start();
            process.getOutputStream().close();
            CompletableFuture<Void> output = CompletableFuture.runAsync(() -> process.inputReader()
                    .lines()
                    .filter(line -> !NOISE.matcher(line).matches())
                    .forEach(line -> say.accept("  " + line)));
            if (!process.waitFor(MAX_MINUTES, TimeUnit.MINUTES)) {
                process.descendants().forEach(ProcessHandle::destroy);
                process.destroy();
                say.accept("  Stopped after " + MAX_MINUTES + " minutes.");
                return false;
            }
            // A service that it has started may keep the pipe open.
            output.completeOnTimeout(null, 5, TimeUnit.SECONDS).join();
            return process.exitValue() == 0;
        } catch (IOException notStarted) {
            say.accept("  " + notStarted.getMessage());
            return false;
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(interrupted);
        }
    }
}
