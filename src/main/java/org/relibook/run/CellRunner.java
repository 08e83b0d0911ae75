package org.relibook.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Checked;
import org.relibook.notebook.plan.CellPlan;
import org.relibook.solver.Decimals;
import org.relibook.solver.Limit;
import org.relibook.solver.Limits;
import org.relibook.solver.Problem;
import org.relibook.solver.Result;
import org.relibook.solver.Warning;

/**
 * This class keeps the last result and the run of one solve cell or study, and decides when to start another. Its session's lock
 * guards it.
 */
final class CellRunner {
    /** A failure holds for as long as the key and the texts that its places point into. */
    private record Failure(String key, List<String> sources, List<Problem> problems) {}

    /** Tables are equal only to themselves, so the last result is kept with its notes, or every view would redraw it. */
    private record Noted(Result plain, ColumnNotes notes, Result result) {}

    /** A cell's first run may be so many times slower than its next, as the JVM is still compiling and all cells run at once. */
    private static final int WARM_UP_FACTOR = 3;

    /** How long a cell that is only said to be slow may run by itself. */
    private static final long MAX_TRIAL_MILLIS = WARM_UP_FACTOR * Solution.QUICK_MILLIS;

    private final String cell;
    private final Engine engine;
    private final ResultStore store;
    private final Supplier<Requester> requester;
    private final BooleanSupplier trialsAllowed;
    private @Nullable Solution solution;
    private long millis;
    private @Nullable Run run;

    /** The plan that {@code run} solves, and null whenever that is. */
    private @Nullable RunPlan runPlan;

    private @Nullable Failure failure;
    private @Nullable Noted noted;
    private Output.Legend legend = Output.Legend.NONE;
    private List<String> runSources = List.of();

    /** The key that the cell's text asks for, whose sample has been checked; empty if there is none. */
    private String currentKey = "";

    private List<Warning> foreseenWarnings = List.of();
    private @Nullable String stoppedKey;
    private boolean sampleSkipped;
    private boolean requested;
    private boolean runWasRequested;

    /** Whether the store says that a run is under way. With no {@code run}, a restart has cut it short. */
    private boolean storedAsRunning;

    /**
     * Whether a run in this session, and not the first, was slow. A time that is stored, cached or the first may be that of
     * a cold or busy server, so until then a change of the inputs starts a trial run.
     */
    private boolean provenSlow;

    private boolean hasRun;
    private boolean runIsTrial;

    /** The key that the cell had when the notebook was opened, for which no trial is started. */
    private String firstKey = "";

    CellRunner(
            String cell,
            Engine engine,
            ResultStore store,
            Supplier<Requester> requester,
            BooleanSupplier trialsAllowed) {
        this.trialsAllowed = trialsAllowed;
        this.requester = requester;
        this.cell = cell;
        this.engine = engine;
        this.store = store;
        ResultStore.LastRun last = store.last(cell);
        solution = last.solution();
        millis = last.millis();
        storedAsRunning = last.underWay();
    }

    /** A quick run is not worth a write: after a restart it simply runs again. */
    private void storeAsRunningIfSlow() {
        if (run != null && !storedAsRunning && Math.max(millis, run.elapsedMillis()) >= Solution.QUICK_MILLIS) {
            storedAsRunning = true;
            store.keep(cell, new ResultStore.LastRun(solution, Math.max(millis, run.elapsedMillis()), true));
        }
    }

    private void storeLastRun() {
        storedAsRunning = false;
        store.keep(cell, new ResultStore.LastRun(solution, millis));
    }

    void request() {
        requested = true;
        stoppedKey = null;
        failure = null;
    }

    void stop() {
        if (run != null || requested) {
            stoppedKey = currentKey;
        }
        requested = false;
        abandon();
    }

