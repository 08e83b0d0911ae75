package org.relibook.models.control.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.util.ArithmeticUtils;

/**
 * This class puts a log's rows in the order in which their packets were sent. A number that is not above the highest so
 * far is a counter that wrapped, a sender that restarted, a packet that was overtaken, or a repeat.
 */
final class SequenceNumbers {
    /** A packet is taken to be overtaken by at most this many, unless its place is still empty. */
    private static final int WINDOW = 32;
    /** This many numbers, seen again from the start, are a restart and no burst of repeats. */
    private static final int MIN_AFTER_RESTART = 6;
    /** A leap beyond this, and beyond ten times the log's length, is a counter that starts anywhere. */
    private static final long MAX_OUTAGE = 10_000;

    /** For each stretch between restarts, the row of each packet, by its place in the order of sending. */
    final List<NavigableMap<Long, Integer>> stretches = new ArrayList<>();
    /** Rows whose number is far from those on both sides. */
    final List<Integer> strays = new ArrayList<>();
    /** What the numbers count in. */
    final long step;

    int repeats;
    int reordered;
    int wraps;
    long lostAtWraps;

    private final double[] delays;
    private final int[] rows;
    private final long[] numbers;
    private final long longestStep;
    /** The count of numbers before they come round; 0 if the log suggests none. */
    private final long modulus;

    private NavigableMap<Long, Integer> stretch = new TreeMap<>();
    /** The stretch's highest place, as the log writes it. */
    private long highest;

    /** {@code written} is NaN for a row with no number, which is passed over. */
    SequenceNumbers(double[] written, double[] delays) {
        this.delays = delays;
        rows = inOrderOfArrival(written);
        step = Math.max(
                1,
                Arrays.stream(rows)
                        .mapToLong(row -> (long) (written[row] - written[rows[0]]))
                        .reduce(0, ArithmeticUtils::gcd));
        numbers = Arrays.stream(rows)
                .mapToLong(row -> Math.floorDiv((long) written[row], step))
                .toArray();
        longestStep = IntStream.range(1, numbers.length)
                .mapToLong(index -> numbers[index] - numbers[index - 1])
                .filter(rise -> rise <= WINDOW)
                .reduce(1, Math::max);
        modulus = modulus(numbers);
        for (int index = 0; index < numbers.length; index++) {
            classify(index);
        }
    }

    /** A log may list its newest packet first, or have been sorted by another column. */
    private int[] inOrderOfArrival(double[] written) {
        int[] rows = IntStream.range(0, written.length)
                .filter(row -> !Double.isNaN(written[row]))
                .toArray();
        double[] steps = IntStream.range(1, rows.length)
                .mapToDouble(index -> written[rows[index]] - written[rows[index - 1]])
                .filter(step -> step != 0)
                .toArray();
        long falls = Arrays.stream(steps).filter(step -> step < 0).count();
        if (4 * falls > 3L * steps.length) {
            return IntStream.range(0, rows.length)
                    .map(index -> rows[rows.length - 1 - index])
                    .toArray();
        }
        double[] distinct = Arrays.stream(rows)
                .mapToDouble(row -> written[row])
                .distinct()
                .sorted()
                .toArray();
        // Sorting would turn a wrap into a long gap, so numbers with such a gap are sorted only if they often fall far.
        boolean dense =
                IntStream.range(1, distinct.length).allMatch(index -> distinct[index] - distinct[index - 1] <= WINDOW);
        long manyFalls = dense
                ? falls
                : Arrays.stream(steps).filter(step -> step < -WINDOW).count();
        if (distinct.length == rows.length && 5 * manyFalls > steps.length) {
            double most = Double.NEGATIVE_INFINITY;
            for (int row : rows) {
                reordered += written[row] < most ? 1 : 0;
                most = Math.max(most, written[row]);
            }
            return Arrays.stream(rows)
                    .boxed()
                    .sorted((one, other) -> Double.compare(written[one], written[other]))
                    .mapToInt(row -> row)
                    .toArray();
        }
        return rows;
    }

    /** Counters of 8, 16 and 32 bits are expected. Any other power of 2 or 10 must show both its ends. */
    private static long modulus(long[] numbers) {
        long least = Arrays.stream(numbers).min().orElse(0);
        long most = Arrays.stream(numbers).max().orElse(0);
        if ((least == 0 || least == 1) && isRound(most - least + 1)) {
            return most - least + 1;
        }
        long binary = 2 * Long.highestOneBit(most - Math.min(0, least));
        if (binary != 1L << 8 && binary != 1L << 16 && binary != 1L << 32) {
            return 0;
        }
        return least == 1 && skipsZero(numbers, binary) ? binary - 1 : binary;
    }

