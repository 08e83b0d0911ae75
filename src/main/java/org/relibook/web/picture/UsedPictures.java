package org.relibook.web.picture;

import com.vaadin.flow.component.html.Div;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.relibook.notebook.Cell;
import org.relibook.report.ShownPicture;
import org.relibook.workspace.OpenNotebook;

/** This component takes no room, and serves a scenario's diagrams the pictures that the scenario names. */
public final class UsedPictures extends Div {
    private static final long serialVersionUID = 1;

    private final transient OpenNotebook notebook;
    private final transient Map<String, PictureFile> files = new HashMap<>();

    public UsedPictures(OpenNotebook notebook) {
        this.notebook = notebook;
        setClassName("used-pictures");
    }

    public void show(Cell scenario) {
        List<Cell> used = ShownPicture.usedBy(notebook.state(), List.of(scenario));
        for (String id : List.copyOf(files.keySet())) {
            if (used.stream().noneMatch(cell -> cell.id().equals(id))) {
                remove(files.remove(id));
            }
        }
        for (Cell cell : used) {
            PictureFile file = files.computeIfAbsent(cell.id(), id -> new PictureFile(notebook, false));
            if (file.getParent().isEmpty()) {
                add(file);
            }
            file.showCell(cell);
        }
    }
}
