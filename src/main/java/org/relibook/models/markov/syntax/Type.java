package org.relibook.models.markov.syntax;

import org.relibook.solver.Decimals;

/** This enum lists the types that a PRISM expression can have. */
public enum Type {
    BOOL("true or false"),
    INT("an integer"),
    DOUBLE("a real number");

    private final String noun;

    Type(String noun) {
        this.noun = noun;
    }

    public String noun() {
        return noun;
    }

    public boolean accepts(Type other) {
        return this == other || (this == DOUBLE && other == INT);
    }

    /** Every value is held as a double: integers fit exactly, and true is 1. */
    public Object boxed(double value) {
        return this == BOOL ? (Object) (value != 0) : (Object) value;
    }

    public String text(double value) {
        return this == BOOL ? String.valueOf(value != 0) : Decimals.exact(value);
    }
}
