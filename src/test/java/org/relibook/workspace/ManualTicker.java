package org.relibook.workspace;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.relibook.run.Callbacks;
import org.relibook.workspace.concurrent.Ticker;

/** This ticker ticks only when a test says so, and on the thread of that test. */
public final class ManualTicker implements Ticker {
    private final List<Runnable> tasks = new CopyOnWriteArrayList<>();

    @Override
    public Subscription everySecond(String name, Runnable task) {
        tasks.add(task);
        return () -> tasks.remove(task);
    }

    public void tick(int seconds) {
        for (int second = 0; second < seconds; second++) {
            tasks.forEach(Callbacks::call);
        }
    }
}
