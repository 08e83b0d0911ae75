package org.relibook.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.LocalDate;
import java.util.HexFormat;
import java.util.function.Function;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relibook.report.HtmlReport;
import org.relibook.testing.Solved;

class ProvenanceTest {
    private static final String MODEL = "dtmc const int n; module m x : [0..1]; [] true -> (x'=1); endmodule";
    private static final String NOTEBOOK = cell(
                    "yaml params",
                    "a: {value: 2, min: 1, max: 3}\nb: [1, true, é, {c: .inf}]\nstates: $r.model.states\nd: 1")
            + cell("prism scenario s", MODEL)
            + cell("yaml solve r", "scenario: s");

    @TempDir
    Path folder;

    private static String sha256(Path file) throws IOException, NoSuchAlgorithmException {
        return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file)));
    }

    private static JsonNode run(Call call) throws IOException {
        return new ObjectMapper().readTree(call.out()).get("run");
    }

    @Test
    void jsonHasTheHashOfTheBytesAndTheValuesInForce() throws Exception {
        Path file = Files.writeString(folder.resolve("n.md"), NOTEBOOK.replace("\n", "\r\n"), UTF_16);
        Object[] arguments = {"run", file, "--set", "n=4", "--set", "d=$a", "--format", "json"};
        Call call = Call.of(false, arguments);

        assertThat(run(call).fieldNames()).toIterable().containsExactly("version", "sha256", "parameters");
        assertThat(Call.of(false, "--version").out().strip())
                .isEqualTo("Relibook " + run(call).get("version").textValue());
        assertThat(run(call).get("sha256").textValue()).isEqualTo(sha256(file));
        assertThat(run(call).get("parameters"))
                .hasToString("{\"a\":2,\"b\":[1,true,\"é\",{\"c\":\"Infinity\"}],\"states\":2,\"d\":2,\"n\":4}");
        assertThat(Call.of(false, arguments)).isEqualTo(call);
    }

    @Test
    void otherFilesAreListedInJsonAndAtTheFootOfHtml() throws Exception {
        Path file = Files.writeString(folder.resolve("n.md"), NOTEBOOK + cell("csv data t", "x\n1"));
        Path data = Files.writeString(folder.resolve("t.csv"), "x\r\n2\r\n");
        Path model = Files.writeString(folder.resolve("m.pm"), MODEL);
        Path asked = Files.writeString(folder.resolve("m.pctl"), "P=? [ F x=1 ]");
        Function<String, Call> in = format -> Call.of(
                false,
                "run",
                file,
                "--data",
                "t=" + data,
                "--scenario",
                "s=" + model,
                "--properties",
                "r=" + asked,
                "--set",
                "n=4",
                "--format",
                format);
        JsonNode files = run(in.apply("json")).get("files");
        JsonNode checked = run(Call.of(false, "check", model, asked, "--const", "n=1:3", "--format", "json"));

        assertThat(files.findValuesAsText("name")).containsExactly(data.toString(), model.toString(), asked.toString());
        assertThat(files.findValuesAsText("sha256")).containsExactly(sha256(data), sha256(model), sha256(asked));
        assertThat(Jsoup.parse(in.apply("html").out()).expectFirst("footer").text())
                .contains(
                        "Made with Relibook",
                        file + ": " + sha256(file),
                        data + ": " + sha256(data),
                        "a = 2;",
                        "n = 4");
        assertThat(checked.get("sha256").textValue()).isEqualTo(sha256(model));
        assertThat(checked.get("parameters")).hasToString("{\"n\":{\"from\":1,\"to\":3,\"step\":1}}");
        assertThat(checked.get("files").findValuesAsText("sha256")).containsExactly(sha256(asked));
    }

    @Test
    void anExportWithNoFileHasTheHashOfItsMarkdown() throws Exception {
        Path exported = Files.writeString(folder.resolve("n.md"), "# Café\n\n" + cell("yaml params", "a: 1"));
        StringWriter html = new StringWriter();

        HtmlReport.write(Solved.of(Files.readString(exported)).state(), "Title", LocalDate.EPOCH, html);

        assertThat(Jsoup.parse(html.toString()).expectFirst("footer").text()).contains(sha256(exported), "a = 1");
    }
}
