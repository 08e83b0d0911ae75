package org.relibook.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.relibook.testing.Solved.cell;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.solver.DeepThread;
import org.relibook.solver.Limits;
import org.relibook.testing.GatedModel;
import org.relibook.testing.ManualTime;
import org.relibook.testing.Solved;

/** These tests throw errors at the engine's threads, from the code that they call with a run's news. */
class FailingListenerTest {
    /** An OutOfMemoryError that reached JUnit would end all the tests, not fail one. */
    private static final ConditionFactory WAIT = await().dontCatchUncaughtExceptions();

    private final ManualTime time = new ManualTime();
    private Engine engine = new Engine(1, Limits.current(), time).start();

    @AfterEach
    void close() {
        engine.close();
    }

    private NotebookSession open(GatedModel.Handle gate, ResultStore store) {
        String text = cell("yaml scenario s", gate.scenario("21")) + cell("yaml solve r", "scenario: s");
        return new NotebookSession(
                new Definitions(NotebookReader.read(text), GatedModel.models(), Map.of()), engine, store, true);
    }

    private static Runnable failingOn(String threadName, AtomicInteger failures) {
        return () -> {
            if (Thread.currentThread().getName().startsWith(threadName)) {
                failures.incrementAndGet();
                throw new OutOfMemoryError("thrown by a test");
            }
        };
    }

    private static void assertSolved(NotebookSession session) {
        WAIT.until(() -> !session.state().isBusy());
        assertThat(new Solved(session.state()).number("r.answer", "doubled")).isEqualTo(42);
    }

    @Test
    void theOnlyWorkerGoesOnToTheNextRun() {
        for (int round = 1; round <= 2; round++) {
            AtomicInteger failures = new AtomicInteger();
            GatedModel.Handle gate = GatedModel.create().shutFrom(0);
            NotebookSession session = open(gate, ResultStore.NONE);
            session.watch(failingOn("relibook-solver", failures));
            gate.open();
            assertSolved(session);
            WAIT.until(() -> failures.get() > 0);
        }
    }

    /** It is the real timer that would drop a task that throws, so this test uses that one. */
    @Test
    void theProgressClockGoesOnAndLaterWatchersAreTold() {
        engine.close();
        engine = new Engine(1).start();
        GatedModel.Handle gate = GatedModel.create().shutFrom(0);
        NotebookSession session = open(gate, ResultStore.NONE);
        AtomicInteger failures = new AtomicInteger();
        AtomicInteger told = new AtomicInteger();
        session.watch(failingOn("relibook-progress", failures));
        session.watch(told::incrementAndGet);

        WAIT.until(() -> failures.get() >= 2 && told.get() >= 2);
        gate.open();
        assertSolved(session);
    }

    @Test
    void aNotebookThatFailedToTakeARunsEndIsToldAgain() {
        AtomicBoolean failed = new AtomicBoolean();
        NotebookSession session = open(GatedModel.create(), new ResultStore() {
            @Override
            public Optional<Solution> find(String key) {
                return Optional.empty();
            }

            @Override
            public LastRun last(String cell) {
                return ResultStore.NONE.last(cell);
            }

            @Override
            public void keep(String cell, LastRun run) {
                if (Thread.currentThread() instanceof DeepThread && run.solution() != null && !failed.getAndSet(true)) {
                    throw new OutOfMemoryError("thrown by a test");
                }
            }
        });

        WAIT.untilTrue(failed);
        assertThat(session.state().isBusy()).isTrue();

        WAIT.until(() -> {
            time.pass(150);
            return !session.state().isBusy();
        });
        assertSolved(session);
    }
}
