package org.relibook.web.browser;

import java.time.Clock;
import org.relibook.run.schedule.TimeSource;
import org.relibook.solver.Models;
import org.relibook.testing.GatedModel;
import org.relibook.testing.ManualClock;
import org.relibook.testing.ManualTime;
import org.relibook.workspace.Environment;

/**
 * This time source is for one server in the tests' own process. Its timer really ticks but its clock stands still, so a
 * cell counts as quick on any machine. A session redraws a run's progress only as the clock moves, so a test that watches
 * progress must let it run.
 */
public final class ServerTime implements TimeSource {
    private final ManualTime clock = new ManualTime();
    private final TimeSource timer = TimeSource.system();
    private volatile boolean running;

    /** Returns an environment with this time, and a date that stands still too. */
    public Environment environment() {
        return environment(new ManualClock());
    }

    public Environment environment(Clock date) {
        return Environment.ofServer(date, this);
    }

    /** Returns the models with a {@link GatedModel} that moves this clock. */
    Models models() {
        return GatedModel.models(clock);
    }

    /** While it is running, each tick of the timer moves the clock by the pause before that tick. */
    void setRunning(boolean wanted) {
        running = wanted;
    }

    @Override
    public long nanos() {
        return clock.nanos();
    }

    @Override
    public void after(long millis, Runnable task) {
        timer.after(millis, task);
    }

    @Override
    public void every(long millis, Runnable task) {
        timer.every(millis, () -> {
            if (running) {
                clock.skip(millis);
            }
            task.run();
        });
    }

    @Override
    public void close() {
        timer.close();
    }
}
