package org.relibook.workspace.account;

import java.text.Normalizer;
import org.relibook.workspace.error.InvalidInputException;

/** This class normalises and checks the names of people and classes. */
public final class Names {
    private static final int MAX_NAME_LENGTH = 60;

    private Names() {}

    /** Returns one form for all the ways to type the same name. */
    public static String normalise(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC)
                .replaceAll("\\p{Cf}", "")
                .replaceAll("[\\p{Z}\\p{Cc}]+", " ")
                .strip();
    }

    public static String requireValid(String typed) {
        String name = normalise(typed);
        if (name.isEmpty() || name.length() > MAX_NAME_LENGTH) {
            throw new InvalidInputException("A name has from 1 to " + MAX_NAME_LENGTH + " characters.");
        }
        return name;
    }
}
