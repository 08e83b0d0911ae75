package org.relibook.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import java.io.IOException;
import java.io.StringWriter;
import java.time.LocalDate;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.run.Engine;
import org.relibook.run.NotebookSession;
import org.relibook.run.NotebookState;
import org.relibook.run.Output;
import org.relibook.run.ResultStore;
import org.relibook.solver.Limits;
import org.relibook.solver.Models;
import org.relibook.testing.ManualTime;
import org.relibook.testing.Solved;

/** These tests follow live text from a notebook's file to its HTML. */
class LiveTextTest {
    private static final String MODEL = cell("yaml params", "a: 0.25\nodd: \"$$x$ _y_ \\\\ <i>\"")
            + cell("csv data d", "k,v\n*a*,3\n<b>,1\nx|y}},2")
            + cell("yaml scenario s", "kind: formula\nformulas: {y: 2 * a}")
            + cell("yaml solve r", "scenario: s");

    private static String html(Solved solved) {
        Cell text = solved.state().notebook().body().get(0);
        return (solved.state().of(text).output() instanceof Output.Text live
                        ? Markdown.html(live.text())
                        : Markdown.html(text.source()))
                .replace("<span class=\"live\">", "[")
                .replace("</span>", "]")
                .strip();
    }

    private static Solved solve(String text) {
        return Solved.of(text.replace("\\n", "\n") + "\n\n" + MODEL);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '~', textBlock = """
            {{r.values.y}} and {{ a*2*3 | percent }} ¦ <p>[0.5] and [150%]</p>
            ~# At **{{ a }}**~ ¦ <h1>At <strong>[0.25]</strong></h1>
            - x\\n\\n    {{ a }} ¦ <p>[0.25]</p>
            > {{ a > 0 }} ¦ <p>[true]</p>
            {{ a\\n| percent }} ¦ <p>[25%]</p>
            | x | y |\\n|-|-|\\n| {{ a | percent }} | {{ a \\| one_in }} | ¦ <td>[25%]</td>\\n<td>[1 in 4]</td>
            {{ argmax(d.v) }} {{ argmin(d.v) }} ¦ <p>[*a*] [&lt;b&gt;]</p>
            {{ d."x|y}}".v }} ¦ <p>[2]</p>
            {{ odd }} ¦ <p>[$x$ _y_ \\ &lt;i&gt;]</p>
            ${{ a }}-${{ 2 * a }} ¦ <p>$[0.25]-$[0.5]</p>
            $\\pm${{ a }} ¦ \\pm][0.25]</p>
            `{{` {{ a }} `}}` ¦ <code>{{</code> [0.25] <code>}}</code>
            [{{ a }}](https://example.org) ¦ >[0.25]</a>
            """)
    void valuesGoIntoProseAsPlainText(String text, String expected) {
        Solved solved = solve(text);

        assertThat(html(solved)).contains(expected.replace("\\n", "\n"));
        assertThat(solved.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "`{{ a }}` and ``{{ nothing | ` }}``",
                "```jinja\n{{ a }}\n```",
                "- x\n\n  ~~~\n  {{ a }}\n  ~~~",
                "x\n\n    {{ a }}",
                "$x^{{a}}$ and $$\\frac{{a}}{{b}}$$",
                "$$\nx\n=\n{{a}}\n$$",
                "\\{{ a }}",
                "[x](https://example.org/{{a}} \"{{ a }}\") ![{{ a }}](x.png) <https://example.org/{{a}}>",
                "<div>{{ a }}</div>",
                "{{ a\n\n}} and {{ a } }",
                "&#xFDD0;7&#xFDD0;"
            })
    void elsewhereBracesStayAsTypedWithoutAWarning(String text) {
        Solved solved = Solved.of(text + "\n\n{{ r.values.y }}\n\n" + MODEL);

        assertThat(html(solved))
                .isEqualTo(Markdown.html(text + "\n\n[0.5]")
                        .replace("</span>", "]")
                        .strip());
        assertThat(solved.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '~', textBlock = """
            {{ user.name }} ¦ cell is called `user`
            {{ title | upper }} ¦ there is no parameter `title`
            {{ a | default("x") }} ¦ there is no form
            {{ .Site.Title }} ¦ stays as typed
            {{< figure >}} ¦ stays as typed
            {{}} ¦ stays as typed
            {{ a | }} ¦ a form is missing
            {{ $a }} ¦ without `$`
            {{ b*c*d }} ¦ there is no parameter `b`
            {{ r.values.z }} ¦ no column `z`
            {{ s.kind.x }} ¦ `s` is a scenario cell
            {{ d.v }} ¦ has 3 rows
            {{ 4 * 0.8 | nines }} ¦ this is 3.2
            {{ argmax(d.v) | 3 }} ¦ a form needs a number
            {{ r.values.y | duration }} ¦ the unit of this value is not known
            """)
    void whatDoesNotResolveStaysAsTypedWithAWarningAtItsPlace(String braces, String message) {
        Solved solved = solve("First.\n\n😀 " + braces + " {{ a }}");

        assertThat(Jsoup.parse(html(solved)).text()).isEqualTo("First. 😀 " + braces + " [0.25]");
        assertThat(solved.problems()).isEmpty();
        assertThat(solved.warnings())
                .singleElement()
                .asString()
                .startsWith("3:3: ")
                .contains(message);
    }

    @Test
    void aQuotationsMarkIsNotTakenForAComparison() {
        assertThat(solve("> {{ a\n> - 1 }}").warnings())
                .singleElement()
                .asString()
                .contains("on one line");
    }

    @Test
    void bracesThatNameTheirOwnCellOrAFailedOneFailNothingElse() {
        Solved solved =
                Solved.of(cell("yaml question q", "prompt: Is {{ q.a.b }} or {{ p }} or {{ bad.values.y }}?\nanswer: 1")
                        + cell("yaml params", "p: $p")
                        + cell("yaml solve bad", "scenario: none"));

        assertThat(solved.cell("q").problems()).isEmpty();
        assertThat(solved.cell("q").stale()).isFalse();
        assertThat(solved.cell("q").warnings()).hasSize(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '~', textBlock = """
            title: At {{ b }} ¦ 5:11
            title: "\\\\\\"\\u00e9 {{ b }}" ¦ 5:20
            title: >\\n  It''s\\n  at {{ b }} ¦ 7:6
            title: 'It''s {{ b }}' ¦ 5:15
            """)
    void aWarningInYamlIsAtItsBraces(String title, String place) {
        Solved solved = Solved.of(cell("yaml chart", "data: d\nx: k\ny: v\n" + title.replace("\\n", "\n")) + MODEL);

        assertThat(solved.problems()).isEmpty();
        assertThat(solved.warnings()).singleElement().asString().startsWith(place + ": ");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "prompt: {{ a }}",
                "prompt: {{ a }} is what?",
                "choices: [x, about {{ a }}]",
                "choices:\n  - {{ a }}"
            })
    void unquotedBracesGetAHint(String line) {
        assertThat(Solved.of(cell("yaml question q", line + "\nanswer: x")).problems())
                .singleElement()
                .asString()
                .contains("put quotation marks round the whole text");
    }

    @Test
    void aTitleHoldsNoValueButKeepsBracesThatMeanNothing() {
        assertThat(NotebookReader.read("# {{ a }}, {{ r.values.y | 2 }}, {{ page.title }}\n\n" + MODEL)
                        .title())
                .contains("…, …, {{ page.title }}");
    }

    @Test
    void theExportHasTheValuesOfTextChartsAndQuestions() throws IOException {
        Solved solved = Solved.of("# Loss {{ r.values.y }}\n\n"
                + cell("yaml chart", "data: d\nx: k\ny: v\ntitle: Worst is {{ argmax(d.v) }}")
                + cell("yaml question q", """
                        prompt: $$x$ is {{ a }}. Twice that?
                        choices: ["{{ a }}", "{{ r.values.y }}"]
                        answer: "{{ r.values.y }}"
                        hint: More than {{ a | percent }}.
                        explanation: It is {{ r.values.y | one_in }}.""")
                + MODEL);

        Document page = exported(solved.state());

        assertThat(page.select("h1").text()).isEqualTo("Loss 0.5");
        assertThat(page.select("rb-chart").attr("data-json")).contains("Worst is *a*");
        assertThat(page.select("section .live").eachText())
                .containsExactly("0.25", "0.25", "0.5", "25%", "0.5", "1 in 2");
    }

    @Test
    void theExportHasNoValueThatIsOutOfDate() throws IOException {
        Notebook notebook = NotebookReader.read("{{ a }} gives {{ r.values.y }}\n\n" + MODEL);
        try (Engine engine = new Engine(1, Limits.current(), new ManualTime()).start()) {
            NotebookSession session = new NotebookSession(
                    new Definitions(notebook, Models.installed(), Map.of()), engine, ResultStore.NONE, false);
            session.run(notebook.cells());
            Solved.settled(session);
            session.update(notebook.map(cell -> cell.withSource(cell.source().replace("0.25", "0.75"))));

            assertThat(exported(session.state()).select("main p").eachText())
                    .startsWith("0.75 gives …", "A value shown as … had no up-to-date result when this was exported.");
        }
    }

    private static Document exported(NotebookState state) throws IOException {
        StringWriter html = new StringWriter();
        HtmlReport.write(state, state.notebook().title().orElse("Title"), LocalDate.EPOCH, html);
        return Jsoup.parse(html.toString());
    }
}
