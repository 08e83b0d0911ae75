package org.relibook.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.relibook.testing.Solved.cell;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relibook.notebook.Cell;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.solver.Limit;
import org.relibook.solver.Limits;
import org.relibook.testing.GatedModel;
import org.relibook.testing.ManualTime;
import org.relibook.testing.Solved;

class NotebookSessionTest {
    private final ManualTime time = new ManualTime();
    private Engine engine = new Engine(2, Limits.current(), time).start();
    private final GatedModel.Handle gate = GatedModel.create();
    private NotebookSession session;

    @AfterEach
    void close() {
        engine.close();
    }

    private void open(boolean automatic, String... cells) {
        session = new NotebookSession(
                new Definitions(NotebookReader.read(String.join("", cells)), GatedModel.models(), Map.of()),
                engine,
                ResultStore.NONE,
                automatic);
    }

    private void openGated(String solve) {
        open(
                true,
                cell("yaml params p", "a: 1"),
                cell("yaml scenario s", gate.scenario("$a")),
                cell("yaml solve r", "scenario: s\n" + solve));
    }

    private Cell named(String name) {
        return session.state().notebook().named(name).orElseThrow();
    }

    private CellState state(String name) {
        return session.state().of(named(name));
    }

    private void replace(String name, String from, String to) {
        Cell cell = named(name);
        session.update(
                new Edit.SetSource(cell.id(), cell.source(), cell.source().replace(from, to))
                        .apply(session.state().notebook()));
    }

    private void finishSlowly() {
        await().until(() -> gate.inside() == 1);
        time.pass(1100);
        gate.open();
        settled();
    }

    private Solved settled() {
        return new Solved(Solved.settled(session));
    }

    @Test
    void anEditMarksExactlyItsDependantsStale() {
        open(
                false,
                cell("yaml params p", "a: 1\nb: 2"),
                cell("yaml scenario s", gate.scenario("$a")),
                cell("yaml solve direct", "scenario: s"),
                cell("yaml solve chained", "scenario: s\nset: {value: $direct.answer.doubled}"),
                cell("yaml solve swept", "scenario: s\nsweep: {a: [7, 8]}"),
                cell("yaml solve other", "scenario: s\nset: {value: $b}"),
                cell("yaml chart c", "{data: direct, x: doubled, y: doubled}"));
        session.run(session.state().notebook().cells());
        settled();

        replace("s", "value:", "millis: 0 # the default\nvalue:");
        assertThat(session.state().stale()).isEmpty();

        replace("p", "a: 1", "a: 3");
        assertThat(session.state().stale()).extracting(Cell::name).containsExactly("direct", "chained");
        assertThat(state("c").stale()).isTrue();
        assertThat(settled().number("direct.answer", "doubled"))
                .as("the stale result stays")
                .isEqualTo(2);

        session.run(List.of(named("chained")));
        assertThat(settled().number("chained.answer", "doubled")).isEqualTo(12);
        assertThat(state("c").stale()).isFalse();
    }

    @Test
    void movingASweptParameterToAnotherFieldIsAChange() {
        open(
                false,
                cell("yaml params p", "a: 1"),
                cell("yaml scenario s", gate.scenario("$a\nmillis: 1")),
                cell("yaml solve r", "scenario: s\nsweep: {a: [1, 2]}"));
        session.run(List.of(named("r")));
        settled();

        replace("s", "$a\nmillis: 1", "1\nmillis: $a");

        assertThat(state("r").stale()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"milis: 0", "millis: -1", "millis:", "millis: '0'", "millis: [0]", "fault: {}"})
    void aMistakeAddedToASolvedScenarioFailsItsSolveCell(String line) {
        openGated("");
        settled();

        replace("s", "value:", line + "\nvalue:");

        assertThat(state("r").failed()).isTrue();
        assertThat(state("r").stale()).isTrue();
    }

    @Test
    void quickCellsFollowByThemselvesAndNothingIsSolvedTwice() {
        openGated("");
        settled();
        replace("p", "1", "2");
        assertThat(settled().number("r.answer", "doubled")).isEqualTo(4);

        replace("p", "2", "1.0");
        session.run(List.of(named("r")));
        settled();
        replace("r", "scenario: s", "scenario: s\nsweep: {value: [1, 2, 3, 3]}");

        assertThat(settled().numbers("r.answer", "doubled")).containsExactly(2, 4, 6, 6);
        assertThat(gate.started()).isEqualTo(3);
    }

    @Test
    void aSlowCellIsOnlyMarkedStaleOnceItsSecondRunShowsThatItWasNotJustWarmingUp() {
        gate.shutFrom(0);
        openGated("");
        finishSlowly();
        gate.shutFrom(0);
        replace("p", "1", "3");
        finishSlowly();
        assertThat(session.state().stale()).isEmpty();

        replace("p", "3", "2");

        assertThat(session.state().isBusy()).isFalse();
        assertThat(session.state().stale()).containsExactly(named("r"));
    }

    @Test
    void aRunShowsProgressAndPartialResultsAndCanBeStopped() {
        gate.shutFrom(3);
        openGated("sweep: {a: [1, 2, 3, 4, 5, 6]}");
        await().until(() -> gate.started() == 4 && gate.inside() == 2);
        time.pass(150);
        assertThat(state("r").result().orElseThrow().tables().get(0).rows()).isEqualTo(2);
        assertThat(state("r").progress())
                .extracting(RunProgress::done, RunProgress::total)
                .containsExactly(2L, 6L);
        assertThat(state("r").stale()).isTrue();

        session.stop(List.of(named("r")));

        assertThat(state("r"))
                .extracting(CellState::progress, CellState::note, CellState::output)
                .containsExactly(null, "Stopped", null);
        await().until(() -> gate.inside() == 0);
        assertThat(gate.started()).as("no thread took a fifth point").isEqualTo(4);
        gate.open();
        session.run(List.of(named("r")));
        assertThat(settled().numbers("r.answer", "doubled")).containsExactly(2, 4, 6, 8, 10, 12);
    }

