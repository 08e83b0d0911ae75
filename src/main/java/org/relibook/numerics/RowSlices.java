package org.relibook.numerics;

/**
 * This class cuts a range of rows into slices for a {@link Crew}. The cuts, and so the order of any sum, do not
 * depend on the threads.
 */
public final class RowSlices {
    public static final int LENGTH = 8192;

    public interface Task {
        void run(int from, int to);
    }

    public interface SliceFunction {
        double of(int from, int to);
    }

    private RowSlices() {}

    public static int count(int size) {
        return Math.max(1, (size + LENGTH - 1) / LENGTH);
    }

    public static void each(int size, Crew team, Task task) {
        each(size, LENGTH, team, task);
    }

    public static void each(int size, int slice, Crew team, Task task) {
        if (size <= slice) {
            task.run(0, size);
        } else {
            team.forEach(
                    (size + slice - 1) / slice, index -> task.run(index * slice, Math.min(size, (index + 1) * slice)));
        }
    }

    public static double sum(int size, Crew team, SliceFunction function) {
        double sum = 0;
        for (double part : parts(size, team, function)) {
            sum += part;
        }
        return sum;
    }

    /** At least 0, and NaN if any slice's is. */
    public static double max(int size, Crew team, SliceFunction function) {
        double max = 0;
        for (double part : parts(size, team, function)) {
            max = Math.max(max, part);
        }
        return max;
    }

    private static double[] parts(int size, Crew team, SliceFunction function) {
        double[] parts = new double[count(size)];
        each(size, team, (from, to) -> parts[from / LENGTH] = function.of(from, to));
        return parts;
    }
}
