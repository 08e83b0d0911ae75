package org.relibook.bench;

import java.util.Map;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.plan.SolvePlan;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.solver.Models;
import org.relibook.testing.Solved;

/** This class makes the plans that benchmarks solve without an engine. */
final class Plans {
    private Plans() {}

    /** The checked plan of one solve cell with these further fields. */
    static SolvePlan<?> of(String language, String scenario, String solve) {
        Notebook notebook = NotebookReader.read(
                Solved.cell(language + " scenario s", scenario) + Solved.cell("yaml solve r", "scenario: s\n" + solve));
        return SolvePlan.of(
                new Definitions(notebook, Models.installed(), Map.of()),
                notebook.named("r").orElseThrow(),
                (cell, place) -> null);
    }
}
