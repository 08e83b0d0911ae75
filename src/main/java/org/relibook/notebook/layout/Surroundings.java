package org.relibook.notebook.layout;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.Role;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.ResultLookup;
import org.relibook.notebook.resolve.Scope;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Shape;
import org.relibook.solver.Spelling;
import org.relibook.solver.Value;

/**
 * This class answers what a form asks about the rest of the notebook. It remembers its answers, and can so tell whether
 * the form has to be laid out again.
 */
final class Surroundings {
    private final Map<Shape, List<String>> names = new HashMap<>();
    private final Map<String, String> values = new HashMap<>();
    private final Map<String, List<String>> headings = new HashMap<>();
    private Definitions definitions;
    private ResultLookup results;

    Surroundings(Definitions definitions, ResultLookup results) {
        this.definitions = definitions;
        this.results = results;
    }

    /** Lists the cells that a field of this shape may name. */
    List<String> cellNames(Shape shape) {
        return names.computeIfAbsent(shape, this::findNames);
    }

    /** Lists the columns of a data cell, or none if there is no such cell or it cannot be read. */
    List<String> headings(String cell) {
        return headings.computeIfAbsent(cell, this::findHeadings);
    }

    /** Returns the value that a reference has now, or an empty text if it has none. */
    String presentValue(String reference) {
        return values.computeIfAbsent(reference, this::findValue);
    }

    /** Goes on to a later state of the notebook, and tells whether every answer so far still holds there. */
    boolean stillHold(Definitions later, ResultLookup laterResults) {
        definitions = later;
        results = laterResults;
        return names.entrySet().stream().allMatch(known -> known.getValue().equals(findNames(known.getKey())))
                && headings.entrySet().stream()
                        .allMatch(known -> known.getValue().equals(findHeadings(known.getKey())))
                && values.entrySet().stream().allMatch(known -> known.getValue().equals(findValue(known.getKey())));
    }

    private List<String> findNames(Shape shape) {
        if (!(shape instanceof Shape.Scenario used)) {
            return definitions.notebook().names(shape == Shape.CellName.PICTURE ? Role.PICTURE : Role.DATA);
        }
        return definitions.notebook().body().stream()
                .filter(cell -> cell.role() == Role.SCENARIO
                        && ScenarioForm.kindOf(definitions, cell)
                                .filter(kind -> kind.name().equals(used.kind().name()))
                                .isPresent())
                .map(Cell::name)
                .toList();
    }

    private List<String> findHeadings(String name) {
        return definitions
                .notebook()
                .named(name)
                .filter(cell -> cell.role() == Role.DATA)
                .flatMap(
                        cell -> Checked.of(() -> definitions.measurements(cell)).optional())
                .map(data -> data.table().shape().names())
                .orElse(List.of());
    }

    private String findValue(String reference) {
        try {
            return Spelling.shortened(FieldText.show(
                    new Scope(definitions, results).resolve(Value.Scalar.of(reference, FieldText.NOWHERE))));
        } catch (ProblemException | ResultLookup.Pending unknown) {
            return "";
        }
    }
}
