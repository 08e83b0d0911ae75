package org.relibook.workspace.db;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Properties;
import java.util.function.UnaryOperator;
import org.h2.Driver;
import org.h2.store.fs.FileBaseDefault;
import org.h2.store.fs.FilePath;
import org.h2.store.fs.FilePathWrapper;
import org.relibook.workspace.files.StoppedDatabase;
import org.relibook.workspace.upgrade.Schema;

/** This disk lies under one data folder's database, and knows which of H2's writes a power cut could still undo. */
public final class WatchedDisk implements AutoCloseable {
    private static final String SCHEME = "watched";
    private static volatile WatchedDisk current;

    interface Hook {
        void run() throws IOException;
    }

    private final Path file;
    private final Driver detour;

    /** Each turns the file's contents into those after one write. */
    private final Deque<UnaryOperator<byte[]>> unforced = new ArrayDeque<>();

    private byte[] forced = new byte[0];
    private long bytesWritten;
    private long bytesRead;
    private int forces;
    private volatile Hook beforeForce = () -> {};

    /** It gets between the product and H2 as a JDBC driver, so the product needs no switch for it. */
    public WatchedDisk(Path folder) throws SQLException {
        file = folder.toAbsolutePath().resolve(StoppedDatabase.FILE);
        current = this;
        FilePath.register(new FileSystem());
        detour = new Driver() {
            @Override
            public Connection connect(String url, Properties info) throws SQLException {
                boolean watched = (url + ";").startsWith(Schema.url(folder) + ";");
                return super.connect(watched ? url.replaceFirst(":file:", ":" + SCHEME + ":") : url, info);
            }
        };
        Driver.unload();
        DriverManager.registerDriver(detour);
    }

    void beforeForce(Hook hook) {
        beforeForce = hook;
    }

    public synchronized long bytesWritten() {
        return bytesWritten;
    }

    public synchronized long bytesRead() {
        return bytesRead;
    }

    synchronized int forces() {
        return forces;
    }

    synchronized int unforcedWrites() {
        return unforced.size();
    }

    /** Lays out in {@code folder} what is sure to outlast a power cut now. */
    synchronized Path afterPowerCut(Path folder) throws IOException {
        Files.write(Files.createDirectories(folder).resolve(StoppedDatabase.FILE), forced);
        return folder;
    }

    @Override
    public void close() throws SQLException {
        DriverManager.deregisterDriver(detour);
        Driver.load();
        FilePath.unregister(new FileSystem());
        current = null;
    }

    /** H2 makes one of these for each path, by reflection. */
    public static final class FileSystem extends FilePathWrapper {
        @Override
        public String getScheme() {
            return SCHEME;
        }

        @Override
        public FileChannel open(String mode) throws IOException {
            FileChannel real = super.open(mode);
            return name.endsWith(StoppedDatabase.FILE) && !mode.equals("r") ? current.watch(real) : real;
        }
    }

    private synchronized FileChannel watch(FileChannel real) throws IOException {
        forced = Files.readAllBytes(file);
        unforced.clear();
        return new Channel(real);
    }

    private final class Channel extends FileBaseDefault {
        private final FileChannel real;

        Channel(FileChannel real) {
            this.real = real;
        }

        @Override
        public int read(ByteBuffer into, long position) throws IOException {
            int count = real.read(into, position);
            synchronized (WatchedDisk.this) {
                bytesRead += Math.max(0, count);
            }
            return count;
        }

        @Override
        public int write(ByteBuffer from, long position) throws IOException {
            ByteBuffer copy = from.duplicate();
            byte[] bytes = new byte[real.write(from, position)];
            copy.get(bytes);
            synchronized (WatchedDisk.this) {
                unforced.add(contents -> {
                    byte[] next = Arrays.copyOf(contents, Math.max(contents.length, (int) position + bytes.length));
                    System.arraycopy(bytes, 0, next, (int) position, bytes.length);
                    return next;
                });
                bytesWritten += bytes.length;
            }
            return bytes.length;
        }

        @Override
        protected void implTruncate(long size) throws IOException {
            real.truncate(size);
            synchronized (WatchedDisk.this) {
                unforced.add(contents -> Arrays.copyOf(contents, (int) size));
            }
        }

        /** A force covers only what was written before it began. */
        @Override
        public void force(boolean metadata) throws IOException {
            List<UnaryOperator<byte[]>> covered;
            synchronized (WatchedDisk.this) {
                covered = List.copyOf(unforced);
            }
            beforeForce.run();
            real.force(metadata);
            synchronized (WatchedDisk.this) {
                covered.stream().filter(unforced::remove).forEach(write -> forced = write.apply(forced));
                forces++;
            }
        }

        @Override
        public long size() throws IOException {
            return real.size();
        }

        @Override
        public FileLock tryLock(long position, long size, boolean shared) throws IOException {
            return real.tryLock(position, size, shared);
        }

        @Override
        protected void implCloseChannel() throws IOException {
            real.close();
        }
    }
}
