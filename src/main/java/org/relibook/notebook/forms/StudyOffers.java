package org.relibook.notebook.forms;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.relibook.expression.Name;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.fields.StudyFields;
import org.relibook.notebook.measure.Measure;
import org.relibook.notebook.measure.MeasureScope;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.ResultColumn;
import org.relibook.notebook.study.NumericInput;
import org.relibook.notebook.yaml.Yaml;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Result;
import org.relibook.solver.Shape;
import org.relibook.solver.Span;
import org.relibook.solver.Table;
import org.relibook.solver.Value;

/** This class finds what can be studied or required in a notebook, from the results that its cells last gave. */
public final class StudyOffers {
    /** An offer to find the value that an input needs, for the figure of {@code starter}. */
    public record Goal(StudyStarter starter, String key) {}

    private final Definitions definitions;
    private final Function<Cell, Optional<Result>> latest;

    StudyOffers(Definitions definitions, Function<Cell, Optional<Result>> latest) {
        this.definitions = definitions;
        this.latest = latest;
    }

    Result result(Cell cell, Span place) {
        return latest.apply(cell).orElseThrow(() -> new ProblemException(place, "not solved yet"));
    }

    public StudyStarter about(Figure figure) {
        return new StudyStarter(definitions, this::result, figure);
    }

    /** Starts from the main figure of a solve cell, if it has been solved. */
    public Optional<StudyStarter> about(Cell solve) {
        return mainFigure(solve).map(this::about);
    }

    Optional<Figure> mainFigure(Cell solve) {
        return mainFigure(solve, "");
    }

    Optional<Figure> mainFigure(Cell solve, String key) {
        return latest.apply(solve).flatMap(result -> StudyStarter.mainFigure(definitions, solve, result, key));
    }

    /** Returns the values that every field admits in which a parameter stands, as far as a solve cell shows them. */
    public Optional<Shape.Quantity> allowedFor(String parameter) {
        return definitions.notebook().body().stream()
                .filter(cell -> cell.role() == Role.SOLVE && definitions.uses(cell, parameter))
                .flatMap(solve -> inputs(solve).stream())
                .filter(input -> input.key().equals(parameter))
                .map(NumericInput::allowed)
                .findFirst();
    }

    /** Returns a solved cell's table that a target judges, or else the one that holds its main figure. */
    public Optional<Table> mainTable(Cell solve) {
        List<Table> tables = Stream.concat(
                        mainFigure(solve).map(Figure::table).stream(),
                        latest.apply(solve).stream().flatMap(result -> result.tables().stream()))
                .toList();
        return tables.stream()
                .filter(table ->
                        table.rows() > 0 && table.columns().stream().anyMatch(column -> column.target() != null))
                .findFirst()
                .or(() -> tables.stream().findFirst());
    }

    /** Finds the input whose number is written at {@code offset} in a cell. */
    public Optional<Goal> goalAt(Cell cell, int offset) {
        return goal(solve -> definitions.upstream(solve).contains(cell.id()), input -> {
            Span place = input.place();
            if (!place.cell().equals(cell.id()) || place.line() == 0) {
                return false;
            }
            int from = YamlText.offset(cell.source(), place.line(), place.column());
            int to = YamlText.offset(cell.source(), place.endLine(), place.endColumn());
            // A default has the place of the group that leaves it out.
            return from <= offset
                    && offset <= to
                    && Yaml.resolvePlainScalar(cell.source().substring(from, to)) instanceof Double;
        });
    }

    /** A solve cell without cases or a sweep is tried first, since its figures are those of the present values. */
    private Optional<Goal> goal(Predicate<Cell> uses, Predicate<NumericInput> meant) {
        return definitions.notebook().body().stream()
                .filter(cell -> cell.role() == Role.SOLVE && uses.test(cell))
                .sorted(Comparator.comparing(solve -> !sweepingFields(solve).isEmpty()))
                .flatMap(solve -> inputs(solve).stream()
                        .filter(meant)
                        .flatMap(input ->
                                mainFigure(solve, input.key()).map(this::about).filter(StudyStarter::canStudy).stream()
                                        .map(starter -> new Goal(starter, input.key()))))
                .findFirst();
    }

