package org.relibook.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.relibook.notebook.edit.Edit;
import org.relibook.testing.Solved;

class FrontMatterTest {
    private static final String BODY =
            cell("yaml scenario s", "kind: formula\nformulas: {a: 1 + 2}") + cell("yaml solve r", "scenario: s");

    private static String notebook(String fields) {
        return "---\n" + fields + "\n---\n\n" + BODY;
    }

    static List<String> foreignFields() {
        return List.of(
                "author: A team\ndate: 2031-05-04\ntags: [radio, plant]",
                "format: html",
                "format:\n  html:\n    toc: true\n  pdf: default",
                "formats: ipynb,md",
                "jupyter:\n  jupytext:\n    text_representation: {extension: .md, format_version: '1.3'}",
                "date: !r Sys.Date()\noutput: html_document",
                "header-includes: |\n  ```{=latex}\n  \\usepackage{bm}\n  ```",
                "subtitle: Part one\ntime: 10:30\nfile: a.md\nsite: north\nfrom: markdown\ncite: true",
                "description:\ndraft: false # for now");
    }

    @ParameterizedTest
    @MethodSource("foreignFields")
    void otherProgramsFieldsAreKeptInSilence(String fields) {
        Solved solved = Solved.of(notebook("title: Old\n" + fields));
        Notebook notebook = solved.state().notebook();

        assertThat(solved.problems()).isEmpty();
        assertThat(solved.warnings()).isEmpty();
        assertThat(solved.number("r.values", "a")).isEqualTo(3);
        assertThat(notebook.title()).contains("Old");
        assertThat(new NotebookFile(Edit.setTitle(notebook, "New").apply(notebook)).text())
                .isEqualTo(notebook("title: New\n" + fields));
    }

    @ParameterizedTest
    @CsvSource({
        "titel, title",
        "Title, title",
        "tile, title",
        "descripton, description",
        "discripton, description",
        "desc, description",
        "fromat, format"
    })
    void aNearMissIsWarnedOf(String key, String meant) {
        Solved solved = Solved.of(notebook("author: A team\n" + key + ": 1"));

        assertThat(solved.problems()).isEmpty();
        assertThat(solved.warnings())
                .singleElement()
                .asString()
                .startsWith("3:1: ")
                .endsWith("did you mean `" + meant + "`?");
    }

    @Test
    void ourOwnFieldsAreStillChecked() {
        assertThat(Solved.of(notebook("author: A team\nformat: 0")).problems())
                .containsExactly("3:9: `format` is `0`; it must be a whole number from 1");
    }

    @Test
    void threeDotsEndItToo() {
        assertThat(NotebookReader.read("---\ntitle: Dots\n...\n\nText\n\n---\n").title())
                .contains("Dots");
    }
}
