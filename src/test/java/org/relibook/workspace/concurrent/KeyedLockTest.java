package org.relibook.workspace.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

/** These tests check who waits for a keyed lock. */
class KeyedLockTest {
    private final KeyedLock lock = new KeyedLock();

    private Background<Object> hold(String key, CountDownLatch entered, CompletableFuture<Object> release) {
        return new Background<>(() -> lock.with(key, () -> {
            entered.countDown();
            return release.join();
        }));
    }

    @Test
    void anotherKeyDoesNotWaitEvenWithTheSameHashCode() throws Exception {
        CountDownLatch entered = new CountDownLatch(1);
        CompletableFuture<Object> release = new CompletableFuture<>();
        hold("Aa", entered, release);
        entered.await();

        assertThat("BB").hasSameHashCodeAs("Aa");
        assertThat(new Background<>(() -> lock.with("BB", () -> "passed")).result())
                .isEqualTo("passed");
        release.complete("done");
    }

    @Test
    void aLatecomerWaitsForTheOneWhoWaitedEvenAfterTheFirstHasFailed() throws Exception {
        CountDownLatch firstIn = new CountDownLatch(1);
        CountDownLatch secondIn = new CountDownLatch(1);
        CompletableFuture<Object> releaseFirst = new CompletableFuture<>();
        CompletableFuture<Object> releaseSecond = new CompletableFuture<>();
        Background<Object> first = hold("key", firstIn, releaseFirst);
        firstIn.await();
        Background<Object> second = hold("key", secondIn, releaseSecond);
        second.awaitBlockedBy(first);
        releaseFirst.completeExceptionally(new IllegalStateException("broken"));
        assertThatThrownBy(first::result).hasRootCauseMessage("broken");
        secondIn.await();

        Background<String> third = new Background<>(() -> lock.with("key", () -> "passed"));

        third.awaitBlockedBy(second);
        releaseSecond.complete("done");
        assertThat(third.result()).isEqualTo("passed");
    }
}
