package org.relibook.launch;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The class cache is a folder of the user's own, for one jar and one Java. It holds the classes that the solving commands need as a plain
 * jar, and the JVM's archive of them, already parsed and linked. Each file appears whole or not at all.
 */
final class ClassCache {
    private static final int MAX_KEPT = 4;

    final File jar;
    final File folder;
    final File classes;
    final File archive;

    private ClassCache(File jar, File folder) {
        this.jar = jar;
        this.folder = folder;
        classes = new File(folder, "classes.jar");
        archive = new File(folder, "classes.jsa");
    }

    /** Null if there is nowhere to keep one. */
    static @Nullable ClassCache open() {
        File jar = new File(System.getProperty("java.class.path", "")).getAbsoluteFile();
        String name = Long.toHexString(jar.lastModified()) + "-" + Long.toHexString(jar.length()) + "-"
                + Integer.toHexString(Objects.hash(
                        jar.getPath(), System.getProperty("java.home"), System.getProperty("java.vm.version")));
        String chosen = System.getenv("XDG_CACHE_HOME");
        File home = chosen == null || chosen.isEmpty()
                ? new File(System.getProperty("user.home"), ".cache")
                : new File(chosen);
        File folder = new File(new File(home, "relibook"), name);
        // A class path is split at its separator, so it cannot name such a folder.
        boolean usable = jar.isFile() && home.isAbsolute() && !folder.getPath().contains(File.pathSeparator);
        return usable && (folder.isDirectory() || folder.mkdirs() || folder.isDirectory())
                ? new ClassCache(jar, folder)
                : null;
    }

    boolean isComplete() {
        return classes.isFile() && archive.isFile();
    }

    /** Null if another process is filling the cache. Closing the result lets go. */
    @Nullable
    FileChannel tryLock() throws IOException {
        FileChannel channel = FileChannel.open(
                new File(folder, "lock").toPath(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (channel.tryLock() == null) {
            channel.close();
            return null;
        }
        return channel;
    }

    void extract() throws IOException {
        if (!classes.isFile()) {
            // An archive holds only for the very file that it was made from.
            Files.deleteIfExists(archive.toPath());
            File draft = draft(classes);
            PlainJar.write(jar, draft);
            publish(draft, classes);
        }
    }

    File draft(File file) {
        return new File(folder, file.getName() + ".part");
    }

    static void publish(File draft, File file) throws IOException {
        try (FileChannel written = FileChannel.open(draft.toPath())) {
            written.force(true);
        }
        Files.move(draft.toPath(), file.toPath(), StandardCopyOption.ATOMIC_MOVE);
    }

    /** Removes the caches of all but the latest few jars. */
    void removeOldCaches() {
        File[] all = Objects.requireNonNullElse(folder.getParentFile().listFiles(), new File[0]);
        Arrays.stream(all)
                .filter(other -> other.getName().matches("[0-9a-f]+-[0-9a-f]+-[0-9a-f]+") && !other.equals(folder))
                .sorted(Comparator.comparingLong(File::lastModified).reversed())
                .skip(MAX_KEPT - 1)
                .forEach(old -> {
                    Arrays.stream(Objects.requireNonNullElse(old.listFiles(), new File[0]))
                            .forEach(File::delete);
                    old.delete();
                });
    }
}
