package org.relibook.run.execute;

import org.relibook.notebook.plan.Point;
import org.relibook.run.schedule.TimeSource;
import org.relibook.solver.Decimals;
import org.relibook.solver.Input;
import org.relibook.solver.Job;
import org.relibook.solver.Limit;
import org.relibook.solver.Models;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Progress;
import org.relibook.solver.Result;

/** This executor solves a point on the calling thread, which may borrow idle ones through its {@link Progress}. */
public final class LocalExecutor implements PointExecutor {
    private final TimeSource time;

    public LocalExecutor(TimeSource time) {
        this.time = time;
    }

    @Override
    public Solved solve(Point point, Models models, Progress progress) {
        return point.limits().call(() -> {
            Job job = withinRowLimit(point, point.prepare(models));
            progress.hold(job.bytes());
            long start = time.nanos();
            Result result = job.run(progress);
            return new Solved(result, (time.nanos() - start) / 1_000_000);
        });
    }

    /** A point that was not checked first may turn out to have too many rows. */
    private static Job withinRowLimit(Point point, Job job) {
        long limit = Limit.TABLE_ROWS.value();
        Job fitting = job.rows() > limit ? job.condensed() : job;
        if (fitting.rows() > limit) {
            Input inputs = point.options().has(job.sizeField()) ? point.options() : point.scenario();
            throw new ProblemException(
                    inputs.value().nearest(job.sizeField()).span(),
                    "a table would have " + Decimals.grouped(fitting.rows()) + " rows, more than "
                            + Limit.TABLE_ROWS.describe() + "; make `" + job.sizeField() + "` smaller");
        }
        return fitting;
    }
}
