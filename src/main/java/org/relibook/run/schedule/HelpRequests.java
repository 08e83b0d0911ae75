package org.relibook.run.schedule;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.relibook.solver.Limits;

/**
 * This class holds the work that a run's jobs offer to idle threads: their subtasks, and places in their worker teams.
 * A thread that helps does so under the run's limits.
 */
public final class HelpRequests {
    private record TeamPlace(Object owner, Runnable work) {}

    private final Limits limits;
    private final TimeSource time;
    private final Runnable wakeIdleThreads;
    private final List<Subtasks> subtasks = new ArrayList<>();
    private final Deque<TeamPlace> teamPlaces = new ArrayDeque<>();

    public HelpRequests(Limits limits, TimeSource time, Runnable wakeIdleThreads) {
        this.limits = limits;
        this.time = time;
        this.wakeIdleThreads = wakeIdleThreads;
    }

    /** Returns work for a thread that has no point of its own, or null if there is none. */
    public synchronized @Nullable Runnable next() {
        for (Subtasks offered : subtasks) {
            Runnable turn = offered.turn();
            if (turn != null) {
                return turn;
            }
        }
        return teamPlaces.isEmpty() ? null : teamPlaces.remove().work();
    }

    /** Does the numbered tasks on this thread and any that are idle, and throws what the earliest failed one threw. */
    public void spread(int count, IntConsumer task) {
        Subtasks own = new Subtasks(count, number -> limits.run(() -> task.accept(number)), time);
        synchronized (this) {
            subtasks.add(own);
        }
        try {
            wakeIdleThreads.run();
            own.complete();
        } finally {
            synchronized (this) {
                subtasks.remove(own);
            }
        }
    }

    /** Offers a place in the worker team of {@code owner}. It may be that no thread ever takes it. */
    public void offerTeamPlace(Object owner, Runnable work) {
        synchronized (this) {
            teamPlaces.add(new TeamPlace(owner, () -> limits.run(work)));
        }
        wakeIdleThreads.run();
    }

    public synchronized void withdrawTeamPlaces(Object owner) {
        teamPlaces.removeIf(place -> place.owner().equals(owner));
    }
}
