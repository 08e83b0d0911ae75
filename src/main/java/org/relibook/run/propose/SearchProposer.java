package org.relibook.run.propose;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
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

    public SearchProposer(Search search) {
        this.search = search;
    }

    @Override
    public int totalPoints() {
        return 0;
    }

    @Override
    public void start(Driver driver) {
        Search.Solver solver = points -> {
            driver.propose(points);
            return awaitAnswer();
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

    /** The tables of a search's points are not those of its result. */
    @Override
    public Optional<Result> partial(@Nullable Result[] soFar) {
        return Optional.empty();
    }

    @Override
    public synchronized void ended() {
        ended = true;
        notifyAll();
    }
}
