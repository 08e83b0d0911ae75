package org.relibook.workspace.account;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.relibook.workspace.error.AuthenticationException;

/**
 * This class slows down guessing: some failures are free, and then one more is allowed in each interval. Successes
 * cost nothing.
 */
public final class Throttle {
    public record Budget(String key, int free, Duration interval) {}

    private final Clock clock;

    /** When each key will have all its free tries back. */
    private final Map<String, Instant> recoveryTimes = new HashMap<>();

    public Throttle(Clock clock) {
        this.clock = clock;
    }

    /** An attempt is charged before it is made, so parallel ones cannot exceed the budget. An empty outcome is a failure. */
    public <T> Optional<T> attempt(List<Budget> budgets, Supplier<Optional<T>> guess) {
        charge(budgets);
        Optional<T> outcome = guess.get();
        if (outcome.isPresent()) {
            refund(budgets);
        }
        return outcome;
    }

    private synchronized void charge(List<Budget> budgets) {
        Instant now = clock.instant();
        recoveryTimes.values().removeIf(now::isAfter);
        long wait = budgets.stream()
                .mapToLong(budget -> Duration.between(now, recoveryTimes.getOrDefault(budget.key(), now))
                        .minus(budget.interval().multipliedBy(budget.free() - 1L))
                        .toMillis())
                .max()
                .orElse(0);
        if (wait > 0) {
            throw new AuthenticationException("Too many wrong tries. Try again in " + ((wait + 999) / 1000) + " s.");
        }
        budgets.forEach(budget -> recoveryTimes.put(
                budget.key(), recoveryTimes.getOrDefault(budget.key(), now).plus(budget.interval())));
    }

    private synchronized void refund(List<Budget> budgets) {
        budgets.forEach(
                budget -> recoveryTimes.computeIfPresent(budget.key(), (key, time) -> time.minus(budget.interval())));
    }
}
