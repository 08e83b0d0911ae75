package org.relibook.workspace.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;

/**
 * This class finds out whether a data folder's database could grow, by writing as it would. The free space that a disk
 * reports says nothing of a quota, of a limit on a file's size, or of a disk that has turned read-only.
 */
public final class DiskSpaceCheck {
    private static final int MIN_FREE_BYTES = 1 << 20;

    private DiskSpaceCheck() {}

    /** The file is deleted before the system gets round to storing it, so the check hardly touches the disk. */
    public static void requireSpace(Path data) throws IOException {
        // Zeros would take no room on a disk that compresses.
        byte[] noise = new byte[MIN_FREE_BYTES];
        ThreadLocalRandom.current().nextBytes(noise);
        ByteBuffer rest = ByteBuffer.wrap(noise);
        long end = Files.size(data.resolve(StoppedDatabase.FILE));
        try (WorkFolder work = WorkFolder.in(data);
                FileChannel trial = FileChannel.open(
                        work.path().resolve("room"),
                        StandardOpenOption.CREATE_NEW,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.SPARSE)) {
            while (rest.hasRemaining()) {
                trial.write(rest, end + rest.position());
            }
        }
    }
}
