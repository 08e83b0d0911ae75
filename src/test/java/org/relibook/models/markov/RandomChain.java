package org.relibook.models.markov;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * This class is a small random chain, with its answers in exact rational arithmetic. It shares nothing with the engine.
 */
final class RandomChain {
    private static final BigFraction ZERO = BigFraction.ZERO;
    private static final BigFraction ONE = BigFraction.ONE;

    final int size;
    final boolean continuous;
    final BitSet safe = new BitSet();
    final BitSet target = new BitSet();
    private final long[][] weights;
    private final int[] rewards;

    /** With a {@code spread} of k, weights differ by up to 10^k. */
    RandomChain(long seed, boolean continuous, int spread) {
        Random random = new Random(seed);
        this.continuous = continuous;
        size = 2 + random.nextInt(7);
        weights = new long[size][size];
        rewards = random.ints(size, 0, 4).toArray();
        for (int state = 0; state < size; state++) {
            safe.set(state, state == 0 || random.nextInt(5) > 0);
            target.set(state, state > 0 && random.nextInt(3) == 0);
            for (int edges = random.nextInt(8) == 0 ? 1 : 2 + random.nextInt(2); edges > 0; edges--) {
                weights[state][random.nextInt(size)] +=
                        (1 + random.nextInt(9)) * (long) Math.pow(10, random.nextInt(spread + 1));
            }
        }
    }

    String text() {
        StringBuilder text =
                new StringBuilder((continuous ? "ctmc" : "dtmc") + "\nmodule m\ns : [0.." + (size - 1) + "];\n");
        for (int from = 0; from < size; from++) {
            long[] row = weights[from];
            text.append(IntStream.range(0, size)
                    .mapToObj(to -> row[to] + ".0/" + divisor(row) + ".0 : (s'=" + to + ")")
                    .collect(Collectors.joining(" + ", "[] s=" + from + " -> ", ";\n")));
        }
        text.append("endmodule\nrewards\n");
        IntStream.range(0, size).forEach(state -> text.append("s=" + state + " : " + rewards[state] + ";\n"));
        return text + "endrewards\nlabel \"a\" = " + condition(safe) + ";\nlabel \"b\" = " + condition(target) + ";";
    }

    private static String condition(BitSet states) {
        return states.stream().mapToObj(state -> " | s=" + state).collect(Collectors.joining("", "false", ""));
    }

    private long divisor(long[] row) {
        return continuous ? 8 : Arrays.stream(row).sum();
    }

    private BigFraction rate(int from, int to) {
        return BigFraction.of(weights[from][to], divisor(weights[from]));
    }

    private BitSet reaching(BitSet goal, IntPredicate through) {
        BitSet found = (BitSet) goal.clone();
        for (int round = 0; round < size; round++) {
            IntStream.range(0, size)
                    .filter(through)
                    .filter(from -> found.stream().anyMatch(to -> weights[from][to] > 0))
                    .boxed()
                    .toList()
                    .forEach(found::set);
        }
        return found;
    }

    private BitSet where(IntPredicate test) {
        return IntStream.range(0, size).filter(test).collect(BitSet::new, BitSet::set, BitSet::or);
    }

    /** Gauss-Jordan on: the flow out of an open state equals {@code given}; any other state has {@code given} as its value. */
    private BigFraction[] solve(IntPredicate open, IntFunction<BigFraction> given) {
        BigFraction[][] rows = new BigFraction[size][size + 1];
        for (int row = 0; row < size; row++) {
            Arrays.fill(rows[row], ZERO);
            rows[row][size] = given.apply(row);
            rows[row][row] = open.test(row) ? ZERO : ONE;
            for (int column = 0; column < size && open.test(row); column++) {
                rows[row][row] = rows[row][row].add(rate(row, column));
                rows[row][column] = rows[row][column].subtract(rate(row, column));
            }
        }
        for (int pivot = 0; pivot < size; pivot++) {
            for (int row = 0; row < size; row++) {
                BigFraction factor = row == pivot ? ZERO : rows[row][pivot].divide(rows[pivot][pivot]);
                for (int column = 0; column <= size; column++) {
                    rows[row][column] = rows[row][column].subtract(factor.multiply(rows[pivot][column]));
                }
            }
        }
        return IntStream.range(0, size)
                .mapToObj(row -> rows[row][size].divide(rows[row][row]))
                .toArray(BigFraction[]::new);
    }

