package org.relibook.notebook.cells;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.run.Output;
import org.relibook.testing.Solved;

class QuestionTest {
    private static Solved asked(String fields) {
        return Solved.of(Solved.cell("yaml question q", "prompt: How much?\n" + fields.translateEscapes())
                + Solved.cell("yaml scenario s", "kind: formula\nformulas: {y: 6 * 7}")
                + Solved.cell("yaml solve r", "scenario: s"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            answer: 200                      | 202      | RIGHT
            answer: 200                      | 202.1    | WRONG
            answer: 0.2\\ntolerance: 0.1     | 0.3      | RIGHT
            answer: -5\\ntolerance_pct: 20   | −4       | RIGHT
            answer: 0.25                     | 0,25     | RIGHT
            answer: 0.125                    | 0,125    | RIGHT
            answer: 1500                     | 1,500    | UNREADABLE
            answer: 51500\\nunit: h          | 51 500 h | RIGHT
            answer: 1e-4                     | 0        | WRONG
            answer: 1                        | one      | UNREADABLE
            answer: $r.values.y              | 4.2e1    | RIGHT
            choices: [1, 2]\\nanswer: 2      | 2        | RIGHT
            choices: [yes, no]\\nanswer: no  | yes      | WRONG
            """)
    void answersAreJudged(String fields, String given, Question.Verdict verdict) {
        assertThat(((Output.Asked) asked(fields).cell("q").output()).question().judge(given))
                .isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            answer: $r.values.z                         | 3:9: `values` has no column `z`
            answer: many                                | 3:9: `answer` is `many`; it must be a finite number
            choices: [a, b]\\nanswer: c                 | 4:9: `answer` is none of the choices
            choices: [a, a]\\nanswer: a                 | 3:10: two choices are the same
            choices: [a, b]\\nanswer: a\\ntolerance: 1  | 5:12: `tolerance` is for an answer that is a number
            answer: 1\\ntolerance: 1\\ntolerance_pct: 1 | 5:16: `tolerance` and `tolerance_pct` say the same
            """)
    void mistakesAreLocated(String fields, String problem) {
        assertThat(asked(fields).problems()).singleElement().asString().startsWith(problem);
    }
}
