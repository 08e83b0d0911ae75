package org.relibook.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relibook.notebook.data.TextFiles;
import org.relibook.notebook.edit.Edit;

class NotebookFileTest {
    @Provide
    Arbitrary<String> files() {
        Arbitrary<String> line = Arbitraries.of(
                "",
                " ",
                "---",
                "title: A",
                "# Heading",
                "text 😀",
                "\uFEFFjoined",
                "```",
                "````",
                "~~~",
                "```yaml params",
                "  ```yaml solve a",
                "~~~csv data b c",
                "````markdown",
                "    ```yaml chart",
                "x: 1");
        return RandomFiles.of(line, 14);
    }

    @Property(seed = "4", tries = 3000)
    void anyTextComesBackExactly(@ForAll("files") String text) {
        assertThat(new NotebookFile(NotebookReader.read(text)).text()).isEqualTo(text);
    }

    @Property(seed = "5", tries = 3000)
    void anEditedNotebookReadsBackWithTheSameCells(
            @ForAll("files") String text,
            @ForAll("files") String source,
            @ForAll @IntRange(min = 1, max = 5) int place) {
        Notebook notebook = new Edit.Insert(place, Cell.create(Role.DATA, "added", TextFiles.asSource(source)))
                .apply(NotebookReader.read(text));
        notebook =
                new Edit.Move(notebook.cells().get(notebook.cells().size() - 1).id(), 1 - place).apply(notebook);

        assertThat(fenced(NotebookReader.read(new NotebookFile(notebook).text())))
                .isEqualTo(fenced(notebook));
    }

    private static List<String> fenced(Notebook notebook) {
        return notebook.body().stream()
                .filter(cell -> cell.role() != Role.TEXT)
                .map(cell ->
                        cell.role() + " " + cell.name() + " " + cell.source().strip())
                .toList();
    }

    @Test
    void aFenceInsideAnotherIsText() {
        Notebook notebook =
                NotebookReader.read("````markdown\n```yaml params\na: 1\n```\n````\n\n~~~yaml solve real\n~~~\n");

        assertThat(notebook.body())
                .extracting(Cell::role, Cell::name)
                .containsExactly(tuple(Role.TEXT, ""), tuple(Role.SOLVE, "real"));
    }

    @Test
    void anEditLeavesTheRestOfTheFileAndItsLineEndsAlone() {
        Notebook notebook = NotebookReader.read(
                "\uFEFFText  \r\n\r\n\r\n```yaml params\r\na: 1 # kept\r\n```\r\n\r\n~~~yaml  chart\r\n~~~");

        Notebook edited = new Edit.SetParameter(notebook.body().get(1).id(), "a", "2").apply(notebook);

        assertThat(new NotebookFile(edited).text())
                .isEqualTo("\uFEFFText  \r\n\r\n\r\n```yaml params\r\na: 2 # kept\r\n```\r\n\r\n~~~yaml  chart\r\n~~~");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n"})
    void anEditedCellStaysInItsList(String lineEnd) {
        String text = "1. First:\n   ```yaml scenario s\n   a:\n\n     b: 1\n   ```\n2. Done.\n".replace("\n", lineEnd);
        Notebook notebook = NotebookReader.read(text);
        Cell cell = notebook.named("s").orElseThrow();

        notebook = new Edit.SetSource(cell.id(), cell.source(), "a:\n\n  b: 2").apply(notebook);
        notebook = new Edit.Rename(cell.id(), "t").apply(notebook);

        assertThat(new NotebookFile(notebook).text())
                .isEqualTo(text.replace("b: 1", "b: 2").replace("scenario s", "scenario t"));
    }

    @Property(seed = "6", tries = 3000)
    void anyNewSourceReadsBack(@ForAll("files") String text, @ForAll("files") String source) {
        Notebook notebook = NotebookReader.read(text)
                .map(cell -> Role.fenced().contains(cell.role()) ? cell.withSource(TextFiles.asSource(source)) : cell);

        assertThat(fenced(NotebookReader.read(new NotebookFile(notebook).text())))
                .isEqualTo(fenced(notebook));
    }

    @Test
    void theTitleIsTheFrontMattersOrTheFirstHeading() {
        assertThat(NotebookReader.read("---\ntitle: 1984\n---\n# Other").title())
                .contains("1984");
        assertThat(NotebookReader.read("```\n# comment\n```\n## First\n# Second")
                        .title())
                .contains("First");
        assertThat(NotebookReader.read("plain").title()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void commonEncodingsGiveTheSameText(String charset) throws IOException {
        assertThat(TextFiles.asSource(
                        TextFiles.read(new ByteArrayInputStream("# Zürich – 5 €\r\nb\r\n".getBytes(charset)))))
                .isEqualTo("# Zürich – 5 €\nb");
    }
}
