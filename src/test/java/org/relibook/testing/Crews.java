package org.relibook.testing;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.relibook.numerics.Crew;
import org.relibook.solver.Progress;

/** Crews on threads of their own. */
public final class Crews {
    private static final ExecutorService THREADS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        return thread;
    });

    private Crews() {}

    public static Crew of(int threads) {
        return new Crew(threads - 1, THREADS);
    }

    public static Progress progress(int threads) {
        Crew crew = of(threads);
        return new Progress() {
            @Override
            public void checkpoint() {}

            @Override
            public Crew crew() {
                return crew;
            }
        };
    }
}
