package org.relibook.report;

import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jsoup.nodes.Element;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Picture;
import org.relibook.notebook.PictureCells;
import org.relibook.notebook.Role;
import org.relibook.run.NotebookState;

/** This record is what a diagram needs to know of a picture cell to draw on it, on the page and in a report. */
public record ShownPicture(String name, int width, int height) {
    public static ShownPicture of(Cell cell, Picture picture) {
        return new ShownPicture(cell.name(), picture.width(), picture.height());
    }

    /** Returns the picture cells that these scenarios name. */
    public static List<Cell> usedBy(NotebookState state, Collection<Cell> scenarios) {
        Set<String> used = scenarios.stream()
                .flatMap(cell -> state.definitions().upstream(cell).stream())
                .collect(Collectors.toSet());
        return state.notebook().body().stream()
                .filter(cell -> cell.role() == Role.PICTURE && used.contains(cell.id()))
                .toList();
    }

    /** Puts each picture into a report once, however many maps show it, and leaves out those that none shows. */
    static void embed(Element report, NotebookState state) {
        List<Cell> scenarios = ShownCells.of(state.notebook()).stream()
                .filter(cell -> cell.role() == Role.SCENARIO)
                .toList();
        for (Cell cell : usedBy(state, scenarios)) {
            PictureCells.read(cell)
                    .optional()
                    .ifPresent(picture -> report.appendElement("rb-picture-file")
                            .attr("data-json", PageJson.write(of(cell, picture), ShownPicture.class))
                            .attr(
                                    "src",
                                    "data:" + picture.mediaType() + ";base64,"
                                            + Base64.getEncoder().encodeToString(PictureCells.shownFile(cell))));
        }
    }
}