    /** Whether 0 is missing from more rounds than the loss of other packets would explain, once in a hundred logs. */
    private static boolean skipsZero(long[] numbers, long modulus) {
        long[] places = new long[numbers.length];
        long rounds = 0;
        for (int index = 1; index < numbers.length; index++) {
            rounds += Math.round((double) (numbers[index - 1] - numbers[index]) / (double) modulus);
            places[index] = rounds * modulus + numbers[index] - numbers[0];
        }
        LongSummaryStatistics seen = Arrays.stream(places).distinct().summaryStatistics();
        double loss = 1 - (double) seen.getCount() / (double) (seen.getMax() - seen.getMin() + 1);
        return rounds > 1 && Math.pow(loss, (double) rounds) < 0.01;
    }

    private static boolean isRound(long count) {
        return count >= 8 && (Long.bitCount(count) == 1 || Long.toString(count).matches("10+"));
    }

    private void classify(int index) {
        long number = numbers[index];
        long rise = number - highest;
        if (stretch.isEmpty()) {
            start(index);
        } else if (rise < 0 && modulus > 0 && rise + modulus <= longestWrap(number)) {
            wraps++;
            lostAtWraps += rise + modulus - 1;
            place(index, rise + modulus);
        } else if (rise > 0 && (wraps > 0 || index < WINDOW) && isFromBeforeWrap(rise)) {
            place(index, rise - modulus);
        } else if (isStray(index, rise)) {
            strays.add(rows[index]);
        } else if (rise > Math.max(MAX_OUTAGE, 10L * numbers.length) || (rise < 0 && isRestart(index))) {
            start(index);
        } else {
            place(index, rise);
        }
    }

    /** A restart lands on 0 or 1 too, so a fall to there is a wrap only if it skips no more than other gaps do. */
    private long longestWrap(long number) {
        long likeOtherGaps = Math.max(Math.max(5, 2 * longestStep), Math.min(modulus / 256, 200));
        return Math.min(modulus / 2, number == 0 || number == 1 ? likeOtherGaps : Math.max(likeOtherGaps, WINDOW));
    }

    private boolean isFromBeforeWrap(long rise) {
        return modulus > 0 && modulus - rise <= Math.min(WINDOW, modulus / 4);
    }

    private boolean isStray(int index, long rise) {
        boolean far = rise > 2 * WINDOW || stretch.lastKey() + rise < stretch.firstKey() - WINDOW;
        return far
                && index + 1 < numbers.length
                && numbers[index + 1] > highest
                && numbers[index + 1] <= highest + WINDOW;
    }

    /** After a restart the numbers go on from the new one, over places that are taken. Late packets fill empty ones. */
    private boolean isRestart(int index) {
        long number = numbers[index];
        long shift = stretch.lastKey() - highest;
        if (number + shift < stretch.firstKey() - WINDOW) {
            return true;
        }
        Set<Long> run = new HashSet<>();
        int next = index;
        while (next < Math.min(numbers.length, index + 4 * WINDOW)
                && numbers[next] <= highest
                && numbers[next] > number - WINDOW) {
            run.add(numbers[next++] + shift);
        }
        long taken = run.stream()
                .filter(place -> stretch.containsKey(place) || (place < stretch.firstKey() && stretch.size() > 10))
                .count();
        boolean fromStart = number <= 1 + longestStep || number + shift <= stretch.firstKey() + 1;
        boolean endsLog = next == numbers.length && run.size() > 1 && highest - number > 2L * MIN_AFTER_RESTART;
        return 5 * taken > run.size()
                && (run.size() > WINDOW || (fromStart && (run.size() >= MIN_AFTER_RESTART || endsLog)));
    }

    private void start(int index) {
        stretch = new TreeMap<>();
        stretches.add(stretch);
        stretch.put(numbers[index], rows[index]);
        highest = numbers[index];
    }

    /** Of several copies the first to arrive counts, also where the log had given the packet up. */
    private void place(int index, long rise) {
        long place = stretch.lastKey() + rise;
        Integer earlier = stretch.get(place);
        if (earlier == null || Double.isNaN(delays[earlier])) {
            stretch.put(place, rows[index]);
        }
        repeats += earlier == null ? 0 : 1;
        reordered += earlier == null && rise < 0 ? 1 : 0;
        highest = rise > 0 ? numbers[index] : highest;
    }
}
