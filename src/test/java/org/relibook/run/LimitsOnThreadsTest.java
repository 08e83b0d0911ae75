package org.relibook.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.relibook.run.execute.LocalExecutor;
import org.relibook.run.execute.PointExecutor;
import org.relibook.solver.Limit;
import org.relibook.solver.Limits;
import org.relibook.solver.Progress;
import org.relibook.testing.GatedModel;
import org.relibook.testing.ManualTime;
import org.relibook.testing.Solved;

/** These tests check that a thread that helps with a run works under that run's limits, and not under the engine's. */
class LimitsOnThreadsTest {
    private static final long ENGINE_STATES = 1000;
    private static final long NOTEBOOK_STATES = 7;

    private final Map<Thread, Long> seen = new ConcurrentHashMap<>();
    private final CountDownLatch bothStarted = new CountDownLatch(2);

    @Test
    void aSubtaskOnAnotherThreadHasTheLimitsOfItsRun() {
        solveSharing((progress, task) -> progress.spread(2, task));

        assertThat(List.copyOf(seen.values())).containsExactly(NOTEBOOK_STATES, NOTEBOOK_STATES);
    }

    @Test
    void aThreadThatIsLentToACrewHasTheLimitsOfItsRun() {
        solveSharing((progress, task) -> progress.crew().forEach(2, task));

        assertThat(List.copyOf(seen.values())).containsExactly(NOTEBOOK_STATES, NOTEBOOK_STATES);
    }

    /** Solves one point, which first hands out two tasks by way of {@code share}. */
    private void solveSharing(BiConsumer<Progress, IntConsumer> share) {
        ManualTime time = new ManualTime();
        PointExecutor executor = (point, models, progress) -> {
            share.accept(progress, number -> noteLimit());
            return new LocalExecutor(time).solve(point, models, progress);
        };
        Limits shared = Limits.current().with(Limit.STATES, ENGINE_STATES);
        String text = Solved.cell("yaml scenario s", GatedModel.create().scenario("1"))
                + Solved.cell("yaml solve r", "scenario: s");
        try (Engine engine = new Engine(2, shared, time, executor).start()) {
            Solved solved = shared.with(Limit.STATES, NOTEBOOK_STATES).call(() -> Solved.of(text, engine));
            assertThat(solved.problems()).isEmpty();
        }
    }

    /** Each task waits for the other, so no thread can do both. */
    private void noteLimit() {
        seen.put(Thread.currentThread(), Limit.STATES.value());
        bothStarted.countDown();
        try {
            assertThat(bothStarted.await(1, TimeUnit.MINUTES)).isTrue();
        } catch (InterruptedException interrupted) {
            throw new AssertionError(interrupted);
        }
    }
}
