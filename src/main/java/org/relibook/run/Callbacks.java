package org.relibook.run;

/**
 * This class calls code whose failure must not reach the caller: a thread that serves every notebook, or a loop that has
 * others to tell. Errors count too, since the heap that one notebook has exhausted is soon free again.
 */
public final class Callbacks {
    private static final System.Logger LOG = System.getLogger(Callbacks.class.getName());

    private Callbacks() {}

    /** Returns false, having logged why, if the callback threw. */
    public static boolean call(Runnable callback) {
        try {
            callback.run();
            return true;
        } catch (RuntimeException | Error fault) {
            log(fault);
            return false;
        }
    }

    /** It never throws. */
    static void log(Throwable fault) {
        try {
            LOG.log(System.Logger.Level.ERROR, "A task failed, and its thread carries on", fault);
        } catch (RuntimeException | Error unlogged) {
            // Logging needs memory too.
        }
    }
}
