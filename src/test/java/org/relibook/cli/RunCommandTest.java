package org.relibook.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.relibook.testing.Solved.cell;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.run.Engine;
import org.relibook.run.NotebookSession;
import org.relibook.run.ResultStore;
import org.relibook.testing.GatedModel;

class RunCommandTest {
    private static final String SOUND = cell("yaml params", "up: 0.5")
            + cell(
                    "yaml scenario s",
                    "kind: wirelesshart\nuplink_slots: 1\nreporting_interval: 1\nlink: {availability: $up}\npaths: [{route: [a, G], name: '=1+1'}]")
            + cell("yaml solve r", "scenario: s");

    @TempDir
    Path folder;

    private Call run(String text, Object... options) throws IOException {
        Path file = Files.writeString(folder.resolve("n.md"), text);
        return Call.of(
                false, Stream.concat(Stream.of("run", file), Stream.of(options)).toArray());
    }

    @Test
    void otherProgramsFrontMatterAndMisplacedCellsDoNotFailTheRun() throws IOException {
        Call call =
                run("---\nauthor: A team\nformat: html\ntitel: Hop\n---\n> ```yaml solve q\n> ```\n\n<!--\n" + SOUND);

        assertThat(call.status()).isZero();
        assertThat(call.err())
                .contains(
                        "n.md:4:1: warning: `titel`",
                        "n.md:6:1: warning: `yaml solve q` is not a cell",
                        "n.md:10:1: warning: this cell is inside an HTML comment")
                .doesNotContain("author", "format");
    }

    @Test
    void textHasAlignedTablesAndNothingElseIsSaid() throws IOException {
        Call call = run(SOUND, "--cell", "r.schedule");

        assertThat(call)
                .isEqualTo(new Call(
                        0,
                        "== r (exact, to rounding)\n\nr.schedule\nslot  path  from  to\n   1  =1+1  a     G\n\n",
                        ""));
    }

    @Test
    void jsonHasFullPrecisionInfinityAndNull() throws IOException {
        JsonNode cell = run(
                        SOUND.replace("scenario: s", "scenario: s\nsweep: {up: [1, 0, 0.7123456789012345]}"),
                        "--format",
                        "json")
                .cells()
                .get(0);
        JsonNode rows = cell.at("/tables/paths");

        assertThat(cell.fieldNames()).toIterable().containsExactly("name", "status", "problems", "warnings", "tables");
        assertThat(rows.at("/0/intervals_to_loss").textValue()).isEqualTo("Infinity");
        assertThat(rows.at("/1/mean_delay_ms").isNull()).isTrue();
        assertThat(rows.at("/2/up").doubleValue()).isEqualTo(0.7123456789012345);
        assertThat(cell.at("/warnings/0").fieldNames()).toIterable().containsExactly("line", "column", "message");
    }

    @Test
    void htmlHoldsTheResultsSaysWhatWasSetAndTurnsAPictureFromElsewhereIntoALink() throws IOException {
        Call call = run(
                "![plan](https://example.invalid/p.png)\n\n" + SOUND
                        + cell("yaml question q", "prompt: Why?\nanswer: $r.paths.nothing"),
                "--format",
                "html",
                "--set",
                "up=0.25");
        Element main = Jsoup.parse(call.out()).expectFirst("main");

        assertThat(call.status()).isEqualTo(1);
        assertThat(call.err()).contains("has no column `nothing`");
        assertThat(main.text()).contains("Solved with up = 0.25", "Problem: paths has no column nothing");
        assertThat(main.select("td").eachText()).contains("=1+1", "0.25");
        assertThat(main.select("[src]")).isEmpty();
        assertThat(main.select("a").text()).isEqualTo("plan");
    }

    @Test
    void csvKeepsAFormulaInertAndCanFillAFolder() throws IOException {
        assertThat(run(SOUND, "--format", "csv", "--cell", "r.schedule").out())
                .isEqualTo("slot,path,from,to\n1,'=1+1,a,G\n");
        assertThat(run(SOUND, "--format", "csv").out())
                .startsWith("# r.paths\npath,hops")
                .contains("\n\n# r.delay\n");
        assertThat(run(SOUND, "--format", "csv", "--out", folder).out()).isEmpty();
        assertThat(folder.resolve("r.network.csv")).content().startsWith("mean_delay_ms,");
    }

