package org.relibook.run;

/** How far a queued or running cell has got. {@code total} is 0, and {@code secondsLeft} negative, if not known. */
public record Activity(boolean queued, String phase, long done, long total, long secondsLeft) {
    static final Activity QUEUED = new Activity(true, "Queued", 0, 0, -1);
}
