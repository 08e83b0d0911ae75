package org.relibook.models.markov.simulation;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.relibook.models.markov.commands.RewardEvaluator;
import org.relibook.models.markov.commands.SuccessorGenerator;
import org.relibook.models.markov.language.Model;

/** This class steps along one random path through a model, and can then be restarted for another. */
public final class RandomPath {
    private final Model model;
    private final SuccessorGenerator successors;
    private final int[] start;
    private final int[] state;
    private SplittableRandom random = new SplittableRandom(0);
    private double time;
    private long steps;
    private int count;
    private double total;
    private double departure;
    private int chosen;

    public RandomPath(Model model, int[] start) {
        this.model = model;
        this.start = start;
        successors = new SuccessorGenerator(model);
        state = start.clone();
    }

    /** A run's numbers depend only on the seed and its index, and so are shared by all properties and points. */
    public void restart(long seed, long run) {
        random = new SplittableRandom(new SplittableRandom(seed << 32 | run).nextLong());
        System.arraycopy(start, 0, state, 0, state.length);
        time = 0;
        steps = 0;
        drawNextTransition();
    }

    private void drawNextTransition() {
        count = successors.expand(state);
        total = 0;
        for (int transition = 0; transition < count; transition++) {
            total += successors.weight(transition);
        }
        double wait = -Math.log1p(-random.nextDouble());
        departure = time + (!model.continuous() ? 1 : count == 0 ? Double.POSITIVE_INFINITY : wait / total);
        double draw = random.nextDouble() * total;
        chosen = 0;
        while (chosen + 1 < count && (draw -= successors.weight(chosen)) > 0) {
            chosen++;
        }
    }

    public int[] state() {
        return state;
    }

    /** When the state was entered. */
    public double time() {
        return time;
    }

    /** When it will be left. */
    double departure() {
        return departure;
    }

    public long steps() {
        return steps;
    }

    boolean isDeadlocked() {
        return count == 0;
    }

    boolean isAtStart() {
        return Arrays.equals(state, start);
    }

    /** Whether the state will never change again. */
    public boolean isAbsorbed() {
        for (int transition = 0; transition < count; transition++) {
            if (!successors.isLoop(transition)) {
                return false;
            }
        }
        return true;
    }

    /** The synchronisation by which the state will be left; not for a deadlock. */
    public int action() {
        return successors.action(chosen);
    }

    /** The mean of what the state earns in a unit of time. */
    double meanRate(RewardEvaluator rewards) {
        return rewards.rate(state, successors);
    }

    public void advance() {
        if (count > 0) {
            successors.target(chosen, state);
        }
        time = departure;
        steps++;
        drawNextTransition();
    }
}
