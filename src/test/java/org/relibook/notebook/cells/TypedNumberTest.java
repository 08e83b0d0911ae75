package org.relibook.notebook.cells;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.run.Output;
import org.relibook.testing.Solved;

class TypedNumberTest {
    private static Question.Verdict judge(String prompt, String answer, String unit, String given) {
        Solved solved = Solved.of(Solved.cell(
                "yaml question q",
                "prompt: " + prompt + "\nanswer: " + answer + "\ntolerance: 0\nunit: " + YamlText.quote(unit)));
        return ((Output.Asked) solved.cell("q").output()).question().judge(given);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            0.37      | ""  | 37%
            0.37      | ""  | 37 %
            0.37      | ""  | ３７％
            0.37      | ""  | 37 Percent
            0.37      | ""  | 37 per cent
            0.375     | ""  | 37,5%
            0.07      | ""  | 7%
            1.5       | ""  | 150%
            0.003     | ""  | 3‰
            0.37      | ""  | ≈ .37
            0.375     | ""  | 3/8
            0.0005    | ""  | 1 in 2 000
            0.75      | ""  | 3 out of 4
            0.0002    | ""  | 2 × 10^-4
            0.0002    | ""  | 2x10⁻⁴
            0.001     | ""  | 10^(-3)
            -1000     | ""  | -10^3
            1500000   | ""  | 1,500,000
            1500000   | ""  | 1.500.000
            1500.5    | ""  | 1,500.5
            1500.5    | ""  | 1.500,5
            1.5       | ""  | 1.500
            51500     | h   | 51'500h
            0.1234    | ""  | 0.123 4
            -4        | ""  | − 4
            16        | %   | 16%
            16        | %   | 16 per cent
            16        | %   | 16
            0.21      | 1/h | 0.21 1/h
            """)
    void aNumberIsReadHoweverItIsWritten(String answer, String unit, String given) {
        assertThat(judge("How much?", answer, unit, given)).isEqualTo(Question.Verdict.RIGHT);
        assertThat(judge("How much?", "0.123", unit, given)).isEqualTo(Question.Verdict.WRONG);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            How likely?               | 0.37 | ""  | 0.37%       | WRONG
            How likely, at 99% a hop? | 0.37 | ""  | 0.37%       | WRONG
            How likely?               | 0.37 | ""  | 37          | WRONG
            How much more?            | 37   | ""  | 37%         | UNREADABLE
            By how many per cent?     | 0.5  | ""  | 0.5%        | UNREADABLE
            How long?                 | 0.37 | h   | 37%         | UNREADABLE
            How much?                 | 25   | %   | 1/4         | UNREADABLE
            How much?                 | 5.5  | ""  | 1 1/2       | UNREADABLE
            How much?                 | 35   | ""  | 3 5         | UNREADABLE
            How much?                 | 1    | ""  | 1/0         | UNREADABLE
            How much?                 | 1    | ""  | %           | UNREADABLE
            How much?                 | 1    | ""  | 1 in 1,200  | UNREADABLE
            How often?                | 0.2  | 1/h | 0.21/h      | UNREADABLE
            """)
    void whatHasTwoReadingsGetsNoMark(
            String prompt, String answer, String unit, String given, Question.Verdict verdict) {
        assertThat(judge(prompt, answer, unit, given)).isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1 in 1,200 | "" | Write 1200 or 1.200.
            37%        | "" | as a plain number
            37%        | h  | a number in h
            many       | "" | such as 0.25
            """)
    void theAdviceSaysWhatWouldBeTaken(String given, String unit, String advice) {
        assertThat(TypedNumber.advice(given, unit)).contains(advice);
    }
}
