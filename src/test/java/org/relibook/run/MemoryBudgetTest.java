package org.relibook.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.relibook.run.memory.HeldResults;
import org.relibook.run.memory.MemoryBudget;
import org.relibook.solver.Limit;
import org.relibook.solver.Limits;
import org.relibook.solver.Progress;
import org.relibook.testing.Chains;
import org.relibook.testing.ManualTime;
import org.relibook.testing.Solved;

class MemoryBudgetTest {
    private static final long MEGABYTE = 1_000_000;

    @Test
    void laterWorkGivesWayAndEarlierWorkWaitsForThat() {
        MemoryBudget budget = new MemoryBudget(100 * MEGABYTE);
        MemoryBudget.Claim first = budget.new Claim();
        MemoryBudget.Claim second = budget.new Claim();
        first.hold(50 * MEGABYTE, Progress.NONE);
        second.hold(40 * MEGABYTE, Progress.NONE);
        AtomicInteger waits = new AtomicInteger();
        CompletableFuture<Void> growing =
                CompletableFuture.runAsync(() -> first.hold(70 * MEGABYTE, waits::incrementAndGet));
        await().until(() -> waits.get() > 1);
        assertThatThrownBy(() -> second.hold(45 * MEGABYTE, Progress.NONE))
                .isInstanceOf(MemoryBudget.RetryLaterException.class);
        second.giveWay();
        growing.join();

        waits.set(0);
        CompletableFuture<Void> again = CompletableFuture.runAsync(() -> second.hold(1, waits::incrementAndGet));
        await().until(() -> waits.get() > 1);
        budget.new Claim().hold(MEGABYTE, () -> {
            throw new AssertionError("a small claim never waits");
        });
        assertThat(again).isNotDone();
        first.release();
        again.join();
    }

    @Test
    void resultsCountTogetherForAsLongAsTheyAreHeld() {
        HeldResults results = new HeldResults(10 * MEGABYTE);
        AtomicReference<Object> shown = new AtomicReference<>(new Object());
        assertThat(results.new Share(shown.get()).growBy(7 * MEGABYTE)).isTrue();
        HeldResults.Share next = results.new Share(this);
        assertThat(next.growBy(3 * MEGABYTE)).isTrue();
        assertThat(next.growBy(MEGABYTE)).isFalse();
        shown.set(this);
        assertThat(next.growBy(7 * MEGABYTE)).isTrue();
    }

    @Test
    void aCellWhoseTablesDoNotFitBesideTheOthersNamesTheLimit() {
        String notebook = Solved.cell(
                        "yaml scenario s",
                        "kind: wirelesshart\nuplink_slots: 7\nreporting_interval: 4000\nlink: {ber: 1e-4}\npaths: [{route: [a, G]}]")
                + IntStream.range(1, 20)
                        .mapToObj(
                                cell -> Solved.cell("yaml solve r" + cell, "scenario: s\nset: {slot_ms: " + cell + "}"))
                        .collect(Collectors.joining());
        Limits limits = Limits.current().with(Limit.RESULT_BYTES, 10 * MEGABYTE);
        try (Engine engine = new Engine(1, limits, new ManualTime()).start()) {
            assertThat(Solved.of(notebook, engine).problems())
                    .hasSizeBetween(1, 18)
                    .allMatch(problem -> problem.contains("limit.result-bytes"));
        }
    }

    @Test
    void chainsThatFitOnlyOneAtATimeAreAllSolved() {
        String sweep = Solved.cell("prism scenario m", Chains.pools(4, 14, ""))
                + Solved.cell(
                        "yaml solve a", "scenario: m\nproperties: S=? [ \"whole\" ]\nsweep: {fail: [0.31, 0.32, 0.33]}")
                + Solved.cell(
                        "yaml solve b",
                        "scenario: m\nproperties: S=? [ \"whole\" ]\nsweep: {fail: [0.33, 0.34, 0.31]}");
        Limits limits = Limits.current().with(Limit.MEMORY_BYTES, 15 * MEGABYTE);
        try (Engine engine = new Engine(4, limits, new ManualTime()).start()) {
            assertThat(Solved.of(sweep, engine).numbers("b.results", "value"))
                    .containsExactly(
                            DoubleStream.of(0.33, 0.34, 0.31)
                                    .map(fail -> Chains.whole(14, fail) * Chains.whole(14, fail / 2))
                                    .toArray(),
                            within(1e-6));
        }
    }
}
