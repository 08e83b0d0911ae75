package org.relibook.numerics;

import java.util.Set;
import java.util.TreeSet;
import java.util.function.ObjLongConsumer;

/** This class says what one computation may spend and must achieve, and records the methods that it used. */
public final class Effort {
    /** The relative error of one rounding. */
    public static final double ROUNDING = 0x1p-53;

    /** Below this a double starts to lose digits, so no relative error is claimed. */
    public static final double TINY = 1e-290;

    private static final long WORK_PER_REPORT = 2_000_000;

    private final double accuracy;
    private final long bytes;
    private final ObjLongConsumer<String> watcher;
    private final Crew team;
    private final Set<String> methods;
    private long work;

    /** {@code watcher} is told the phase and a count several times a second, and may throw to end the computation. */
    public Effort(double accuracy, long bytes, Crew team, ObjLongConsumer<String> watcher) {
        this(accuracy, bytes, team, watcher, new TreeSet<>());
    }

    private Effort(double accuracy, long bytes, Crew team, ObjLongConsumer<String> watcher, Set<String> methods) {
        this.team = team;
        this.accuracy = accuracy;
        this.bytes = bytes;
        this.watcher = watcher;
        this.methods = methods;
    }

    /** The relative error to stay under. */
    public double accuracy() {
        return accuracy;
    }

    public Crew crew() {
        return team;
    }

    public long bytes() {
        return bytes;
    }

    /** For a part that may use up only that share of the error. */
    public Effort share(double share) {
        return new Effort(accuracy * share, bytes, team, watcher, methods);
    }

    /** The same, with a record of its own. */
    public Effort apart() {
        return new Effort(accuracy, bytes, team, watcher);
    }

    public void used(String method) {
        methods.add(method);
    }

    public Set<String> methods() {
        return methods;
    }

    /** {@code operations} is roughly the multiplications since the last call. */
    public void spent(long operations, String phase, long count) {
        work += operations + 8;
        if (work > WORK_PER_REPORT) {
            work = 0;
            watcher.accept(phase, count);
        }
    }

    /** A computation that cannot be done, with a message for the user. */
    public static class Intractable extends RuntimeException {
        private static final long serialVersionUID = 1;

        public Intractable(String message) {
            super(message, null, false, false);
        }
    }
}
