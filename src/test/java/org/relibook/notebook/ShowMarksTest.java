package org.relibook.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.relibook.testing.Solved.cell;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relibook.notebook.edit.CellDiff;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.edit.NotebookChange;
import org.relibook.solver.Span;
import org.relibook.testing.Solved;

/** These tests check the comments above cells, which hold their marks and keep text cells apart. */
class ShowMarksTest {
    private static String text(Notebook notebook) {
        return new NotebookFile(notebook).text();
    }

    private static List<String> described(Notebook notebook) {
        return notebook.body().stream()
                .map(cell -> cell.role() + " " + cell.show() + " " + cell.source())
                .toList();
    }

    @Provide
    Arbitrary<String> files() {
        Arbitrary<String> line = Arbitraries.of(
                "",
                " ",
                "---",
                "title: A",
                "text",
                "\uFEFFjoined",
                "```",
                "```yaml params",
                "  ```yaml solve a",
                "<!-- show: hidden -->",
                "  <!--show:result--> ",
                "<!-- cell -->",
                "<!-- show: hiden -->");
        return RandomFiles.of(line, 12);
    }

    @Property(seed = "7", tries = 2000)
    void anyTextWithMarksComesBackExactly(@ForAll("files") String text) {
        assertThat(text(NotebookReader.read(text))).isEqualTo(text);
    }

    @Provide
    Arbitrary<List<Cell>> cells() {
        return Combinators.combine(
                        Arbitraries.of(Role.TEXT, Role.TEXT, Role.PARAMS),
                        Arbitraries.of("a: 1", "# One\n\ntwo", "```\n<!-- show: hidden -->\nx\n```"),
                        Arbitraries.of(Show.class))
                .as((role, source, show) -> Cell.create(role, "", source).withShow(show))
                .list()
                .ofMaxSize(6);
    }

    @Property(seed = "8", tries = 500)
    void cellsAndMarksSurviveExportImportAndReordering(@ForAll("cells") List<Cell> cells) {
        List<Cell> all = new ArrayList<>(cells);
        all.add(0, Notebook.empty().header());
        Notebook read = NotebookReader.read(text(new Notebook(all)));
        assertThat(described(read)).isEqualTo(described(new Notebook(all)));

        List<Cell> changed =
                new ArrayList<>(read.map(cell -> cell.show() == Show.RESULT ? cell.withShow(Show.SHOWN) : cell)
                        .cells());
        Collections.reverse(changed.subList(1, changed.size()));
        assertThat(described(NotebookReader.read(text(new Notebook(changed)))))
                .isEqualTo(described(new Notebook(changed)));
    }

    @Test
    void aMarkBelongsToTheNextCellEvenAfterAFormattersBlankLine() {
        Notebook notebook = NotebookReader.read(
                "One\n<!-- show: hidden -->\nTwo\n\n<!-- cell -->\nThree\n\n<!-- Show: Result -->\n\n```yaml params\na: 1\n```\n");

        assertThat(notebook.body())
                .extracting(Cell::source, Cell::show)
                .containsExactly(
                        tuple("One", Show.SHOWN),
                        tuple("Two", Show.HIDDEN),
                        tuple("Three", Show.SHOWN),
                        tuple("a: 1", Show.RESULT));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n"})
    void markingChangesOneLineAndAnEditKeepsIt(String lineEnd) {
        String before = "1. First:\n   ~~~yaml  params\n   a: 1\n   ~~~\n".replace("\n", lineEnd);
        Notebook marked = new Edit.Mark("c2", Show.RESULT).apply(NotebookReader.read(before));

        assertThat(text(marked))
                .isEqualTo(before.replace("   ~~~yaml", "   <!-- show: result -->" + lineEnd + "   ~~~yaml"));
        assertThat(text(new Edit.Mark("c2", Show.SHOWN).apply(marked))).isEqualTo(before);
        assertThat(described(NotebookReader.read(text(new Edit.SetParameter("c2", "a", "2").apply(marked)))))
                .endsWith("PARAMS RESULT a: 2");
    }

    @Test
    void linesAreCountedWithTheMarks() {
        NotebookFile file = new NotebookFile(NotebookReader.read(
                "<!-- show: hidden -->\nText\n\n<!-- show: result -->\n\n```yaml params\na: 1\n```\n"));

        assertThat(file.locate(Span.at("c1", 1, 1)).line()).isEqualTo(2);
        assertThat(file.locate(Span.at("c2", 1, 1)).line()).isEqualTo(7);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "<!-- show: hiden -->|`<!-- show: hidden -->`",
                "<!-- show: results -->|`<!-- show: result -->`",
                "<!-- shwo: result -->|`<!-- show: result -->`",
                "<!-- show hidden -->|`<!-- show: hidden -->`",
                "<!-- show: hidden --> Words|on a line of its own",
                "<!-- show: false -->|`<!-- show: result -->` or `<!-- show: hidden -->`"
            })
    void aMisspeltMarkIsWarnedOf(String line, String advice) {
        Solved solved = Solved.of("Text\n\n" + line + "\n" + cell("yaml params", "a: 1"));

        assertThat(solved.warnings())
                .singleElement()
                .asString()
                .startsWith("3:1: ")
                .contains(advice);
        assertThat(solved.state().notebook().body()).extracting(Cell::show).containsOnly(Show.SHOWN);
    }

    @Test
    void otherCommentsAreLeftAloneButAMarkWithNoCellIsNot() {
        assertThat(Solved.of("<!-- todo: check -->\n<!-- show this to the team -->\n```\n<!-- show: hiden -->\n```\n")
                        .warnings())
                .isEmpty();
        assertThat(Solved.of("Text\n<!-- show: hidden -->\n").warnings())
                .singleElement()
                .asString()
                .startsWith("2:1: ");
    }

    @Test
    void aMarkIsTakenBackAroundALaterEditAndShowsInTheHistory() {
        Notebook before = NotebookReader.read(cell("yaml params", "a: 1"));
        Notebook marked = new Edit.Mark("c1", Show.HIDDEN).apply(before);
        Notebook later = new Edit.SetParameter("c1", "a", "2").apply(marked);

        assertThat(described(
                        new NotebookChange(before, marked).reversedIn(later).outcome()))
                .containsExactly("PARAMS SHOWN a: 2");
        assertThat(CellDiff.between(before, marked)).extracting(CellDiff::kind).containsExactly("marked as hidden");
    }
}
