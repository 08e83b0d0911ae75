package org.relibook.run.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.relibook.notebook.study.Study;
import org.relibook.notebook.study.StudyPlan;
import org.relibook.run.propose.RepeatedWarnings;
import org.relibook.sampling.SobolDesign;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Result;
import org.relibook.solver.Value;
import org.relibook.solver.Warning;

/**
 * This runner draws the uncertain inputs, and finds the measure's distribution and each input's share of its variance. Each
 * sample has two draws of every input, A and B. The measure is solved at A, at B, and at A with each input in turn from B.
 */
final class UncertaintyRunner implements StudyRunner {
    /** Batches grow with the work that is done, so that the first figures come soon and later ones cost little. */
    private static final int MIN_BATCH_SAMPLES = 16;

    private static final int MAX_BATCH_SOLVES = 4096;

    private final Study.Uncertainty study;
    private final int inputs;
    private final int solvesEach;

    UncertaintyRunner(Study.Uncertainty study) {
        this.study = study;
        inputs = study.laws().size();
        solvesEach = inputs == 1 ? 1 : inputs + 2;
    }

    @Override
    public Size size() {
        double samples = study.samples();
        // The draws and the measures are held as numbers, and once more as a table and its merged copy.
        return new Size(samples * solvesEach, true, samples, 8 * samples * (inputs + solvesEach + 2 * (inputs + 2)));
    }

    @Override
    public Result run(MeasureSolver solver) {
        requireAllowedDraws(solver);
        int samples = study.samples();
        UncertaintyTables tables = new UncertaintyTables(study, solvesEach);
        SobolDesign design = new SobolDesign(inputs, study.seed());
        RepeatedWarnings warnings = new RepeatedWarnings();
        for (int done = 0; done < samples; ) {
            int count = Math.min(
                    samples - done,
                    Math.max(1, Math.min(Math.max(MIN_BATCH_SAMPLES, done / 2), MAX_BATCH_SOLVES / solvesEach)));
            double[][] draws = new double[count][];
            Arrays.setAll(draws, sample -> draw(design.next()));
            // Each number is spelled once, and not for each point that has it.
            List<List<Value.Entry>> entries =
                    Arrays.stream(draws).map(this::entries).toList();
            IntFunction<List<Value.Entry>> changes =
                    point -> mixed(entries.get(point / solvesEach), point % solvesEach);
            List<MeasureSolver.Observation> observed = solver.solve(count * solvesEach, changes);
            for (int point = 0; point < observed.size(); point++) {
                if (Double.isInfinite(observed.get(point).value())) {
                    solver.requireFinite(observed.get(point), changes.apply(point));
                }
            }
            for (int sample = 0; sample < count; sample++) {
                List<MeasureSolver.Observation> own = observed.subList(sample * solvesEach, (sample + 1) * solvesEach);
                tables.add(draws[sample], own);
                warnings.add(done + sample, own.get(0).warnings());
            }
            done += count;
            Supplier<Result> soFar = tables.snapshot();
            solver.offer(soFar);
        }
        List<Warning> ofModel = warnings.all().stream()
                .map(repeated ->
                        StudyPlan.fromModel(repeated.first(), "sample " + (repeated.point() + 1) + repeated.others()))
                .toList();
        return tables.result(ofModel, solver::checkpoint);
    }

    /** With one input, the draws of B are not used. */
    private int drawsEach() {
        return inputs == 1 ? 1 : 2 * inputs;
    }

    private double[] draw(double[] shares) {
        double[] values = new double[drawsEach()];
        Arrays.setAll(values, column -> study.laws().get(column % inputs).quantile(shares[column]));
        return values;
    }

    private List<Value.Entry> entries(double[] draws) {
        List<Value.Entry> entries = new ArrayList<>(draws.length);
        for (int column = 0; column < draws.length; column++) {
            entries.add(study.laws().get(column % inputs).key().at(draws[column]));
        }
        return entries;
    }

    /** Returns A for the solve 0 of a sample, B for the solve 1, and after those, A with one input from B. */
    private List<Value.Entry> mixed(List<Value.Entry> draws, int solve) {
        if (solve < 2) {
            return draws.subList(solve * inputs, (solve + 1) * inputs);
        }
        List<Value.Entry> mixed = new ArrayList<>(draws.subList(0, inputs));
        mixed.set(solve - 2, draws.get(inputs + solve - 2));
        return mixed;
    }

    /** A law's tail may leave what the model allows. That is found from the extreme draws, before anything is solved. */
    private void requireAllowedDraws(MeasureSolver solver) {
        SobolDesign design = new SobolDesign(inputs, study.seed());
        double[] least = new double[inputs];
        double[] greatest = new double[inputs];
        Arrays.fill(least, 1);
        for (int sample = 0; sample < study.samples(); sample++) {
            double[] shares = design.next();
            for (int column = 0; column < drawsEach(); column++) {
                least[column % inputs] = Math.min(least[column % inputs], shares[column]);
                greatest[column % inputs] = Math.max(greatest[column % inputs], shares[column]);
            }
            if (sample % MAX_BATCH_SOLVES == 0) {
                solver.checkpoint();
            }
        }
        for (int input = 0; input < inputs; input++) {
            Study.Law law = study.laws().get(input);
            for (double value : new double[] {law.quantile(least[input]), law.quantile(greatest[input])}) {
                if (!law.input().isWithinBounds(value)) {
                    throw solver.at(
                            List.of(),
                            new ProblemException(
                                    law.key().place(),
                                    "this law draws " + StudyColumns.brief(value) + ", and `"
                                            + law.key().name()
                                            + "` must be "
                                            + law.input().allowed().describe()
                                            + "; narrow it, or use one that stays in range, such as `lognormal` for a rate or `beta` for a probability"));
                }
            }
        }
    }
}
