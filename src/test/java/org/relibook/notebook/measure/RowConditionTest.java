package org.relibook.notebook.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.relibook.testing.Solved.cell;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.run.NotebookState;
import org.relibook.solver.Column;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;
import org.relibook.solver.Value;
import org.relibook.testing.Solved;

class RowConditionTest {
    private static final NotebookState STATE =
            Solved.of(cell("yaml params", "wanted: 99")).state();

    private static RowCondition where(String text) {
        Table.Builder table = new Table.Builder(new TableShape(
                "t",
                "",
                List.of(Column.probability("p", ""), Column.number("over", "%", ""), Column.number("delay", "ms", "")),
                TableShape.Plot.NONE));
        table.add(0.98, 0.5, 3.0);
        table.add(0.999, 12.0, 4.0);
        return RowCondition.of(
                table.build(),
                Value.Scalar.of(text, STATE.notebook().header().fenceSpan()),
                STATE.definitions(),
                STATE.results());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            p < 99%|0
            p == 99.9 %|1
            99% ≤ p|1
            1 - p > 1%|0
            over < 10%|0
            delay % 2 == 1|0
            delay < 7 % 4 + 1|0
            """)
    void aPerCentLimitIsInTheColumnsOwnTermsAndARemainderStaysOne(String text, int row) {
        assertThat(where(text).rows()).containsExactly(row);
        assertThat(where(text).warnings()).isEmpty();
    }

    @Test
    void perCentOfAnotherUnitIsRefused() {
        assertThatThrownBy(() -> where("delay < 5%").rows()).hasMessageContaining("`delay` is in ms");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            p < 99|write `99%`
            wanted > p|write `99%`
            p < 990|from 0 to 1
            p < 100% - 1|is the remainder here
            """)
    void aLikelyMistakeGetsAWarning(String text, String words) {
        assertThat(where(text).warnings()).anyMatch(warning -> warning.message().contains(words));
    }
}
