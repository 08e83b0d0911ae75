package org.relibook.numerics.search;

import java.util.ArrayList;
import java.util.List;

/** A trial is a point that was tried, with what the function gave there. */
record Trial(List<Double> point, Optimiser.Evaluation evaluation) {
    double objective() {
        return Double.isNaN(evaluation.objective()) ? Double.POSITIVE_INFINITY : evaluation.objective();
    }

    int constraints() {
        return evaluation.constraints().size();
    }

    boolean isFeasible() {
        return evaluation.isFeasible();
    }

    /** Tells whether the point is feasible and has an objective that can be compared with others. */
    boolean isUsable() {
        return isFeasible() && objective() < Double.POSITIVE_INFINITY;
    }

    /** Returns how far a constraint's value is above its limit. This is positive exactly if it is not met. */
    double excess(int index) {
        Optimiser.Constraint constraint = evaluation.constraints().get(index);
        double excess = constraint.value() - constraint.limit();
        if (Double.isNaN(excess)) {
            return constraint.met() ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return constraint.met() ? Math.min(excess, 0) : Math.max(excess, Math.ulp(constraint.limit()));
    }

    /** Returns the objective for index 0, and the excess of each constraint for the indices after it. */
    double quantity(int index) {
        return index == 0 ? objective() : excess(index - 1);
    }

    /** Returns the number whose rounding errors a quantity carries. */
    double magnitude(int index) {
        return Math.abs(
                index == 0
                        ? objective()
                        : evaluation.constraints().get(index - 1).value());
    }

    /** Returns this point with another value for one key. */
    List<Double> with(int key, double value) {
        List<Double> moved = new ArrayList<>(point);
        moved.set(key, value);
        return moved;
    }
}
