package org.relibook.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FigureFilesTest {
    private static final String SOLVED = cell("csv data d", "n,cost\n1,5\n2,7")
            + cell(
                    "yaml scenario s",
                    "kind: wirelesshart\nuplink_slots: 5\nreporting_interval: 2\nlink: {ber: 1e-4}\npaths: [{route: [a, G]}]")
            + cell("yaml solve r", "scenario: s")
            + cell("yaml chart costs", "{data: d, x: n, y: cost}");

    @TempDir
    Path folder;

    private Path notebook(String charts) throws IOException {
        return Files.writeString(folder.resolve("notebook.md"), SOLVED + charts);
    }

    @Test
    void eachChartGivesTwoFilesAndTheOutputStaysTheSame() throws IOException {
        Path notebook = notebook(cell("yaml chart", "{data: r.paths, x: path, y: loss, title: $\\oops$}")
                + cell("yaml chart Costs", "{data: d, x: cost, y: n}"));
        Path figures = folder.resolve("paper/figures");

        Call call = Call.of(false, "run", notebook, "--figures", figures);

        assertThat(call.status()).as(call.err()).isZero();
        assertThat(call.out()).isEqualTo(Call.of(false, "run", notebook).out());
        assertThat(call.err()).contains("notebook.md:23:1", "`\\oops` is not among the commands");
        assertThat(figures.toFile().list())
                .containsExactlyInAnyOrder(
                        "costs.csv", "costs.tex", "chart-2.csv", "chart-2.tex", "Costs-2.csv", "Costs-2.tex");
        assertThat(Files.readAllLines(figures.resolve("costs.csv"))).containsExactly("n,cost", "1,5", "2,7");
        assertThat(figures.resolve("costs.tex")).content().contains("(1,5) (2,7)");
    }

    @Test
    void aBrokenChartIsNamedAndTheOthersAreWritten() throws IOException {
        Path notebook = notebook(cell("yaml chart bad", "{data: d, x: n, y: cots}"));

        Call call = Call.of(false, "run", notebook, "--figures", folder);

        assertThat(call.status()).isNotZero();
        assertThat(call.err()).contains("`bad.tex` is not written");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("notebook.md", "costs.csv", "costs.tex");
    }

    @Test
    void noInputIsOverwritten() throws IOException {
        Path notebook = notebook("");
        Path data = Files.writeString(folder.resolve("costs.csv"), "n;cost\n3;4\n");

        assertThat(Call.of(false, "run", notebook, "--data", "d=" + data, "--figures", folder)
                        .err())
                .contains("--figures would overwrite");
        assertThat(Call.of(false, "run", notebook, "--figures", data).err()).contains("is a file; name a folder");
        assertThat(data).hasContent("n;cost\n3;4\n");
    }
}
