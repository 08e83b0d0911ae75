package org.relibook.web.cell;

import com.vaadin.flow.component.Tag;
import java.util.List;
import org.relibook.notebook.Cell;
import org.relibook.notebook.forms.InputRange;
import org.relibook.notebook.forms.ParameterEdits;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.ScenarioConstants;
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
        Definitions definitions = editor.state().definitions();
        ScenarioConstants.lacking(definitions, cell).stream()
                .filter(constant -> constant.name().equals(name))
                .map(constant -> InputRange.controlFor(constant, cell.source()))
                .forEach(control -> editor.apply(ParameterEdits.addAbove(definitions, cell, name, control)));
    }
}
