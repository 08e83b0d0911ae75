package org.relibook.run;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.relibook.run.schedule.TimeSource;
import org.relibook.solver.Decimals;

/** This class follows how far a run has got, and estimates the time that is left. */
final class ProgressTracker {
    private record Step(String phase, long done, long total, long since) {}

    private final TimeSource time;

    /** Only then is a job's own progress that of the run. */
    private final boolean singleJob;

    /** This is 0 for a search that cannot know it. */
    private volatile long totalPoints;

    /** This is null until the run has had a thread. */
    private volatile @Nullable Step step;

    private int solvedPoints;

    ProgressTracker(int totalPoints, TimeSource time) {
        this.totalPoints = totalPoints;
        singleJob = totalPoints == 1;
        this.time = time;
    }

    RunProgress current() {
        Step now = step;
        if (now == null) {
            return RunProgress.QUEUED;
        }
        double seconds = (time.nanos() - now.since()) / 1e9;
        boolean known = now.done() > 0 && now.total() > 0 && seconds > 1;
        return new RunProgress(
                false,
                now.phase(),
                now.done(),
                now.total(),
                known ? Math.round(seconds * (now.total() - now.done()) / now.done()) : -1);
    }

    void expect(long points) {
        totalPoints = points;
    }

    synchronized void unitStarted() {
        if (step == null) {
            show("Starting", 0, 0);
        }
    }

    /** Only the first proposal's check is shown: a search's later ones would make its count of points flicker. */
    synchronized void checkReported(String phase, long done, long total) {
        if (solvedPoints == 0) {
            show(phase, done, total);
        }
    }

    synchronized void checkEnded() {
        if (solvedPoints == 0) {
            show("Solving", 0, totalPoints > 1 ? totalPoints : 0);
        }
    }

    /** A job's own progress is shown if it is the run's only one. */
    void jobReported(String phase, long done, long total) {
        if (singleJob) {
            show(phase, done, total);
        } else if (total == 0) {
            // Work of unknown length may hold a point up for long, so it is shown beside the count of points.
            showPoints(phase + ": " + Decimals.grouped((double) done) + ". Points solved");
        }
    }

    synchronized void pointSolved() {
        solvedPoints++;
        showPoints("Solving points");
    }

    synchronized int solvedPoints() {
        return solvedPoints;
    }

    private void show(String phase, long done, long total) {
        Step before = step;
        boolean continues = before != null && before.phase().equals(phase);
        step = new Step(phase, done, total, continues ? requireNonNull(before).since() : time.nanos());
    }

    private synchronized void showPoints(String phase) {
        step = new Step(phase, solvedPoints, totalPoints, requireNonNull(step).since());
    }
}
