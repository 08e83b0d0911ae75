package org.relibook.models.markov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.relibook.testing.Solved.cell;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.plan.SolvePlan;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.ScenarioConstants;
import org.relibook.run.Engine;
import org.relibook.solver.Language;
import org.relibook.solver.Limits;
import org.relibook.solver.Models;
import org.relibook.solver.Progress;
import org.relibook.solver.Result;
import org.relibook.testing.ManualTime;
import org.relibook.testing.Prism;
import org.relibook.testing.Solved;

/** These tests solve Markov chains through the fields of a solve cell. */
class SolveCellTest {
    private static final String DECAY =
            "ctmc\nconst double r;\nconst int n = 1;\nconst unused;\nmodule m\n  left : [0..n] init n;\n  [drop] left>0 -> r*left : (left'=left-1);\nendmodule\nrewards true : 1; endrewards";

    @Test
    void aConstantTakesItsParameterOrAnOverrideAndIsMissedOnlyWhereUsed() {
        Solved solved = Solved.of(cell("yaml params", "r: 4\nn: 9")
                + cell("prism scenario m", DECAY)
                + cell("prism scenario free", DECAY.replaceAll("\\br\\b", "q").replaceAll("\\bn\\b", "k"))
                + cell("yaml solve plain", "scenario: m\nproperties: R=? [ F left=0 ]")
                + cell(
                        "yaml solve overridden",
                        "scenario: free\nset: {k: 2}\nsweep: {q: [1, 2]}\nproperties: R=? [ F left=0 ]")
                + cell("yaml solve lacking", "scenario: free")
                + cell("yaml solve fraction", "scenario: free\nset: {q: 1, k: 1.5}"));

        assertThat(solved.number("plain.results", "value")).isEqualTo(0.25);
        assertThat(solved.numbers("overridden.results", "value")).containsExactly(1.5, 0.75);
        assertThat(solved.problems())
                .satisfiesExactly(
                        first -> assertThat(first).startsWith("25:20: the constant `q` has no value"),
                        second -> assertThat(second).startsWith("48:16: `k` is `1.5`; it must be a whole number"));
        assertThat(ScenarioConstants.lacking(
                        solved.state().definitions(),
                        solved.state().notebook().named("m").orElseThrow()))
                .extracting(Language.Constant::name)
                .containsExactly("unused");
    }

    @Test
    void aWrongValueForAConstantOfThePropertiesIsReportedWhereItWasGiven() {
        assertThat(Prism.solve(DECAY, "const int K; P=? [ F left=K ]", "set: {r: 1, K: 0.5}")
                        .problems())
                .singleElement()
                .asString()
                .startsWith("17:16: `K` is `0.5`");
    }

    @Test
    void aSweepBuildsEachChainOnceAndTakesEachStepOnce() {
        Notebook notebook = NotebookReader.read(
                cell("prism scenario m", DECAY)
                        + cell(
                                "yaml solve r",
                                "scenario: m\nset: {n: 3000}\nproperties: const double T; P=? [ F<=T left=0 ]\nsweep: {T: {from: 0.1, to: 10, count: 100}, r: [1, 2]}"));
        SolvePlan<?> plan = SolvePlan.of(
                new Definitions(notebook, Models.installed(), Map.of()),
                notebook.named("r").orElseThrow(),
                (cell, place) -> null);
        assertThat(IntStream.range(0, 200)
                        .mapToObj(point -> plan.point(point).job().group())
                        .distinct())
                .hasSize(2);

        Counter alone = new Counter();
        Result last = plan.point(198).job().run(alone);
        Counter swept = new Counter();
        List<Result> all = IntStream.range(0, 100)
                .mapToObj(time -> plan.point(2 * time).job().run(swept))
                .toList();

        assertThat(swept.builds).isEqualTo(1);
        assertThat(swept.steps)
                .isNotEmpty()
                .isSorted()
                .allMatch(step -> step <= 1.02 * alone.steps.get(alone.steps.size() - 1));
        assertThat(all.get(99).tables().get(0).get(0, 2))
                .isEqualTo(last.tables().get(0).get(0, 2));
        assertThat(last.tables().get(0).number(0, 2))
                .isCloseTo(Math.pow(-Math.expm1(-10), 3000), withinPercentage(1e-4));
    }

