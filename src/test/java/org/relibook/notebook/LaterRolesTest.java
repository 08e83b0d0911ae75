package org.relibook.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.testing.Solved;

/** A fence with a role that the first release did not have is a cell only if it has one of that role's fields. */
class LaterRolesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            yaml study t | solve: now | STUDY
            yaml study t | ~# Why\\n\\n---\\n  'method' : goal~ | STUDY
            yaml study t | slove: now\\nvary: [ | STUDY
            yaml study t | {title: x,\\n  measure: y} | STUDY
            yaml requirements t | that:\\n  low: a < 1 | REQUIREMENTS
            yaml requirements t | {that: {low: a < 1}} | REQUIREMENTS
            yaml study | ~~ | TEXT
            yaml study | title: Sleep\\ndesign:\\n  method: survey | TEXT
            yaml study | Study design:\\n  method: survey | TEXT
            yaml study | - title: Sleep\\n  method: survey | TEXT
            yaml study | {design: {method: survey}, sub-method: x} | TEXT
            yaml study | ~# method: survey~ | TEXT
            python study | method: str = "survey" | TEXT
            yaml requirements | solve: now | TEXT
            """)
    void theFieldsAtTheTopLevelDecide(String fence, String source, Role role) {
        String text = cell(fence, source.replace("\\n", "\n")) + "method: after the fence\n";

        Notebook notebook = NotebookReader.read(text);

        assertThat(notebook.body().get(0).role()).isEqualTo(role);
        assertThat(new NotebookFile(notebook).text()).isEqualTo(text);
    }

    @Test
    void aFenceThatStaysTextGetsAWarningAndNoProblem() {
        Solved solved = Solved.of("Notes\n\n" + cell("yaml requirements", "numpy: 1.26"));

        assertThat(solved.problems()).isEmpty();
        assertThat(solved.warnings())
                .singleElement()
                .asString()
                .startsWith("3:1: this fence is only text")
                .contains("`that`");
    }
}
