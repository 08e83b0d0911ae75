package org.relibook.testing;

import java.util.Random;

/** This class makes tables of random readings, for data cells of a chosen size. */
public final class Readings {
    private Readings() {}

    /** Ends with the first row that takes it to that many characters. */
    public static String csv(int characters, long seed) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder("second,node,reading");
        for (int row = 0; text.length() < characters; row++) {
            text.append('\n').append(row).append(',').append(random.nextInt(50));
            text.append(',').append(random.nextDouble());
        }
        return text.toString();
    }
}
