package org.relibook.notebook.resolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.relibook.testing.Solved.cell;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookFile;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.forms.EditorSupport;
import org.relibook.run.Engine;
import org.relibook.run.NotebookSession;
import org.relibook.run.NotebookState;
import org.relibook.run.ResultStore;
import org.relibook.solver.Limit;
import org.relibook.testing.LimitOverrides;
import org.relibook.testing.Solved;

/** These tests check that a field is a reference because of its declared shape, whatever its name or depth. */
class DeclaredReferencesTest {
    private static final Engine ENGINE = new Engine(2).start();

    private static final String CELLS = cell("yaml params", "which: {options: [ones, spare]}\nword: spare")
            + cell("csv data ones", "x\n1")
            + cell("csv data tens", "x\n10")
            + cell("csv data spare", "x\n5000")
            + cell("yaml scenario leaf", "kind: sum\nown: 100")
            + cell("yaml scenario other", "kind: sum\nown: 700")
            + cell("yaml scenario s", """
                    kind: sum
                    readings: $which
                    data: spare
                    network: other
                    parts:
                      - {log: tens, note: $word}
                      - inner: leaf""");

    @AfterAll
    static void stop() {
        ENGINE.close();
    }

    private static Definitions definitions(String text) {
        return new Definitions(NotebookReader.read(text), SumKind.MODELS, Map.of());
    }

    private static NotebookSession solved(String text) {
        NotebookSession session = new NotebookSession(definitions(text), ENGINE, ResultStore.NONE, false);
        session.run(session.state().notebook().cells());
        Solved.settled(session);
        return session;
    }

    private static String solving(String fields) {
        return CELLS + cell("yaml solve r", "scenario: s\n" + fields);
    }

    private static Cell named(Notebook notebook, String name) {
        return notebook.named(name).orElseThrow();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            set: {}                                             | [111.0]                 | ones tens leaf
            more: [spare, ones]                                 | [5112.0]                | ones tens spare leaf
            set: {which: tens}                                  | [120.0]                 | tens leaf
            set: {leaf.readings: spare}                         | [5111.0]                | ones tens spare leaf
            cases: {a: {}, b: {parts.1.inner: other}}           | [111.0, 711.0]          | ones tens leaf other
            sweep: {which: [ones, spare]}                       | [111.0, 5110.0]         | ones tens spare leaf
            sweep: {parts.0.log: [ones, spare]}                 | [102.0, 5101.0]         | ones spare leaf
            sweep: {parts: [[{log: ones}], [{inner: other}]]}   | [2.0, 701.0]            | ones other
            sweep: {more: [[ones], [spare]]}                    | [112.0, 5111.0]         | ones tens spare leaf
            sweep: {parts.0.note: [spare, other]}               | [111.0, 111.0]          | ones tens leaf
            sweep: {extras.a: [2, 3, spare]}                    | [113.0, 114.0, 5111.0]  | ones tens spare leaf
            sweep: {extras.a: [{twice: 2}, other]}              | [115.0, 811.0]          | ones tens leaf other
            """)
    void aCellIsSolvedWithWhatItNamesAndGoesStaleOnlyWithThat(String fields, String totals, String used) {
        for (String name : List.of("ones", "tens", "spare", "leaf", "other")) {
            NotebookSession session = solved(solving(fields));
            Notebook notebook = session.state().notebook();
            Cell cell = named(notebook, name);
            assertThat(new Solved(session.state()).column("r.sum", "total")).hasToString(totals);

            session.update(new Edit.SetSource(cell.id(), cell.source(), cell.source() + "9").apply(notebook));

            boolean isUsed = List.of(used.split(" ")).contains(name);
            assertThat(new Solved(session.state()).cell("r").stale()).as(name).isEqualTo(isUsed);
            if (isUsed) {
                assertThat(session.state().definitions().upstream(named(notebook, "r")))
                        .contains(cell.id());
            }
        }
    }

    @Test
    void aSweptNameThatComesFromAResultIsInTheKey() {
        NotebookSession session =
                solved(cell("csv data pick", "name\nspare") + solving("sweep: {readings: [ones, $pick.name]}"));
        Notebook notebook = session.state().notebook();
        assertThat(new Solved(session.state()).numbers("r.sum", "total")).containsExactly(111, 5110);

        session.update(new Edit.SetSource(named(notebook, "spare").id(), "x\n5000", "x\n6").apply(notebook));

        assertThat(new Solved(session.state()).cell("r").stale()).isTrue();
    }

    @Test
    void textThatEqualsANameIsNoDependency() {
        Definitions definitions = definitions(solving(""));

        assertThat(definitions.upstream(named(definitions.notebook(), "r")))
                .doesNotContain(
                        named(definitions.notebook(), "spare").id(),
                        named(definitions.notebook(), "other").id());
    }

    /** `@` stands for the name wherever it must follow; a spelt-out `old` must stay. */
    static Stream<String> notebooks() {
        String log = cell("csv data @", "x\n1");
        String leaf = cell("yaml scenario @", "kind: sum");
        String plain = cell("yaml scenario s", "kind: sum");
        return Stream.of(
                log
                        + cell(
                                "yaml scenario s",
                                "kind: sum\nreadings: @  # old\ndata: old\nparts:\n  # old\n  - {log: '@', note: old}"),
                leaf + cell("yaml scenario s", "kind: sum\nnetwork: old\nparts:\n  - inner: @ # old\nextras: {old: @}"),
                log
                        + cell("yaml params", "a: @\nb: old\nc: [{log: @, note: old}]")
                        + cell("yaml scenario s", "{kind: sum, readings: $a, data: $b, parts: $c}"),
                log
                        + plain
                        + cell("yaml solve r", "scenario: s\nmore: [@]\nset: {data: old}\nsweep: {parts.0.log: [@]}")
                        + cell("yaml chart", "data: r\nwhere: {parts.0.log: @, data: old}"),
                log + cell("yaml chart", "data: @\nwhere: {measured: old}"),
                log + cell("yaml scenario s", "kind: sum\nown: wrong\nprats: [{log: @, note: old}]"),
                log + cell("yaml scenario s", "kind: sum\nparts: {log: [@], note: old}"),
                log + cell("yaml scenario s", "kind: smu\nparts: [{log: @, note: old}]\nextras: {a: @}"),
                log
                        + cell("yaml scenario s", "kind: $which\nreadings: @")
                        + cell("yaml solve r", "scenario: s\nmore: [@]\nset: {extras.a: @, more.0: @}"),
                log + cell("yaml scenario s", "kind: sum\nreadings: @\nparts: [{log: @, note: old"),
                log
                        + cell("yaml params", "a: @")
                        + cell("yaml scenario s", "kind: sum\nreadings: $a")
                        + cell("yaml solve r", "scenario: s\nsweep: {a: $a}"));
    }

    @ParameterizedTest
    @MethodSource("notebooks")
    void aRenameReachesEveryReferenceAndNothingElse(String text) {
        Notebook notebook = NotebookReader.read(text.replace("@", "old"));

        Notebook renamed = new Edit.Rename(named(notebook, "old").id(), "fresh", SumKind.MODELS).apply(notebook);

        assertThat(new NotebookFile(renamed).text().strip())
                .isEqualTo(text.replace("@", "fresh").strip());
    }

    @Test
    void aKindThatIsNotInstalledFollowsByTheInstalledKindsNames() {
        Notebook notebook = NotebookReader.read(cell("csv data old", "x\n1")
                + cell("yaml scenario s", "kind: gate\ngate: old\nall: [{measured: old}]"));

        Notebook renamed = new Edit.Rename(named(notebook, "old").id(), "fresh").apply(notebook);

        assertThat(named(renamed, "s").source()).isEqualTo("kind: gate\ngate: old\nall: [{measured: fresh}]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            parts: [{own: 1}]            | 3:10: unknown field `own`
            parts: [{}, {log: nope}]     | 3:19: no data cell is called `nope`
            parts: [{inner: nope}]       | 3:17: no scenario cell is called `nope`
            parts: [{inner: d}]          | 3:17: `d` is a data cell, not a scenario cell
            extras: {a: nope}            | 3:13: no data cell is called `nope`
            parts: [{}, {inner: t}]      | 3:21: these refer to each other in a cycle: `s` → `t` → `s`
            parts: [{inner: $itself}]    | 3:17: `s` would contain itself, in a cycle
            """)
    void aMistakeIsReportedWhereTheNameStands(String fields, String problem) {
        Solved solved = new Solved(solved(cell("yaml scenario s", "kind: sum\n" + fields)
                        + cell("yaml scenario t", "kind: sum\nparts: [{inner: s}]")
                        + cell("yaml params", "itself: s")
                        + cell("csv data d", "x\n1"))
                .state());

        assertThat(solved.problems()).first().asString().startsWith(problem);
    }

