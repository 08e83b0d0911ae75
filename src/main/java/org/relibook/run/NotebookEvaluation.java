package org.relibook.run;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.Role;
import org.relibook.notebook.TextCells;
import org.relibook.notebook.cells.Chart;
import org.relibook.notebook.cells.FilledQuestion;
import org.relibook.notebook.cells.FilledText;
import org.relibook.notebook.cells.LiveTextFiller;
import org.relibook.notebook.cells.Question;
import org.relibook.notebook.cells.ReportTable;
import org.relibook.notebook.cells.Requirements;
import org.relibook.notebook.plan.SolvePlan;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.ResultLookup;
import org.relibook.notebook.resolve.Scenario;
import org.relibook.notebook.resolve.Scope;
import org.relibook.notebook.study.StudyPlan;
import org.relibook.run.picture.RequirementChecks;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Result;
import org.relibook.solver.Span;

/** An evaluation is one pass over a notebook, which finds each cell's state after those of the cells that it uses. */
final class NotebookEvaluation {
    /** This is a cell's last output, with the inputs that it was made from and the last values of its live text. */
    record CachedOutput(Object inputs, Output output, LiveTextFiller.Memory liveValues) {
        CachedOutput(Object inputs, Output output) {
            this(inputs, output, LiveTextFiller.Memory.EMPTY);
        }
    }

    private static final Output.Legend REQUIREMENTS = new Output.Legend(
            List.of(),
            Requirements.ACCURACY,
            RequirementChecks.ILLUSTRATION,
            new ColumnNotes(List.of(RequirementChecks.LABELLED), List.of(), Map.of()),
            RequirementChecks::answer);

    private final Definitions definitions;
    private final Map<String, CachedOutput> cachedOutputs;
    private final Function<Cell, CellRunner> runners;
    private final Function<Cell, Run.Listener> listeners;
    private final boolean automatic;
    private final Map<String, CellState> states = new HashMap<>();
    private final Set<String> beingEvaluated = new HashSet<>();

    NotebookEvaluation(
            Definitions definitions,
            Map<String, CachedOutput> cachedOutputs,
            Function<Cell, CellRunner> runners,
            Function<Cell, Run.Listener> listeners,
            boolean automatic) {
        this.definitions = definitions;
        this.cachedOutputs = cachedOutputs;
        this.runners = runners;
        this.listeners = listeners;
        this.automatic = automatic;
    }

    NotebookState all() {
        definitions.notebook().cells().forEach(this::state);
        return new NotebookState(definitions, Map.copyOf(states));
    }

    /** After one cell's run has ended, and nothing else has changed: only the cells that use it are looked at again. */
    NotebookState after(NotebookState before, Cell solved) {
        for (Cell cell : definitions.notebook().cells()) {
            // Parameters refer to results one by one, and not as a cell. A cell that waits may have come to this one
            // by a name that stands in a result, which the text does not show.
            if (cell.role() != Role.PARAMS
                    && before.of(cell).note().isEmpty()
                    && !definitions.upstream(cell).contains(solved.id())) {
                states.put(cell.id(), before.of(cell));
            }
        }
        return all();
    }

    private CellState state(Cell cell) {
        CellState state = states.get(cell.id());
        if (state == null) {
            beingEvaluated.add(cell.id());
            try {
                state = evaluate(cell);
            } catch (ProblemException refused) {
                state = blocked(cell, refused.problems(), "");
            } catch (ResultLookup.Pending pending) {
                state = blocked(cell, List.of(), "Waiting for " + pending.cell());
            } catch (RuntimeException | StackOverflowError fault) {
                state = blocked(cell, List.of(InternalErrors.of(cell, fault)), "");
            }
            beingEvaluated.remove(cell.id());
            state = definitions.commentWarning(cell).map(state::withWarning).orElse(state);
            states.put(cell.id(), state);
        }
        return state;
    }

    private CellState evaluate(Cell cell) {
        return switch (cell.role()) {
            case HEADER -> new CellState(List.of(), definitions.checkHeader(), null, false, null, "");
            case TEXT -> text(cell);
            case PARAMS -> {
                new Scope(definitions, this::freshResult).checkParameters(cell);
                yield CellState.fresh(controls(cell));
            }
            case DATA ->
                new CellState(
                        List.of(),
                        definitions.warnings(cell),
                        new Output.Data(definitions.measurements(cell)),
                        false,
                        null,
                        "");
            case SCENARIO -> {
                Scenario<?> scenario = Scenario.of(definitions, cell).resolved(definitions, this::freshResult);
                yield CellState.fresh(cachedOutput(cell, scenario, () -> new Output.Pictures(scenario.check())));
            }
            case SOLVE -> run(RunPlan.ofSolve(SolvePlan.of(definitions, cell, this::freshResult)));
            case STUDY -> run(RunPlan.ofStudy(StudyPlan.of(definitions, cell, this::freshResult)));
            case CHART ->
                view(
                        cell,
                        latest -> Chart.inputs(definitions, cell, latest),
                        Chart.Inputs::title,
                        (inputs, title) -> new Output.Plot(inputs.chart().withTitle(title)));
            case TABLE ->
                view(
                        cell,
                        latest -> ReportTable.inputs(definitions, cell, latest),
                        ReportTable.Inputs::title,
                        (inputs, title) -> new Output.Listing(inputs.table(title)));
            case REQUIREMENTS -> requirements(cell);
            case QUESTION -> question(cell);
            case PICTURE -> {
                definitions.picture(cell);
                yield CellState.fresh(null);
            }
        };
    }

    private CellState run(RunPlan wanted) {
        Cell cell = wanted.plan().cell();
        return runners.apply(cell).update(wanted, sources(cell), automatic, listeners.apply(cell));
    }

