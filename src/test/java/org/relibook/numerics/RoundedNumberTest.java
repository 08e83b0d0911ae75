package org.relibook.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** These tests check which differences count as 0 within their rounding. */
class RoundedNumberTest {
    /** One number, worked out in decimals and in doubles. */
    private record Both(BigDecimal meant, RoundedNumber computed) {}

    private static Both written(BigDecimal decimal) {
        return new Both(decimal, RoundedNumber.written(decimal.doubleValue()));
    }

    private static Both expression(Random random, int depth) {
        if (depth == 0) {
            return written(BigDecimal.valueOf(1 + random.nextInt(999), random.nextInt(5)));
        }
        Both left = expression(random, depth - 1);
        Both right = expression(random, random.nextInt(depth));
        return switch (random.nextInt(5)) {
            case 0 -> new Both(left.meant().add(right.meant()), left.computed().plus(right.computed()));
            case 1 ->
                new Both(left.meant().subtract(right.meant()), left.computed().minus(right.computed()));
            case 2 ->
                new Both(left.meant().multiply(right.meant()), left.computed().times(right.computed()));
            case 3 -> new Both(left.meant().pow(3), left.computed().pow(RoundedNumber.exact(3)));
            default ->
                new Both(
                        left.meant().divide(BigDecimal.valueOf(7), new MathContext(60)),
                        left.computed().over(RoundedNumber.exact(7)));
        };
    }

    @Property(seed = "21", tries = 5000)
    void theErrorCoversTheDistanceFromDecimalArithmetic(@ForAll long seed) {
        Both number = expression(new Random(seed), 4);

        assertThat(new BigDecimal(number.computed().value()))
                .isCloseTo(
                        number.meant(),
                        within(new BigDecimal(1.001 * number.computed().error() + 1e-50)));
    }

    @Property(seed = "22", tries = 5000)
    void aNumberLessItsTrueValueIsZero(@ForAll long seed) {
        Both number = expression(new Random(seed), 4);

        assertThat(number.computed().minus(written(number.meant()).computed()).value())
                .isZero();
    }

    @Property(seed = "23", tries = 2000)
    void aRemainderThatDoublesCanShowIsKeptAtAnyScale(@ForAll long seed) {
        Random random = new Random(seed);
        BigDecimal whole = BigDecimal.ONE.movePointLeft(random.nextInt(200));
        BigDecimal first = whole.multiply(BigDecimal.valueOf(1 + random.nextInt(9999), 4));
        BigDecimal remainder = whole.movePointLeft(5 + random.nextInt(10));

        RoundedNumber left = written(whole)
                .computed()
                .minus(written(first).computed())
                .minus(written(whole.subtract(first).subtract(remainder)).computed());

        assertThat(left.value()).isCloseTo(remainder.doubleValue(), within(0.05 * remainder.doubleValue()));
    }
}
