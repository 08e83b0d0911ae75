package org.relibook.web.cell;

import com.vaadin.flow.component.Tag;
import java.util.List;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.resolve.ScenarioConstants;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.run.NotebookState;
import org.relibook.solver.Language;
import org.relibook.web.component.OnEvent;
import org.relibook.web.component.Widget;
import org.relibook.web.editing.NotebookEditor;

/** This widget offers a button for each constant that has no value. The button adds a parameter for it. */
@Tag("rb-offers")
final class SliderOffers extends Widget<List<String>> {
    private static final long serialVersionUID = 1;

    private final String id;
    private final transient NotebookEditor editor;

    SliderOffers(String id, NotebookEditor editor) {
        this.id = id;
        this.editor = editor;
    }

    @OnEvent("accept")
    void accept(String name) {
        editor.state().notebook().find(id).ifPresent(cell -> addParameter(name, cell));
    }

    void show(Cell cell, NotebookState state) {
        show(ScenarioConstants.lacking(state.definitions(), cell).stream()
                .map(Language.Constant::name)
                .toList());
    }

    /** The parameter goes into a params cell just above, which is added if there is none. */
    private void addParameter(String name, Cell cell) {
        List<Cell> cells = editor.state().notebook().cells();
        Cell above = cells.get(cells.indexOf(cell) - 1);
        ScenarioConstants.lacking(editor.state().definitions(), cell).stream()
                .filter(constant -> constant.name().equals(name))
                .map(ScenarioConstants::control)
                .forEach(control -> editor.apply(
                        above.role() == Role.PARAMS
                                ? new Edit.SetField(above.id(), name, control)
                                : new Edit.Insert(
                                        cells.indexOf(cell),
                                        Cell.create(Role.PARAMS, "", YamlText.quote(name) + ": " + control))));
    }
}