    private void abandon() {
        if (run != null) {
            run.stop();
            provenSlow |= provesSlow(run);
            hasRun = true;
            if (run.elapsedMillis() > millis || storedAsRunning) {
                millis = Math.max(millis, run.elapsedMillis());
                storeLastRun();
            }
            run = null;
            runPlan = null;
        }
    }

    private boolean provesSlow(Run finished) {
        return (hasRun || runIsTrial) && finished.elapsedMillis() >= Solution.QUICK_MILLIS;
    }

    void ended(Run ended, Checked<Solution> outcome) {
        if (!ended.equals(run)) {
            return;
        }
        RunPlan plan = requireNonNull(runPlan);
        run = null;
        runPlan = null;
        provenSlow = provesSlow(ended);
        hasRun = true;
        if (outcome.value() == null) {
            failure = new Failure(plan.key(), runSources, outcome.problems());
            // The sample that was left out names the same point as it would in a notebook that has just been opened.
            currentKey = sampleSkipped ? "" : currentKey;
            millis = ended.elapsedMillis();
            if (storedAsRunning) {
                storeLastRun();
            }
        } else {
            adopt(outcome.value());
            legend = plan.legend();
        }
    }

    private void adopt(Solution found) {
        millis = found.millis() / (solution == null ? WARM_UP_FACTOR : 1);
        solution = found;
        storedAsRunning = false;
        store.keep(cell, new ResultStore.LastRun(found, millis));
    }

    /** Gives the state of a cell that cannot be planned: because of {@code problems}, or else for the reason in {@code note}. */
    CellState blocked(List<Problem> problems, String note) {
        currentKey = "";
        requested &= problems.isEmpty();
        dropObsolete();
        return state(problems, List.of(), note);
    }

    /** Starts a run if one is wanted. {@code sources} are the ids and texts of the cells that the plan comes from. */
    CellState update(RunPlan wanted, List<String> sources, boolean automatic, Run.Listener listener) {
        CellPlan plan = wanted.plan();
        if (!plan.key().equals(currentKey)) {
            sampleSkipped = onlyValuesChanged(wanted, sources, automatic);
            if (!sampleSkipped) {
                foreseenWarnings = wanted.sampleCheck().get();
            }
            currentKey = plan.key();
            firstKey = firstKey.isEmpty() ? currentKey : firstKey;
            if (!isFresh()) {
                engine.cache().find(currentKey).or(() -> store.find(currentKey)).ifPresent(this::adopt);
            }
        } else if (run == null && !isFresh()) {
            // Somebody else may have solved it meanwhile.
            engine.cache().find(currentKey).ifPresent(this::adopt);
        }
        if (isFresh()) {
            legend = wanted.legend();
        }
        dropObsolete();
        if (run != null && runIsTrial && !requested && !runWasRequested && run.elapsedMillis() >= MAX_TRIAL_MILLIS) {
            abandon();
        }
        boolean failed = !failures(sources).isEmpty();
        boolean stopped = currentKey.equals(stoppedKey);
        boolean quick = millis < Solution.QUICK_MILLIS;
        boolean worthTrying = !provenSlow && !currentKey.equals(firstKey) && trialsAllowed.getAsBoolean();
        if (run == null && !isFresh() && !failed && (requested || (automatic && !stopped && (quick || worthTrying)))) {
            runIsTrial = !quick && !requested;
            start(wanted, sources, listener);
        }
        storeAsRunningIfSlow();
        runWasRequested |= requested;
        requested = false;

        List<Problem> warnings = new ArrayList<>(plan.warnings());
        List<Problem> problems = new ArrayList<>(failures(sources));
        for (Warning warning : solution != null && isFresh() ? solution.result().warnings() : foreseenWarnings) {
            // Until it has run, the rest of the cell can still be solved, and so it has not failed.
            (warning.fatal() && isFresh() ? problems : warnings).add(plan.locate(warning));
        }
        return state(problems, warnings, isFresh() ? "" : whyStale(stopped));
    }

