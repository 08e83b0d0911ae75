package org.relibook.web.component;

import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.Scenario;
import org.relibook.web.manual.Manual;

/** This class finds the page of the manual that explains a cell. */
public final class ManualLinks {
    private ManualLinks() {}

    /** Returns an address such as `/manual/charts`. It is not one of the router's, which a link to it must say. */
    public static String of(Cell cell, Definitions definitions) {
        return Manual.address(
                switch (cell.role()) {
                    case HEADER -> "reports";
                    case TEXT -> "notebook-format";
                    case PARAMS -> "parameters";
                    case SCENARIO ->
                        Checked.of(() -> Scenario.of(definitions, cell).kind().name())
                                .optional()
                                .flatMap(Manual.bundled()::pageOfKind)
                                .orElse("forms");
                    case DATA -> "files#tables";
                    case SOLVE, TABLE -> "results";
                    case STUDY -> "studies";
                    case REQUIREMENTS -> "notebook-format#requirements-cells";
                    case CHART -> "charts";
                    case QUESTION -> "teaching";
                    case PICTURE -> "plot-plans";
                });
    }
}
