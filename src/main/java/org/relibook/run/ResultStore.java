package org.relibook.run;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A result store keeps one notebook's results beyond the life of the process. */
public interface ResultStore {
    ResultStore NONE = new ResultStore() {
        @Override
        public Optional<Solution> find(String key) {
            return Optional.empty();
        }

        @Override
        public LastRun last(String cell) {
            return new LastRun(null, 0);
        }

        @Override
        public void keep(String cell, LastRun run) {}
    };

    /** This record says what a cell last showed, how long it last ran, to the end or not, and whether that run is still under way. */
    record LastRun(@Nullable Solution solution, long millis, boolean underWay) {
        public LastRun(@Nullable Solution solution, long millis) {
            this(solution, millis, false);
        }
    }

    Optional<Solution> find(String key);

    LastRun last(String cell);

    /** Must not block. */
    void keep(String cell, LastRun run);
}
