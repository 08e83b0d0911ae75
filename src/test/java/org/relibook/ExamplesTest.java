package org.relibook;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.relibook.notebook.NotebookFile;
import org.relibook.report.ChartData;
import org.relibook.run.CellState;
import org.relibook.run.Output;
import org.relibook.solver.Language;
import org.relibook.solver.ModelKind;
import org.relibook.solver.Models;
import org.relibook.testing.Solved;

class ExamplesTest {
    static Stream<Path> notebooks() throws IOException {
        return Files.list(Path.of("notebooks"));
    }

    @ParameterizedTest
    @MethodSource("notebooks")
    void everyCellIsSolvedAndEveryChartHasValues(Path file) throws IOException {
        String text = Files.readString(file);
        Solved solved = Solved.of(text);

        assertThat(solved.problems()).isEmpty();
        assertThat(solved.state().cells().values()).noneMatch(CellState::stale);
        assertThat(solved.state().notebook().description()).endsWith("?");
        assertThat(new NotebookFile(solved.state().notebook()).text()).isEqualTo(text);
        assertThat(drawings(solved)).isNotEmpty().allSatisfy(drawing -> {
            assertThat(drawing.notes()).isEmpty();
            assertThat(drawing.series())
                    .isNotEmpty()
                    .allMatch(series -> series.points().stream().anyMatch(point -> point.y() != null));
        });
    }

    @Test
    void thePapersMarksLieOnOurCurvesExceptWhereTheNotebooksSaySo() throws IOException {
        List<String> apart = new ArrayList<>();
        int marks = 0;
        for (String name : List.of("paper-path", "paper-network")) {
            for (ChartData drawing : drawings(Solved.of(Files.readString(Path.of("notebooks", name + ".md"))))) {
                for (ChartData.Series overlay : drawing.series().stream()
                        .filter(series -> series.mark() == ChartData.Mark.POINTS)
                        .toList()) {
                    ChartData.Series curve = drawing.series().stream()
                            .filter(series -> series.colour() == Math.max(0, overlay.colour()))
                            .findFirst()
                            .orElseThrow();
                    for (ChartData.Point mark : overlay.points().stream()
                            .filter(point -> point.y() != null)
                            .toList()) {
                        double ours = curve.points().stream()
                                .filter(point -> point.x() <= mark.x())
                                .reduce((earlier, later) -> later)
                                .orElseThrow()
                                .y();
                        double lastDigit = mark.y() > 1
                                ? 1
                                : Math.pow(
                                        10,
                                        -Math.max(
                                                3, BigDecimal.valueOf(mark.y()).scale()));
                        marks++;
                        if (Math.abs(ours - mark.y()) >= lastDigit) {
                            apart.add(drawing.title() + ": " + mark.y());
                        }
                    }
                }
            }
        }
        assertThat(marks).isEqualTo(32);
        assertThat(apart)
                .containsExactly(
                        "Table I: mean delay: 113.0",
                        "Figure 14: share delivered within a delay: 0.708",
                        "Figure 14: share delivered within a delay: 0.926",
                        "Figure 14: share delivered within a delay: 0.983",
                        "Figures 15 and 16: mean delay of each path: 317.0");
    }

    @Test
    void theGridReportsMarksLieOnOurCurves() throws IOException {
        int marks = 0;
        for (ChartData drawing : drawings(Solved.of(Files.readString(Path.of("notebooks/grid-report.md"))))) {
            Map<Boolean, List<ChartData.Point>> points = drawing.series().stream()
                    .collect(Collectors.partitioningBy(
                            series -> series.mark() == ChartData.Mark.POINTS,
                            Collectors.flatMapping(
                                    series -> series.points().stream().filter(point -> point.y() != null),
                                    Collectors.toList())));
            for (ChartData.Point mark : points.get(true)) {
                marks++;
                assertThat(points.get(false))
                        .anyMatch(point -> point.x() == mark.x() && Math.abs(point.y() / mark.y() - 1) < 2e-7);
            }
        }
        assertThat(marks).isEqualTo(43);
    }

    @Test
    void everyKindsTemplateIsSolvedAsItStands() {
        for (ModelKind<?> kind : Models.installed().kinds()) {
            String language = kind.language().map(Language::name).orElse("yaml");

            assertThat(Solved.of(Solved.cell(language + " scenario s", kind.template())
                                    + Solved.cell("yaml solve r", "scenario: s"))
                            .cell("r")
                            .result())
                    .isPresent();
        }
    }

    private static List<ChartData> drawings(Solved solved) {
        return solved.state().notebook().cells().stream()
                .map(cell -> solved.state().of(cell).output())
                .filter(Output.Plot.class::isInstance)
                .map(plot -> ChartData.of(((Output.Plot) plot).chart()))
                .toList();
    }
}
