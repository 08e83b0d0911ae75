package org.relibook.workspace;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import org.h2.mvstore.MVStore;
import org.relibook.run.Callbacks;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The compactor gives the database's dead space back while the server runs. When writing has paused, it copies the live
 * pages to a new file, which then takes the old one's place. Statements wait meanwhile.
 *
 * <p>H2's compaction in place would not do. After a large transaction, H2 2.5 counts a few dead pages as live, and each
 * of those keeps megabytes around it for good.
 */
final class Compactor implements AutoCloseable {
    static final String DRAFT = "relibook.compacting";

    private static final Logger LOG = LoggerFactory.getLogger(Compactor.class);

    private static final int MIN_REST_SECONDS = 5;

    /** A larger database takes longer to copy, so it waits until it is likelier that everybody has left. */
    private static final long BYTES_PER_SECOND_OF_REST = 5_000_000;

    /** So much waste is left alone, or else a third of the file if that is more. */
    private static final long MAX_WASTED_BYTES = 8_000_000;

    private final Connections source;
    private final Path folder;
    private final Path draft;
    private final Lock exclusive;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "relibook-compactor");
        thread.setDaemon(true);
        return thread;
    });
    private final Future<?> ticks;

    private volatile boolean requested;
    private long writes;
    private long restSeconds;

    /** Whatever came of an attempt, the next would end the same way until something has been written. */
    private boolean attempted;

    /** Holding {@code exclusive} must keep every statement out. */
    Compactor(Connections source, Path folder, Lock exclusive) {
        this.source = source;
        this.folder = folder;
        this.exclusive = exclusive;
        draft = folder.resolve(DRAFT);
        // A kill may have left one.
        draft.toFile().delete();
        ticks = timer.scheduleWithFixedDelay(() -> Callbacks.call(this::tick), 1, 1, TimeUnit.SECONDS);
    }

    /** Asks for a compaction at the next rest, however little it would give back. */
    void request() {
        requested = true;
    }

    private void tick() {
        try {
            // Waiting for the lock behind a long backup would make every other statement wait too.
            if (source.fileIfOpen().filter(this::isDue).isPresent() && exclusive.tryLock()) {
                try {
                    compact();
                } finally {
                    exclusive.unlock();
                }
            }
        } catch (IOException | RuntimeException failed) {
            LOG.warn("The database could not be compacted, and stays as it is: {}", failed.toString());
        }
    }

    private boolean isDue(DatabaseFile file) {
        if (file.writes() != writes) {
            writes = file.writes();
            restSeconds = 0;
            attempted = false;
            return false;
        }
        if (attempted || ++restSeconds < MIN_REST_SECONDS) {
            return false;
        }
        long live = file.liveBytes();
        return restSeconds >= MIN_REST_SECONDS + live / BYTES_PER_SECOND_OF_REST
                && (requested || file.size() - live > Math.max(MAX_WASTED_BYTES, file.size() / 3))
                && folder.toFile().getUsableSpace() > 2 * live;
    }

    private void compact() throws IOException {
        attempted = true;
        try {
            source.whileClosed(this::rewrite);
            requested = false;
        } finally {
            draft.toFile().delete();
            writes = source.file().writes();
        }
    }

    /** Until the move, a kill or a full disk leaves the old file whole. */
    private void rewrite() throws IOException {
        Path file = folder.resolve(DataFolder.FILE);
        MVStore.compact(file.toAbsolutePath().toString(), draft.toAbsolutePath().toString(), false, null);
        PosixFileAttributeView permissions = Files.getFileAttributeView(file, PosixFileAttributeView.class);
        if (permissions != null) {
            Files.setPosixFilePermissions(draft, permissions.readAttributes().permissions());
        }
        try (FileChannel copy = FileChannel.open(draft, StandardOpenOption.WRITE)) {
            copy.force(true);
        }
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        // Or else a power cut could bring back the old file, without the commits that follow.
        try (FileChannel names = FileChannel.open(folder, StandardOpenOption.READ)) {
            names.force(true);
        } catch (IOException unsupported) {
            LOG.debug("This system cannot force a folder", unsupported);
        }
    }

    /** It lets a compaction finish, since an interrupt would close the file under H2. */
    @Override
    public void close() {
        ticks.cancel(false);
        timer.shutdown();
        try {
            if (!timer.awaitTermination(1, TimeUnit.MINUTES)) {
                LOG.warn("The database was still being compacted when the server stopped");
            }
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
    }
}
