package org.relibook.models.markov.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** These tests check which parses wait for one another, and which are kept. */
class ParseCacheTest {
    private final ParseCache cache = new ParseCache();

    /** The limit only keeps a broken cache from hanging the build. */
    private static void await(CountDownLatch latch) {
        try {
            assertThat(latch.await(2, TimeUnit.MINUTES)).isTrue();
        } catch (InterruptedException interrupted) {
            throw new AssertionError(interrupted);
        }
    }

    private FutureTask<Object> request(String text, Supplier<Object> parser) {
        return new FutureTask<>(() -> cache.syntax(PrismParsing.MODEL, text, parser));
    }

    @Test
    void twoTextsAreParsedSideBySideEvenIfTheirHashesCollide() throws Exception {
        assertThat("Aa").hasSameHashCodeAs("BB");
        CountDownLatch bothParsing = new CountDownLatch(2);
        Supplier<Object> parser = () -> {
            bothParsing.countDown();
            await(bothParsing);
            return new Object();
        };
        FutureTask<Object> other = request("Aa", parser);
        new Thread(other).start();

        assertThat(cache.syntax(PrismParsing.MODEL, "BB", parser)).isNotSameAs(other.get());
    }

    @Test
    void aTextThatIsAskedForWhileItIsParsedIsParsedOnce() throws Exception {
        AtomicInteger parses = new AtomicInteger();
        CountDownLatch parsing = new CountDownLatch(1);
        CountDownLatch mayFinish = new CountDownLatch(1);
        Supplier<Object> parser = () -> {
            parses.incrementAndGet();
            parsing.countDown();
            await(mayFinish);
            return new Object();
        };
        FutureTask<Object> first = request("ctmc", parser);
        new Thread(first).start();
        await(parsing);

        FutureTask<Object> second = request("ctmc", parser);
        Thread latecomer = new Thread(second);
        latecomer.start();
        while (latecomer.getState() == Thread.State.RUNNABLE) {
            Thread.onSpinWait();
        }
        mayFinish.countDown();

        assertThat(second.get()).isSameAs(first.get());
        assertThat(parses).hasValue(1);
    }

    @Test
    void aFailureIsNotKept() {
        assertThatThrownBy(() -> cache.syntax(PrismParsing.MODEL, "ctmc", () -> {
                    throw new IllegalStateException("unreadable");
                }))
                .hasMessage("unreadable");

        assertThat(cache.syntax(PrismParsing.MODEL, "ctmc", () -> "read")).isEqualTo("read");
    }

    @Test
    void oneTextIsParsedApartAsAModelAndAsProperties() {
        assertThat(cache.syntax(PrismParsing.MODEL, "", () -> "model")).isEqualTo("model");
        assertThat(cache.syntax(PrismParsing.PROPERTIES, "", () -> "properties"))
                .isEqualTo("properties");
    }
}
