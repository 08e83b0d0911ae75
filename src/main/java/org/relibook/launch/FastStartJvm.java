package org.relibook.launch;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;

/** This class starts a second JVM with the user's options, and with those that a jar cannot set for itself: an archive of classes, above all. */
final class FastStartJvm {
    private static final long MEGABYTE = 1 << 20;
    private static final int MAX_PREPARING_SECONDS = 60;

    /**
     * A short check spends most of its time in code that is still being profiled, at a third of its speed, while the
     * optimising compiler works through start-up code. These lighten the one, and keep the other for loops.
     */
    private static final List<String> LIGHT_PROFILING = List.of(
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:-C1ProfileCalls",
            "-XX:-C1ProfileBranches",
            "-XX:-C1ProfileVirtualCalls",
            "-XX:-C1ProfileInlinedCalls",
            "-XX:-C1ProfileCheckcasts",
            "-XX:Tier3BackEdgeThreshold=4000",
            "-XX:Tier4InvocationThreshold=100000",
            "-XX:Tier4MinInvocationThreshold=4",
            "-XX:Tier4CompileThreshold=200000",
            "-XX:Tier4BackEdgeThreshold=3000000");

    private final ClassCache cache;
    private final List<String> options;
    private final List<Process> children = new CopyOnWriteArrayList<>();

    FastStartJvm(ClassCache cache, List<String> options) {
        this.cache = cache;
        this.options = options;
    }

    /** The exit status; or nothing if the JVM could not be started, and so has done nothing. */
    OptionalInt run(String[] arguments) throws InterruptedException {
        Runtime.getRuntime().addShutdownHook(new Thread(new ChildTerminator()));
        try {
            FileChannel lock = cache.isComplete() ? null : cache.tryLock();
            if (lock == null) {
                return cache.classes.isFile() ? OptionalInt.of(start(arguments).waitFor()) : OptionalInt.empty();
            }
            cache.extract();
            Process child = start(arguments);
            createArchive(lock);
            return OptionalInt.of(child.waitFor());
        } catch (IOException unavailable) {
            return OptionalInt.empty();
        }
    }

    private Process start(String[] arguments) throws IOException {
        long heap = Runtime.getRuntime().maxMemory() / MEGABYTE;
        List<String> command = new ArrayList<>();
        // A chain is a few huge arrays, which want the old generation, and no collector running beside the solver.
        Collections.addAll(command, "-XX:+UseSerialGC", "-Xmn" + Math.min(96, heap / 16 + 1) + "m");
        Collections.addAll(command, "-XX:PretenureSizeThreshold=2m", "-Xms" + Math.min(1024, heap / 2) + "m");
        if (new File("/sys/kernel/mm/transparent_hugepage").isDirectory()) {
            command.add("-XX:+UseTransparentHugePages");
        }
        if (arguments[0].equals("check")) {
            command.addAll(LIGHT_PROFILING);
        }
        if (cache.archive.length() > 0) {
            command.add("-XX:SharedArchiveFile=" + cache.archive);
        }
        command.addAll(options);
        command.add("org.relibook.launch.ChildMain");
        command.add(Long.toString(ProcessHandle.current().pid()));
        Collections.addAll(command, arguments);
        return startTracked(java(command).inheritIO());
    }

    private ProcessBuilder java(List<String> arguments) {
        List<String> command = new ArrayList<>();
        command.add(new File(System.getProperty("java.home"), "bin/java").getPath());
        // The JVM's own remarks would go to standard output, among the results.
        Collections.addAll(command, "-Xlog:disable", "-XX:-PrintWarnings", "-XX:-UsePerfData", "-Xshare:auto");
        Collections.addAll(command, "-cp", cache.classes.getPath());
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command);
        for (String variable : JvmOptions.VARIABLES) {
            if (System.getenv(variable) != null) {
                builder.environment().remove(variable);
            }
        }
        return builder;
    }

    private Process startTracked(ProcessBuilder builder) throws IOException {
        Process child = builder.start();
        children.add(child);
        return child;
    }

    /** An empty archive records that this Java cannot make one, so that no later call waits for another try. */
    private void createArchive(FileChannel lock) throws InterruptedException {
        File list = new File(cache.folder, "classes.txt");
        File draft = cache.draft(cache.archive);
        try (lock) {
            if (cache.isComplete()) {
                return;
            }
            boolean made = succeeds(
                            "-XX:DumpLoadedClassList=" + list,
                            "org.relibook.launch.CdsTrainingRun",
                            cache.folder.getPath())
                    && succeeds("-Xshare:dump", "-XX:SharedClassListFile=" + list, "-XX:SharedArchiveFile=" + draft);
            if (!made) {
                Files.deleteIfExists(draft.toPath());
                Files.createFile(draft.toPath());
            }
            ClassCache.publish(draft, cache.archive);
            cache.removeOldCaches();
        } catch (IOException | UncheckedIOException unwritable) {
            // The call itself is under way, and does well without.
        }
    }

    private boolean succeeds(String... arguments) throws IOException, InterruptedException {
        Process child = startTracked(
                java(List.of(arguments)).redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.DISCARD));
        if (!child.waitFor(MAX_PREPARING_SECONDS, TimeUnit.SECONDS)) {
            child.destroyForcibly().waitFor();
        } else if (child.exitValue() > 128) {
            throw new IOException("stopped by a signal, which says nothing of the next try");
        }
        return child.exitValue() == 0;
    }

    /** This shutdown hook ends the child processes when the launcher gets a signal. */
    private final class ChildTerminator implements Runnable {
        @Override
        public void run() {
            for (Process child : children) {
                if (child.isAlive()) {
                    child.destroy();
                    child.onExit().join();
                }
            }
        }
    }
}
