package org.relibook.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** These tests check `--scenario` and `--properties`. */
class FilledNotebookTest {
    private static final String COIN =
            "dtmc\nmodule m\n  x : [0..2];\n  [] x=0 -> 0.25:(x'=1) + 0.75:(x'=2);\n  [] x>0 -> true;\nendmodule\n";
    private static final String HOP =
            "kind: wirelesshart\nuplink_slots: 1\nreporting_interval: 1\nlink: {availability: 0.75}\npaths: [{route: [a, G]}]\n";
    private static final String NETWORK = cell("yaml scenario s", "") + cell("yaml solve r", "scenario: s");

    @TempDir
    Path folder;

    private static String chain(String solve) {
        return "```prism scenario s\n```\n\n" + cell("yaml solve r", solve.replace("\\n", "\n"));
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Call run(String notebook, String... options) throws IOException {
        return Call.of(
                false,
                Stream.concat(Stream.of("run", file("n.md", notebook), "--format", "json"), Stream.of(options))
                        .toArray());
    }

    private Call check(String solve, String model, String properties) throws IOException {
        return run(
                chain(solve),
                "--scenario",
                "s=" + file("m.pm", model),
                "--properties",
                "r=" + file("m.pctl", properties));
    }

    @Test
    void aYamlScenarioIsReadAsWindowsSavesIt() throws IOException {
        Path saved = Files.writeString(folder.resolve("hop.txt"), HOP.replace("\n", "\r\n"), UTF_16);

        assertThat(run(NETWORK, "--scenario", "s=" + saved)
                        .cells()
                        .at("/0/tables/paths/0/loss")
                        .doubleValue())
                .isEqualTo(0.25);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "scenario: s\\nset: {k: 2}",
                "properties: |\\n  P=? [ F x=0 ]\\n\\n  P=? [ F x=1 ]\\nset: {k: 2}\\nscenario: s",
                "  scenario: s\\n  set:\\n    k: 2\\n  properties:\\n...",
                "{scenario: s, properties: 'P=? [ F x=0 ]',\\n set: {k: 2}}"
            })
    void propertiesReplaceThoseOfACellInAnyLayout(String solve) throws IOException {
        Call call = check(solve, COIN, "\n  const int k;\n\"tails\": P=? [ F x=k ] // a: #b\n");

        assertThat(call.err()).isEmpty();
        assertThat(call.cells().at("/0/tables/results").findValuesAsText("value"))
                .containsExactly("0.75");
    }

    @Test
    void problemsAndWarningsLieInTheFileThatHasThem() throws IOException {
        String solve = "  properties: |\\n    true\\n    true\\n  scenario: s";
        Call property = check(solve, COIN, "P=? [ F x=1 ]\n\n  P=? [ F y=1 ]");
        Call yaml = run(NETWORK, "--scenario", "s=" + file("hop.yaml", "# A hop.\n" + HOP.replace("0.75", "75")));

        assertThat(property.status()).isEqualTo(1);
        assertThat(property.err()).startsWith(folder.resolve("m.pctl") + ":3:11: ");
        assertThat(property.cells().at("/0/problems/0/file").textValue())
                .isEqualTo(folder.resolve("m.pctl").toString());
        assertThat(check(solve, COIN.replace("x>0", "y>0"), "true").err())
                .startsWith(folder.resolve("m.pm") + ":5:6: ");
        assertThat(check(solve, COIN, "true\nP<=0.25 [ F x=1 ]").err())
                .startsWith(folder.resolve("m.pctl") + ":2:1: warning: ");
        assertThat(yaml.err()).startsWith(folder.resolve("hop.yaml") + ":5:22: `availability` is `75`");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            properties: |\\n  true\\n  true\\nscenario: s\\naccuracy: 5 # 9:11
            {properties: true, scenario: s, accuracy: 5}                # 5:43
            """)
    void theCellsOtherFieldsKeepTheirPlacesInTheNotebook(String solve, String place) throws IOException {
        Call call = check(solve, COIN, "true\ntrue\ntrue\ntrue");

        assertThat(call.err()).startsWith(folder.resolve("n.md") + ":" + place + ": `accuracy`");
        assertThat(call.cells().findValues("file")).isEmpty();
    }

    @Test
    void aFileThatDoesNotFitItsCellIsRefused() throws IOException {
        String chain = chain("scenario: s");
        String model = "s=" + file("m.pm", COIN);
        String properties = "r=" + file("m.pctl", "P=? [ F x=1 ]");

        assertRefused(run(NETWORK, "--scenario", "s=" + file("m.txt", COIN)), "open the cell with `prism scenario s`");
        assertRefused(run(NETWORK, "--scenario", "s=" + file("broken.sm", "ctmc module")), "is written in `prism`");
        assertRefused(run(chain, "--scenario", "s=" + file("hop.pm", HOP)), "is written in `yaml`");
        assertRefused(run(chain, "--scenario", "s=" + folder.resolve("m.pctl")), "holds properties, not a model");
        assertRefused(run(chain, "--properties", "r=" + folder.resolve("m.pm")), "holds a model, not properties");
        assertRefused(run(chain, "--scenario", "r=" + folder.resolve("m.pm")), "no scenario cell is called `r`");
        assertRefused(run(chain, "--scenario", "s=" + folder.resolve("none.pm")), "no such file");
        assertRefused(
                run(NETWORK, "--scenario", "s=" + file("hop.yaml", HOP), "--properties", properties),
                "`wirelesshart` scenario, which has no properties");
        assertRefused(
                run(chain("scenario: s\nanalysis: distribution"), "--scenario", model, "--properties", properties),
                "takes no `properties`");
        assertThat(check("scenario: s", COIN, "\n").err()).contains("m.pctl:1:1: this file is empty");
    }

    private static void assertRefused(Call call, String message) {
        assertThat(call.err()).contains(message);
        assertThat(call.status()).isEqualTo(2);
    }
}
