package org.relibook.workspace;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.nio.file.Path;
import org.flywaydb.core.Flyway;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** The H2 file in a data folder, brought up to date by Flyway. */
final class Database implements AutoCloseable {
    private final HikariDataSource source;
    private final JdbcClient jdbc;
    private final TransactionTemplate transactions;

    Database(Path folder) {
        HikariConfig config = new HikariConfig();
        // With H2's default write delay, a crash loses the last second's commits.
        config.setJdbcUrl("jdbc:h2:file:" + folder.toAbsolutePath().resolve("relibook")
                + ";WRITE_DELAY=0;DB_CLOSE_ON_EXIT=FALSE");
        config.setUsername("sa");
        config.setMaximumPoolSize(4);
        source = new HikariDataSource(config);
        try {
            // A database from a later release has migrations that this one does not know, and must be left alone.
            Flyway.configure()
                    .dataSource(source)
                    .ignoreMigrationPatterns(new String[0])
                    .load()
                    .migrate();
        } catch (RuntimeException unusable) {
            source.close();
            throw unusable;
        }
        jdbc = JdbcClient.create(source);
        transactions = new TransactionTemplate(new DataSourceTransactionManager(source));
    }

    JdbcClient.StatementSpec sql(String statement, Object... parameters) {
        return jdbc.sql(statement).params(parameters);
    }

    boolean exists(String query, Object... parameters) {
        return sql("SELECT EXISTS (" + query + ")", parameters)
                .query(Boolean.class)
                .single();
    }

    void inTransaction(Runnable work) {
        transactions.executeWithoutResult(status -> work.run());
    }

    @Override
    public void close() {
        source.close();
    }
}
