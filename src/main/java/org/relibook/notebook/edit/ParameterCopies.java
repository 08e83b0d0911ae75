package org.relibook.notebook.edit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.notebook.resolve.Reference;
import org.relibook.notebook.yaml.YamlEditor;
import org.relibook.notebook.yaml.YamlPath;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.solver.Span;
import org.relibook.solver.Value;

/** This class copies parameters without declaring any twice, which would break every cell that uses them. */
public final class ParameterCopies {
    /** Quotes may follow it, and an anchor may come first. */
    private static final Pattern LAST_NAME = Pattern.compile("(?<![\\p{L}\\p{Nd}_*])" + Cell.NAME + "(?=[\"']?$)");

    private ParameterCopies() {}

    /** Returns the source of a copy with new names, whose parameters refer to each other as the original's do. */
    public static String renamedSource(Cell params, Notebook notebook) {
        Set<String> taken = declared(notebook);
        Value.Mapping written = written(params);
        Map<String, String> names = new HashMap<>();
        List<Span> places = new ArrayList<>();
        for (Value.Entry entry : written.entries()) {
            if (Cell.isName(entry.key())) {
                String name = Notebook.freeName(entry.key(), taken::contains);
                taken.add(name);
                names.put(entry.key(), name);
                places.add(entry.keySpan());
            }
        }
        Reference.within(written).filter(Reference::isParameter).forEach(reference -> places.add(reference.span()));
        return YamlText.replaceEach(
                params.source(),
                places,
                text -> LAST_NAME.matcher(text).replaceFirst(name -> names.getOrDefault(name.group(), name.group())));
    }

    /**
     * The text that a cell from another version must have in this notebook: what it has here, and those of its parameters that
     * no cell here declares. Text that cannot be read stays as it is.
     */
    public static String withMissingParameters(Cell params, Notebook notebook) {
        Set<String> declared = declared(notebook);
        Cell cell = notebook.find(params.id()).orElse(params.withSource(""));
        if (notebook.find(params.id()).isEmpty()
                && written(params).keys().stream().noneMatch(declared::contains)) {
            return params.source();
        }
        for (Value.Entry entry :
                written(params).filter(name -> !declared.contains(name)).entries()) {
            Cell before = cell;
            cell = Checked.of(() -> YamlEditor.open(before.id(), before.source(), false)
                            .set(YamlPath.of(entry.key()), YamlText.write(entry.value())))
                    .optional()
                    .map(before::withSource)
                    .orElse(before);
        }
        return cell.source();
    }

    private static Set<String> declared(Notebook notebook) {
        Set<String> names = new HashSet<>();
        notebook.body().stream()
                .filter(cell -> cell.role() == Role.PARAMS)
                .forEach(cell -> names.addAll(written(cell).keys()));
        return names;
    }

    private static Value.Mapping written(Cell cell) {
        return Checked.of(cell::parseFields).optional().orElse(new Value.Mapping(List.of(), cell.fenceSpan()));
    }
}
