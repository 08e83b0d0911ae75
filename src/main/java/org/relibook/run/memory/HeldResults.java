package org.relibook.run.memory;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.relibook.solver.Limit;

/** Counts the tables that all runs and open notebooks hold. They count for as long as anything refers to them. */
public final class HeldResults {
    /** Less than this is never refused, so that one large notebook does not stop all the others. */
    private static final long EXEMPT_BYTES = 100_000;

    private final List<Share> shares = new ArrayList<>();

    public final class Share {
        private WeakReference<Object> holder;
        private long bytes;

        public Share(Object holder) {
            this.holder = new WeakReference<>(holder);
        }

        /** False if there is no room for so many bytes in all. */
        public boolean growTo(long total) {
            synchronized (HeldResults.this) {
                if (total < EXEMPT_BYTES) {
                    return true;
                }
                if (!fits(total - bytes)) {
                    // Only a collection tells which results have been dropped.
                    System.gc();
                    if (!fits(total - bytes)) {
                        return false;
                    }
                }
                if (!shares.contains(this)) {
                    shares.add(this);
                }
                bytes = total;
                return true;
            }
        }

        public void passTo(Object next, long total) {
            synchronized (HeldResults.this) {
                holder = new WeakReference<>(next);
                bytes = total;
            }
        }
    }

    private boolean fits(long more) {
        shares.removeIf(share -> share.holder.get() == null);
        return shares.stream().mapToLong(share -> share.bytes).sum() + more <= Limit.RESULT_BYTES.value();
    }
}
