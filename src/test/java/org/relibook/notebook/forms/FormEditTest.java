package org.relibook.notebook.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.relibook.run.NotebookState;
import org.relibook.testing.Solved;

class FormEditTest {
    private static final String CELLS = cell("yaml params", "target: 0.5")
            + cell("csv data old", "t,a,b,site\n1,0.1,0.2,north\n2,0.3,0.4,south")
            + cell("csv data fewer", "t,a,c\n1,0.1,5\n2,0.3,6")
            + cell("csv data named", "node,a\nn1,0.1\nn2,0.3")
            + cell("csv data unlike", "u,v\n1,2\n2,3")
            + cell("yaml scenario sums", "kind: formula\nformulas: {one: 1}")
            + cell(
                    "yaml scenario radio",
                    "kind: wirelesshart\nuplink_slots: 2\nreporting_interval: 2\nlink: {ber: 0}\npaths: [{route: [a, G]}]");

    private static final String CHART = """
            title: Losses  # for the report
            data: old
            x: t
            y: [a, b]
            where: {site: north, t: [1, 2]}
            log: [x, y]
            limit: $target""";

    private static FormEdit edit(String fence, String source, String field, String yaml) {
        NotebookState state = Solved.of(CELLS + cell(fence + " edited", source)).state();
        FormEdit edit = FormEdit.of(
                state.editorSupport(), state.notebook().named("edited").orElseThrow(), field, yaml);
        assertThat(Solved.of(CELLS + cell(fence + " edited", edit.source())).problems())
                .isEmpty();
        return edit;
    }

    @Test
    void aChartLosesOnlyTheColumnsThatTheNewTableLacks() {
        assertThat(edit("yaml chart", CHART, "data", "fewer")).isEqualTo(new FormEdit("""
                title: Losses  # for the report
                data: fewer
                x: t
                y: [a]
                where: {t: [1, 2]}
                log: [x, y]
                limit: $target""", List.of("y", "where")));
    }

    @Test
    void aChartOverNamesKeepsTheAxisThatCanStillBeLogarithmic() {
        assertThat(edit("yaml chart", CHART, "data", "named").source()).isEqualTo("""
                title: Losses  # for the report
                data: named
                x: node
                y: [a]
                log: [y]
                limit: $target
                type: bar""");
    }

    @Test
    void aChartOfAWhollyDifferentTableGetsColumnsOfIt() {
        assertThat(edit("yaml chart", CHART, "data", "unlike").source())
                .contains("title: Losses", "x: u\ny: v\n", "log: [x, y]", "limit: $target");
        assertThat(edit("yaml chart", "", "data", "unlike"))
                .isEqualTo(new FormEdit("data: unlike\ntype: line\nx: u\ny: v", List.of()));
    }

    @Test
    void aScenarioOfAnotherKindTakesTheAnalysisAndItsFieldsAway() {
        assertThat(edit(
                        "yaml solve",
                        "scenario: radio\nanalysis: join\ncandidates: [{via: G, ber: 0}]",
                        "scenario",
                        "sums"))
                .isEqualTo(new FormEdit("scenario: sums", List.of("analysis", "candidates")));
    }
}
