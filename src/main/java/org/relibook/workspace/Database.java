package org.relibook.workspace;

import java.nio.file.Path;
import org.relibook.notebook.Edit;
import org.relibook.workspace.files.FolderLock;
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
    private final FolderLock folderLock;
    private final Path folder;
    private final JdbcClient jdbc;
    private final TransactionTemplate transactions;

    Database(Path folder) {
        this.folder = folder;
        folderLock = Upgrade.prepare(folder);
        source = new Connections(folder);
        jdbc = JdbcClient.create(source);
        transactions = new TransactionTemplate(new DataSourceTransactionManager(source));
    }

    Path folder() {
        return folder;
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
        folderLock.close();
    }
}
