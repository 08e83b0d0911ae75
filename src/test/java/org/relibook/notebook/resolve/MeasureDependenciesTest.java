package org.relibook.notebook.resolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookReader;
import org.relibook.solver.Models;

/** These tests check which results a cell needs for the names in its measures. */
class MeasureDependenciesTest {
    private static final String MODEL = cell("yaml params", "a: 1\nlimit: $base.values.y")
            + cell("csv data values", "y\n1")
            + cell("csv data log", "y\n1")
            + cell("yaml scenario s", "kind: formula\nformulas: {y: 2 * a}")
            + cell("yaml solve now", "scenario: s")
            + cell("yaml solve base", "scenario: s");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            study | solve: now\\nmeasure: values.y + now.values.y | ''
            study | solve: now\\nmeasure: values.y / base.values.y | base
            study | solve: now\\nsubject_to: [values.y < limit, max(log.y) > 1] | log base
            study | solve: now\\nmeasure: log.y\\ncases: {wet: {log.y: 1}} | ''
            requirements | that: {x: now.values.y < values.y} | values now
            requirements | that: {x: limit > 1 +} | base
            chart | data: log\\ntitle: At {{ limit }}, `{{ now.values.y }}` | log base
            question | prompt: At {{ now.values.y }}\\nunit: At {{ limit }} | now
            """)
    void aCellNeedsTheResultsThatItsMeasuresName(String role, String source, String needed) {
        Notebook notebook = NotebookReader.read(MODEL + cell("yaml " + role + " user", source.replace("\\n", "\n")));
        Cell user = notebook.named("user").orElseThrow();

        Set<String> ids = new Definitions(notebook, Models.installed(), Map.of()).neededResults(user);

        assertThat(notebook.body().stream()
                        .filter(cell -> ids.contains(cell.id()) && cell.role().givesTables() && !cell.equals(user))
                        .map(Cell::name)
                        .collect(Collectors.joining(" ")))
                .isEqualTo(needed);
    }
}
