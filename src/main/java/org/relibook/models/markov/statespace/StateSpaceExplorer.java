package org.relibook.models.markov.statespace;

import org.relibook.models.markov.commands.StatePacking;
import org.relibook.models.markov.language.Model;
import org.relibook.models.markov.syntax.PrismParsing;
import org.relibook.numerics.Crew;
import org.relibook.numerics.sparse.MatrixBuilder;
import org.relibook.solver.Decimals;
import org.relibook.solver.Limit;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Progress;
import org.relibook.solver.Span;

/**
 * This class finds the reachable states breadth first. Batches pass three stages, which run side by side: their states
 * are expanded, their targets numbered, and their rows written. No stage's order depends on the threads.
 */
public final class StateSpaceExplorer {
    /** With what checking will need besides: graphs and vectors. Half a matrix more is allowed for too. */
    private static final long BYTES_PER_STATE = 150;

    private static final long MAX_ARRAY_LENGTH = 1L << 29;
    private static final int MIN_SHARED_STATES = 128;

    private final Model model;
    private final Progress progress;
    private final long maxStates;
    private final StateExpander expander;
    private final StatePacking packing;
    private final StateTable table;
    private final MatrixBuilder rows = new MatrixBuilder();
    private final SelfLoops loops = new SelfLoops();
    private final long maxBytes = Limit.MEMORY_BYTES.value();

    private long held;

    private StateSpaceExplorer(Model model, long maxStates, Progress progress) {
        this.model = model;
        this.maxStates = maxStates;
        this.progress = progress;
        expander = new StateExpander(model);
        packing = expander.packing();
        table = new StateTable(packing.words(), packing.bits());
    }

    /** Throws a {@link ProblemException} if the model goes wrong in a reachable state, or is too large. */
    public static StateSpace explore(Model model, long maxStates, Progress progress) {
        return new StateSpaceExplorer(model, maxStates, progress).explore();
    }

    private StateSpace explore() {
        int words = packing.words();
        long[] packed = new long[words];
        int[] number = new int[1];
        InitialStates.list(model, progress, initial -> {
            packing.pack(initial, packed, 0);
            table.addAll(packed, 1, number);
            requireRoom();
        });
        int initial = table.size();
        TransitionBatch expanding = new TransitionBatch(words);
        TransitionBatch numbering = new TransitionBatch(words);
        TransitionBatch writing = new TransitionBatch(words);
        long sinceReport = Long.MAX_VALUE / 2;
        for (int next = 0; next < table.size() || numbering.states + writing.states > 0; ) {
            if (sinceReport > 200_000) {
                progress.report("States found", table.size(), 0);
                sinceReport = 0;
            }
            advance(next, expanding, numbering, writing);
            requireRoom();
            next += expanding.states;
            sinceReport += expanding.moves.size
                    + (long) expanding.states * model.commands().size();
            TransitionBatch done = writing;
            writing = numbering;
            numbering = expanding;
            expanding = done;
        }
        return new StateSpace(model, expander, table.packed(), initial, rows.build(), loops);
    }

    private void advance(int next, TransitionBatch expanding, TransitionBatch numbering, TransitionBatch writing) {
        long[] packed = table.packed();
        // Of a narrow frontier half is left for the next round, or the stages would take turns to stand idle.
        int waiting = table.size() - next;
        int most = Math.min(waiting, (waiting + numbering.states + 1) / 2);
        (most < MIN_SHARED_STATES ? Crew.ALONE : progress.crew()).forEach(3, stage -> {
            switch (stage) {
                case 0 -> expanding.fill(expander, packed, next, most);
                case 1 -> write(writing);
                default -> numbering.number(table);
            }
        });
    }

    private void write(TransitionBatch batch) {
        for (int index = 0; index < batch.states; index++) {
            writeRow(batch, batch.first + index, batch.starts[index], batch.starts[index + 1]);
        }
    }

    private void writeRow(TransitionBatch batch, int from, int start, int end) {
        if (start == end) {
            loops.addDeadlock(from);
        }
        for (int move = start; move < end; move++) {
            if (batch.columns[move] == from) {
                loops.add(from, batch.moves.weights[move]);
            } else {
                rows.add(batch.columns[move], batch.moves.weights[move]);
            }
        }
        rows.endRow();
    }

    static long bytes(long states, int words, long matrix) {
        return states * (BYTES_PER_STATE + 2L * Long.BYTES * words) + matrix * 3 / 2;
    }

    private void requireRoom() {
        long states = table.size();
        long bytes = bytes(states, packing.words(), (long) rows.entries() * rows.bytesPerEntry());
        boolean indexable = states * packing.words() < MAX_ARRAY_LENGTH && rows.entries() < 2 * MAX_ARRAY_LENGTH;
        if (states > maxStates || bytes > maxBytes || !indexable) {
            String passed = states > maxStates
                    ? "more states than " + progress.limit(Limit.STATES).describe()
                    : "at least " + Decimals.grouped((double) states) + " states, which need more bytes than "
                            + (indexable ? Limit.MEMORY_BYTES.describe() + ", a share of `-Xmx`" : "an array holds");
            throw new ProblemException(
                    Span.at(PrismParsing.MODEL, 1, 1),
                    "the chain has " + passed
                            + "; make it smaller, or use `analysis: simulate`, which needs no state space");
        }
        if (bytes > held) {
            held = Math.min(maxBytes, bytes + bytes / 8);
            progress.hold(held);
        }
    }
}
