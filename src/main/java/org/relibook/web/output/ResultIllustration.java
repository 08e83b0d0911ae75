package org.relibook.web.output;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.cells.Chart;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.run.Output;
import org.relibook.solver.Diagram;
import org.relibook.solver.Value;
import org.relibook.web.component.UiFactory;
import org.relibook.web.editing.NotebookEditor;

/**
 * This class shows the diagrams and charts that an analysis draws above its tables. A click on a diagram edits the
 * solve cell.
 */
final class ResultIllustration {
    private final String id;
    private final NotebookEditor editor;
    private final DiagramList pictures = new DiagramList(this::toggle);
    private final List<ApexChart> charts = new ArrayList<>();
    private final Div box = UiFactory.div("illustration", pictures);
    private List<Diagram> diagrams = List.of();

    ResultIllustration(String id, NotebookEditor editor) {
        this.id = id;
        this.editor = editor;
    }

    Component component() {
        return box;
    }

    void show(@Nullable Output output) {
        diagrams = output instanceof Output.Tables tables ? tables.diagrams() : List.of();
        pictures.show(diagrams);
        pictures.setVisible(!diagrams.isEmpty());
        List<Chart> wanted = output instanceof Output.Tables tables ? tables.charts() : List.of();
        while (charts.size() > wanted.size()) {
            box.remove(charts.remove(charts.size() - 1));
        }
        for (int index = 0; index < wanted.size(); index++) {
            if (index == charts.size()) {
                charts.add(new ApexChart(editor));
                box.add(charts.get(index));
            }
            charts.get(index).draw(wanted.get(index));
        }
        box.setVisible(!diagrams.isEmpty() || !charts.isEmpty());
    }

    /** Adds a tower to the cell's list or takes it off. It reads the cell's text, which after a quick second click is ahead of the picture. */
    private void toggle(int tower) {
        Cell cell = editor.state().notebook().find(id).orElse(null);
        if (cell == null || diagrams.isEmpty() || !(diagrams.get(0) instanceof Diagram.Towers line)) {
            return;
        }
        Value written = editor.state().definitions().written(cell).get(line.field());
        if (written != null && !(written instanceof Value.Items)) {
            editor.toast().say("`" + line.field() + "` is not a list in this cell, so change it where it comes from.");
            return;
        }
        List<String> listed = new ArrayList<>();
        if (written instanceof Value.Items items) {
            items.values().forEach(item -> listed.add(YamlText.write(item)));
        }
        if (!listed.remove(String.valueOf(tower))) {
            listed.add(String.valueOf(tower));
        }
        listed.sort(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));
        editor.apply(new Edit.SetField(id, line.field(), listed.toString()));
    }
}
