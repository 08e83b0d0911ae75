package org.relibook.workspace.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.Stream;

/** A work folder holds unfinished files, where only their owner can read them. Closing it deletes what is left in it. */
public final class WorkFolder implements AutoCloseable {
    private static final String PREFIX = "relibook-unfinished";

    /** The other two are what earlier releases left behind. */
    private static final String ABANDONED = PREFIX + "\\d+|restoring\\d+|backup\\d+\\.part";

    private final Path path;

    private WorkFolder(Path path) {
        this.path = path;
    }

    /** Makes one in a data folder, and the data folder too if it is not there. */
    public static WorkFolder in(Path data) throws IOException {
        try {
            return new WorkFolder(Files.createTempDirectory(Disk.createFolder(data), PREFIX));
        } catch (IOException refused) {
            throw Disk.unwritable(data, refused, "pick another folder with --data");
        }
    }

    /** Makes one on the disk to which that file is to go. */
    public static WorkFolder beside(Path file) throws IOException {
        Path folder = Disk.parent(file);
        if (!Files.isDirectory(folder)) {
            throw new IOException("there is no folder " + folder);
        }
        try {
            return new WorkFolder(Files.createTempDirectory(folder, PREFIX));
        } catch (IOException refused) {
            throw Disk.unwritable(folder, refused, "name a file in another folder");
        }
    }

    public static WorkFolder temporary() throws IOException {
        return new WorkFolder(Files.createTempDirectory(PREFIX));
    }

    /** Deletes what killed processes have left in a data folder, whose lock the caller has just taken. */
    public static void deleteAbandoned(Path data) {
        Stream.of(data, data.resolve(AutomaticBackups.BACKUPS), data.resolve(AutomaticBackups.DAMAGED))
                .map(folder -> folder.toFile().listFiles(file -> file.getName().matches(ABANDONED)))
                .filter(Objects::nonNull)
                .flatMap(Arrays::stream)
                .forEach(file -> delete(file.toPath()));
    }

    public Path path() {
        return path;
    }

    /** Makes a folder inside this one. */
    public Path folder(String name) throws IOException {
        return Files.createDirectory(path.resolve(name));
    }

    /** What cannot be deleted is only in the way, and no reason to fail work that is done. */
    private static void delete(Path top) {
        try (Stream<Path> files = Files.walk(top)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        } catch (IOException | UncheckedIOException kept) {
            // The next start tries again.
        }
    }

    @Override
    public void close() {
        delete(path);
    }
}