    private static final class Counter implements Progress {
        final Map<Object, Object> kept = new HashMap<>();
        final List<Long> steps = new ArrayList<>();
        int builds;

        @Override
        public void checkpoint() {}

        @Override
        public void report(String phase, long done, long total) {
            if (phase.equals("Steps done")) {
                steps.add(done);
            }
            // A chain is built by finding its states, or by giving known ones their rates.
            builds += List.of("States found", "States given their rates").contains(phase) && done == 1 ? 1 : 0;
        }

        @Override
        public <T> T shared(Class<T> type, Object key, Supplier<T> make) {
            return type.cast(kept.computeIfAbsent(key, unknown -> make.get()));
        }
    }

    @Test
    void simulationNeedsNoStateSpaceAndStopsAtItsPrecision() {
        String endless = "ctmc module m n : int; [arrive] true -> 2 : (n'=n+1); endmodule rewards true : n; endrewards";

        Solved solved = Prism.solve(
                endless, "P=? [ F<=1 n=1 ]\nR=? [ I=5 ]\nP<0.5 [ F<=1 n=9 ]", "analysis: simulate\nprecision: 0.01");

        assertThat((Double) solved.column("r.results", "value").get(0)).isCloseTo(1 - Math.exp(-2), within(0.02));
        assertThat((Double) solved.column("r.results", "value").get(1)).isCloseTo(10, within(0.2));
        assertThat(solved.column("r.results", "value").get(2)).isEqualTo(true);
        assertThat(solved.numbers("r.results", "runs")).containsExactly(5000, 4000, 1000);
        assertThat(solved.column("r.trace", "action").subList(0, 2)).containsExactly(null, "arrive");
        assertThat(solved.numbers("r.trace", "time")).hasSize(201).isSorted();
    }

    @Test
    void theSeedFixesTheDigitsAndThePointsOfASweepShareTheirPaths() {
        String text = cell("prism scenario m", DECAY)
                + cell(
                        "yaml solve r",
                        "scenario: m\nanalysis: simulate\nruns: 500\nproperties: R=? [ F left=0 ]\nsweep: {r: [1, 2, 4]}");
        try (Engine one = new Engine(1, Limits.current(), new ManualTime()).start();
                Engine four = new Engine(4, Limits.current(), new ManualTime()).start()) {
            double[] means = Solved.of(text, one).numbers("r.results", "value");

            assertThat(Solved.of(text, four).numbers("r.results", "value"))
                    .containsExactly(means)
                    .containsExactly(means[0], means[0] / 2, means[0] / 4);
            assertThat(Solved.of(text.replace("runs:", "seed: 2\nruns:"), four).numbers("r.results", "value")[0])
                    .isNotEqualTo(means[0]);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "S=? [ up ] # no finite path shows the long run",
                "P=? [ F P>0 [ X up ] ] # nested properties",
                "P=? [ F false ] # raise `max_steps`",
                "P>0.5 [ F=1 up ] # undecided"
            })
    void whatPathsCannotAnswerIsRefused(String property, String message) {
        assertThat(Prism.solve(
                                "dtmc module m up : bool; [] true -> 0.5 : (up'=!up) + 0.5 : true; endmodule",
                                property,
                                "analysis: simulate\nmax_steps: 100")
                        .problems())
                .singleElement()
                .asString()
                .contains(message);
    }

    @Test
    void anEventThatWasNeverSeenKeepsItsUpperBound() {
        Solved solved = Prism.solve(DECAY, "P=? [ F<=1 left=0 ]", "analysis: simulate\nruns: 1000\nset: {r: 1e-9}");

        assertThat(solved.number("r.results", "high")).isCloseTo(1 - Math.pow(0.025, 0.001), withinPercentage(1e-6));
        assertThat(solved.warnings()).singleElement().asString().contains("all 1,000 runs gave the same value");
    }
}
