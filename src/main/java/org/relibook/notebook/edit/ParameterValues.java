package org.relibook.notebook.edit;

import org.relibook.notebook.Cell;
import org.relibook.notebook.resolve.Parameter;
import org.relibook.notebook.yaml.Yaml;
import org.relibook.notebook.yaml.YamlEditor;
import org.relibook.notebook.yaml.YamlPath;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Value;

/** This class writes a parameter's new value into its cell, under `value` if the parameter has a slider or a choice. */
final class ParameterValues {
    private ParameterValues() {}

    /** Returns the cell's new source. */
    static String set(Cell cell, YamlEditor editor, String name, String yaml) {
        Value written = editor.fields().get(name);
        if (written == null) {
            throw new ProblemException(cell.fenceSpan(), "there is no longer a parameter `" + name + "`");
        }
        Value value = Yaml.parse(cell.id(), yaml);
        if (value instanceof Value.Scalar scalar && scalar.value() == null) {
            throw new ProblemException(value.span(), "`" + name + "` has no value; write one after the colon");
        }
        String line = YamlText.write(value);
        if (Parameter.hasControl(written)) {
            return editor.set(YamlPath.of(name).key("value"), line);
        }
        // A value with a key such as `min` would otherwise be taken for a control.
        return editor.set(YamlPath.of(name), Parameter.hasControl(value) ? "{value: " + line + "}" : line);
    }
}
