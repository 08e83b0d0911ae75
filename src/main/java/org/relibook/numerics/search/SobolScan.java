package org.relibook.numerics.search;

import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.random.SobolSequenceGenerator;

/** This class spreads points evenly over a unit cube. */
public final class SobolScan {
    private SobolScan() {}

    /** Returns the first points of the Sobol sequence, which starts at the origin. */
    public static List<double[]> points(int dimensions, int count) {
        SobolSequenceGenerator sequence = new SobolSequenceGenerator(dimensions);
        return Stream.generate(sequence::nextVector).limit(count).toList();
    }
}
