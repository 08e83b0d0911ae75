package org.relibook.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookFile;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.RefusalException;
import org.relibook.notebook.Role;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.edit.NotebookChange;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.solver.Limits;
import org.relibook.solver.Table;
import org.relibook.testing.GatedModel;
import org.relibook.testing.ManualTime;
import org.relibook.testing.Solved;

/** After any edits, an open notebook shows what a fresh run of its text does, with an empty cache. */
class RandomEditsTest {
    private static final String HOP = "kind: wirelesshart\nuplink_slots: 2\nreporting_interval: 1\n";

    private static final String NOTEBOOK = cell("yaml params", """
                    quality: {value: 0.9, min: 0, max: 1}
                    p: {value: 0.9, min: 0, max: 1}
                    decay: {value: 0.9, min: 0, max: 1}
                    net: steady""")
            + cell("yaml scenario pumps", """
                    kind: formula
                    formulas:
                      one: p * 1
                      both: one^2
                      either: 1 - (1 - p)^2""")
            + cell("yaml solve now", "scenario: pumps")
            + cell("yaml solve curve", "scenario: pumps\ncases:\n  low: {p: 0.2}\n  high: {p: $quality}")
            + cell("yaml scenario steady", HOP + "link: {availability: 1}\npaths: [{route: [a, G]}]")
            + cell("yaml scenario varied", HOP + "link: {availability: $quality}\npaths: [{route: [a, G]}]")
            + cell("yaml scenario chained", HOP + "link: {availability: $now.values.either}\npaths: [{route: [a, G]}]")
            + cell("yaml solve nodes", """
                    scenario: varied
                    sweep:
                      paths.0.route.0: [1, 2]
                      reporting_interval: [1, 3]""")
            + cell("yaml scenario loop", """
                    kind: control-loop
                    plant: {num: [1], den: [2, 1]}
                    period_s: 0.5
                    controller: {kp: 1, ti: 4}
                    goals: [{target: 1, duration_s: 20, settling_s: 17}]
                    sensor_channel: {network: $net, path: a, deadline_ms: 50}""")
            + cell("yaml solve plain", "scenario: loop\nruns: 30")
            + cell("yaml solve networks", """
                    scenario: loop
                    runs: 30
                    sweep:
                      sensor_channel.network: [steady, varied, chained]""")
            + cell("csv data spring", "src,dst,pdr\na,G,0.8\nG,a,0.8")
            + cell("csv data autumn", "src,dst,pdr\na,G,0.75\nG,a,0.8")
            + cell("yaml scenario site", "kind: wirelesshart\nmeasured: spring\ngateway: G\nreporting_interval: 1")
            + cell("yaml solve seasons", "scenario: site\nsweep:\n  measured: [spring, autumn]")
            + cell("prism scenario wear", """
                    ctmc
                    const double decay;
                    module m
                      up : bool init true;
                      [] up -> decay : (up'=false);
                    endmodule""")
            + cell("yaml solve worn", "scenario: wear\nproperties: P=? [F<=1 !up]")
            + cell("yaml chart", "data: curve\nx: case\ny: either");

    /** Each list holds texts that can stand in for one another. */
    private static final List<List<String>> REWRITES = List.of(
            List.of("net: steady", "net: varied", "net: chained"),
            List.of("a,G,0.75", "a,G,0.7", "a,G,0.95"),
            List.of("a,G,0.8", "a,G,0.85"),
            List.of("[1, 2]", "[1, 02]", "[1, 2.0]", "[2, 1]"),
            List.of("[1, 3]", "[3, 1]", "{from: 1, to: 3, step: 1}"),
            List.of("[spring, autumn]", "[autumn, spring]", "[spring]"),
            List.of("availability: 1}", "availability: 0.5}", "availability: $p}"),
            List.of("$quality", "$decay"),
            List.of("p * 1", "p * decay", "0 / 0"),
            List.of("F<=1", "F<=2"),
            List.of("runs: 30", "runs: 40", "seed: 2\nruns: 35"),
            List.of(
                    "sensor_channel.network: [steady, varied, chained]",
                    "net: [steady, chained, varied]",
                    "sensor_channel: [{network: steady, path: a}, {network: varied, path: a}]"));

    private static final List<String> SLIDERS = List.of("quality", "p", "decay");

    enum Action {
        SLIDE,
        REWRITE,
        SWAP_LINES,
        MOVE,
        RENAME,
        DELETE,
        UNDO
    }

    /** {@code which} and {@code how} pick among what the action can do. Unless {@code awaited}, the next follows at once. */
    record Step(Action action, int which, int how, boolean awaited) {}

    @Provide
    Arbitrary<List<Step>> steps() {
        Arbitrary<Integer> pick = Arbitraries.of(IntStream.range(0, 180).boxed().toList());
        Arbitrary<Action> action = Arbitraries.of(Action.values());
        Arbitrary<Action> common = Arbitraries.of(Action.SLIDE, Action.REWRITE, Action.REWRITE, Action.SWAP_LINES);
        return Combinators.combine(Arbitraries.oneOf(action, common), pick, pick, Arbitraries.of(true, false))
                .as(Step::new)
                .list()
                .ofMinSize(1)
                .ofMaxSize(12);
    }