    private String whyStale(boolean stopped) {
        if (isRunObsolete()) {
            return "Still solving the earlier inputs";
        }
        if (stopped) {
            return "Stopped";
        }
        return storedAsRunning && run == null ? "Interrupted by a restart" : "";
    }

    /**
     * Tells whether a quick sweep that was solved has only been given other values, as by a slider. Its run then starts at
     * once and checks every point, so checking a sample first would only delay it.
     */
    private boolean onlyValuesChanged(RunPlan wanted, List<String> sources, boolean automatic) {
        return automatic
                && wanted.plan().grid().size() > 1
                && isFresh()
                && millis < Solution.QUICK_MILLIS
                && sources.equals(runSources);
    }

    private List<Problem> failures(List<String> sources) {
        return failure != null
                        && !isFresh()
                        && failure.key().equals(currentKey)
                        && failure.sources().equals(sources)
                ? failure.problems()
                : List.of();
    }

    private boolean isRunObsolete() {
        return run != null && !run.isQuick() && !requireNonNull(runPlan).key().equals(currentKey);
    }

    private boolean isFresh() {
        return solution != null && solution.key().equals(currentKey);
    }

    /**
     * A run for inputs that have changed may finish if it is quick, which keeps a chart moving under a dragged slider,
     * or if the user asked for it and has not asked again since.
     */
    private void dropObsolete() {
        if (run != null
                && !requireNonNull(runPlan).key().equals(currentKey)
                && (requested || isFresh() || (!runWasRequested && run.elapsedMillis() >= Solution.QUICK_MILLIS))) {
            abandon();
        }
    }

    private void start(RunPlan wanted, List<String> sources, Run.Listener listener) {
        CellPlan plan = wanted.plan();
        boolean expectedQuick = solution != null && millis < Solution.QUICK_MILLIS;
        Run.Request request =
                new Run.Request(plan.cell(), plan.key(), requester.get(), Limits.current(), expectedQuick);
        Run next = new Run(request, wanted.proposer().get(), engine, listener);
        runSources = sources;
        runWasRequested = false;
        Limit points = next.limits().applicable(Limit.SWEEP_POINTS);
        if (plan.grid().size() > points.value()) {
            failure = new Failure(
                    currentKey,
                    sources,
                    List.of(new Problem(
                            plan.grid().sweepSpan(),
                            "this sweep has " + Decimals.grouped(plan.grid().size()) + " points, more than "
                                    + points.describe() + " for viewers and students; sweep fewer")));
        } else if (next.start()) {
            run = next;
            runPlan = wanted;
        } else {
            failure = new Failure(
                    currentKey,
                    sources,
                    List.of(new Problem(
                            plan.cell().fenceSpan(),
                            "more runs are waiting than " + engine.describe(Limit.QUEUED_RUNS)
                                    + "; run this cell again later")));
        }
    }

    private Output.Tables tables(Result result, Output.Legend shown, long time, boolean partial) {
        if (noted == null || !noted.plain().equals(result) || !noted.notes().equals(shown.columns())) {
            noted = new Noted(result, shown.columns(), shown.columns().addTo(result));
        }
        return new Output.Tables(noted.result(), shown, time, partial);
    }

    private CellState state(List<Problem> problems, List<Problem> warnings, String note) {
        Output output = null;
        // A run for inputs that have since changed may finish, but its parts would pass for those of the new inputs.
        Result partial = run == null || !requireNonNull(runPlan).key().equals(currentKey) ? null : run.partial();
        // For a quick run, a few points would only make the last whole result flicker.
        if (run != null && partial != null && !run.isQuick()) {
            output = tables(partial, requireNonNull(runPlan).legend(), 0, true);
        } else if (solution != null) {
            output = tables(solution.result(), legend, solution.millis(), false);
        }
        return new CellState(
                problems,
                warnings,
                output,
                !isFresh(),
                run == null ? null : run.tracker().current(),
                note);
    }
}
