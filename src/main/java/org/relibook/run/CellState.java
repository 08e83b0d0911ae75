package org.relibook.run;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.cells.LiveTextFiller;
import org.relibook.solver.Problem;
import org.relibook.solver.Result;

/**
 * This record holds all that is known of a cell at one moment. A problem may lie in another cell that this one uses.
 *
 * @param stale whether the output is missing, or comes from inputs that have changed since
 * @param progress null while the cell is idle
 * @param note why a cell without problems has no fresh output; else empty
 */
public record CellState(
        List<Problem> problems,
        List<Problem> warnings,
        @Nullable Output output,
        boolean stale,
        @Nullable RunProgress progress,
        String note) {
    static CellState fresh(@Nullable Output output) {
        return new CellState(List.of(), List.of(), output, false, null, "");
    }

    CellState withWarning(Problem first) {
        return new CellState(
                problems, Stream.concat(Stream.of(first), warnings.stream()).toList(), output, stale, progress, note);
    }

    public boolean failed() {
        return !problems.isEmpty();
    }

    /** A figure over the rows of a partial result, such as their sum, would be wrong, so live text gets none. */
    LiveTextFiller.Source forLiveText() {
        boolean partial = output instanceof Output.Tables tables && tables.partial();
        return new LiveTextFiller.Source(partial ? null : result().orElse(null), stale, failed());
    }

    /** The tables of a solve or data cell, stale or not. */
    public Optional<Result> result() {
        if (output instanceof Output.Data data) {
            return Optional.of(new Result(List.of(data.table()), List.of()));
        }
        return output instanceof Output.Tables tables ? Optional.of(tables.result()) : Optional.empty();
    }
}
