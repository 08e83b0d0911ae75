package org.relibook.notebook.forms;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.fields.RequirementFields;
import org.relibook.notebook.fields.StudyFields;
import org.relibook.notebook.fields.StudyMethod;
import org.relibook.notebook.plan.SolvePlan;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.ResultLookup;
import org.relibook.notebook.resolve.SolveFields;
import org.relibook.notebook.study.NumericInput;
import org.relibook.notebook.yaml.YamlPath;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.solver.Analysis;
import org.relibook.solver.Decimals;
import org.relibook.solver.Result;
import org.relibook.solver.Table;
import org.relibook.solver.Target;
import org.relibook.solver.Value;

/** This class writes the first text of a study or a requirement about one figure. That text works as it stands. */
public final class StudyStarter {
    /** A first look needs fewer samples than a report does. */
    static final String FIRST_SAMPLES = "256";

    private final Figure figure;
    private final Optional<String> measure;
    private final List<Value.Entry> set = new ArrayList<>();
    private final StartingValues values;
    private String point = "";

    StudyStarter(Definitions definitions, ResultLookup results, Figure figure) {
        this.figure = figure;
        boolean found = figure.cell().role() == Role.SOLVE
                && StartingValues.attempt(
                                () -> findPoint(definitions, SolvePlan.of(definitions, figure.cell(), results)))
                        .orElse(false);
        measure = found ? figure.measure() : Optional.empty();
        values = new StartingValues(definitions, results, figure.cell(), set);
    }

    /**
     * Takes the case and the swept values of the figure's row. A stale row may be of a point that the cell no longer
     * has.
     */
    private boolean findPoint(Definitions definitions, SolvePlan<?> plan) {
        int fixed = StartingValues.entries(definitions.written(figure.cell()).get("set"))
                .size();
        List<Object> labels = figure.point();
        for (int index = 0; index < plan.size(); index++) {
            if (plan.grid().labels(index).equals(labels)) {
                for (Value.Entry entry :
                        plan.overrides(index).stream().skip(fixed).toList()) {
                    set.removeIf(earlier -> earlier.key().equals(entry.key()));
                    set.add(entry);
                }
                point = plan.grid().describe(index);
                return true;
            }
        }
        return false;
    }

    /**
     * Picks the figure that stands for a solve cell: its first headline, or else what its tables would be charted by.
     * Without headlines, a figure whose help mentions {@code key} comes first, as a formula's does if it uses that
     * input.
     */
    static Optional<Figure> mainFigure(Definitions definitions, Cell solve, Result result, String key) {
        List<Analysis.Headline> headlines = Checked.of(() -> SolveFields.analysis(
                                SolveFields.scenario(definitions, solve).kind(), definitions.fields(solve))
                        .headlines())
                .optional()
                .orElse(List.of());
        List<Figure> figures = new ArrayList<>();
        BiConsumer<Table, String> add = (table, name) -> {
            int column = table.shape().indexOf(name);
            if (column >= 0
                    && table.rows() > 0
                    && Figure.holdsFigures(table.columns().get(column))) {
                figures.add(Figure.of(definitions, solve, table, 0, column).atMiddlePoint());
            }
        };
        headlines.forEach(
                headline -> result.table(headline.table()).ifPresent(table -> add.accept(table, headline.column())));
        result.tables().forEach(table -> add.accept(table, table.shape().plot().y()));
        result.tables().forEach(table -> table.shape().names().forEach(name -> add.accept(table, name)));
        if (headlines.isEmpty()) {
            figures.sort(Comparator.comparing(
                    figure -> !StartingValues.mentions(figure.declaration().help(), key)));
        }
        return figures.stream()
                .filter(figure ->
                        Double.isFinite(figure.value()) && figure.measure().isPresent())
                .findFirst();
    }

    public Cell solve() {
        return figure.cell();
    }

    /** Says which figure this is, such as "paths.a.loss at case = wet". */
    public String subject() {
        return measure.map(name -> point.isEmpty() ? name : name + " at " + point)
                .or(figure::name)
                .orElse("");
    }

    /** Tells whether the figure has a name within a study, and depends on some number that a study could vary. */
    public boolean canStudy() {
        return measure.isPresent() && !values.likeliest("", "").isEmpty();
    }

    public boolean canRequire() {
        return figure.name().isPresent();
    }