    @Property(seed = "13", tries = 60)
    void anOpenNotebookShowsWhatAFreshRunDoes(@ForAll("steps") List<Step> steps) {
        try (Engine engine = new Engine(2, Limits.current(), new ManualTime()).start()) {
            NotebookSession session = new NotebookSession(
                    new Definitions(NotebookReader.read(NOTEBOOK), GatedModel.models(), Map.of()),
                    engine,
                    ResultStore.NONE,
                    true);
            assertThat(runAll(session).problems()).isEmpty();
            Deque<Edit> undo = new ArrayDeque<>();
            for (Step step : steps) {
                take(step, session, undo);
                if (step.awaited()) {
                    assertFresh(session);
                }
            }
            assertFresh(session);
        }
    }

    private static void take(Step step, NotebookSession session, Deque<Edit> undo) {
        Notebook before = session.state().notebook();
        boolean undoing = step.action() == Action.UNDO && !undo.isEmpty();
        Edit edit = undoing ? undo.pop() : edit(step, before);
        try {
            session.update(edit.apply(before));
        } catch (RefusalException unfitting) {
            return;
        }
        if (!undoing) {
            undo.push(new Edit.Revert(new NotebookChange(before, session.state().notebook()), List.of()));
        }
    }

    private static Edit edit(Step step, Notebook notebook) {
        Cell any = pick(notebook.body(), step.which());
        return switch (step.action()) {
            case SLIDE, UNDO ->
                new Edit.SetParameter(
                        among(notebook, cell -> cell.role() == Role.PARAMS, 0).id(),
                        pick(SLIDERS, step.which()),
                        pick(List.of("0.1", "0.5", "0.9", "1"), step.how()));
            case REWRITE -> rewrite(notebook, pick(REWRITES, step.which()), step.how());
            case SWAP_LINES ->
                swapLines(among(notebook, cell -> cell.source().contains("\n  "), step.which()), step.how());
            case MOVE -> new Edit.Move(any.id(), step.how() % 20 - 10);
            case RENAME -> new Edit.Rename(any.id(), pick(List.of("x", "steady", "varied", "autumn"), step.how()));
            case DELETE -> new Edit.Delete(any.id());
        };
    }

    private static Edit rewrite(Notebook notebook, List<String> texts, int how) {
        Cell cell = among(notebook, each -> texts.stream().anyMatch(each.source()::contains), how / 4);
        String old = texts.stream().filter(cell.source()::contains).findFirst().orElse(texts.get(0));
        String next = pick(texts.stream().filter(text -> !text.equals(old)).toList(), how);
        return new Edit.SetSource(cell.id(), cell.source(), cell.source().replace(old, next));
    }

    /** Swaps two of the last three lines, which are formulas, cases or the keys of a sweep. */
    private static Edit swapLines(Cell cell, int how) {
        List<String> lines = new ArrayList<>(cell.source().lines().toList());
        int last = lines.size() - 1;
        Collections.swap(lines, Math.max(0, last - how % 2), Math.max(0, last - how % 2 - 1));
        return new Edit.SetSource(cell.id(), cell.source(), String.join("\n", lines));
    }

    /** One of the cells that are wanted, or any cell if they have all been deleted. */
    private static Cell among(Notebook notebook, Predicate<Cell> wanted, int index) {
        List<Cell> cells = notebook.body().stream().filter(wanted).toList();
        return pick(cells.isEmpty() ? notebook.body() : cells, index);
    }

    private static <T> T pick(List<T> options, int index) {
        return options.get(index % options.size());
    }

    /** Running solves only what is stale, so a result that passes for fresh stays. */
    private static Solved runAll(NotebookSession session) {
        Solved.settled(session);
        session.run(session.state().notebook().cells());
        return new Solved(Solved.settled(session));
    }

    private static void assertFresh(NotebookSession session) {
        Solved open = runAll(session);
        String text = new NotebookFile(open.state().notebook()).text();
        try (Engine empty = new Engine(2, Limits.current(), new ManualTime()).start()) {
            Solved fresh = Solved.of(text, empty);
            assertThat(open.problems()).as(text).isEqualTo(fresh.problems());
            assertThat(open.warnings()).as(text).isEqualTo(fresh.warnings());
            List<Cell> cells = open.state().notebook().body();
            for (int index = 0; index < cells.size(); index++) {
                Cell same = fresh.state().notebook().body().get(index);
                assertThat(shown(open.state().of(cells.get(index))))
                        .as("%s in%n%s", same.label(), text)
                        .isEqualTo(shown(fresh.state().of(same)));
            }
        }
    }

    private static List<String> shown(CellState state) {
        if (state.stale()) {
            return List.of("stale");
        }
        List<Table> tables = state.output() instanceof Output.Plot plot
                ? List.of(plot.chart().table())
                : state.result().map(result -> result.tables()).orElse(List.of());
        List<String> lines = new ArrayList<>();
        for (Table table : tables) {
            lines.add(table.shape().toString());
            for (int row = 0; row < table.rows(); row++) {
                StringBuilder line = new StringBuilder();
                for (int column = 0; column < table.columns().size(); column++) {
                    line.append(table.text(row, column)).append('|');
                }
                lines.add(line.toString());
            }
        }
        return lines;
    }
}
