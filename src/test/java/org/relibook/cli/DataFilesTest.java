package org.relibook.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;
import static org.relibook.testing.Workbooks.formula;
import static org.relibook.testing.Workbooks.hidden;
import static org.relibook.testing.Workbooks.row;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relibook.testing.Workbooks;

/** The options `--data` and `--sheet` of `run`. */
class DataFilesTest {
    private static final String HEADER = row("src", "dst", "pdr");

    @TempDir
    Path folder;

    private Path notebook;
    private Path workbook;

    @BeforeEach
    void writeFiles() throws IOException {
        notebook = Files.writeString(
                folder.resolve("n.md"),
                cell("csv data d", "src,dst,pdr\n007,G,90%\n1e3,G,0.50")
                        + cell("yaml scenario s", "kind: wirelesshart\nmeasured: d\ngateway: G\nreporting_interval: 1")
                        + cell("yaml solve r", "scenario: s"));
        workbook = Files.write(
                folder.resolve("w.xlsx"),
                new Workbooks()
                        .sheet("March", HEADER, row("a", "G", "0.75"))
                        .sheet("a=b", HEADER, row("a", "G", "1"), hidden(row("a", "G", "0.75")))
                        .sheet("Script", HEADER, row("a", "G", formula("9/10", "0")))
                        .sheet("Slip", HEADER, hidden(row("a", "G", "0.75")), row("a", "G", "7"))
                        .bytes());
    }

    private Call run(Object... options) {
        return Call.of(
                false,
                Stream.concat(Stream.of("run", notebook, "--format", "json"), Stream.of(options))
                        .toArray());
    }

    private static double reachability(Call call) throws IOException {
        return call.cells().findValue("paths").get(0).get("reachability").asDouble();
    }

    @Test
    void aSheetIsChosenAndItsDoubtsAreSaid() throws IOException {
        Call usual = run("--data", "d=" + workbook);
        assertThat(reachability(usual)).isEqualTo(0.75);
        assertThat(usual.err())
                .contains("`March` was read", "after uploading the workbook", "`--sheet` to `run --data`");
        assertThat(run("--data", "d=" + workbook, "--sheet", "d=1").err()).doesNotContain("sheet");

        Call chosen = run("--data", "d=" + workbook, "--sheet", "a=b");
        assertThat(reachability(chosen)).isEqualTo(0.875);
        assertThat(chosen.status()).isZero();
        assertThat(chosen.err()).contains(workbook + ":1:1: warning: the sheet has hidden rows", "(row 3)");
    }

    @Test
    void aProblemIsAtItsRowOfTheSheet() {
        assertThat(run("--data", "d=" + workbook, "--sheet", "Slip").err()).contains(workbook + ":3:1: `pdr` is `7`");
    }

    @Test
    void whatCannotBeReadGivesNoNumber() {
        Call uncalculated = run("--data", "d=" + workbook, "--sheet", "Script");
        assertThat(uncalculated.status()).isEqualTo(1);
        assertThat(uncalculated.out()).isEmpty();
        assertThat(uncalculated.err()).contains("C2", "never calculated", "save it");

        assertThat(run("--data", "d=" + workbook, "--sheet", "May").err()).contains("no sheet `May`");
        assertThat(run("--data", "d=" + notebook, "--sheet", "1").err()).contains("not a workbook");
        assertThat(run("--sheet", "March").status()).isEqualTo(2);
    }

    @Test
    void anExportShowsNamesAsTheyWereWritten() {
        String html = Call.of(false, "run", notebook, "--format", "html").out();
        assertThat(Jsoup.parse(html).select("table").first().select("td").eachText())
                .containsExactly("007", "G", "0.9", "1e3", "G", "0.50");
    }
}
