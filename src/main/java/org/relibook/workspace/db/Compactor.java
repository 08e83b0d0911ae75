package org.relibook.workspace.db;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.locks.Lock;
import org.h2.mvstore.MVStore;
import org.relibook.workspace.concurrent.Ticker;
import org.relibook.workspace.files.StoppedDatabase;
import org.relibook.workspace.files.WorkFolder;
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
    private static final Logger LOG = LoggerFactory.getLogger(Compactor.class);

    private static final int MIN_IDLE_SECONDS = 5;

    /** A larger database takes longer to copy, so it waits until it is likelier that everybody has left. */
    private static final long BYTES_PER_IDLE_SECOND = 5_000_000;

    /** So much waste is left alone, or else a third of the file if that is more. */
    private static final long MAX_WASTED_BYTES = 8_000_000;

    private final ConnectionPool pool;
    private final Path folder;
    private final Lock exclusive;
    private final Ticker.Subscription ticks;

    private volatile boolean requested;
    private long writes;
    private long idleSeconds;

    /** Whatever came of an attempt, the next would end the same way until something has been written. */
    private boolean attempted;

    /** Holding {@code exclusive} must keep every statement out. */
    Compactor(ConnectionPool pool, Path folder, Lock exclusive, Ticker ticker) {
        this.pool = pool;
        this.folder = folder;
        this.exclusive = exclusive;
        ticks = ticker.everySecond("relibook-compactor", this::tick);
    }

    /** Asks for a compaction once writing has paused, however little it would give back. */
    void request() {
        requested = true;
    }

    private void tick() {
        try {
            // Waiting for the lock behind a long backup would make every other statement wait too.
            if (pool.fileIfOpen().filter(this::isDue).isPresent() && exclusive.tryLock()) {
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
            idleSeconds = 0;
            attempted = false;
            return false;
        }
        if (attempted || ++idleSeconds < MIN_IDLE_SECONDS) {
            return false;
        }
        long live = file.liveBytes();
        return idleSeconds >= MIN_IDLE_SECONDS + live / BYTES_PER_IDLE_SECOND
                && (requested || file.size() - live > Math.max(MAX_WASTED_BYTES, file.size() / 3))
                && folder.toFile().getUsableSpace() > 2 * live;
    }

    private void compact() throws IOException {
        attempted = true;
        try {
            pool.whileClosed(this::rewrite);
            requested = false;
        } finally {
            writes = pool.file().writes();
        }
    }

    /** Until the move, a kill or a full disk leaves the old file whole. */
    private void rewrite() throws IOException {
        try (WorkFolder work = WorkFolder.in(folder)) {
            MVStore.compact(fileIn(folder), fileIn(work.path()), false, null);
            StoppedDatabase.replace(work.path(), folder);
        }
    }

    private static String fileIn(Path folder) {
        return folder.resolve(StoppedDatabase.FILE).toAbsolutePath().toString();
    }

    /** It lets a compaction finish. */
    @Override
    public void close() {
        ticks.stop();
    }
}
