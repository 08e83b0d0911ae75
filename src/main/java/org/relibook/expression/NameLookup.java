package org.relibook.expression;

/** A name lookup gives an expression the values of its names. A long expression may call it from another thread. */
@FunctionalInterface
public interface NameLookup {

    /** Returns the value, or NaN for none. An {@link ArithmeticException} also means none; any other ends the evaluation. */
    ComputedNumber valueOf(Name name);
}
