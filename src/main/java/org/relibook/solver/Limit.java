package org.relibook.solver;

import java.util.Locale;

/** Each constant is a bound on the work that a notebook may ask for, set with {@code -Drelibook.limit.NAME=N}. */
public enum Limit {
    SWEEP_POINTS(100_000),
    STUDY_SOLVES(2_000_000),
    TABLE_ROWS(2_000_000),
    RUN_SECONDS(3_600),
    QUEUED_RUNS(1_000),
    FILE_BYTES(fileBytes()),
    DECOMPRESSED_BYTES(4 * fileBytes()),
    CELLS(2_000),
    CODE_CHARACTERS(Runtime.getRuntime().maxMemory() / 256),
    PRISM_TOKENS(Runtime.getRuntime().maxMemory() / 2048),
    TEXT_MARKS(Runtime.getRuntime().maxMemory() / 4096),
    PARAMETERS(2_000),
    ROW_CHARACTERS(500_000),
    DATA_VALUES(Runtime.getRuntime().maxMemory() / 128),
    DATA_COLUMNS(2_000),
    YAML_DEPTH(64),
    ALIAS_VALUES(100_000),
    BRACKET_DEPTH(150),
    EXPRESSION_DEPTH(5_000),
    EXPANDED_PARTS(1_000_000),
    RUNS(1_000_000_000),
    STATES(100_000_000),
    MEMORY_BYTES(Runtime.getRuntime().maxMemory() / 10 * 8),
    RESULT_BYTES(Runtime.getRuntime().maxMemory() / 10 * 6),
    STORED_RESULT_BYTES(2_000_000_000),
    STUDENTS(1_000),
    GUEST_SWEEP_POINTS(2_000),
    GUEST_STUDY_SOLVES(20_000),
    GUEST_RUN_SECONDS(60),
    GUEST_STATES(1_000_000),
    PICTURE_BYTES(8_000_000),
    PICTURE_PIXELS(50_000_000);

    private final long defaultValue;

    Limit(long defaultValue) {
        this.defaultValue = defaultValue;
    }

    private static long fileBytes() {
        return Math.max(32_000_000, Math.min(256_000_000, Runtime.getRuntime().maxMemory() / 32));
    }

    /** Returns the limit that applies to a viewer or a student in this one's place. */
    public Limit forGuests() {
        Limit tighter = guestCounterpart();
        return tighter.value() < value() ? tighter : this;
    }

    Limit guestCounterpart() {
        return switch (this) {
            case SWEEP_POINTS -> GUEST_SWEEP_POINTS;
            case STUDY_SOLVES -> GUEST_STUDY_SOLVES;
            case RUN_SECONDS -> GUEST_RUN_SECONDS;
            case STATES -> GUEST_STATES;
            default -> this;
        };
    }

    public String property() {
        return "relibook.limit." + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /**
     * Returns the value in the {@link Limits} that are bound to this thread, or else that of the system property.
     *
     * @throws IllegalArgumentException if the property is not a positive whole number
     */
    public long value() {
        Limits bound = Limits.bound();
        return bound == null ? configuredValue() : bound.value(this);
    }

    long configuredValue() {
        String setting = System.getProperty(property());
        if (setting != null && !setting.matches("[1-9]\\d{0,17}")) {
            throw new IllegalArgumentException(
                    "-D" + property() + " is `" + setting + "`; it must be a whole number from 1");
        }
        return setting == null ? defaultValue : Long.parseLong(setting);
    }

    /** Gives the size of the limit and how to change it, for use in a message. */
    public String describe() {
        return "the limit of " + Decimals.grouped((double) value()) + " (" + setting() + ")";
    }

    public String setting() {
        return "`-D" + property() + "`";
    }
}