    @Test
    void aRunWhoseInputsChangedShowsNoPartialResult() {
        gate.shutFrom(3);
        open(
                false,
                cell("yaml params p", "a: 1"),
                cell("yaml scenario s", gate.scenario("$a")),
                cell("yaml solve r", "scenario: s\nsweep: {a: [1, 2, 3, 4, 5, 6]}"));
        session.run(List.of(named("r")));
        await().until(() -> gate.started() == 4 && gate.inside() == 2);
        time.pass(150);
        assertThat(state("r").result()).isPresent();

        replace("r", "[1, 2,", "[7, 8,");

        assertThat(state("r").result()).isEmpty();
        assertThat(state("r").note()).isEqualTo("Still solving the earlier inputs");
        gate.open();
    }

    @Test
    void aRunWhoseInputsChangedNeverPassesForFresh() {
        gate.shutFrom(1);
        open(
                false,
                cell("yaml params p", "a: 1"),
                cell("yaml scenario s", gate.scenario("$a")),
                cell("yaml solve r", "scenario: s"));
        session.run(List.of(named("r")));
        await().until(() -> gate.inside() == 1);

        replace("p", "1", "2");
        gate.open();

        assertThat(settled().number("r.answer", "doubled")).isEqualTo(2);
        assertThat(state("r").stale()).isTrue();
    }

    @Test
    void aSliderStillAnswersWhileSlowRunsHoldThePool() {
        GatedModel.Handle slow = GatedModel.create().shutFrom(0);
        open(
                true,
                cell("yaml params p", "a: 1"),
                cell("yaml scenario s", gate.scenario("$a")),
                cell("yaml solve r", "scenario: s"));
        settled();
        new NotebookSession(
                new Definitions(
                        NotebookReader.read(cell("yaml scenario s", slow.scenario("0"))
                                + cell("yaml solve r", "scenario: s\nsweep: {value: [1, 2, 3]}")),
                        GatedModel.models(),
                        Map.of()),
                engine,
                ResultStore.NONE,
                true);
        await().until(() -> slow.inside() == 2);

        replace("p", "1", "5");

        assertThat(settled().number("r.answer", "doubled")).isEqualTo(10);
        assertThat(slow.inside()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"bug, IllegalStateException: broken", "memory, ran out of memory", "stack, StackOverflowError"})
    void aSolverThatBreaksFailsOnlyItsCellAndOnlyOnce(String fault, String message) {
        open(
                true,
                cell("yaml scenario s", gate.scenario("1")),
                cell("yaml solve r", "scenario: s\nset: {fault: " + fault + "}"),
                cell("yaml solve sound", "scenario: s"));

        assertThat(settled().problems())
                .singleElement()
                .asString()
                .startsWith("7:1: ")
                .contains(message);
        assertThat(settled().number("sound.answer", "doubled")).isEqualTo(2);
        assertThat(gate.started()).isEqualTo(2);
    }

    @Test
    void theTimeLimitAndTheQueueLimitFailTheCellByName() {
        gate.shutFrom(0);
        engine.close();
        engine = new Engine(2, Limits.current().with(Limit.RUN_SECONDS, 1).with(Limit.QUEUED_RUNS, 1), time).start();
        open(
                true,
                cell("yaml scenario s", gate.scenario("1")),
                cell("yaml solve first", "scenario: s"),
                cell("yaml solve second", "scenario: s\nset: {value: 2}"));

        await().until(() -> gate.inside() == 1);
        time.pass(1000);

        assertThat(settled().cell("first").problems())
                .singleElement()
                .asString()
                .contains("relibook.limit.run-seconds");
        assertThat(state("second").problems()).singleElement().asString().contains("relibook.limit.queued-runs");
    }

    @Test
    void anotherRequesterGetsAThreadOnceTheFirstHasHeldAllForATick() {
        gate.shutFrom(0);
        openGated("sweep: {a: [1, 2, 3]}");
        await().until(() -> gate.inside() == 2);
        String text = cell("yaml scenario s", gate.scenario("-4")) + cell("yaml solve r", "scenario: s");
        session = new NotebookSession(
                new Definitions(NotebookReader.read(text), GatedModel.models(), Map.of()),
                engine,
                ResultStore.NONE,
                true,
                new Requester("other", false));
        assertThat(state("r").progress().queued()).isTrue();

        time.pass(151);

        assertThat(settled().number("r.answer", "doubled")).isEqualTo(-8);
        assertThat(gate.inside()).isEqualTo(2);
    }

    @Test
    void deletingACellEndsItsRun() {
        gate.shutFrom(0);
        openGated("");
        await().until(() -> gate.inside() == 1);

        session.update(new Edit.Delete(named("r").id()).apply(session.state().notebook()));

        await().untilAsserted(() -> assertThat(gate.inside()).isZero());
    }

    @Test
    void theDigitsDoNotDependOnTheThreads() throws IOException {
        String text = Files.readString(Path.of("notebooks/plant-network.md"));
        try (Engine one = new Engine(1, Limits.current(), new ManualTime()).start();
                Engine five = new Engine(5, Limits.current(), new ManualTime()).start()) {
            assertThat(Solved.of(text, five).column("radio.delay", "probability"))
                    .isEqualTo(Solved.of(text, one).column("radio.delay", "probability"));
        }
    }
}
