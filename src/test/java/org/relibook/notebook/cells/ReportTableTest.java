package org.relibook.notebook.cells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookFile;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.Role;
import org.relibook.notebook.edit.Edit;
import org.relibook.report.result.TableEntry;
import org.relibook.report.result.TableLayout;
import org.relibook.run.Output;
import org.relibook.testing.Solved;

class ReportTableTest {
    private static final String SOURCES =
            cell("csv data links", "node,loss,hops,zone\nn10,0.30,2,east\nn2,0.10,1,west\nn1,0.20,2,east\nn3,,1,west")
                    + cell("yaml params", "limit: 0.15\nside: west\nx: 1")
                    + cell("yaml scenario s", "kind: formula\nformulas: {y: x / 8}")
                    + cell("yaml solve one", "scenario: s")
                    + cell("yaml solve swept", "scenario: s\nsweep: {x: [1, 2, 3]}");

    private static final String PLANT = cell(
                    "yaml scenario s",
                    "kind: wirelesshart\nuplink_slots: 3\nreporting_interval: 2\nlink: {ber: 1e-4}\npaths: [{name: far, route: [b, a, G]}]")
            + cell("yaml solve r", "scenario: s");

    private static Solved solved(String fields) {
        return Solved.of(cell("yaml table t", fields) + SOURCES);
    }

    private static ReportTable table(String fields) {
        Solved solved = solved(fields);
        assertThat(solved.problems()).isEmpty();
        return ((Output.Listing) solved.cell("t").output()).table();
    }

    private static List<String> lines(ReportTable table) {
        TableLayout layout = TableLayout.of(table);
        return layout.rows().stream()
                .map(row -> layout.entries(row).stream().map(TableEntry::text).collect(Collectors.joining(" ")))
                .toList();
    }

    @Test
    void columnsComeInTheirOrderUnderTheirHeadingsAndTheTitleIsLive() {
        ReportTable table =
                table("data: swept.values\ncolumns: {y: Share, x: ''}\nsort: -y\ntitle: Above {{ one.values.y }}");

        assertThat(table.title()).isEqualTo("Above 0.125");
        assertThat(TableLayout.of(table).headings())
                .extracting(TableLayout.Heading::text)
                .containsExactly("Share", "x");
        assertThat(lines(table)).containsExactly("0.375 3", "0.25 2", "0.125 1");
        assertThat(table.table().shape().names()).containsExactly("y", "x");
        assertThat(table.table().number(0, 0)).isEqualTo(0.375);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Delay|Delay (ms)
            Delay (worst)|Delay (worst) (ms)
            Alarms|Alarms (ms)
            Delay in ms|Delay in ms
            Delay (milliseconds)|Delay (milliseconds)
            """)
    void aHeadingKeepsTheUnitUnlessItNamesOne(String given, String shown) {
        Solved solved = Solved.of(
                PLANT + cell("yaml table t", "data: r.paths\ncolumns: {mean_delay_ms: " + given + ", hops: Legs}"));
        assertThat(TableLayout.of(((Output.Listing) solved.cell("t").output()).table())
                        .headings())
                .extracting(TableLayout.Heading::text)
                .containsExactly(shown, "Legs");
    }

    @Test
    void theCellWarnsOfAProbabilityThatIsComparedWith99() {
        Solved solved = Solved.of(PLANT + cell("yaml table t", "data: r.paths\nwhere: reachability < 99"));
        assertThat(solved.warnings()).singleElement().asString().contains("write `99%`");
    }

    @Test
    void rowsOfSeveralCasesNeedTheColumnThatTellsThemApart() {
        String cases = Solved.cell(
                        "yaml scenario s",
                        "kind: wirelesshart\nreporting_interval: 1\nlink: {ber: 1e-4}\npaths: [{route: [a, G]}]")
                + Solved.cell("yaml solve r", "scenario: s\ncases: {dry: {}, wet: {link.ber: 2e-4}}");
        Function<String, List<String>> warnings =
                fields -> Solved.of(cases + Solved.cell("yaml table", "data: r.paths\n" + fields))
                        .warnings();

        assertThat(warnings.apply("columns: [path, loss]"))
                .singleElement()
                .asString()
                .contains("differ in `case`");
        assertThat(warnings.apply("columns: [case, loss]")).isEmpty();
        assertThat(warnings.apply("columns: [path, loss]\nwhere: case == wet")).isEmpty();
    }

    @Test
    void dataIsShownAsItWasWritten() {
        assertThat(lines(table("data: links\nwhere: node == n2"))).containsExactly("n2 0.10 1 west");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            where: loss > 0.15|n10 n1
            where: loss <= limit|n2
            where: loss < 2 * one.values.y|n2 n1
            where: hops > mean(hops)|n10 n1
            where: hops != 2|n2 n3
            where: hops == 1|n2 n3
            where: zone == east|n10 n1
            where: zone != "east"|n2 n3
            where: zone == side|n2 n3
            sort: node|n1 n2 n3 n10
            sort: -loss|n10 n1 n2 n3
            sort: [-hops, node]|n1 n10 n2 n3
            """)
    void rowsArePickedAndSorted(String field, String nodes) {
        assertThat(lines(table("data: links\ncolumns: [node]\n" + field))).containsExactly(nodes.split(" "));
    }

