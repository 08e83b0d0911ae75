package org.relibook.solver;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Supplier;

/**
 * This daemon thread has a stack that is deep enough for any expression within {@link Limit#EXPRESSION_DEPTH}. Only the
 * part in use takes memory. It runs under the {@link Limits} that were bound to the thread that made it.
 */
public final class DeepThread extends Thread {
    private static final long STACK_BYTES = 64L << 20;

    /** Starting a thread costs more than reading a model, and a slider has one read a dozen times. */
    private static final Executor READERS =
            Executors.newCachedThreadPool(task -> new DeepThread("relibook-reader", task));

    public DeepThread(Runnable task, String name) {
        this(name, underBoundLimits(task));
    }

    /** A thread of the pool has no limits of its own, since each task brings its caller's. */
    private DeepThread(String name, Runnable task) {
        super(null, task, name, STACK_BYTES);
        setDaemon(true);
    }

    private static Runnable underBoundLimits(Runnable task) {
        Limits limits = Limits.bound();
        return limits == null ? task : () -> limits.run(task);
    }

    /** Does the work on such a thread, so that its outcome does not depend on the caller's stack. */
    public static <T> T call(Supplier<T> work) {
        if (currentThread() instanceof DeepThread) {
            return work.get();
        }
        try {
            return CompletableFuture.supplyAsync(work, task -> READERS.execute(underBoundLimits(task)))
                    .join();
        } catch (CompletionException failed) {
            if (failed.getCause() instanceof Error error) {
                throw error;
            }
            throw failed.getCause() instanceof RuntimeException cause ? cause : failed;
        }
    }
}
