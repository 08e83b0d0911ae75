package org.relibook.solver;

/** A pure unit of work: the same result whenever and wherever it runs. */
public interface Job {

    /** The rows of its longest table, at most; known beforehand, so that too much is refused unstarted. */
    double rows();

    /** The scenario's field that does most to make it large. */
    String sizeField();

    /** The same information in fewer rows, for when the full tables would pass the limit. */
    default Job condensed() {
        return this;
    }

    Result run(Progress progress);
}
