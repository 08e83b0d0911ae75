package org.relibook.workspace.account;

import java.security.SecureRandom;
import java.util.Base64;
import java.util.Locale;
import java.util.stream.Collectors;

/** This class makes random tokens for links, and shorter codes for people to type. */
public final class RandomTokens {
    private static final SecureRandom RANDOM = new SecureRandom();

    /** I, L, O, 0 and 1 are left out, since they are mistaken for each other. */
    private static final String LETTERS = "ABCDEFGHJKMNPQRSTUVWXYZ23456789";

    private RandomTokens() {}

    /** Returns 192 random bits, as text that fits in an address. */
    public static String token() {
        byte[] bytes = new byte[24];
        RANDOM.nextBytes(bytes);
        return Base64.getUrlEncoder().encodeToString(bytes);
    }

    /** Groups of four letters, at nearly 20 bits a group. */
    public static String code(int groups) {
        return normaliseCode(RANDOM.ints(4L * groups, 0, LETTERS.length())
                .mapToObj(index -> LETTERS.substring(index, index + 1))
                .collect(Collectors.joining()));
    }

    /** Returns a code as it is stored, however it was typed. */
    public static String normaliseCode(String typed) {
        return typed.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "").replaceAll("(.{4})(?=.)", "$1-");
    }
}
