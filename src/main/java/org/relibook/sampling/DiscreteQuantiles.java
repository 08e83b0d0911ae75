package org.relibook.sampling;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** This class holds weighted values in rising order, so that a quantile of them takes one binary search. */
final class DiscreteQuantiles {
    private final double[] rising;
    private final double[] weightUpTo;

    DiscreteQuantiles(List<Double> values, List<Double> weights) {
        int[] order = IntStream.range(0, values.size())
                .boxed()
                .sorted(Comparator.comparing(values::get))
                .mapToInt(index -> index)
                .toArray();
        rising = Arrays.stream(order).mapToDouble(values::get).toArray();
        weightUpTo = Arrays.stream(order).mapToDouble(weights::get).toArray();
        for (int index = 1; index < order.length; index++) {
            weightUpTo[index] += weightUpTo[index - 1];
        }
    }

    double at(double share) {
        int place = Arrays.binarySearch(weightUpTo, share * weightUpTo[weightUpTo.length - 1]);
        return rising[place < 0 ? -place - 1 : place];
    }
}
