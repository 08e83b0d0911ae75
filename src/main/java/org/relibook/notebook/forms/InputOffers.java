package org.relibook.notebook.forms;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.expression.Name;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.fields.StudyFields;
import org.relibook.notebook.plan.KeyCaption;
import org.relibook.notebook.plan.KeyCaptions;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.FieldPath;
import org.relibook.notebook.resolve.Parameter;
import org.relibook.notebook.resolve.Reference;
import org.relibook.notebook.resolve.SolveFields;
import org.relibook.notebook.study.NumericInput;
import org.relibook.notebook.study.PowersOfTwo;
import org.relibook.notebook.yaml.YamlPath;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.solver.Decimals;
import org.relibook.solver.Field;
import org.relibook.solver.Problem;
import org.relibook.solver.Shape;
import org.relibook.solver.Target;
import org.relibook.solver.Value;

/** This class works out what can be done with one number that a cell takes as an input: a slider, a goal or a sweep. */
public final class InputOffers {
    /** A use is a solve cell that depends on the number, with the key that reaches it there. The cell may be still to add. */
    public record Use(Cell solve, String key, boolean isNew) {}

    private final EditorSupport support;
    private final Definitions definitions;
    private final Cell cell;
    private final List<String> steps;
    private final Shape.Group declared;
    private final @Nullable Value written;

    /** This is the parameter that the number is, or that it refers to. */
    private final @Nullable Parameter parameter;

    private YamlPath path = YamlPath.ROOT;
    private @Nullable Use use;
    private @Nullable NumericInput input;
    private @Nullable OverrideOffers overrides;

    InputOffers(
            EditorSupport support,
            Definitions definitions,
            Cell cell,
            List<String> steps,
            UnaryOperator<Cell> newSolve) {
        this.support = support;
        this.definitions = definitions;
        this.cell = cell;
        this.steps = steps;
        declared = support.form(cell);
        Value found = definitions.written(cell);
        for (String step : steps) {
            if (found instanceof Value.Items items && step.matches("\\d{1,9}")) {
                int index = Integer.parseInt(step);
                path = path.index(index);
                found = index < items.values().size() ? items.values().get(index) : null;
            } else {
                path = path.key(step);
                found = found instanceof Value.Mapping mapping ? mapping.get(step) : null;
            }
        }
        written = found;
        Reference reference = written == null ? null : Reference.of(written);
        String name = cell.role() == Role.PARAMS
                ? steps.get(0)
                : reference != null && reference.isParameter() ? reference.name() : "";
        parameter = ParameterEdits.find(definitions, name).orElse(null);
        findUse(newSolve);
    }

    /** A solve cell without cases or a sweep is tried first, since its figures are those of the present values. */
    private void findUse(UnaryOperator<Cell> newSolve) {
        List<Cell> solves = cell.role() == Role.SOLVE
                ? List.of(cell)
                : users(Role.SOLVE)
                        .sorted(Comparator.comparing((Cell solve) ->
                                        !support.studies().sweepingFields(solve).isEmpty())
                                .thenComparing(solve -> !scenarioOf(solve).equals(cell.name())))
                        .toList();
        for (Cell solve : solves) {
            if (tryUse(definitions, solve, false)) {
                return;
            }
        }
        for (Cell scenario : users(Role.SCENARIO).toList()) {
            if (solves.stream().noneMatch(solve -> scenarioOf(solve).equals(scenario.name()))) {
                Cell solve = newSolve.apply(scenario);
                if (tryUse(definitions.after(below(scenario, solve).apply(definitions.notebook())), solve, true)) {
                    return;
                }
            }
        }
    }

    private String scenarioOf(Cell solve) {
        return definitions.written(solve).nearest(SolveFields.SCENARIO).text();
    }

    private Stream<Cell> users(Role role) {
        return definitions.notebook().body().stream()
                .filter(other -> other.role() == role)
                .filter(other -> parameter == null
                        ? definitions.upstream(other).contains(cell.id())
                        : definitions.uses(other, parameter.name()));
    }

    private boolean tryUse(Definitions within, Cell solve, boolean isNew) {
        StudyOffers studies = new StudyOffers(within, support::latest);
        input = studies.inputs(solve).stream()
                .filter(each -> isMeant(each, within, solve))
                .findFirst()
                .orElse(null);
        if (input != null) {
            use = new Use(solve, input.key(), isNew);
            overrides = new OverrideOffers(within, studies, solve, false);
        }
        return input != null;
    }

