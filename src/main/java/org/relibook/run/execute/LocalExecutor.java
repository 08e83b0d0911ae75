package org.relibook.run.execute;

import org.relibook.notebook.plan.Point;
import org.relibook.run.schedule.TimeSource;
import org.relibook.solver.Job;
import org.relibook.solver.Models;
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
            Job job = point.prepare(models);
            progress.hold(job.bytes());
            long start = time.nanos();
            Result result = job.run(progress);
            return new Solved(result, (time.nanos() - start) / 1_000_000);
        });
    }
}
