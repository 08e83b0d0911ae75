package org.relibook.workspace;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.relibook.notebook.Edit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.support.TransactionTemplate;

/** The H2 file in a data folder, brought up to date by Flyway. */
final class Database implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Database.class);

    private final Connections source;
    private final Path folder;
    private final JdbcClient jdbc;
    private final TransactionTemplate transactions;

    Database(Path folder) {
        this.folder = folder;
        prepare(folder);
        source = new Connections(folder);
        try {
            Schema.migrations(source).migrate();
        } catch (RuntimeException unusable) {
            source.close();
            throw unusable;
        }
        jdbc = JdbcClient.create(source);
        transactions = new TransactionTemplate(new DataSourceTransactionManager(source));
    }

    private static void prepare(Path folder) {
        switch (Schema.standing(folder)) {
            case LATER ->
                throw new Edit.Refused(
                        folder + " was last used by a later Relibook; upgrade, or pick another folder with --data");
            case IN_USE ->
                throw new Edit.Refused(
                        "another Relibook is using " + folder + "; stop it, or pick another folder with --data");
            case UNREADABLE ->
                throw new Edit.Refused("the database in " + folder
                        + " cannot be read; check its permissions, or bring back a backup with `restore`");
            case EARLIER -> {
                try {
                    new DataFolder(folder).backUpBefore("upgrade");
                } catch (IOException failed) {
                    throw new Edit.Refused("the database in " + folder
                            + " needs an upgrade, but could not be backed up first: " + failed);
                }
            }
            case EMPTY, CURRENT -> {}
        }
    }

    /** The same zip that {@link DataFolder} makes, of all that has been committed. */
    void backUp(OutputStream out) throws IOException {
        Path zip = Files.createTempFile(folder, "backup", ".part");
        try {
            sql("BACKUP TO ?", zip.toAbsolutePath().toString()).update();
            Files.copy(zip, out);
        } finally {
            Files.deleteIfExists(zip);
        }
    }

    boolean answers() {
        try {
            return exists("SELECT 1 FROM \"flyway_schema_history\"");
        } catch (DataAccessException down) {
            return false;
        }
    }

    JdbcClient.StatementSpec sql(String statement, Object... parameters) {
        return jdbc.sql(statement).params(parameters);
    }

    boolean exists(String query, Object... parameters) {
        return sql("SELECT EXISTS (" + query + ")", parameters)
                .query(Boolean.class)
                .single();
    }

    /** Throws {@link Edit.Refused} if it cannot be written. */
    static void saving(Runnable writing) {
        try {
            writing.run();
        } catch (DataAccessException | TransactionException unwritable) {
            LOG.error("Something could not be saved", unwritable);
            throw new Edit.Refused("Not saved: the notebook was deleted, or the database cannot be written.");
        }
    }

    void inTransaction(Runnable work) {
        transactions.executeWithoutResult(status -> work.run());
    }

    @Override
    public void close() {
        source.close();
    }
}
