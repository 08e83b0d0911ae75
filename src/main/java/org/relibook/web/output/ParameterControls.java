package org.relibook.web.output;

import com.vaadin.flow.component.ClientCallable;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.forms.StudyOffers;
import org.relibook.notebook.resolve.Parameter;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.run.CellState;
import org.relibook.run.Output;
import org.relibook.solver.Value;
import org.relibook.web.component.OnEvent;
import org.relibook.web.component.Widget;
import org.relibook.web.editing.EditDescriptions;
import org.relibook.web.editing.NotebookEditor;

/** This widget shows a params cell as sliders, lists and fields. Their values travel as YAML. */
@Tag("rb-params")
final class ParameterControls extends Widget<List<ParameterControls.Control>> implements CellOutput {
    private static final long serialVersionUID = 1;

    /**
     * {@code chosen} is an index into {@code options}. If {@code askable}, a study can find the value that is needed.
     */
    record Control(
            String name,
            String label,
            String value,
            Parameter.@Nullable Slider slider,
            List<String> options,
            int chosen,
            boolean askable) {}

    private final String id;
    private final transient NotebookEditor editor;

    ParameterControls(String id, NotebookEditor editor) {
        this.id = id;
        this.editor = editor;
    }

    @Override
    public Component component() {
        return this;
    }

    @Override
    public void show(Cell cell, CellState state) {
        if (state.output() instanceof Output.Controls controls) {
            StudyOffers offers = editor.state().editorSupport().studies();
            show(controls.parameters().stream()
                    .map(parameter -> new Control(
                            parameter.name(),
                            parameter.label(),
                            YamlText.write(parameter.value()),
                            parameter.slider(),
                            parameter.options().stream().map(YamlText::write).toList(),
                            parameter.options().stream()
                                    .map(Value::canonical)
                                    .toList()
                                    .indexOf(parameter.value().canonical()),
                            !editor.notebook().isReading()
                                    && parameter.value() instanceof Value.Scalar scalar
                                    && scalar.value() instanceof Double
                                    && offers.isUsedBySolvedCell(parameter.name())))
                    .toList());
        }
    }

    /** The browser waits for the answer before it sends a slider's next value. {@code gesture} counts the drags. */
    @ClientCallable
    public boolean change(String name, String yaml, int gesture) {
        Edit edit = new Edit.SetParameter(id, name, yaml);
        return editor.toast()
                .attempt(() -> editor.applyOrThrow(
                        edit,
                        EditDescriptions.of(edit, editor.state().notebook()),
                        "slider " + id + " " + name + " " + gesture));
    }

    @OnEvent("goal")
    void addGoal(String name) {
        editor.addGoal(offers -> offers.goalFor(name));
    }
}
