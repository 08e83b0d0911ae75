package org.relibook.workspace.concurrent;

/** This interface drives background work once a second, so that a test can let seconds pass without waiting. */
public interface Ticker {
    /** The ticks of one task. */
    interface Subscription {
        /** Returns once a tick that is under way has ended. */
        void stop();
    }

    /** A tick that throws is logged, and the next one comes all the same. */
    Subscription everySecond(String name, Runnable task);
}
