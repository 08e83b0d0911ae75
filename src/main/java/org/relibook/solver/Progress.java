package org.relibook.solver;

/** A running job's line to whoever waits for it. Each call throws once the job should end. */
public interface Progress {

    /** For work that nobody watches or stops. */
    Progress NONE = new Progress() {
        @Override
        public void checkpoint() {}

        @Override
        public void report(String phase, long done, long total) {}

        @Override
        public void partial(Result soFar) {}
    };

    /** Call it at least every tenth of a second. */
    void checkpoint();

    /** {@code total} is 0 if it is not known. */
    void report(String phase, long done, long total);

    /** An estimate, with the tables of the final result. */
    void partial(Result soFar);
}