    private Output controls(Cell cell) {
        return new Output.Controls(definitions.parameters(cell));
    }

    /** What the cell showed last stays, so that the page does not jump while a mistake is being mended. */
    private CellState blocked(Cell cell, List<Problem> problems, String note) {
        if (cell.role().isRun()) {
            return runners.apply(cell).blocked(problems, note);
        }
        CachedOutput cached = cachedOutputs.get(cell.id());
        if (cell.role() == Role.PARAMS) {
            return new CellState(problems, List.of(), controls(cell), false, null, note);
        }
        return new CellState(problems, List.of(), cached == null ? null : cached.output(), true, null, note);
    }

    private Output cachedOutput(Cell cell, Object inputs, Supplier<Output> work) {
        CachedOutput cached = cachedOutputs.get(cell.id());
        if (cached == null || !cached.inputs().equals(inputs)) {
            cached = new CachedOutput(inputs, work.get());
            cachedOutputs.put(cell.id(), cached);
        }
        return cached.output();
    }

    private List<Cell> upstream(Cell cell) {
        Set<String> ids = definitions.upstream(cell);
        return definitions.notebook().body().stream()
                .filter(other -> ids.contains(other.id()))
                .toList();
    }

    private List<String> sources(Cell cell) {
        return upstream(cell).stream()
                .filter(other -> other.role() != Role.PARAMS)
                .flatMap(other -> Stream.of(other.id(), other.source()))
                .toList();
    }

    private Result freshResult(Cell source, Span place) {
        // Only here does a cycle show if it passes through a name that a parameter or a result holds.
        if (beingEvaluated.contains(source.id())) {
            throw new ProblemException(
                    place,
                    "`" + source.name() + "` needs its own result, in a cycle; replace this reference with a value");
        }
        CellState state = state(source);
        if (state.failed()) {
            throw new ProblemException(
                    place, "`" + source.name() + "` has a problem, so this has no value; mend that cell first");
        }
        if (state.stale()) {
            throw new ResultLookup.Pending(source.name());
        }
        return state.result().orElseThrow();
    }

    private CellState requirements(Cell cell) {
        Requirements judged = Requirements.of(definitions, cell, this::freshResult);
        Output output = cachedOutput(
                cell,
                judged.rows(),
                () -> new Output.Tables(REQUIREMENTS.columns().addTo(judged.result()), REQUIREMENTS, 0, false));
        return new CellState(List.of(), judged.warnings(), output, false, null, "");
    }

    private CellState text(Cell cell) {
        List<Problem> warnings = definitions.warnings(cell);
        if (TextCells.liveText(cell).placeholders().isEmpty()) {
            cachedOutputs.remove(cell.id());
            return new CellState(List.of(), warnings, null, false, null, "");
        }
        LiveTextFiller filler = filler(cell);
        FilledText text = filler.fillText(cell);
        return withLiveText(
                cell, filler, cachedOutput(cell, text, () -> new Output.Text(text)), warnings, text.awaited());
    }

    private CellState question(Cell cell) {
        Question question = Question.of(definitions, cell, this::freshResult);
        LiveTextFiller filler = filler(cell);
        Output.Asked asked = new Output.Asked(question, FilledQuestion.of(cell, question, filler));
        return withLiveText(
                cell,
                filler,
                cachedOutput(cell, asked, () -> asked),
                List.of(),
                asked.texts().awaited());
    }

    private LiveTextFiller filler(Cell cell) {
        CachedOutput cached = cachedOutputs.get(cell.id());
        return new LiveTextFiller(
                definitions,
                source -> state(source).forLiveText(),
                cached == null ? LiveTextFiller.Memory.EMPTY : cached.liveValues());
    }

    /** Remembers the values that have been filled in, and returns the state of a cell that is stale while it awaits another. */
    private CellState withLiveText(
            Cell cell, LiveTextFiller filler, Output output, List<Problem> warnings, Optional<String> awaited) {
        cachedOutputs.computeIfPresent(
                cell.id(), (id, cached) -> new CachedOutput(cached.inputs(), cached.output(), filler.memory()));
        return new CellState(
                List.of(),
                Stream.concat(warnings.stream(), filler.warnings().stream()).toList(),
                output,
                awaited.isPresent(),
                null,
                awaited.map(name -> "Waiting for " + name).orElse(""));
    }

    /** A chart or a table cell draws whatever its sources show, and is stale with them. Its title is live text. */
    private <I> CellState view(
            Cell cell,
            Function<ResultLookup, I> read,
            Function<I, String> titleOf,
            BiFunction<I, String, Output> draw) {
        Map<Cell, CellState> used = new LinkedHashMap<>();
        ResultLookup latest = (source, place) -> {
            used.put(source, state(source));
            return state(source).result().orElseThrow(() -> new ResultLookup.Pending(source.name()));
        };
        LiveTextFiller filler = filler(cell);
        Checked<I> inputs = Checked.of(() -> read.apply(latest));
        FilledText title =
                filler.fillField(cell, "title", inputs.optional().map(titleOf).orElse(""));
        Checked<Output> output = Checked.of(() -> cachedOutput(
                cell, List.of(inputs.get(), title.plain()), () -> draw.apply(inputs.get(), title.plain())));
        Optional<Cell> staleSource =
                used.keySet().stream().filter(source -> state(source).stale()).findFirst();
        // The next result may well have the column that this one lacks.
        if (output.value() == null && staleSource.isPresent()) {
            throw new ResultLookup.Pending(staleSource.get().name());
        }
        return withLiveText(
                cell,
                filler,
                output.get(),
                output.get() instanceof Output.Listing listing ? listing.table().warnings() : List.of(),
                staleSource.map(Cell::name).or(title::awaited));
    }
}
