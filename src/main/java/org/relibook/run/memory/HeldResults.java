package org.relibook.run.memory;

import java.lang.ref.WeakReference;
import java.util.HashSet;
import java.util.Set;

/** This class counts the bytes of the tables that runs and open notebooks hold, for as long as anything refers to them. */
public final class HeldResults {
    /** Less than this is never refused, so that one large notebook does not stop all the others. */
    private static final long EXEMPT_BYTES = 100_000;

    private final long capacity;

    private final Set<Share> counted = new HashSet<>();

    public HeldResults(long capacity) {
        this.capacity = capacity;
    }

    /** A share is the bytes that one object holds. They stop counting when that object has been collected. */
    public final class Share {
        private WeakReference<Object> holder;
        private long bytes;

        public Share(Object holder) {
            this.holder = new WeakReference<>(holder);
        }

        /** Returns false if there is no room for so many more bytes. Hold no lock: it may collect garbage. */
        public boolean growBy(long more) {
            if (tryToGrow(more)) {
                return true;
            }
            // Only a collection tells which results have been dropped.
            System.gc();
            return tryToGrow(more);
        }

        private boolean tryToGrow(long more) {
            synchronized (HeldResults.this) {
                if (bytes + more >= EXEMPT_BYTES) {
                    if (bytesBeside(this) + bytes + more > capacity) {
                        return false;
                    }
                    counted.add(this);
                }
                bytes += more;
                return true;
            }
        }

        /** From now on the share is {@code total} bytes, which {@code next} holds. */
        public void passTo(Object next, long total) {
            synchronized (HeldResults.this) {
                holder = new WeakReference<>(next);
                bytes = total;
            }
        }
    }

    private long bytesBeside(Share own) {
        counted.removeIf(share -> share.holder.get() == null);
        return counted.stream()
                .filter(share -> !share.equals(own))
                .mapToLong(share -> share.bytes)
                .sum();
    }
}
