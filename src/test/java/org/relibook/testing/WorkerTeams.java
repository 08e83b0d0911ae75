package org.relibook.testing;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.relibook.numerics.WorkerTeam;
import org.relibook.solver.Progress;

/** Crews on threads of their own. */
public final class WorkerTeams {
    private static final ExecutorService THREADS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        return thread;
    });

    private WorkerTeams() {}

    public static WorkerTeam of(int threads) {
        return new WorkerTeam(threads - 1, THREADS);
    }

    public static Progress progress(int threads) {
        WorkerTeam crew = of(threads);
        return new Progress() {
            @Override
            public void checkpoint() {}

            @Override
            public WorkerTeam crew() {
                return crew;
            }
        };
    }
}
