package org.relibook.workspace.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * This class keeps the backups that a data folder gets before one kind of event. Each kind is counted alone, so that
 * no number of restores pushes out the way back from an upgrade.
 */
public final class AutomaticBackups {
    static final String BACKUPS = "backups";
    static final String DAMAGED = "damaged";

    private static final int MAX_KEPT = 5;
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss-SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final Path data;
    private final String ending;

    public AutomaticBackups(Path data, String event) {
        this.data = data;
        ending = "-before-" + event + ".zip";
    }

    /** Returns the name that the zip gets. */
    public Path add(Path packed) throws IOException {
        return publish(packed, data.resolve(BACKUPS));
    }

    /** It goes to a folder of its own, where nobody takes it for the newest backup and nothing deletes it. */
    public Path addDamaged(Path packed) throws IOException {
        return publish(packed, data.resolve(DAMAGED));
    }

    private Path publish(Path packed, Path folder) throws IOException {
        Path name = folder.resolve(TIME.format(Instant.now()) + ending);
        // The folder may be a link to another disk, to which no file can be moved in one step.
        try (WorkFolder work = WorkFolder.in(folder)) {
            BackupZip.publish(Files.move(packed, work.path().resolve(packed.getFileName())), name);
        }
        return name;
    }

    /**
     * Deletes all but the last few, unless {@code added} was damaged. It counts as the last whatever the clock said, and
     * {@code spared} stay too.
     */
    public void prune(Path added, Path... spared) {
        if (!added.startsWith(data.resolve(BACKUPS))) {
            return;
        }
        try (Stream<Path> files = Files.list(data.resolve(BACKUPS))) {
            List<Path> old = files.filter(file -> !file.equals(added) && isOfThisKind(file))
                    .sorted(Comparator.reverseOrder())
                    .skip(MAX_KEPT - 1)
                    .toList();
            for (Path file : old) {
                if (!isAmong(file, spared)) {
                    Files.delete(file);
                }
            }
        } catch (IOException kept) {
            // One backup too many is no reason to fail what has been done.
        }
    }

    private boolean isOfThisKind(Path file) {
        return file.getFileName().toString().matches("\\d{8}-\\d{6}-\\d{3}" + Pattern.quote(ending))
                && BackupZip.isAutomatic(file);
    }

    private static boolean isAmong(Path file, Path... others) throws IOException {
        for (Path other : others) {
            if (Files.isSameFile(file, other)) {
                return true;
            }
        }
        return false;
    }
}
