package org.relibook.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import java.io.IOException;
import java.io.StringWriter;
import java.time.LocalDate;
import java.util.Base64;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.models.control.PlainLoop;
import org.relibook.run.NotebookState;
import org.relibook.testing.Solved;

/** These tests check that an HTML report opens with its title, and follows the cells' marks. */
class HtmlReportTest {
    private static final String HIDDEN = "<!-- show: hidden -->\n";
    private static final String PARAMS = cell("yaml params", "rate: {value: 3, min: 1, max: 9, label: Failure rate}");
    private static final String SCENARIO =
            cell("yaml scenario s", "kind: formula\nconstants: {x: $rate}\nformulas: {y: 111 * x} # model");
    private static final String SOLVE = cell("yaml solve r", "scenario: s # question");

    private static Document report(String text) throws IOException {
        NotebookState state = Solved.of(text).state();
        StringWriter html = new StringWriter();
        HtmlReport.write(state, state.notebook().title().orElse("Untitled"), LocalDate.of(2031, 5, 4), html);
        return Jsoup.parse(html.toString());
    }

    private static String source(Document report) {
        return new String(
                Base64.getDecoder()
                        .decode(report.expectFirst("#relibook-source[type=text/markdown]")
                                .data()),
                UTF_8);
    }

    @Test
    void aShownCellsInputsAreFoldedAfterItsResultAndTheNotebookTravelsAlong() throws IOException {
        String text = "Zürich </script>\n\n" + PARAMS + cell("csv data d", "n\n" + "7\n".repeat(50)) + SCENARIO + SOLVE;
        Document report = report(text);

        assertThat(report.select(".values dt, .values dd").eachText()).containsExactly("Failure rate", "3");
        assertThat(report.expectFirst("[data-role=solve]").text()).containsSubsequence("333", "# question");
        assertThat(report.select(".inputs[open]")).isEmpty();
        assertThat(report.select("[data-role=data] > .inputs table")).hasSize(1);
        assertThat(report.expectFirst(".appendix").text()).contains("43 more lines", "# model");
        assertThat(source(report)).isEqualTo(text);
    }

    @Test
    void whatIsMarkedAwayIsOnlyInTheSourceForImport() throws IOException {
        String text = HIDDEN + "An aside\n\n" + HIDDEN + PARAMS + HIDDEN + SCENARIO + "<!-- show: result -->\n" + SOLVE;
        Document report = report(text);

        assertThat(report.expectFirst("main").html())
                .contains("333")
                .doesNotContain("An aside", "rate", "# model", "# question");
        assertThat(source(report)).isEqualTo(text);
    }

    @Test
    void aScenariosWarningIsGivenOnceAndRecalledByTheOtherResultsThatItTouches() throws IOException {
        String mesh = """
                kind: wirelesshart-mesh
                update_s: 30
                access_points: [{name: GW}]
                devices: [{name: V}]
                links: [{between: [V, GW], pdr: 0.9}]""";
        String loop = PlainLoop.HEAT_EXCHANGER
                .yaml()
                .replaceAll("sensor_channel.*", "sensor_channel: {network: plant, path: V, deadline_ms: 200}");

        Document report = report(cell("yaml scenario plant", mesh)
                + cell("yaml scenario twin", mesh)
                + cell("yaml scenario loop", loop)
                + cell("yaml solve first", "scenario: plant")
                + cell("yaml solve swept", "scenario: plant\nsweep: {target: [0.9, 0.99]}")
                + cell("yaml solve controlled", "scenario: loop\nruns: 30")
                + cell("yaml solve other", "scenario: twin"));

        assertThat(report.select(".fault").eachText()).isEmpty();
        String recalled = "Warning: as above, “update periods are powers …”";
        assertThat(report.select(".remark:contains(update periods are)").eachText())
                .satisfiesExactly(
                        first -> assertThat(first).contains("30 s becomes 16 s"),
                        swept -> assertThat(swept).isEqualTo(recalled),
                        controlled -> assertThat(controlled).isEqualTo(recalled),
                        other -> assertThat(other).contains("30 s becomes 16 s"));
    }

    @Test
    void aHiddenCellsProblemIsStillTold() throws IOException {
        Document report = report(HIDDEN + cell("yaml solve r", "scenario: missing # question"));

        assertThat(report.expectFirst("main").text())
                .containsSubsequence("hidden solve cell r", "Problem:", "missing")
                .doesNotContain("# question");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "title: Pumps|# Pumps/Text|Pumps",
                "title: 2. Pumps (copy)|Pumps/===/## More|2. Pumps (copy),More",
                "title: Pump results|# Results|Pump results,Results",
                "title: Pumps|Text//# Pumps|Pumps,Pumps",
                "topic: Plants|# Rate {{ rate }}/## More|Rate 3,More",
                "title: <b>*A*</b>|Text|<b>*A*</b>"
            })
    void theTitleIsNotDoubled(String field, String text, String headings) throws IOException {
        Document report = report("---\n" + field + "\n---\n" + text.replace('/', '\n') + "\n\n" + PARAMS);

        assertThat(report.select("h1, h2").eachText()).containsExactly(headings.split(","));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "author: A team/date: 2030-01-02/version: 1.10|A team · 2030-01-02 · Version 1.10",
                "author: [One, {name: Two, affiliation: X}]/version: Draft 2|One, Two · 4 May 2031 · Draft 2",
                "author: {name: {given: A, family: Team}}/date: today|A Team · 4 May 2031",
                "author:/date: !r Sys.Date()/version: {major: 1}/topic: [a]/data: x.csv|4 May 2031"
            })
    void theBylineTakesWhatOtherProgramsWrite(String fields, String byline) throws IOException {
        Document report = report("---\n" + fields.replace('/', '\n') + "\n---\nText\n");

        assertThat(report.expectFirst(".byline").text()).isEqualTo(byline);
        assertThat(report.select(".remark")).isEmpty();
    }
}