    BigFraction until(IntPredicate through) {
        BitSet possible = reaching(target, through);
        return solve(state -> possible.get(state) && !target.get(state), state -> target.get(state) ? ONE : ZERO)[0];
    }

    double rewardUntilTarget() {
        BitSet possible = reaching(target, state -> true);
        BitSet endless = reaching(where(state -> !possible.get(state)), state -> !target.get(state));
        IntPredicate open = state -> !endless.get(state) && !target.get(state);
        return endless.get(0)
                ? Double.POSITIVE_INFINITY
                : solve(open, state -> BigFraction.of(open.test(state) ? rewards[state] : 0))[0].doubleValue();
    }

    /** By renewal at one state of each closed class. */
    BigFraction longRunReward() {
        List<BitSet> sources = IntStream.range(0, size)
                .mapToObj(to -> reaching(where(state -> state == to), state -> true))
                .toList();
        IntPredicate recurrent = state -> IntStream.range(0, size)
                .allMatch(
                        to -> !sources.get(to).get(state) || sources.get(state).get(to));
        return solve(recurrent.negate(), hub -> {
            if (!recurrent.test(hub)) {
                return ZERO;
            }
            IntPredicate away = state -> state != hub && sources.get(state).get(hub);
            Function<IntUnaryOperator, BigFraction> perCycle = rate -> {
                BigFraction[] collected =
                        solve(away, state -> BigFraction.of(away.test(state) ? rate.applyAsInt(state) : 0));
                return IntStream.range(0, size)
                        .mapToObj(to -> rate(hub, to).multiply(collected[to]))
                        .reduce(BigFraction.of(rate.applyAsInt(hub)), BigFraction::add);
            };
            return perCycle.apply(state -> rewards[state]).divide(perCycle.apply(state -> 1));
        })[0];
    }

    /** A DTMC's `"a" U[from,to] "b"`, from its definition. */
    BigFraction boundedUntil(int from, int to) {
        BigFraction[] values = IntStream.range(0, size).mapToObj(state -> ZERO).toArray(BigFraction[]::new);
        for (int step = to; step >= 0; step--) {
            BigFraction[] later = values;
            boolean counts = step >= from;
            values = IntStream.range(0, size)
                    .mapToObj(state -> counts && target.get(state)
                            ? ONE
                            : !safe.get(state)
                                    ? ZERO
                                    : IntStream.range(0, size)
                                            .mapToObj(next -> rate(state, next).multiply(later[next]))
                                            .reduce(ZERO, BigFraction::add))
                    .toArray(BigFraction[]::new);
        }
        return values[0];
    }

    /** A CTMC's `"a" U<=time "b"`: one Euler step of a 2^200th of the time, squared 200 times with 150 digits. */
    double untilTime(double time) {
        MathContext digits = new MathContext(150);
        BigDecimal step = new BigDecimal(time)
                .divide(BigDecimal.valueOf(8).multiply(BigDecimal.valueOf(2).pow(200)), digits);
        BigDecimal[][] power = matrix((from, to) -> {
            long rate = target.get(from) || !safe.get(from)
                    ? 0
                    : weights[from][to]
                            - (from.equals(to) ? Arrays.stream(weights[from]).sum() : 0);
            return step.multiply(BigDecimal.valueOf(rate))
                    .add(from.equals(to) ? BigDecimal.ONE : BigDecimal.ZERO, digits);
        });
        for (int level = 0; level < 200; level++) {
            BigDecimal[][] last = power;
            power = matrix((from, to) -> IntStream.range(0, size)
                    .mapToObj(via -> last[from][via].multiply(last[via][to]))
                    .reduce(BigDecimal.ZERO, (sum, term) -> sum.add(term, digits))
                    .setScale(150, RoundingMode.DOWN));
        }
        BigDecimal[] row = power[0];
        return target.stream()
                .mapToObj(state -> row[state])
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .doubleValue();
    }

    private BigDecimal[][] matrix(BiFunction<Integer, Integer, BigDecimal> entry) {
        return IntStream.range(0, size)
                .mapToObj(from -> IntStream.range(0, size)
                        .mapToObj(to -> entry.apply(from, to))
                        .toArray(BigDecimal[]::new))
                .toArray(BigDecimal[][]::new);
    }
}
