package org.relibook.workspace;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import org.relibook.solver.Limits;
import org.relibook.solver.Models;
import org.relibook.testing.GatedModel;
import org.relibook.testing.ManualClock;
import org.relibook.testing.ManualTime;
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
        return withoutAccounts(folder, clock, ticker, new ManualTime(), Limits.current());
    }

    public static Workspace withoutAccounts(Path folder, ManualTime time, Limits limits) {
        return withoutAccounts(folder, new ManualClock(), new ManualTicker(), time, limits);
    }

    private static Workspace withoutAccounts(Path folder, Clock clock, Ticker ticker, ManualTime time, Limits limits) {
        return new Workspace(
                prepared(folder),
                GatedModel.models(time),
                new Environment(clock, ticker, time, limits, CHEAP_PASSWORDS));
    }

    static Workspace withoutAccounts(Path folder, Models models) {
        return new Workspace(
                prepared(folder),
                models,
                new Environment(
                        new ManualClock(), new ManualTicker(), new ManualTime(), Limits.current(), CHEAP_PASSWORDS));
    }

    public static Workspace withAccounts(Path folder) {
        return withAccounts(folder, new ManualClock(), new ManualTicker());
    }

    public static Workspace withAccounts(Path folder, Clock clock, Ticker ticker) {
        return withAccounts(folder, clock, ticker, new ManualTime(), Limits.current());
    }

    static Workspace withAccounts(Path folder, Clock clock, Ticker ticker, ManualTime time, Limits limits) {
        return Workspace.withAccounts(
                prepared(folder),
                GatedModel.models(time),
                new Environment(clock, ticker, time, limits, CHEAP_PASSWORDS));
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
