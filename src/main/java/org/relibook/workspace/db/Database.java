package org.relibook.workspace.db;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relibook.workspace.concurrent.Ticker;
import org.relibook.workspace.files.FolderLock;
import org.relibook.workspace.upgrade.DatabaseUpgrade;
import org.springframework.dao.CannotAcquireLockException;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.util.ReflectionUtils;

/**
 * This class is the H2 database in a data folder. Whatever a statement or a transaction has written is on the disk by
 * the time that it returns.
 */
public final class Database implements Transactions, AutoCloseable {

    private static final int MAX_LOCK_WAIT_SECONDS = 60;

    /** These rows belong to many notebooks, and go when the last lets go of them. Lock them in this order. */
    public enum SharedRows {
        RESULTS,
        TEXTS
    }

    private final ConnectionPool pool;
    private final FolderLock folderLock;
    private final Path folder;
    private final JdbcClient jdbc;
    private final TransactionTemplate transactions;
    private final Compactor compactor;
    private final AtomicLong failedForces = new AtomicLong();
    private final Map<SharedRows, ReentrantLock> locks =
            Map.of(SharedRows.RESULTS, new ReentrantLock(), SharedRows.TEXTS, new ReentrantLock());

    /** Statements share it, and the compactor has it alone. */
    private final ReadWriteLock inUse = new ReentrantReadWriteLock();

    public Database(Path folder, Ticker ticker) {
        this.folder = folder;
        folderLock = DatabaseUpgrade.prepare(folder);
        pool = new ConnectionPool(folder);
        jdbc = JdbcClient.create(withForcedWrites(new JdbcTemplate(pool)));
        transactions = new TransactionTemplate(new DataSourceTransactionManager(pool));
        compactor = new Compactor(pool, folder, inUse.writeLock(), ticker);
    }

    /** Every statement passes through here, so no caller can forget the force. */
    private JdbcOperations withForcedWrites(JdbcOperations plain) {
        return (JdbcOperations) Proxy.newProxyInstance(
                JdbcOperations.class.getClassLoader(),
                new Class<?>[] {JdbcOperations.class},
                (proxy, method, arguments) -> isInTransaction()
                        ? call(plain, method, arguments)
                        : runAndForce(() -> call(plain, method, arguments)));
    }

    private static @Nullable Object call(JdbcOperations plain, Method method, Object[] arguments) {
        return ReflectionUtils.invokeMethod(method, plain, arguments);
    }

    private <T extends @Nullable Object> T runAndForce(Supplier<T> work) {
        inUse.readLock().lock();
        try {
            DatabaseFile file = pool.file();
            long writes = file.writes();
            T outcome = work.get();
            force(file, writes);
            return outcome;
        } finally {
            inUse.readLock().unlock();
        }
    }

    private void force(DatabaseFile file, long writesBefore) {
        try {
            if (file.writes() != writesBefore) {
                file.force();
            }
            // After another thread's failure, the work may have gone to a file that was opened afresh.
            DatabaseFile current = pool.file();
            if (!Objects.equals(current, file)) {
                current.force();
            }
        } catch (DataAccessException failed) {
            failedForces.incrementAndGet();
            throw failed;
        }
    }

    /** Counts the forces that failed. The commit behind each may be in the database all the same. */
    public long failedForces() {
        return failedForces.get();
    }

    /** Has the file rewritten once writing has paused, so that deleted rows do not linger in its dead pages. */
    public void compactSoon() {
        compactor.request();
    }

    Path folder() {
        return folder;
    }

    public JdbcClient.StatementSpec sql(String statement, Object... parameters) {
        return jdbc.sql(statement).params(parameters);
    }

    public boolean exists(String query, Object... parameters) {
        return sql("SELECT EXISTS (" + query + ")", parameters)
                .query(Boolean.class)
                .single();
    }

    @Override
    public void inTransaction(Runnable work) {
        Runnable transaction = () -> transactions.executeWithoutResult(status -> work.run());
        if (isInTransaction()) {
            transaction.run();
            return;
        }
        runAndForce(() -> {
            try {
                transaction.run();
                return true;
            } finally {
                // Before the force, so that the next writer can join it.
                locks.values().stream()
                        .filter(ReentrantLock::isHeldByCurrentThread)
                        .forEach(ReentrantLock::unlock);
            }
        });
    }

    private boolean isInTransaction() {
        return TransactionSynchronizationManager.hasResource(pool);
    }

    /**
     * Keeps other writers from those rows until this transaction ends. A foreign key would not do: H2 checks it against
     * what is committed, and so lets one transaction drop a row to which another has just referred.
     */
    public void lock(SharedRows rows) {
        if (!isInTransaction()) {
            throw new IllegalStateException("Only a transaction can lock " + rows);
        }
        ReentrantLock lock = Objects.requireNonNull(locks.get(rows));
        try {
            if (!lock.isHeldByCurrentThread() && !lock.tryLock(MAX_LOCK_WAIT_SECONDS, TimeUnit.SECONDS)) {
                throw new CannotAcquireLockException("Another transaction has kept " + rows + " for too long");
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new CannotAcquireLockException("Stopped while waiting for " + rows, stopped);
        }
    }

    @Override
    public void close() {
        compactor.close();
        pool.close();
        folderLock.close();
    }
}
