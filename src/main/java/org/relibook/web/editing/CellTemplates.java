package org.relibook.web.editing;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.notebook.cells.Chart;
import org.relibook.notebook.edit.ModelImport;
import org.relibook.notebook.edit.ParameterCopies;
import org.relibook.notebook.fields.RequirementFields;
import org.relibook.notebook.fields.StudyFields;
import org.relibook.notebook.fields.StudyMethod;
import org.relibook.notebook.forms.StudyStarter;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.run.NotebookState;
import org.relibook.solver.Language;
import org.relibook.solver.ModelKind;
import org.relibook.solver.Models;
import org.relibook.solver.Table;

/**
 * This class writes the first text of a new cell. That text works at once, and builds on the nearest cell above that
 * it can use.
 */
public final class CellTemplates {

    /** This is one entry of the menu for adding a cell. {@code kind} names a scenario's model, and is otherwise empty. */
    public record Choice(String role, String kind, String label) {}

    private CellTemplates() {}

    public static List<Choice> choices(Models models) {
        List<Choice> choices =
                new ArrayList<>(List.of(new Choice("text", "", "Text"), new Choice("params", "", "Parameters")));
        models.kinds().forEach(kind -> choices.add(new Choice("scenario", kind.name(), kind.title())));
        choices.addAll(List.of(
                new Choice("solve", "", "Solve"),
                new Choice("study", "", "Study"),
                new Choice("requirements", "", "Requirements"),
                new Choice("chart", "", "Chart"),
                new Choice("table", "", "Table"),
                new Choice("data", "", "Data"),
                new Choice("question", "", "Question")));
        return choices;
    }

    public static Cell create(Choice choice, NotebookState state, String afterId) {
        Notebook notebook = state.notebook();
        Models models = state.definitions().models();
        Role role = Role.valueOf(choice.role().toUpperCase(Locale.ROOT));
        return switch (role) {
            // The menu has no picture, whose cell is added when its file is uploaded.
            case HEADER, TEXT, PICTURE -> Cell.create(Role.TEXT, "", "");
            case PARAMS ->
                Cell.create(
                        role,
                        "",
                        String.format(
                                "# Use it elsewhere as $%1$s\n%1$s: {value: 4, min: 1, max: 8, step: 1}",
                                freeParameter(state.definitions().parameterNames())));
            case SCENARIO ->
                models.kinds().stream()
                        .filter(kind -> kind.name().equals(choice.kind()))
                        .findFirst()
                        .map(kind -> Cell.create(
                                role,
                                kind.language().map(Language::name).orElse(role.language()),
                                notebook.freeName("model"),
                                kind.template()))
                        .orElseThrow();
            case SOLVE ->
                nearest(notebook, afterId, cell -> cell.role() == Role.SCENARIO)
                        .map(scenario -> solve(scenario, models, notebook.freeName("result")))
                        .orElse(Cell.create(role, notebook.freeName("result"), ""));
            case STUDY -> study(state, afterId);
            case REQUIREMENTS ->
                starter(state, afterId)
                        .filter(StudyStarter::canRequire)
                        .map(starter -> starter.requirements(notebook))
                        .orElse(Cell.create(role, notebook.freeName("checks"), RequirementFields.THAT + ": {}"));
            case CHART ->
                nearest(notebook, afterId, cell -> state.of(cell).result().isPresent())
                        .map(cell -> chart(
                                cell,
                                state.of(cell).result().orElseThrow().tables().get(0)))
                        .orElse(Cell.create(role, "", ""));
            case TABLE ->
                Cell.create(
                        role,
                        "",
                        "data: "
                                + nearest(
                                                notebook,
                                                afterId,
                                                cell -> state.of(cell).result().isPresent())
                                        .map(cell -> YamlText.quote(tableName(
                                                cell,
                                                state.of(cell)
                                                        .result()
                                                        .orElseThrow()
                                                        .tables()
                                                        .get(0))))
                                        .orElse("''"));
            case QUESTION -> Cell.create(role, notebook.freeName("question"), """
                    prompt: Two parts are in series, and each works with probability 0.9. What is their reliability?
                    answer: 0.81        # or a reference; or one of some `choices`
                    tolerance: 0.005
                    hint: Both must work.
                    explanation: The chances of independent events multiply.""");
            case DATA -> Cell.create(role, notebook.freeName("data"), "x,y\n1,0.9\n2,0.99");
        };
    }

    private static Optional<StudyStarter> starter(NotebookState state, String afterId) {
        return nearest(state.notebook(), afterId, cell -> cell.role() == Role.SOLVE)
                .flatMap(state.editorSupport().studies()::about);
    }

    /** Even with nothing to study the cell has a field, since a file would otherwise take it for text. */
    private static Cell study(NotebookState state, String afterId) {
        Notebook notebook = state.notebook();
        String solve = nearest(notebook, afterId, cell -> cell.role() == Role.SOLVE)
                .map(cell -> StudyFields.SOLVE + ": " + YamlText.quote(cell.name()) + "\n")
                .orElse("");
        return starter(state, afterId)
                .filter(StudyStarter::canStudy)
                .map(starter -> starter.study(StudyMethod.SENSITIVITY, notebook))
                .orElse(Cell.create(Role.STUDY, "", solve + StudyFields.METHOD + ": " + StudyMethod.SENSITIVITY.word()))
                .withName(notebook.freeName(Role.STUDY.word()));
    }

    private static Cell solve(Cell scenario, Models models, String name) {
        return models.speaking(scenario.language())
                .flatMap(ModelKind::language)
                .map(language -> new ModelImport(language, scenario.source(), "")
                        .withStarterQuestions()
                        .solve(name, scenario.name()))
                .orElse(Cell.create(Role.SOLVE, name, "scenario: " + YamlText.quote(scenario.name())));
    }

    public static Cell chart(Cell source, Table table) {
        return Cell.create(Role.CHART, "", Chart.suggest(tableName(source, table), table));
    }

    private static String tableName(Cell source, Table table) {
        return source.role() == Role.DATA ? source.name() : source.name() + "." + table.name();
    }

    public static Cell duplicate(Cell cell, Notebook notebook) {
        return Cell.create(
                        cell.role(),
                        cell.language(),
                        cell.name().isEmpty() ? "" : notebook.freeName(cell.name()),
                        cell.role() == Role.PARAMS ? ParameterCopies.renamedSource(cell, notebook) : cell.source())
                .withShow(cell.show());
    }

    private static String freeParameter(List<String> taken) {
        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> number == 1 ? "interval" : "value_" + number)
                .filter(name -> !taken.contains(name))
                .findFirst()
                .orElseThrow();
    }

    private static Optional<Cell> nearest(Notebook notebook, String afterId, Predicate<Cell> usable) {
        List<Cell> cells = notebook.cells();
        int place = notebook.find(afterId).map(cells::indexOf).orElse(cells.size() - 1);
        return cells.subList(0, place + 1).stream()
                .filter(usable)
                .reduce((earlier, later) -> later)
                .or(() -> cells.stream().filter(usable).findFirst());
    }
}
