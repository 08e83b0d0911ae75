package org.relibook.run.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.run.CellState;
import org.relibook.run.Engine;
import org.relibook.run.NotebookSession;
import org.relibook.run.Output;
import org.relibook.run.Requester;
import org.relibook.run.ResultCodec;
import org.relibook.run.ResultStore;
import org.relibook.run.execute.LocalExecutor;
import org.relibook.run.execute.PointExecutor;
import org.relibook.solver.Limit;
import org.relibook.solver.Limits;
import org.relibook.solver.Progress;
import org.relibook.testing.Chains;
import org.relibook.testing.GatedModel;
import org.relibook.testing.LimitOverrides;
import org.relibook.testing.ManualTime;
import org.relibook.testing.NumberAssertions;
import org.relibook.testing.Solved;

/** These tests cover a study as a run: its cache, staleness, progress, Stop, limits and threads. */
class StudyRunTest {
    private static final String DRAWN = "measure: answer.doubled\nsamples: 40\nvary: {value: {uniform: [0, 10]}}";

    private final GatedModel.Handle gate = GatedModel.create();
    private final String model = Studies.yaml(gate.scenario("1"));
    private final ManualTime time = new ManualTime();

    private Engine engine(int threads) {
        return new Engine(threads, Limits.current(), time).start();
    }

    private NotebookSession started(String text, Engine engine, Requester requester) {
        Notebook notebook = NotebookReader.read(text);
        NotebookSession session = new NotebookSession(
                new Definitions(notebook, GatedModel.models(time), Map.of()),
                engine,
                ResultStore.NONE,
                false,
                requester);
        session.run(List.of(notebook.named("u").orElseThrow()));
        return session;
    }

    private static CellState study(NotebookSession session) {
        return new Solved(session.state()).cell("u");
    }

    @Test
    void aStudyMakesItsStatedSolvesAndNeitherThoseOfItsSolveCellNorAnyTwice() {
        String swept = model.replace("scenario: s", "scenario: s\nsweep: {value: [20, 30]}");
        String twoInputs = DRAWN.replace("]}}", "]}, millis: {uniform: [0, 1e6]}}");
        try (Engine engine = engine(2)) {
            Solved.settled(started(swept + Studies.study("uncertainty", DRAWN), engine, Requester.ALONE));
            assertThat(gate.started()).isEqualTo(40);

            Solved.of(model + Studies.study("uncertainty", DRAWN.replace("answer.", "3 * answer.")), engine);
            assertThat(gate.started()).as("the solve cell's own point").isEqualTo(41);

            Solved.of(model + Studies.study("uncertainty", twoInputs), engine);
            assertThat(gate.started()).isEqualTo(41 + 40 * 4);
        }
    }

    @Test
    void itShowsProgressAndTablesMeanwhileAndStops() {
        gate.shutFrom(20);
        try (Engine engine = engine(2)) {
            NotebookSession session = started(
                    model
                            + Studies.study(
                                    "uncertainty",
                                    DRAWN.replace("[0, 10]", "[$from, $to]")
                                            + "\ncases: {open: {}, shut: {from: 20, to: 30}}")
                            + Solved.cell("yaml params", "from: 0\nto: 10"),
                    engine,
                    Requester.ALONE);
            await().until(() -> gate.started() > 40 && gate.inside() > 0);
            time.pass(200);

            assertThat(study(session).progress().done()).isEqualTo(40);
            assertThat(study(session).progress().total()).isEqualTo(80);
            assertThat(((Output.Tables) study(session).output()).partial()).isTrue();
            assertThat(new Solved(session.state()).column("u.summary", "case")).containsExactly("open");

            session.stop(session.state().notebook().cells());
            await().until(() -> gate.inside() == 0);
            assertThat(study(session).note()).isEqualTo("Stopped");
        }
    }

    @Test
    void aStudyIsSizedBeforeItStartsAndGuestsHaveTheirOwnLimit() {
        String text = model + Studies.study("uncertainty", DRAWN + "\nsweep: {millis: [0, 1, 2]}");
        LimitOverrides.with(Limit.GUEST_STUDY_SOLVES, 100, () -> {
            try (Engine engine = engine(1)) {
                Solved guest = new Solved(Solved.settled(started(text, engine, new Requester("guest", true))));

                assertThat(guest.problems())
                        .singleElement()
                        .asString()
                        .contains("makes 120 solves", "guest-study-solves", "for viewers and students");
                assertThat(gate.started()).isZero();
                assertThat(Solved.of(text, engine).problems()).isEmpty();
            }
        });
    }

    @Test
    void aRunsTimeLimitCoversAStudy() {
        LimitOverrides.with(Limit.RUN_SECONDS, 5, () -> {
            try (Engine engine = engine(1)) {
                String text = model + Studies.study("uncertainty", DRAWN + "\nset: {millis: 1000}");

                assertThat(new Solved(Solved.settled(started(text, engine, Requester.ALONE))).problems())
                        .singleElement()
                        .asString()
                        .contains("more seconds than");
                assertThat(gate.started()).isEqualTo(5);
            }
        });
    }