    @Test
    void aTableSaysWhenItHasNoRowsOrTooMany() {
        assertThat(TableLayout.of(table("data: links\nwhere: loss > 1")).reportNote())
                .isEqualTo("No row of the table meets the condition.");
        Solved many = Solved.of(cell("csv data d", "x" + "\n1".repeat(503)) + cell("yaml table t", "data: d"));
        assertThat(TableLayout.of(((Output.Listing) many.cell("t").output()).table())
                        .reportNote())
                .contains("3 of these 503 are left out");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            columns: [node, los]|3:17:|did you mean `loss`
            columns: {nod: Node}|3:11:|did you mean `node`
            columns: [node, node]|3:17:|listed twice
            columns: []|3:10:|`columns`
            sort: -hop|3:7:|did you mean `hops`
            where: 1 < los|3:12:|did you mean `loss`
            where: loss|3:8:|compar
            where: zone == est|3:8:|did you mean `east`
            where: zone > 1|3:8:|holds text
            where: {zone: east}|3:8:|`where`
            colums: [node]|3:1:|did you mean `columns`
            """)
    void aMistakeIsLocated(String field, String place, String words) {
        assertThat(solved("data: links\n" + field).problems())
                .singleElement()
                .asString()
                .startsWith(place)
                .contains(words);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "data: @.values # old\ntitle: old {{ @.values.y }}",
                "data: links\nwhere: old > @.values.y\ncolumns: [old]\nsort: old",
                "data: @\nwhere: y > $@.values.y"
            })
    void aRenameFollows(String fields) {
        String text = cell("yaml scenario s", "kind: formula\nformulas: {y: 1}")
                + cell("yaml solve @", "scenario: s")
                + cell("csv data links", "old\n1")
                + cell("yaml table", fields);
        Notebook notebook = NotebookReader.read(text.replace("@", "old"));

        Notebook renamed = new Edit.Rename(notebook.named("old").orElseThrow().id(), "fresh").apply(notebook);

        assertThat(new NotebookFile(renamed).text().strip())
                .isEqualTo(text.replace("@", "fresh").strip());
    }

    @Test
    void aSweptColumnFollowsTheScenarioThatItIsNamedAfter() {
        String text = cell("yaml scenario @", "kind: wirelesshart")
                + cell("yaml scenario loop", "sensor_channel: {network: @}")
                + cell("yaml solve r", "scenario: loop\nsweep: {@.link.ber: [1, 2]}")
                + cell(
                        "yaml table",
                        "data: r\ncolumns: {@.link.ber: Errors}\nwhere: 1 < @.link.ber\nsort: -@.link.ber");
        Notebook notebook = NotebookReader.read(text.replace("@", "old"));

        Notebook renamed = new Edit.Rename(notebook.named("old").orElseThrow().id(), "fresh").apply(notebook);

        assertThat(new NotebookFile(renamed).text().strip())
                .isEqualTo(text.replace("@", "fresh").strip());
    }

    /** Earlier releases took every such fence for text. */
    @ParameterizedTest
    @ValueSource(strings = {"legs: 4", "- a\n- b", "data: [1, 2", "data: links", ""})
    void anOlderNotebookWithSuchAFenceOpensAndKeepsItsTextAndItsResults(String inside) {
        String text = cell("yaml table", inside) + SOURCES;

        Solved solved = Solved.of(text);

        assertThat(new NotebookFile(solved.state().notebook()).text().strip()).isEqualTo(text.strip());
        assertThat(solved.state().notebook().body().get(0).role())
                .isEqualTo(inside.startsWith("data:") ? Role.TABLE : Role.TEXT);
        assertThat(solved.number("one.values", "y")).isEqualTo(0.125);
    }
}
