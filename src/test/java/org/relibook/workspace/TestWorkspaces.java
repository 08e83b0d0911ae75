package org.relibook.workspace;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import org.relibook.testing.Gate;
import org.relibook.testing.ManualClock;
import org.relibook.workspace.account.PasswordHasher;
import org.relibook.workspace.concurrent.Ticker;
import org.relibook.workspace.db.Database;
import org.relibook.workspace.files.StoppedDatabase;
import org.relibook.workspace.upgrade.DatabaseUpgrade;

/**
 * This class opens data folders for tests: time stands still, passwords are cheap, and a new folder gets a copy of a
 * database that was migrated once.
 */
public final class TestWorkspaces {
    /** The least that bcrypt allows. */
    private static final PasswordHasher CHEAP_PASSWORDS = new PasswordHasher(4);

    private static byte[] emptyDatabase;

    private TestWorkspaces() {}

    public static Workspace withoutAccounts(Path folder) {
        return withoutAccounts(folder, new ManualClock(), new ManualTicker());
    }

    public static Workspace withoutAccounts(Path folder, Clock clock, Ticker ticker) {
        return new Workspace(prepared(folder), Gate.models(), new Environment(clock, ticker, CHEAP_PASSWORDS));
    }

    public static Workspace withAccounts(Path folder) {
        return withAccounts(folder, new ManualClock(), new ManualTicker());
    }

    public static Workspace withAccounts(Path folder, Clock clock, Ticker ticker) {
        return Workspace.withAccounts(prepared(folder), Gate.models(), new Environment(clock, ticker, CHEAP_PASSWORDS));
    }

    public static Database database(Path folder) {
        return new Database(prepared(folder), new ManualTicker());
    }

    /** The first folder without a database has a real first start, whose outcome the later ones get. */
    static synchronized Path prepared(Path folder) {
        if (StoppedDatabase.isIn(folder)) {
            return folder;
        }
        try {
            if (emptyDatabase == null) {
                DatabaseUpgrade.prepare(folder).close();
                emptyDatabase = Files.readAllBytes(folder.resolve(StoppedDatabase.FILE));
            } else {
                Files.write(Files.createDirectories(folder).resolve(StoppedDatabase.FILE), emptyDatabase);
            }
            return folder;
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
    }
}
