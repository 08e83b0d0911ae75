package org.relibook.models.markov;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.relibook.models.markov.language.Model;
import org.relibook.models.markov.statespace.StateSpace;
import org.relibook.models.markov.statespace.StateSpaceExplorer;
import org.relibook.numerics.sparse.SparseMatrix;
import org.relibook.solver.Decimals;
import org.relibook.solver.Diagram;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Progress;

/** This class draws the states and transitions of a chain that is small enough to read. */
final class StateDiagram {
    private static final int MAX_STATES = 24;

    /** Keeps the search for initial states short, since this runs while the user types. */
    private static final int MAX_CHECKPOINTS = 25;

    private StateDiagram() {}

    /** Empty for a chain that is large, unfinished or wrong: solving it says which. */
    static Optional<Diagram> of(Model model) {
        if (!model.open().isEmpty()) {
            return Optional.empty();
        }
        try {
            return Optional.of(draw(StateSpaceExplorer.explore(model, MAX_STATES, new CheckpointLimit())));
        } catch (ProblemException | CancellationException undrawable) {
            return Optional.empty();
        }
    }

    private static Diagram draw(StateSpace space) {
        SparseMatrix matrix = space.matrix();
        List<String> names = IntStream.range(0, space.size())
                .mapToObj(space::describe)
                .map(name -> name.substring(1, name.length() - 1))
                .toList();
        List<Diagram.Edge> edges = new ArrayList<>();
        for (int from = 0; from < space.size(); from++) {
            for (int entry = matrix.start(from); entry < matrix.start(from + 1); entry++) {
                String to = names.get(matrix.column(entry));
                double weight = matrix.value(entry);
                String label = Decimals.round(weight, 3) == 1 && weight < 1 ? ">0.999" : Decimals.rounded(weight, 3);
                edges.add(new Diagram.Edge(
                        names.get(from),
                        to,
                        label,
                        names.get(from) + " to " + to + ": " + Decimals.exact(weight),
                        false));
            }
        }
        int initial = space.initialStates().length;
        return new Diagram.Graph(
                "States, with the " + (space.model().continuous() ? "rates" : "probabilities")
                        + " between them; self-loops are left out",
                IntStream.range(0, space.size())
                        .mapToObj(state -> new Diagram.Node(names.get(state), state < initial))
                        .toList(),
                edges);
    }

    private static final class CheckpointLimit implements Progress {
        private int checkpoints;

        @Override
        public void checkpoint() {
            if (++checkpoints > MAX_CHECKPOINTS) {
                throw new CancellationException();
            }
        }
    }
}