    @Test
    void scenariosThatDoubleWithEachCellAreStopped() {
        String chain = IntStream.range(1, 40)
                .mapToObj(n -> cell(
                        "yaml scenario s" + n,
                        "kind: sum\nparts: [{inner: s%d}, {inner: s%d}]".formatted(n - 1, n - 1)))
                .collect(Collectors.joining("", cell("yaml scenario s0", "kind: sum"), ""));
        Definitions definitions = definitions(chain);
        Scenario<?> last = Scenario.of(definitions, named(definitions.notebook(), "s39"));

        LimitOverrides.with(
                Limit.EXPANDED_PARTS,
                1000,
                () -> assertThatThrownBy(() -> last.resolved(definitions, (cell, place) -> null))
                        .hasMessageContaining("expand to more values than the limit of 1,000"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            s | kind: sum/readings: t                  | tens          | leaf
            s | kind: sum/parts:/  - {log: t           | tens          | leaf
            s | kind: sum/parts:/  - inner: l          | leaf          | tens
            s | kind: sum/extras: {a: t                | tens          | r
            r | scenario: s/more: [ones, t             | tens          | leaf
            r | scenario: s/sweep: {parts.0.log: [t    | tens          | leaf
            r | scenario: s/set: {l                    | leaf.readings | other.readings
            """)
    void completionOffersTheCellsThatFit(String name, String lines, String offered, String notOffered) {
        NotebookState state = solved(solving("")).state();
        String text = lines.replace('/', '\n');

        assertThat(state.editorSupport()
                        .complete(named(state.notebook(), name), text, text.length())
                        .options())
                .extracting(EditorSupport.Suggestion::label)
                .contains(offered)
                .doesNotContain(notOffered);
    }

    @Test
    void aCellIsScannedAgainOnlyIfItOrADeclarationChanges() {
        Definitions before = definitions(solving("more: [spare]"));
        Cell solve = named(before.notebook(), "r");
        Cell scenario = named(before.notebook(), "s");

        Definitions moved = before.after(new Edit.SetParameter("c1", "which", "spare").apply(before.notebook()));
        Definitions otherKind =
                before.after(new Edit.SetField(scenario.id(), "kind", "formula").apply(before.notebook()));

        assertThat(moved.references().references(scenario))
                .hasSize(2)
                .isSameAs(before.references().references(scenario));
        assertThat(moved.upstream(scenario))
                .contains(named(before.notebook(), "spare").id());
        assertThat(otherKind.references().namesInFields(solve).get(0))
                .isEqualTo(before.references().namesInFields(solve).get(0))
                .isNotSameAs(before.references().namesInFields(solve).get(0));
    }
}
