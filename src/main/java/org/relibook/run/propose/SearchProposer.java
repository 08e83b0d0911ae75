package org.relibook.run.propose;

import java.sql.Driver;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.plan.Proposal;
import org.relibook.solver.DeepThread;
import org.relibook.solver.Result;

/**
 * This proposer runs a {@link Search} on a thread of its own. Were the search to wait on a thread of the pool, enough
 * searches would leave none to solve their points.
 */
public final class SearchProposer implements Proposer {
    private final Search search;
    private @Nullable List<Result> answer;
    private boolean ended;
    private volatile @Nullable Supplier<Result> offered;

    public SearchProposer(Search search) {
        this.search = search;
    }

    @Override
    public int totalPoints() {
        return 0;
    }

    @Override
    public void start(Driver driver) {
        Search.Solver solver = new Search.Solver() {
            @Override
            public List<Result> solve(Proposal points) {
                driver.propose(points);
                return awaitAnswer();
            }

            @Override
            public void checkpoint() {
                driver.checkpoint();
            }

            @Override
            public void expect(long points) {
                driver.expect(points);
            }

            @Override
            public void offer(Supplier<Result> result) {
                offered = result;
            }
        };
        new DeepThread(() -> driver.conclude(() -> search.run(solver)), "relibook-search").start();
    }

    private synchronized List<Result> awaitAnswer() {
        try {
            while (answer == null && !ended) {
                wait();
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
        List<Result> results = answer;
        answer = null;
        if (ended || results == null) {
            throw new CancellationException();
        }
        return results;
    }

    @Override
    public synchronized void solved(List<Result> results, Driver driver) {
        answer = results;
        notifyAll();
    }

    /** The tables of a search's points are not those of its result, so it shows what the search last offered. */
    @Override
    public Optional<Result> partial(@Nullable Result[] soFar) {
        return Optional.ofNullable(offered).map(Supplier::get);
    }

    @Override
    public synchronized void ended() {
        ended = true;
        notifyAll();
    }
}