    private static final String KEYED = Solved.cell("yaml params", "x: 2\nk: 3\nlimit: 50\nscale: 1\nidle: 1")
            + Solved.cell("csv data d", "price\n7")
            + Solved.cell("yaml scenario s", "kind: formula\nformulas: {y: k * x^2}")
            + Solved.cell("yaml solve r", "scenario: s\nsweep: {k: [1, 2]}")
            + Studies.study("goal", "measure: scale * d.price * values.y\nat_most: $limit\nvary: {x: [0, 10]}");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x: 2       | x: 4       | false
            idle: 1    | idle: 2    | false
            k: [1, 2]  | k: [1, 5]  | false
            k: 3       | k: 4       | true
            limit: 50  | limit: 60  | true
            scale: 1   | scale: 2   | true
            7          | 8          | true
            [0, 10]    | [0, 11]    | true
            at_most    | at_least   | true
            k * x^2    | x * k^2    | true
            """)
    void aGoalIsStaleExactlyWhenItsAnswerMayHaveChanged(String before, String after, boolean stale) {
        try (Engine engine = engine(1)) {
            NotebookSession session = started(KEYED, engine, Requester.ALONE);
            assertThat(new Solved(Solved.settled(session)).number("u.goal", "value"))
                    .isCloseTo(Math.sqrt(50 / 21.0), within(1e-5));

            session.update(NotebookReader.read(KEYED.replace(before, after)));

            assertThat(study(session).problems()).isEmpty();
            assertThat(study(session).stale()).isEqualTo(stale);
        }
    }

    @Test
    void aSensitivityIsStaleWhenAPresentValueMovesOrBecomesAParameter() {
        String text = Solved.cell("yaml params", "ber: 2e-4")
                + Studies.yaml(Studies.NETWORK)
                + Studies.study("sensitivity", "measure: paths.a.loss");
        try (Engine engine = engine(1)) {
            for (String edit : List.of("{ber: 3e-4}", "{ber: $ber}")) {
                NotebookSession session = started(text, engine, Requester.ALONE);
                assertThat(new Solved(Solved.settled(session)).cell("u").stale())
                        .isFalse();

                session.update(NotebookReader.read(text.replace("{ber: 2e-4}", edit)));

                assertThat(study(session).stale()).as(edit).isTrue();
            }
        }
    }

    @Test
    void everyMethodGivesTheSameDigitsOnOneThreadAndOnTwo() throws IOException {
        String text = Studies.simulatedPart(3000)
                + Studies.PAIR.replace(" s\n", " pair\n").replace("solve r", "solve exact")
                + """
                ```yaml study a
                {solve: r, method: goal, measure: results.value, at_most: 0.5, vary: {wear: [0.1, 3]}}
                ```
                ```yaml study b
                {solve: r, method: optimise, maximise: results.value - wear / 3, vary: {wear: [0.1, 3]}}
                ```
                ```yaml study c
                {solve: exact, method: sensitivity, measure: results.value}
                ```
                ```yaml study d
                solve: exact
                method: uncertainty
                measure: results.value
                samples: 150
                vary: {wear: {loguniform: [1e-3, 2e-3]}, mttr: {gamma: {shape: 9, scale: 1}}}
                ```
                """;
        List<List<String>> outcomes = new ArrayList<>();
        for (int threads = 1; threads <= 2; threads++) {
            try (Engine engine = new Engine(threads).start()) {
                Solved solved = Solved.of(text, engine);
                assertThat(solved.problems()).isEmpty();
                List<String> encoded = new ArrayList<>();
                for (String name : List.of("a", "b", "c", "d")) {
                    encoded.add(Arrays.toString(
                            ResultCodec.encode(solved.cell(name).result().orElseThrow())));
                }
                outcomes.add(encoded);
            }
        }

        assertThat(outcomes.get(1)).isEqualTo(outcomes.get(0));
    }

    @Test
    void aChainsStatesAreBuiltOnceAndItsSamplesShareTheThreads() {
        AtomicInteger builds = new AtomicInteger();
        AtomicInteger solves = new AtomicInteger();
        CountDownLatch together = new CountDownLatch(2);
        PointExecutor watched = (point, models, progress) -> {
            if (solves.incrementAndGet() > 1) {
                together.countDown();
                await().pollInSameThread().pollDelay(Duration.ZERO).until(() -> together.getCount() == 0);
            }
            Set<String> phases = new HashSet<>();
            PointExecutor.Solved solved = new LocalExecutor(time).solve(point, models, new Progress() {
                @Override
                public void checkpoint() {}

                @Override
                public void report(String phase, long done, long total) {
                    phases.add(phase);
                }
            });
            builds.addAndGet(phases.contains("States found") ? 1 : 0);
            return solved;
        };
        // No other test has a chain with these variables, whose states might still be in the cache.
        String text = Solved.cell("prism scenario s", Chains.pools(2, 9, "").replace("down", "drawn"))
                + Solved.cell("yaml solve r", "scenario: s\nproperties: S=? [ \"whole\" ]")
                + Studies.study(
                        "uncertainty", "measure: results.value\nsamples: 24\nvary: {fail: {uniform: [0.1, 0.5]}}");
        try (Engine engine = new Engine(2, Limits.current(), time, watched).start()) {
            Solved solved = new Solved(Solved.settled(started(text, engine, Requester.ALONE)));

            double fail = solved.numbers("u.samples", "fail")[23];
            NumberAssertions.assertRelative(
                    solved.numbers("u.samples", "measure")[23],
                    Chains.whole(9, fail) * Chains.whole(9, fail / 2),
                    1e-6);
        }
        assertThat(solves).hasValue(24);
        assertThat(builds).hasValue(1);
    }
}
