package org.relibook.solver;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** A daemon with a stack for any expression within {@link Limit#EXPRESSION_DEPTH}. Only what is used takes memory. */
public final class DeepThread extends Thread {
    private static final long STACK_BYTES = 64L << 20;

    public DeepThread(Runnable task, String name) {
        super(null, task, name, STACK_BYTES);
        setDaemon(true);
    }

    /** Does the work on such a thread, so that its outcome does not depend on the caller's stack. */
    public static <T> T call(Supplier<T> work) {
        if (currentThread() instanceof DeepThread) {
            return work.get();
        }
        try {
            return CompletableFuture.supplyAsync(work, task -> new DeepThread(task, "relibook-reader").start())
                    .join();
        } catch (CompletionException failed) {
            if (failed.getCause() instanceof Error error) {
                throw error;
            }
            throw failed.getCause() instanceof RuntimeException cause ? cause : failed;
        }
    }
}
