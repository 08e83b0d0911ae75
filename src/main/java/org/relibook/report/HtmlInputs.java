package org.relibook.report;

import java.util.List;
import java.util.stream.Collectors;
import org.jsoup.nodes.Element;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.notebook.Show;
import org.relibook.notebook.resolve.Parameter;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.solver.Decimals;
import org.relibook.solver.Value;

/** This class writes a report's inputs: the values of its parameters, and the texts of its cells. */
final class HtmlInputs {
    private static final int MAX_PRINTED_LINES = 30;
    private static final int MAX_PRINTED_ROWS = 8;
    private static final int MAX_PRINTED_WIDTH = 240;

    private HtmlInputs() {}

    /** Lists labels and values, where the page has sliders. */
    static void parameters(Element section, List<Parameter> parameters) {
        Element list = section.appendElement("dl").addClass("values");
        for (Parameter parameter : parameters) {
            Element entry = list.appendElement("div");
            entry.appendElement("dt").text(parameter.label());
            Value value = parameter.value();
            entry.appendElement("dd").text(value instanceof Value.Scalar ? value.text() : YamlText.write(value));
        }
    }

    /** Adds the fold that holds a cell's inputs on a screen. */
    static Element fold(Element section, Cell cell, boolean open) {
        return HtmlParts.folded(section, ShownCells.inputsLabel(cell), open).addClass("inputs");
    }

    /** Paper cannot be unfolded, so there the model's inputs come after the report, and long ones are cut short. */
    static void appendix(Element main, Notebook notebook) {
        List<Cell> cells = notebook.body().stream()
                .filter(cell -> cell.show() == Show.SHOWN && cell.role().describesModel())
                .filter(cell -> !ShownCells.isLeftOut(cell))
                .toList();
        if (cells.isEmpty()) {
            return;
        }
        Element appendix = main.appendElement("aside").addClass("appendix");
        appendix.appendElement("h2").text("Inputs");
        Element columns = appendix.appendElement("div");
        for (Cell cell : cells) {
            Element entry = columns.appendElement("div");
            entry.appendElement("h3").text(ShownCells.inputsLabel(cell));
            int limit = cell.role() == Role.DATA ? MAX_PRINTED_ROWS : MAX_PRINTED_LINES;
            entry.appendElement("pre")
                    .text(cell.source()
                            .lines()
                            .limit(limit)
                            .map(HtmlInputs::shortened)
                            .collect(Collectors.joining("\n")));
            int more = (int) cell.source().lines().count() - limit;
            if (more > 0) {
                HtmlParts.remark(
                        entry,
                        "The notebook has " + Decimals.grouped(more) + (more == 1 ? " more line." : " more lines."));
            }
        }
    }

    private static String shortened(String line) {
        return line.codePointCount(0, line.length()) <= MAX_PRINTED_WIDTH
                ? line
                : line.substring(0, line.offsetByCodePoints(0, MAX_PRINTED_WIDTH)) + "…";
    }
}
