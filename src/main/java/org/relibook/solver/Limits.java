package org.relibook.solver;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * This class holds a value for every {@link Limit}, and is immutable. While {@link #call} binds it to a thread, {@link
 * Limit#value} answers from it there. A binding is not inherited: code that hands work to another thread must bind the
 * limits again, as {@link DeepThread} and the engine do.
 */
public final class Limits {
    private static final ThreadLocal<@Nullable Limits> BOUND = new ThreadLocal<>();

    private final long[] values;
    private final boolean guest;

    private Limits(long[] values, boolean guest) {
        this.values = values;
        this.guest = guest;
    }

    /**
     * Returns the limits that are bound to this thread, or else those that the system properties give at this moment.
     */
    public static Limits current() {
        Limits bound = BOUND.get();
        if (bound != null) {
            return bound;
        }
        Limit[] all = Limit.values();
        long[] values = new long[all.length];
        for (int index = 0; index < all.length; index++) {
            values[index] = all[index].configuredValue();
        }
        return new Limits(values, false);
    }

    /** Returns the limits that are bound to this thread, or else {@code fallback}. */
    public static Limits boundOr(Limits fallback) {
        Limits bound = BOUND.get();
        return bound == null ? fallback : bound;
    }

    static @Nullable Limits bound() {
        return BOUND.get();
    }

    @SuppressWarnings("EnumOrdinal")
    public long value(Limit limit) {
        return values[limit.ordinal()];
    }

    /** Returns a copy with one limit changed. The value must be at least 1. */
    @SuppressWarnings("EnumOrdinal")
    public Limits with(Limit limit, long value) {
        if (value < 1) {
            throw new IllegalArgumentException(limit + " is " + value + "; it must be a whole number from 1");
        }
        long[] changed = values.clone();
        changed[limit.ordinal()] = value;
        return new Limits(changed, guest);
    }

    /** Returns the same values for a viewer or a student, to whom {@link #applicable} gives the tighter limits. */
    public Limits forGuests() {
        return new Limits(values, true);
    }

    /** Returns {@code general}, or the guests' limit in its place if these are a guest's limits and it is tighter. */
    public Limit applicable(Limit general) {
        Limit guests = general.guestCounterpart();
        return guest && value(guests) < value(general) ? guests : general;
    }

    /** Does the work with these limits bound to this thread, and then restores the binding that it had before. */
    public <T> T call(Supplier<T> work) {
        Limits outer = BOUND.get();
        BOUND.set(this);
        try {
            return work.get();
        } finally {
            BOUND.set(outer);
        }
    }

    /** Does the same as {@link #call}, for work that returns nothing. */
    public void run(Runnable work) {
        Limits outer = BOUND.get();
        BOUND.set(this);
        try {
            work.run();
        } finally {
            BOUND.set(outer);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Limits limits && guest == limits.guest && Arrays.equals(values, limits.values);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(values) + Boolean.hashCode(guest);
    }
}