    @Test
    void setChangesAParameter() throws IOException {
        assertThat(run(SOUND, "--set", "up=0.25", "--format", "json")
                        .cells()
                        .at("/0/tables/paths/0/reachability")
                        .doubleValue())
                .isEqualTo(0.25);
    }

    @Test
    void aProblemIsLocatedAndTheOtherCellsAreStillSolved() throws IOException {
        String text = SOUND + cell("yaml solve bad", "scenario: t") + cell("yaml chart", "{data: r, x: pth, y: loss}");
        Call call = run(text, "--format", "json");

        assertThat(call.status()).isEqualTo(1);
        assertThat(call.cells().findValuesAsText("status")).containsExactly("ok", "failed", "failed");
        assertThat(call.cells().at("/2/name").textValue()).isEqualTo("chart@21");
        assertThat(call.err().lines())
                .hasSize(2)
                .first()
                .isEqualTo(folder.resolve("n.md") + ":18:11: no scenario cell is called `t`; use `s`");
        assertThat(run(text, "--cell", "r").status()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --set upp=1       | did you mean `up`?
            --set up          | KEY=VALUE
            --set up=[        | --set up:
            --cell x          | no solve cell is called `x`
            --cell r.path     | did you mean `paths`?
            --threads 0       | from 1 to
            --format xml      | --format
            --out /no/such/x  | there is no folder
            --frmat json      | --format
            """)
    void aWrongCallExitsWithTwo(String options, String message) throws IOException {
        Call call = run(SOUND, (Object[]) options.split(" "));

        assertThat(call.status()).isEqualTo(2);
        assertThat(call.out()).isEmpty();
        assertThat(call.err()).contains(message).doesNotContain("\tat ");
    }

    @Test
    void aFileThatCannotBeUsedIsNamedAndNeverOverwritten() throws IOException {
        assertThat(Call.of(false, "run", folder.resolve("none.md")).status()).isEqualTo(2);
        assertThat(run("PK\0\0\1"))
                .satisfies(call -> assertThat(call.err()).contains("n.md:1:1: this is not a text file"))
                .extracting(Call::status)
                .isEqualTo(1);
        assertThat(run(SOUND, "--out", folder.resolve("n.md")).status()).isEqualTo(2);
        assertThat(folder.resolve("n.md")).hasContent(SOUND);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--host 0.0.0.0 | add --accounts",
                "--host=192.0.2.1 | add --accounts",
                "--host :: | add --accounts",
                "--host= | add --accounts",
                "--url https://example.test | needs --accounts",
                "--accounts --url example.test | must be http",
                "--accounts --url https://example.test/books | no path"
            })
    void aServerWithoutAccountsStaysOnThisComputer(String options, String advice) {
        Call call = Call.of(false, (Object[]) options.split(" "));
        assertThat(call.status()).isEqualTo(2);
        assertThat(call.out()).isEmpty();
        assertThat(call.err()).contains(advice);
    }

    @Test
    void noCommandServes() {
        assertThat(Call.of(false, "--host", "::1").status()).isZero();
        assertThat(Call.of(false, "--accounts", "--host", "0.0.0.0", "--url", "https://Example.test:443/")
                        .status())
                .isZero();
        assertThat(Call.of(false).out()).isEqualTo("serving on 8080");
        assertThat(Call.of(false, "--port", 9).out()).isEqualTo("serving on 9");
    }

    @Test
    void theBarShowsARunAndWipesItself() {
        GatedModel.Handle gate = GatedModel.create().shutFrom(0);
        StringWriter terminal = new StringWriter();
        try (Engine engine = new Engine(1).start();
                ProgressBar bar = new ProgressBar(new PrintWriter(terminal))) {
            Notebook notebook = NotebookReader.read(
                    cell("yaml scenario s", gate.scenario("1")) + cell("yaml solve slow", "scenario: s"));
            NotebookSession session = new NotebookSession(
                    new Definitions(notebook, GatedModel.models(), Map.of()), engine, ResultStore.NONE, true);
            await().untilAsserted(() -> {
                bar.show(session.state());
                assertThat(terminal.toString()).contains("\r[#####...............] slow  At the gate: 1 of 4");
            });
        }
        assertThat(terminal.toString()).endsWith("\r" + " ".repeat(79) + "\r");
    }
}