    /** Writes a study that varies the likeliest inputs. */
    public Cell study(StudyMethod method, Notebook notebook) {
        return study(
                method,
                firstVaried(
                        method,
                        values.likeliest(
                                figure.declaration().name(),
                                figure.declaration().help())),
                notebook);
    }

    /** Writes a study of the value that one input needs. */
    public Cell goal(String key, Notebook notebook) {
        return study(StudyMethod.GOAL, values.input(key).stream().toList(), notebook);
    }

    /** A sensitivity study varies every input unless it names some. */
    static List<NumericInput> firstVaried(StudyMethod method, List<NumericInput> likeliest) {
        List<NumericInput> continuous =
                likeliest.stream().filter(input -> !input.isStepped()).toList();
        return switch (method) {
            case SENSITIVITY -> List.of();
            case GOAL -> likeliest.stream().limit(1).toList();
            case OPTIMISE -> likeliest.stream().limit(2).toList();
            case UNCERTAINTY ->
                (continuous.isEmpty() ? likeliest : continuous)
                        .stream().limit(3).toList();
        };
    }

    private Cell study(StudyMethod method, List<NumericInput> varied, Notebook notebook) {
        Aim aim = figure.aim();
        Optional<NumericInput> lever = values.lever(figure.declaration().name())
                .filter(input -> method == StudyMethod.GOAL && varied.contains(input));
        Target target = lever.isPresent() ? figure.declaration().target() : null;
        double limit = target == null ? aim.target() : target.bound();
        List<String> lines = new ArrayList<>();
        lines.add(StudyFields.SOLVE + ": " + YamlText.quote(figure.cell().name()));
        lines.add(StudyFields.METHOD + ": " + method.word());
        lines.add(measureField(method, aim.higher()) + ": " + TypedValues.text(measure.orElseThrow()));
        if (method == StudyMethod.GOAL) {
            lines.add(limitField(aim.higher()) + ": " + Decimals.exact(limit));
        }
        if (!varied.isEmpty()) {
            lines.add(StudyFields.VARY + ":");
            varied.forEach(input -> lines.add("  " + YamlText.quote(input.key()) + ": "
                    + (lever.isPresent() ? values.leverEntry(input, aim.meets(limit)) : values.entry(method, input))));
        }
        if (method == StudyMethod.UNCERTAINTY) {
            lines.add(StudyFields.SAMPLES + ": " + FIRST_SAMPLES);
        }
        if (!set.isEmpty()) {
            lines.add("set: "
                    + YamlText.write(new Value.Mapping(set, figure.cell().fenceSpan())));
        }
        String name = switch (method) {
            case SENSITIVITY -> "what_matters";
            case GOAL -> "needed";
            case OPTIMISE -> "optimum";
            case UNCERTAINTY -> "how_sure";
        };
        return Cell.create(Role.STUDY, notebook.freeName(name), String.join("\n", lines));
    }

    static String measureField(StudyMethod method, boolean higher) {
        return method != StudyMethod.OPTIMISE
                ? StudyFields.MEASURE
                : higher ? StudyFields.MAXIMISE : StudyFields.MINIMISE;
    }

    static String limitField(boolean higher) {
        return higher ? StudyFields.AT_LEAST : StudyFields.AT_MOST;
    }

    /** Writes a new requirements cell, which the figure meets for now. */
    public Cell requirements(Notebook notebook) {
        return Cell.create(
                Role.REQUIREMENTS,
                notebook.freeName("checks"),
                RequirementFields.THAT + ":\n  " + YamlText.quote(requirementName(figure.label(), List.of())) + ": "
                        + comparison());
    }

    /** Adds the same requirement to a cell that has some already. */
    public Edit requirementIn(Cell requirements) {
        List<String> taken = StartingValues.entries(requirements.parseFields().get(RequirementFields.THAT)).stream()
                .map(Value.Entry::key)
                .toList();
        return new Edit.InsertEntry(
                requirements.id(),
                YamlPath.of(RequirementFields.THAT).key(requirementName(figure.label(), taken)),
                comparison());
    }

    private String comparison() {
        return TypedValues.text(figure.aim().comparison(figure.name().orElseThrow()));
    }

    static String requirementName(String label, List<String> taken) {
        return Notebook.freeName(label.replaceAll("[^\\p{L}\\p{Nd}]+", "_"), taken::contains);
    }
}
