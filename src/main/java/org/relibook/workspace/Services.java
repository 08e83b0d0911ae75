package org.relibook.workspace;

import java.nio.file.Path;
import java.time.Clock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relibook.run.Engine;
import org.relibook.solver.Limit;
import org.relibook.solver.Limits;
import org.relibook.solver.Models;
import org.relibook.workspace.access.PermissionRepository;
import org.relibook.workspace.access.Permissions;
import org.relibook.workspace.access.SharingRepository;
import org.relibook.workspace.account.AccountRepository;
import org.relibook.workspace.account.Credentials;
import org.relibook.workspace.account.Throttle;
import org.relibook.workspace.answerkey.AnswerKeyRepository;
import org.relibook.workspace.answerkey.AnswerKeyStore;
import org.relibook.workspace.answerkey.NotebookCreator;
import org.relibook.workspace.concurrent.ChangeSignal;
import org.relibook.workspace.db.Database;
import org.relibook.workspace.db.HealthCheck;
import org.relibook.workspace.db.LiveBackup;
import org.relibook.workspace.error.UnusableFolderException;
import org.relibook.workspace.live.LiveNotebook;
import org.relibook.workspace.live.LiveNotebooks;
import org.relibook.workspace.live.SessionFactory;
import org.relibook.workspace.model.Access;
import org.relibook.workspace.model.Person;
import org.relibook.workspace.start.Starters;
import org.relibook.workspace.store.NotebookRepository;
import org.relibook.workspace.store.ResultRepository;
import org.relibook.workspace.store.RevisionHistory;
import org.relibook.workspace.store.RevisionRepository;
import org.relibook.workspace.store.StoredResults;
import org.relibook.workspace.teaching.AnswerJudge;
import org.relibook.workspace.teaching.AnswerRepository;
import org.relibook.workspace.teaching.ClassLock;
import org.relibook.workspace.teaching.ClassRepository;
import org.relibook.workspace.teaching.Deletions;
import org.relibook.workspace.teaching.GradebookReader;
import org.relibook.workspace.teaching.HandoutPublisher;
import org.relibook.workspace.teaching.HandoutRepository;
import org.relibook.workspace.teaching.HandoutUpgrade;
import org.relibook.workspace.teaching.HandoutUpgradeRepository;
import org.relibook.workspace.teaching.QuestionGuard;
import org.relibook.workspace.teaching.StudentCopies;
import org.relibook.workspace.teaching.StudentCopyRepository;

/**
 * This class is the one place that wires the repositories and services of a data folder together. Only {@link
 * Workspace} uses it.
 */
final class Services implements AutoCloseable {
    final Models models;
    final ClassLock classLock = new ClassLock();
    final NotebookRepository notebooks;
    final HealthCheck health;
    final LiveBackup backup;
    final Permissions permissions;
    final NotebookCreator creator;
    final ExampleGallery gallery;
    final Starters starters;
    final LiveNotebooks liveNotebooks;
    final Deletions deletions;
    final HandoutUpgrade handoutUpgrade;
    final Authenticator authenticator;

    /** Fires when a student joins, starts or answers, and when a class is opened or closed. */
    private final ChangeSignal classChanges = new ChangeSignal();

    private final Clock clock;
    private final Database database;
    private final AccountRepository accounts;
    private final ClassRepository classes;
    private final HandoutRepository handouts;
    private final StudentCopyRepository copyRepository;
    private final SharingRepository shared;
    private final RevisionHistory revisions;
    private final StoredResults results;
    private final Credentials credentials;
    private final Engine engine;
    private final StudentCopies copies;
    private final HandoutPublisher publisher;
    private final GradebookReader gradebooks;
    private final OpenNotebook.Dependencies notebookDependencies;

