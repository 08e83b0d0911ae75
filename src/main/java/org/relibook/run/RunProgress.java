package org.relibook.run;

/** This record says how far a queued or running cell has got. {@code total} is 0, and {@code secondsLeft} negative, if not known. */
public record RunProgress(boolean queued, String phase, long done, long total, long secondsLeft) {
    static final RunProgress QUEUED = new RunProgress(true, "Queued", 0, 0, -1);
}
