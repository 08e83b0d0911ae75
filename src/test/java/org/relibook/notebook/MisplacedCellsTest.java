package org.relibook.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relibook.testing.Solved;

/** Cells in lists, quotations and HTML comments. */
class MisplacedCellsTest {
    private static final String SCENARIO = cell("yaml scenario s", "kind: formula\nformulas: {a: 1 + 2}");
    private static final String SOLVE = cell("yaml solve r", "scenario: s");

    private static String prefixed(String first, String rest, String text) {
        return first + text.strip().lines().collect(Collectors.joining("\n" + rest)) + "\n\n";
    }

    @ParameterizedTest
    @CsvSource({
        "'    ', '    ', list",
        "'\t', '\t', list",
        "'10. ', '    ', list",
        "'- ', '  ', list",
        "'> ', '> ', quotation",
        "'>', '>', quotation",
        "'> - ', '>   ', quotation"
    })
    void aNestedCellIsSkippedWithAWarning(String first, String rest, String place) {
        Solved solved = Solved.of(SCENARIO + "1.  Then:\n\n" + prefixed(first, rest, SOLVE));

        assertThat(solved.state().notebook().named("r")).isEmpty();
        assertThat(solved.problems()).isEmpty();
        assertThat(solved.warnings())
                .singleElement()
                .asString()
                .startsWith("8:1: `yaml solve r` is not a cell")
                .contains(place);
    }

    @Test
    void soIsACellThatTheEndOfAListsBlockSwallows() {
        Solved solved = Solved.of(SCENARIO + "- ```sh\n  ls\n  ```\n\n" + SOLVE);

        assertThat(solved.warnings()).singleElement().asString().startsWith("10:1: `yaml solve r` is not a cell");
    }

    @Test
    void anExampleInsideAnotherFenceAndAShallowCellAreNotWarnedOf() {
        String example = "````markdown\n" + prefixed("> ", "> ", SOLVE) + "<!--\n````\n";
        Solved solved = Solved.of(SCENARIO
                + example
                + prefixed("> ", "> ", "````markdown\n" + SOLVE + "````")
                + "- Then:\n\n"
                + prefixed("  ", "  ", SOLVE));

        assertThat(solved.warnings()).isEmpty();
        assertThat(solved.number("r.values", "a")).isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"<!--\n%s-->", "Old: <!-- a\n%sb --> c", "<!-- a --> <!--\n%s-->", "<!-- never closed\n%s"})
    void aCellInACommentRunsWithAWarning(String around) {
        Solved solved = Solved.of(SCENARIO + around.formatted(SOLVE));

        assertThat(solved.number("r.values", "a")).isEqualTo(3);
        assertThat(solved.warnings()).singleElement().asString().startsWith("7:1: this cell is inside an HTML comment");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"<!-- a -->\n%s<!-- b -->", "Write `<!--`\n%sand `-->`", "a <!-- b\n%s", "<!--\n\n-->\n%s-->"})
    void aCellOutsideCommentsHasNone(String around) {
        assertThat(Solved.of(SCENARIO + around.formatted(SOLVE)).warnings()).isEmpty();
    }

    @Test
    void aClashWithACellInACommentSaysSo() {
        String parameter = cell("yaml params", "p: 1");
        Solved solved = Solved.of("<!--\n" + parameter + SCENARIO + "-->\n" + parameter + SCENARIO);

        assertThat(solved.problems())
                .hasSize(2)
                .allMatch(problem -> problem.contains("one of the two is inside an HTML comment"));
    }
}