    Services(Path folder, Models models, boolean withAccounts, Environment environment) {
        this.models = models;
        clock = environment.clock();
        Limits limits = environment.limits();
        database = new Database(folder, environment.ticker());
        accounts = new AccountRepository(database);
        if (!withAccounts && !accounts.isEmpty()) {
            database.close();
            throw new UnusableFolderException(folder + " has accounts, so it is served only with --accounts");
        }
        notebooks = new NotebookRepository(database);
        classes = new ClassRepository(database);
        handouts = new HandoutRepository(database);
        copyRepository = new StudentCopyRepository(database);
        AnswerRepository answers = new AnswerRepository(database);
        shared = new SharingRepository(database);
        health = new HealthCheck(database);
        backup = new LiveBackup(database);

        revisions = new RevisionHistory(new RevisionRepository(database), database);
        results = new StoredResults(
                new ResultRepository(database),
                database,
                environment.ticker(),
                limits.value(Limit.STORED_RESULT_BYTES));
        permissions = new Permissions(new PermissionRepository(database), withAccounts, clock, environment.ticker());
        credentials = new Credentials(accounts, database, permissions, clock);
        AnswerKeyStore answerKeys = new AnswerKeyStore(new AnswerKeyRepository(database));
        creator = new NotebookCreator(notebooks, answerKeys, database);

        engine = new Engine(Runtime.getRuntime().availableProcessors(), limits, environment.time()).start();
        SessionFactory sessions = new SessionFactory(models, engine, results);
        liveNotebooks = new LiveNotebooks(
                notebooks, revisions, database, sessions, new QuestionGuard(handouts, answerKeys), clock);

        gallery = new ExampleGallery(liveNotebooks, answerKeys);
        starters = new Starters(models, sessions::solve);
        AnswerJudge judge = new AnswerJudge(handouts, answers, notebooks, answerKeys, classLock, classChanges, clock);
        copies = new StudentCopies(
                handouts,
                copyRepository,
                notebooks,
                revisions,
                results,
                answerKeys,
                liveNotebooks,
                models,
                database,
                classChanges);
        publisher = new HandoutPublisher(
                handouts, answers, accounts, answerKeys, judge, copies, liveNotebooks, revisions, classes, database);
        gradebooks = new GradebookReader(classes, handouts, copyRepository, answers);
        deletions = new Deletions(notebooks, classes, handouts, answerKeys, database);
        handoutUpgrade = new HandoutUpgrade(
                new HandoutUpgradeRepository(database),
                handouts,
                copyRepository,
                answers,
                notebooks,
                revisions,
                answerKeys,
                database);

        authenticator = new Authenticator(
                accounts,
                credentials,
                environment.passwords(),
                new Throttle(clock),
                limits,
                permissions,
                notebooks,
                classes,
                classChanges,
                database);
        notebookDependencies =
                new OpenNotebook.Dependencies(permissions, revisions, answerKeys, sessions, creator, judge, classLock);
    }

    Accounts accountsFor(Person person) {
        return new Accounts(person, permissions, accounts, credentials);
    }

    Sharing sharingFor(Person person, String notebook) {
        return new Sharing(person, notebook, permissions, shared, accounts, liveNotebooks, results, clock);
    }

    Classes classesFor(Person person) {
        return new Classes(
                person,
                permissions,
                classes,
                handouts,
                copyRepository,
                copies,
                classLock,
                id -> classroomFor(person, id));
    }

    private Classroom classroomFor(Person person, String id) {
        return new Classroom(
                person,
                id,
                permissions,
                classes,
                handouts,
                gradebooks,
                publisher,
                deletions,
                credentials,
                classLock,
                classChanges);
    }

    OpenNotebook notebookFor(
            Person person,
            LiveNotebook live,
            Access access,
            Supplier<Access> currentAccess,
            OpenNotebook.@Nullable ReadOnly read) {
        ClassNoteFinder classNotes =
                new ClassNoteFinder(person, live, classesFor(person), permissions, handouts, notebooks, accounts);
        return new OpenNotebook(notebookDependencies, classNotes, person, live, access, currentAccess, read);
    }

    @Override
    public void close() {
        engine.close();
        permissions.close();
        results.close();
        database.close();
    }
}
