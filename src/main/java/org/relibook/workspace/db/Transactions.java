package org.relibook.workspace.db;

import org.relibook.workspace.error.StorageException;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.transaction.TransactionException;

/** This interface lets a service group the calls of several repositories, without giving it a way to run SQL. */
public interface Transactions {
    /** Within another transaction, it is a part of that one. */
    void inTransaction(Runnable work);

    /** Runs a transaction, and throws {@link StorageException} if it cannot be written. */
    default void save(Runnable work) {
        Transactions.saving(() -> inTransaction(work));
    }

    /** Runs some writes, and throws {@link StorageException} if the database refuses one. */
    static void saving(Runnable writing) {
        try {
            writing.run();
        } catch (DataAccessException | TransactionException unwritable) {
            LoggerFactory.getLogger(Transactions.class).error("Something could not be saved", unwritable);
            throw new StorageException(
                    "Not saved: the notebook was deleted, or the database cannot be written.", unwritable);
        }
    }
}
