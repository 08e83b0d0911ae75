package org.relibook.run.propose;

import java.sql.Driver;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.plan.SolvePlan;
import org.relibook.solver.Result;

/** This proposer asks for the whole grid of a solve cell at once, and merges the points' tables. It needs no thread. */
public record SweepProposer(SolvePlan<?> plan) implements Proposer {
    @Override
    public int totalPoints() {
        return plan.size();
    }

    @Override
    public void start(Driver driver) {
        driver.propose(plan);
    }

    @Override
    public void solved(List<Result> results, Driver driver) {
        driver.conclude(() -> SweepMerger.merge(plan.grid(), results.toArray(new Result[0])));
    }

    @Override
    public Optional<Result> partial(@Nullable Result[] soFar) {
        return Arrays.stream(soFar).allMatch(Objects::isNull)
                ? Optional.empty()
                : Optional.of(SweepMerger.merge(plan.grid(), soFar));
    }
}
