package org.relibook.report.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.report.chart.Charts.DELIVERY;
import static org.relibook.report.chart.Charts.HOURS;
import static org.relibook.report.chart.Charts.LOSS;
import static org.relibook.report.chart.Charts.PATH;
import static org.relibook.report.chart.Charts.draw;
import static org.relibook.report.chart.Charts.table;
import static org.relibook.testing.Solved.cell;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookReader;
import org.relibook.solver.Table;
import org.relibook.solver.Target;

class PgfplotsFigureTest {
    private static String source(Table table, String fields) {
        return PgfplotsFigure.of(draw(table, fields)).source();
    }

    @Test
    void aFigureHoldsItsDataItsAxesAndItsCrossing() {
        Table table = table(List.of(HOURS, LOSS), 10.0, 1e-4, 1000.0, 1e-2, 2000.0, null);

        assertThat(source(table, "x: t, y: loss, log: [x, y], limit: 1e-3, y_range: [1e-5, 0.1], height: 240"))
                .contains("(10,1e-4) (1000,0.01) (2000,nan)", "xlabel={Age (h)}", "ymode=log", "ymin=1e-5, ymax=0.1")
                .contains("height=4cm", "{10 to 1000}");
    }

    @Test
    void ticksNearOneKeepTheirDigitsAndMissesAreMarked() {
        assertThat(source(table(List.of(HOURS, LOSS), 1.0, 0.999991, 2.0, 0.999999), "x: t, y: loss"))
                .contains("{$0.999992$}", "{$0.999998$}", "xtick={1,2}");
        assertThat(source(table(List.of(PATH, DELIVERY), "n_1 & $x$", 0.9, "b", 0.999), "x: path, y: delivery"))
                .contains("{n\\_1 \\& \\$x\\$}", "mark=x", "Misses the target");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            50% of #1 & a_b {c} ~     | 50\\% of \\#1 \\& a\\_b \\{c\\} \\textasciitilde{}
            \\input{other}            | \\textbackslash{}input\\{other\\}
            $5 or $6                  | \\$5 or \\$6
            Zürich, λ                 | Z\\"{u}rich, \\ensuremath{\\lambda}
            Rate $\\lambda_b^2$ in %  | Rate $\\lambda _{b}^{2}$ in \\%
            $\\frac12 \\text{ a \\% }$ | $\\frac{1}{2}\\text{ a \\% }$
            """)
    void textIsEscapedButForItsFormulas(String given, String written) {
        TexText text = new TexText();

        assertThat(text.withFormulas(given)).isEqualTo(written);
        assertThat(text.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "$\\input{other}$",
                "$\\def\\a{b}$",
                "$^^5cinput$",
                "$a}{b$",
                "${a$",
                "$a%b$",
                "$a^b^c$",
                "$\\text{\\input x}$",
                "$\\left(a$",
                "$\\frac{a}$"
            })
    void aFormulaThatDoesMoreThanTypesetOrWouldNotCompileStaysText(String formula) {
        TexText text = new TexText();

        assertThat(text.withFormulas(formula)).isEqualTo(TexText.escape(formula));
        assertThat(text.warnings()).singleElement().asString().contains("is written as plain text, because");
    }

    @Test
    void theWidestAxisHasFiniteEnds() {
        assertThat(source(table(List.of(HOURS, LOSS), 1e-300, 0.1, 1e300, 0.2), "x: t, y: loss, log: x"))
                .contains("xmax=1.79e308");
    }

    @Test
    void aWarningStaysInsideItsComment() {
        String source = source(table(List.of(HOURS, LOSS), 1.0, 0.1), "x: t, y: loss, title: \"$\\\\oops\\n^^M x$ 東\"");

        assertThat(source.lines().filter(line -> line.contains("\\oops")))
                .isNotEmpty()
                .allMatch(line -> line.startsWith("% Note"));
        assertThat(source).contains("[U+6771]").doesNotContain("^^").matches("\\p{ASCII}*");
    }

    @ParameterizedTest
    @CsvSource({"../Zürich: loss, Zurich-loss", "東京, chart", "NUL, chart-NUL"})
    void aFileNameSuitsEveryDisk(String wanted, String name) {
        assertThat(PgfplotsFigure.fileName(wanted)).isEqualTo(name);
    }

    @ParameterizedTest
    @CsvSource({
        "0 5e-4 0.001, 0 0.0005 0.001",
        "100000 1e6, 100000 1000000",
        "1e-6 0.001 1 1000, 1e-6 1e-3 1 1e3",
        "0 1e-4 2e-4, 0 1e-4 2e-4"
    })
    void anAxisHasOneNotation(String ticks, String labels) {
        assertThat(AxisNotation.uniform(List.of(ticks.split(" ")))).containsExactly(labels.split(" "));
    }

    @Test
    void ticksShareANotationAndATargetIsWordedAsInTables() {
        assertThat(source(table(List.of(PATH, LOSS), "a", 0.0017, "b", 4e-4), "x: path, y: loss"))
                .contains("yticklabels={{$0$},{$0.0005$},{$0.001$},{$0.0015$}}");
        assertThat(source(table(List.of(PATH, DELIVERY), "a", 0.9, "b", 0.999), "x: path, y: delivery"))
                .contains("{target\\\\$99\\%$}");
    }

    @Test
    void barsOverNumbersKeepTheirNamesInOneNotation() {
        assertThat(draw(table(List.of(HOURS, LOSS), 1.0, 0.1, 2.0, 0.2), "type: bar, x: t, y: loss")
                        .categories())
                .containsExactly("1", "2");
        assertThat(draw(table(List.of(HOURS, LOSS), 5e-4, 0.1, 0.002, 0.2), "type: bar, x: t, y: loss")
                        .categories())
                .containsExactly("0.0005", "0.002");
    }

    @Test
    void aTargetOfManyNinesIsStillAscii() {
        Table table = table(List.of(PATH, LOSS.withTarget(Target.atLeast(0.9999999999))), "a", 0.9, "b", 0.999);

        assertThat(source(table, "x: path, y: loss"))
                .contains("{target\\\\$99.999")
                .matches("\\p{ASCII}*");
    }

    @Test
    void anUnnamedChartIsNumberedByItsPlace() {
        Notebook notebook = NotebookReader.read(cell("yaml chart losses", "y: a") + cell("yaml chart", "y: a"));

        assertThat(PgfplotsFigure.fileNames(notebook).values()).containsExactly("losses", "chart-2");
    }
}
