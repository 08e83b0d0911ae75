package org.relibook.notebook;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.relibook.solver.Span;
import org.relibook.solver.Value;

/** Writes a copy of a params cell under new names, since a parameter that is declared twice fails all that use it. */
public final class ParameterCopies {
    /** Quotes may follow it, and an anchor may come first. */
    private static final Pattern LAST_NAME = Pattern.compile("(?<![\\p{L}\\p{Nd}_*])" + Cell.NAME + "(?=[\"']?$)");

    private ParameterCopies() {}

    /** The copy's parameters refer to each other as the original's do. Text that cannot be read declares none. */
    public static String source(Cell params, Notebook notebook) {
        Set<String> taken = new HashSet<>();
        notebook.body().stream()
                .filter(cell -> cell.role() == Role.PARAMS)
                .forEach(cell -> taken.addAll(written(cell).keys()));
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

    private static Value.Mapping written(Cell cell) {
        return Checked.of(() -> Yaml.mapping(cell)).optional().orElse(new Value.Mapping(List.of(), cell.fence()));
    }
}
