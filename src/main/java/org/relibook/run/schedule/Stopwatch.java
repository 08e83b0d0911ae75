package org.relibook.run.schedule;

/** This class measures the time during which at least one unit of a run, or its choice of points, is being worked on, and so leaves out waiting. */
public final class Stopwatch {
    private record Reading(long nanos, int working, long since) {
        long at(long now) {
            return nanos + (working > 0 ? now - since : 0);
        }
    }

    private final TimeSource time;
    private volatile Reading reading = new Reading(0, 0, 0);

    public Stopwatch(TimeSource time) {
        this.time = time;
    }

    /** Counts units that start, or with a negative number units that end. Returns how many are then at work. */
    public synchronized int add(int units) {
        long now = time.nanos();
        Reading before = reading;
        reading = new Reading(before.at(now), before.working() + units, now);
        return before.working() + units;
    }

    public long millis() {
        return reading.at(time.nanos()) / 1_000_000;
    }
}
