package org.relibook.run.schedule;

/** The time during which at least one of a run's units was being worked on. Waiting for a turn does not count. */
public final class Stopwatch {
    private record Reading(long nanos, int working, long since) {
        long at(long now) {
            return nanos + (working > 0 ? now - since : 0);
        }
    }

    private volatile Reading reading = new Reading(0, 0, 0);

    /** Returns the number of units at work after the change. */
    public synchronized int add(int units) {
        long now = System.nanoTime();
        Reading before = reading;
        reading = new Reading(before.at(now), before.working() + units, now);
        return before.working() + units;
    }

    public long millis() {
        return reading.at(System.nanoTime()) / 1_000_000;
    }
}