    private boolean isMeant(NumericInput candidate, Definitions within, Cell solve) {
        String dotted = String.join(".", steps);
        if (parameter != null) {
            return candidate.key().equals(parameter.name());
        } else if (cell.role() == Role.SOLVE) {
            return candidate.key().equals(dotted.replaceFirst("^set\\.", ""));
        } else if (written != null) {
            return candidate.place().equals(written.span());
        }
        boolean solvesIt =
                within.written(solve).nearest(SolveFields.SCENARIO).text().equals(cell.name());
        return candidate.key().equals(solvesIt ? dotted : cell.name() + "." + dotted);
    }

    private Edit below(Cell above, Cell added) {
        return new Edit.Insert(definitions.notebook().cells().indexOf(above) + 1, added);
    }

    private Optional<Field> field() {
        return Optional.ofNullable(FieldPath.shapeAt(declared, steps.subList(0, steps.size() - 1)))
                .flatMap(FieldPath::group)
                .flatMap(group -> group.field(steps.get(steps.size() - 1)));
    }

    /** Returns the number as it is written, or else its default, or NaN if there is neither. */
    private double value() {
        Value given = parameter == null ? written : parameter.value();
        if (given != null) {
            return given instanceof Value.Scalar scalar && scalar.value() instanceof Double number
                    ? number
                    : Double.NaN;
        }
        return field().map(Field::fallback).orElse("") instanceof Number number
                ? number.doubleValue()
                : input == null ? Double.NaN : input.value();
    }

    /** Says which number this is, with its unit. */
    public String caption() {
        if (parameter != null) {
            return parameter.label();
        }
        KeyCaption own = ownCaption();
        String words = own.words().isEmpty() ? own.name() : own.words();
        String unit = own.unit().isEmpty() && input != null ? input.unit() : own.unit();
        return words + (unit.isEmpty() ? "" : " (" + unit + ")");
    }

    private KeyCaption ownCaption() {
        return cell.role() == Role.SOLVE && List.of("set", "cases").contains(steps.get(0))
                ? support.overrides(cell).caption(steps.get(steps.size() - 1))
                : KeyCaptions.within(definitions, cell, declared).of(steps);
    }

    /** Returns a scenario that has a problem, for which no sweep or goal of the number could be solved. */
    public Optional<Cell> faultyScenario(Function<Cell, List<Problem>> problems) {
        Cell user = use == null ? cell : use.isNew() ? scenario() : use.solve();
        // What a cell meets only at some of its own points need not trouble a sweep of this number.
        boolean varies = user.role() == Role.SOLVE
                && !support.studies().sweepingFields(user).isEmpty();
        List<Problem> met = varies ? List.of() : problems.apply(user);
        return definitions.notebook().body().stream()
                .filter(other -> other.role() == Role.SCENARIO)
                .filter(other -> other.id().equals(user.id())
                        || definitions.upstream(user).contains(other.id()))
                .filter(other -> Stream.concat(problems.apply(other).stream(), met.stream())
                        .anyMatch(problem -> problem.span().cell().equals(other.id())))
                .findFirst();
    }

    public boolean canSlide() {
        return Double.isFinite(value())
                && (parameter == null
                        || (cell.role() == Role.PARAMS
                                && parameter.slider() == null
                                && parameter.options().isEmpty()));
    }

    /** Returns the solve cell in which the number can be varied, if there is one or one can be added. */
    public Optional<Use> use() {
        return Optional.ofNullable(use);
    }

    /** Until the solve cell has a result, it is taken to have a figure that can be studied. */
    public boolean canSeekGoal() {
        return use != null && (support.latest(use.solve()).isEmpty() || goal().isPresent());
    }

    public boolean canSweep() {
        return use != null
                && overrides != null
                && overrides.firstSweep(use.key()).isPresent();
    }

    /** Adds a slider to the params cell just above, or to a new one, and makes the number refer to it. */
    public Edit slider() {
        double value = value();
        Shape.Quantity allowed = input != null
                ? input.allowed()
                : Shape.forms(Objects.requireNonNullElse(FieldPath.shapeAt(declared, steps), Shape.NUMBER)).stream()
                        .filter(Shape.Quantity.class::isInstance)
                        .map(Shape.Quantity.class::cast)
                        .findFirst()
                        .orElse((Shape.Quantity) Shape.NUMBER);
        InputRange range = Optional.ofNullable(overrides)
                .flatMap(offers -> offers.range(Objects.requireNonNull(use).key()))
                .filter(found -> found.low() <= value && value <= found.high())
                .orElseGet(() -> InputRange.around(value, allowed));
        UnaryOperator<String> control = label -> allowed.powersOfTwo()
                ? InputRange.options(
                        value, PowersOfTwo.upFrom(Math.max(allowed.min(), value / 4), allowed.max()), label)
                : range.slider(value, label);
        if (parameter != null) {
            return new Edit.SetField(
                    cell.id(),
                    parameter.name(),
                    control.apply(parameter.label().equals(parameter.name()) ? "" : parameter.label()));
        }
        String name = ParameterEdits.freeName(definitions, stem());
        return new Edit.Batch(List.of(
                ParameterEdits.addAbove(
                        definitions, cell, name, control.apply(caption().equals(name) ? "" : caption())),
                new Edit.SetField(cell.id(), path, "$" + name)));
    }