    List<String> sweepingFields(Cell solve) {
        return Stream.of("cases", "sweep")
                .filter(field -> !StartingValues.entries(
                                definitions.written(solve).get(field))
                        .isEmpty())
                .toList();
    }

    /** Says which fields of the studied cell do not apply to a study, or returns an empty text. */
    public String noteOn(Cell study) {
        Cell solve = solveOf(definitions.written(study)).orElse(null);
        List<String> fields = solve == null ? List.of() : sweepingFields(solve);
        return solve == null || fields.isEmpty()
                ? ""
                : "The `" + String.join("` and `", fields) + "` of `" + solve.name() + "` "
                        + (fields.equals(List.of("sweep")) ? "does" : "do") + " not apply to this study.";
    }

    Optional<Cell> solveOf(Value.Mapping study) {
        return Optional.ofNullable(study.get(StudyFields.SOLVE)).flatMap(name -> solveNamed(name.text()));
    }

    Optional<Cell> solveNamed(String name) {
        return definitions.notebook().named(name).filter(cell -> cell.role() == Role.SOLVE);
    }

    StartingValues values(Cell solve, Value.Mapping study) {
        return new StartingValues(definitions, this::result, solve, StartingValues.entries(study.get("set")));
    }

    /** Lists the keys of the numbers that a study's solve cell depends on. */
    List<String> keys(Cell solve) {
        return inputs(solve).stream().map(NumericInput::key).toList();
    }

    List<NumericInput> inputs(Cell solve) {
        return new StartingValues(definitions, this::result, solve, List.of()).inputs();
    }

    /** Lists the measures that a study or a requirements cell could have. */
    public List<String> measures(Cell cell) {
        return offers(cell, solveOf(definitions.written(cell))).stream()
                .map(MeasureOffers.Offer::measure)
                .toList();
    }

    List<MeasureOffers.Offer> offers(Cell cell, Optional<Cell> solve) {
        if (cell.role() == Role.STUDY) {
            return solve.flatMap(studied -> latest.apply(studied)
                            .map(result -> MeasureOffers.withinStudy(definitions, studied, result)))
                    .orElse(List.of());
        }
        return definitions.notebook().body().stream()
                .filter(other -> other.role().isRun())
                .flatMap(other -> latest.apply(other).stream()
                        .flatMap(result -> MeasureOffers.withinNotebook(definitions, other, result).stream()))
                .toList();
    }

    /**
     * Works out a study's measure on the solve cell's last result, or on its first point, to guess what is wanted of
     * it.
     */
    Optional<Aim> aim(String measure, Cell solve) {
        MeasureScope notebook = MeasureScope.of(definitions, this::result);
        MeasureScope scope = (name, place) -> {
            Result result = result(solve, place);
            if (!StudyFields.startsWithTable(name, solve.name(), result.tableNames()::contains)) {
                return notebook.find(name, place);
            }
            List<String> steps =
                    name.segments().stream().map(Name.Segment::text).toList();
            return MeasureScope.Meaning.of(ResultColumn.of(
                    "",
                    MeasureOffers.firstPoint(
                            definitions, solve, result.table(steps.get(0)).orElseThrow()),
                    steps.subList(1, steps.size()),
                    place));
        };
        return StartingValues.attempt(() -> Measure.parse(Value.Scalar.of(measure, solve.fenceSpan()))
                        .readNumber(scope)
                        .asDouble())
                .filter(Double::isFinite)
                .map(present -> Aim.of(measure, present));
    }

    /** Tells whether a solve cell's tables have all that a measure names. Until it is solved, they may. */
    boolean fits(Value measure, Cell solve) {
        return latest.apply(solve).isEmpty() || aim(measure.text(), solve).isPresent();
    }
}
