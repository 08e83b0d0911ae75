package org.relibook.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.plan.Point;
import org.relibook.notebook.plan.PointResolver;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.run.execute.LocalExecutor;
import org.relibook.run.execute.PointExecutor;
import org.relibook.run.propose.Search;
import org.relibook.run.propose.SearchProposer;
import org.relibook.solver.Input;
import org.relibook.solver.Limit;
import org.relibook.solver.Limits;
import org.relibook.solver.Result;
import org.relibook.solver.Value;
import org.relibook.testing.GatedModel;
import org.relibook.testing.ManualTime;
import org.relibook.testing.Solved;

/** These tests drive a bisection through the engine, and solve a point from its data alone. */
class SearchRunTest {
    private final GatedModel.Handle gate = GatedModel.create();
    private final Notebook notebook = NotebookReader.read(
            Solved.cell("yaml scenario s", gate.scenario("0")) + Solved.cell("yaml solve r", "scenario: s"));
    private final Cell cell = notebook.named("r").orElseThrow();
    private final PointResolver<?> resolver =
            PointResolver.of(new Definitions(notebook, GatedModel.models(), Map.of()), cell, (source, place) -> null);
    private final CompletableFuture<Thread> searchThread = new CompletableFuture<>();
    private CompletableFuture<Checked<Solution>> outcome;

    private Value.Entry set(String key, Object value) {
        return new Value.Entry(key, cell.fenceSpan(), Value.Scalar.of(value, cell.fenceSpan()));
    }

    /** Looks for the answer 10 between 0 and 16, and so tries 8, 4, 6 and 5. */
    private Result bisect(Search.Solver solver) {
        searchThread.complete(Thread.currentThread());
        double low = 0;
        double high = 16;
        while (true) {
            double middle = (low + high) / 2;
            Result result = solver.solve(new ListedPoints(resolver, List.of(List.of(set("value", middle)))))
                    .get(0);
            if (answer(result) == 10) {
                return result;
            }
            low = answer(result) < 10 ? middle : low;
            high = answer(result) > 10 ? middle : high;
        }
    }

    private static double answer(Result result) {
        return (Double) result.tables().get(0).get(0, 0);
    }

    private static Engine engine(int threads) {
        return new Engine(threads, Limits.current(), new ManualTime()).start();
    }

    private Run start(Engine engine, Search search) {
        outcome = new CompletableFuture<>();
        Run.Request request = new Run.Request(cell, "search", Requester.ALONE, engine.limits(), false);
        Run run = new Run(request, new SearchProposer(search), engine, new Run.Listener() {
            @Override
            public void progressed(Run going) {}

            @Override
            public void ended(Run ended, Checked<Solution> solution) {
                outcome.complete(solution);
            }
        });
        assertThat(run.start()).isTrue();
        return run;
    }

    private Checked<Solution> outcome() {
        await().until(outcome::isDone);
        return outcome.join();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void aSearchProposesByResultsAndIsServedFromTheCacheNextTime(int threads) {
        try (Engine engine = engine(threads)) {
            for (int time = 0; time < 2; time++) {
                Run run = start(engine, this::bisect);
                assertThat(answer(outcome().get().result())).isEqualTo(10);
                assertThat(run.tracker().current()).isEqualTo(new RunProgress(false, "Solving points", 4, 0, -1));
                assertThat(gate.started()).isEqualTo(4);
            }
            assertThat(searchThread.join().getName()).isEqualTo("relibook-search");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void stoppingEndsThePointAndTheSearch(int threads) {
        gate.shutFrom(8);
        try (Engine engine = engine(threads)) {
            Run run = start(engine, solver -> {
                solver.solve(new ListedPoints(resolver, List.of(List.of(set("value", 1)), List.of(set("value", 2)))));
                return bisect(solver);
            });
            await().until(() -> gate.started() == 3 && gate.inside() == 1);
            assertThat(run.tracker().current().done()).isEqualTo(2);

            run.stop();

            await().until(() -> gate.inside() == 0 && !searchThread.join().isAlive());
            assertThat(outcome).isNotDone();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void aWrongPointIsNamedAndNoneOfItsProposalIsSolved(int threads) {
        try (Engine engine = engine(threads)) {
            start(engine, solver -> {
                bisect(solver);
                return solver.solve(new ListedPoints(
                                resolver, List.of(List.of(set("value", 1)), List.of(set("millis", -1)))))
                        .get(0);
            });

            assertThat(outcome().problems()).singleElement().asString().contains("(at millis = -1)");
            assertThat(gate.started()).isEqualTo(4);
            await().until(() -> !searchThread.join().isAlive());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void theEarliestPointThatBreaksFailsTheSearch(int threads) {
        try (Engine engine = engine(threads)) {
            start(
                    engine,
                    solver -> solver.solve(new ListedPoints(
                                    resolver, List.of(List.of(set("fault", "bug")), List.of(set("fault", "stack")))))
                            .get(0));

            assertThat(outcome().problems()).singleElement().asString().contains("IllegalStateException: broken");
        }
    }

    @Test
    void aPointIsSolvedFromItsDataAndTheModelsAlone() {
        Point sent = resolver.resolve(List.of(set("value", 21)));
        Point received = new Point(
                sent.kind(),
                sent.version(),
                sent.analysis(),
                Input.check(sent.scenario().value(), new GatedModel().fields(), "scenario"),
                Input.check(sent.options().value(), new GatedModel().options(), "solve"),
                sent.limits().with(Limit.STATES, 7),
                sent.condensed());
        Set<Long> seen = new HashSet<>();
        gate.shutFrom(0);

        PointExecutor.Solved solved = new LocalExecutor(new ManualTime()).solve(received, GatedModel.models(), () -> {
            seen.add(Limit.STATES.value());
            gate.open();
        });

        assertThat(answer(solved.result())).isEqualTo(42);
        assertThat(seen).containsExactly(7L);
        assertThat(resolver.key(received)).isEqualTo(resolver.key(sent));
    }
}
