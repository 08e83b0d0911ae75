package org.relibook.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What `run` and its HTML say of a notebook's text and front matter. */
class ProseWarningsTest {
    @TempDir
    Path folder;

    private Call run(String text, String format) throws IOException {
        return Call.of(false, "run", Files.writeString(folder.resolve("n"), text), "--format", format);
    }

    @Test
    void theExportHasTheWarningsOfTextAndFrontMatter() throws IOException {
        Call call = run("---\ntitel: Pumps\n---\n\n> ```yaml solve r\n> scenario: s\n> ```\n", "html");

        assertThat(Jsoup.parse(call.out()).select(".remark").eachText())
                .satisfiesExactly(
                        first -> assertThat(first).contains("did you mean title?"),
                        second -> assertThat(second).startsWith("Warning: yaml solve r is not a cell, and is skipped"));
    }

    @Test
    void aJupyterNotebookIsToldFromTextAboutOne() throws IOException {
        String json = "{\n \"cells\": [],\n \"metadata\": {},\n \"nbformat\": 4\n}";

        Call call = run(json, "json");
        assertThat(call.status()).isZero();
        assertThat(call.err()).contains(":1:1: warning: this is a Jupyter notebook", "--to markdown");
        assertThat(run("```json\n" + json + "\n```", "json").err()).doesNotContain("Jupyter");
    }
}
