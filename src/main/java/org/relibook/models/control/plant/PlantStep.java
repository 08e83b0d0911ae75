package org.relibook.models.control.plant;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.relibook.solver.Progress;

/**
 * This class advances a plant by one period, in which its input changes part of the way through. What the change adds
 * is the step response over the rest of the period, which is tabulated as polynomials of the delay, to about the last
 * digit.
 */
public final class PlantStep {
    private static final int TERMS = 6;
    private static final int MAX_PIECES = 2048;
    private static final double TOLERANCE = 1e-13;
    private static final double[] CHECKED = {0, 0.37, 1};

    private final Plant plant;
    private final int order;
    private final double[][] whole;
    private final double longest;
    private final int pieces;
    /** For each state, each piece's coefficients in turn; null if the response is too lively to tabulate. */
    private final double @Nullable [][] table;

    /** {@code longest} is the greatest delay, in periods. */
    public PlantStep(Plant plant, double longest, Progress progress) {
        this.plant = plant;
        this.longest = Math.max(longest, 1e-9);
        order = plant.order();
        whole = plant.after(1);
        int count = 1;
        double[][] found = tabulated(count, progress);
        while (found == null && count < MAX_PIECES) {
            count *= 2;
            found = tabulated(count, progress);
        }
        pieces = count;
        table = found;
    }

    private double @Nullable [][] tabulated(int count, Progress progress) {
        double[] nodes = new double[TERMS];
        Arrays.setAll(nodes, node -> (1 - Math.cos(Math.PI * (node + 0.5) / TERMS)) / 2);
        double[][] powers = new double[TERMS][TERMS];
        IntStream.range(0, TERMS).forEach(node -> Arrays.setAll(powers[node], power -> Math.pow(nodes[node], power)));
        DecompositionSolver interpolation = new LUDecomposition(MatrixUtils.createRealMatrix(powers)).getSolver();
        double[] sizes = new double[order];
        for (double periods = 1; periods > 1e-6; periods /= 3) {
            double[] response = plant.stepResponse(periods);
            Arrays.setAll(sizes, state -> Math.max(sizes[state], Math.abs(response[state])));
        }
        double[][] found = new double[order][count * TERMS];
        // The longest delays come nearest to the start of the response, where a table fails first.
        for (int piece = count - 1; piece >= 0; piece--) {
            progress.checkpoint();
            int own = piece;
            DoubleFunction<double[]> exact = part -> plant.stepResponse(1 - longest * (own + part) / count);
            RealMatrix fitted = interpolation.solve(MatrixUtils.createRealMatrix(
                    Arrays.stream(nodes).mapToObj(exact).toArray(double[][]::new)));
            for (int state = 0; state < order; state++) {
                System.arraycopy(fitted.getColumn(state), 0, found[state], piece * TERMS, TERMS);
            }
            for (double part : CHECKED) {
                double[] truth = exact.apply(part);
                if (IntStream.range(0, order)
                        .anyMatch(state -> Math.abs(polynomial(found[state], own * TERMS, part) - truth[state])
                                > TOLERANCE * order * sizes[state])) {
                    return null;
                }
            }
        }
        return found;
    }

    private static double polynomial(double[] terms, int first, double x) {
        return terms[first]
                + x
                        * (terms[first + 1]
                                + x
                                        * (terms[first + 2]
                                                + x
                                                        * (terms[first + 3]
                                                                + x * (terms[first + 4] + x * terms[first + 5]))));
    }

    public int order() {
        return order;
    }

    /**
     * Takes many runs on by a period: arrays have an entry for each run, so that the loops are vectorised. The input is
     * {@code held} until {@code delay}, in periods, and then moves by {@code change}.
     */
    public void advance(double[][] states, double[] held, double[] change, double[] delay, double[][] next) {
        responses(delay, next);
        for (int state = 0; state < order; state++) {
            double[] sum = next[state];
            double gain = whole[state][order];
            for (int run = 0; run < sum.length; run++) {
                sum[run] = sum[run] * change[run] + gain * held[run];
            }
            for (int from = 0; from < order; from++) {
                double weight = whole[state][from];
                double[] source = states[from];
                for (int run = 0; run < sum.length; run++) {
                    sum[run] += weight * source[run];
                }
            }
        }
    }

    private void responses(double[] delay, double[][] responses) {
        if (table == null) {
            for (int run = 0; run < delay.length; run++) {
                double[] response = plant.stepResponse(1 - delay[run]);
                for (int state = 0; state < order; state++) {
                    responses[state][run] = response[state];
                }
            }
            return;
        }
        double scale = pieces / longest;
        for (int state = 0; state < order; state++) {
            double[] terms = table[state];
            double[] response = responses[state];
            if (pieces == 1) {
                onePiece(terms, scale, delay, response);
                continue;
            }
            for (int run = 0; run < response.length; run++) {
                double place = delay[run] * scale;
                int piece = Math.min((int) place, pieces - 1);
                response[run] = polynomial(terms, piece * TERMS, place - piece);
            }
        }
    }

    /** With the coefficients in registers, the usual case needs no look-up and is vectorised. */
    private static void onePiece(double[] terms, double scale, double[] delay, double[] response) {
        double a = terms[0];
        double b = terms[1];
        double c = terms[2];
        double d = terms[3];
        double e = terms[4];
        double f = terms[5];
        for (int run = 0; run < response.length; run++) {
            double x = delay[run] * scale;
            response[run] = a + x * (b + x * (c + x * (d + x * (e + x * f))));
        }
    }
}