    /** Returns a name for what is made from the number. */
    private String stem() {
        String name = parameter == null ? ownCaption().name() : parameter.name();
        return name.matches("\\d*") ? "value" : name.replaceAll("[^\\p{L}\\p{Nd}]+", "_");
    }

    /** Adds the solve cell of {@link #use}, which must be new, below its scenario. */
    public Edit addSolve() {
        return below(scenario(), use().orElseThrow().solve());
    }

    /** Returns the scenario that the solve cell of {@link #use} solves. */
    public Cell scenario() {
        return definitions
                .notebook()
                .named(use().orElseThrow()
                        .solve()
                        .parseFields()
                        .nearest(SolveFields.SCENARIO)
                        .text())
                .orElseThrow();
    }

    /** Writes a solve cell like that of {@link #use}, which sweeps the number and nothing else. */
    public Cell sweep() {
        Use used = use().orElseThrow();
        Cell copy = Cell.create(
                Role.SOLVE,
                definitions.notebook().freeName(stem() + "_sweep"),
                used.solve().source());
        List<String> fixed = StartingValues.entries(copy.parseFields().get("set")).stream()
                .map(Value.Entry::key)
                .toList();
        YamlPath set = YamlPath.of("set");
        return new Edit.Batch(List.of(
                        new Edit.RemoveEntry(copy.id(), YamlPath.of("sweep")),
                        new Edit.RemoveEntry(copy.id(), YamlPath.of("cases")),
                        new Edit.RemoveEntry(copy.id(), fixed.equals(List.of(used.key())) ? set : set.key(used.key())),
                        new Edit.SetField(
                                copy.id(),
                                "sweep",
                                "\n  " + YamlText.quote(used.key()) + ": "
                                        + Objects.requireNonNull(overrides)
                                                .firstSweep(used.key())
                                                .orElseThrow())))
                .apply(new Notebook(List.of(copy)))
                .cells()
                .get(0);
    }

    /** Writes a study of the value that the number needs, once the solve cell has a result. A target of the scenario is its limit. */
    public Optional<Cell> goal() {
        Use used = use;
        if (used == null) {
            return Optional.empty();
        }
        Optional<Figure> main = support.studies().mainFigure(used.solve(), used.key());
        Optional<Figure> targeted =
                main.filter(figure -> figure.declaration().target() != null).or(() -> firstWithTarget(used.solve()));
        return targeted.flatMap(figure -> goal(figure, used.key()).map(study -> aimedAtTarget(study, figure)))
                .or(() -> main.flatMap(figure -> goal(figure, used.key())));
    }

    private Optional<Cell> goal(Figure figure, String key) {
        return Optional.of(support.studies().about(figure))
                .filter(StudyStarter::canStudy)
                .map(starter -> starter.goal(key, definitions.notebook()));
    }

    private Optional<Figure> firstWithTarget(Cell solve) {
        return support.latest(solve).stream()
                .flatMap(result -> result.tables().stream())
                .filter(table -> table.rows() > 0)
                .flatMap(table -> IntStream.range(0, table.columns().size())
                        .filter(column -> table.columns().get(column).target() != null)
                        .boxed()
                        .flatMap(column -> Figure.worstOf(
                                definitions,
                                solve,
                                table,
                                IntStream.range(0, table.rows()).boxed().toList(),
                                column)
                                .stream()))
                .map(Figure::atMiddlePoint)
                .findFirst();
    }

    /** Every row must meet a target, so the measure is the worst of them. A column with gaps has no `min`, so there it is the row that is worst now. */
    private Cell aimedAtTarget(Cell study, Figure figure) {
        Target target = Objects.requireNonNull(figure.declaration().target());
        Cell aimed = study.withSource(
                FormEdit.of(support, study, StudyStarter.limitField(target.atLeast()), Decimals.exact(target.bound()))
                        .source());
        String column = Name.spelled(figure.table().name(), true) + "."
                + Name.spelled(figure.declaration().name(), false);
        int index = figure.table().shape().indexOf(figure.declaration().name());
        boolean hasGaps = IntStream.range(0, figure.table().rows())
                .anyMatch(row -> figure.table().get(row, index) == null);
        return hasGaps || figure.atOwnPoint().table().rows() == 1
                ? aimed
                : aimed.withSource(new StudyFormEdit(support, aimed)
                        .setMeasure(StudyFields.MEASURE, (target.atLeast() ? "min(" : "max(") + column + ")")
                        .source());
    }
}
