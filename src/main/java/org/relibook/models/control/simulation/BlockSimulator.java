package org.relibook.models.control.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.relibook.models.control.channel.PacketBlock;
import org.relibook.models.control.loop.Loop;
import org.relibook.models.control.loop.Pid;
import org.relibook.models.control.loop.ResponseGoal;
import org.relibook.models.control.plant.PlantStep;
import org.relibook.sampling.RandomStream;

/**
 * This class simulates a block of runs side by side, for one thread. Each array has an entry for each run, and each
 * step is a plain loop over those, which the JVM vectorises; nothing is allocated.
 */
public final class BlockSimulator {
    public static final int RUNS = PacketBlock.RUNS;

    /** For each run, the output at each sample. */
    public final double[][] outputs;

    public final PacketBlock sensor;
    public final PacketBlock actuator;
    public final double[] seen = new double[RUNS];
    /** What the actuator has taken. */
    public final double[] held = new double[RUNS];

    private final Loop loop;
    private final PlantStep step;
    private final double[] sum = new double[RUNS];
    private final double[] previous = new double[RUNS];
    private final double[] control = new double[RUNS];
    private final double[] change = new double[RUNS];
    private final double[] delay = new double[RUNS];
    private double[][] states;
    private double[][] spare;

    BlockSimulator(Loop loop, PlantStep step) {
        this.loop = loop;
        this.step = step;
        outputs = new double[RUNS][loop.periods() + 1];
        sensor = loop.sensor().packets();
        actuator = loop.actuator().packets();
        states = new double[step.order()][RUNS];
        spare = new double[step.order()][RUNS];
    }

    /** Simulates the block of that number. {@code afterPeriod} is told each period's number, from 1. */
    public void simulate(long seed, long number, IntConsumer afterPeriod) {
        for (double[] values : List.of(seen, held, sum, previous)) {
            Arrays.fill(values, 0);
        }
        Arrays.stream(states).forEach(values -> Arrays.fill(values, 0));
        sensor.start();
        actuator.start();
        long key = RandomStream.key(seed, number);
        for (ResponseGoal goal : loop.goals()) {
            for (int period = goal.first() + 1; period <= goal.last(); period++) {
                sensor.random.seek(key, 2L * period);
                actuator.random.seek(key, 2L * period + 1);
                if (period > 1) {
                    sensor.send(period);
                }
                actuator.send(period);
                sense();
                decide(goal.target());
                act(period);
                afterPeriod.accept(period);
            }
        }
    }

    private void sense() {
        double[] output = states[states.length - 1];
        double[] arrived = sensor.arrived;
        for (int run = 0; run < RUNS; run++) {
            seen[run] = arrived[run] * output[run] + (1 - arrived[run]) * seen[run];
        }
    }

    private void decide(double target) {
        Pid pid = loop.pid();
        double kp = pid.kp();
        double integral = loop.period() / pid.ti();
        double derivative = pid.td() / loop.period();
        double proportionalTarget = pid.b() * target;
        double derivativeTarget = pid.c() * target;
        for (int run = 0; run < RUNS; run++) {
            control[run] = kp
                    * (proportionalTarget
                            - seen[run]
                            + integral * (sum[run] + (target - seen[run]))
                            + derivative * (derivativeTarget - seen[run] - previous[run]));
        }
        for (int run = 0; run < RUNS; run++) {
            previous[run] = derivativeTarget - seen[run];
        }
        if (!pid.isLimited()) {
            for (int run = 0; run < RUNS; run++) {
                sum[run] += target - seen[run];
            }
            return;
        }
        for (int run = 0; run < RUNS; run++) {
            double error = target - seen[run];
            double clamped = Math.max(pid.low(), Math.min(pid.high(), control[run]));
            // The sum takes no error that would push the control further beyond its limit.
            sum[run] += (control[run] - clamped) * kp * error > 0 ? 0 : error;
            control[run] = clamped;
        }
    }

    private void act(int period) {
        double perMilli = 1 / (1000 * loop.period());
        double[] arrived = actuator.arrived;
        double[] sensorDelayMs = sensor.delayMs;
        double[] actuatorDelayMs = actuator.delayMs;
        for (int run = 0; run < RUNS; run++) {
            change[run] = arrived[run] * (control[run] - held[run]);
        }
        for (int run = 0; run < RUNS; run++) {
            delay[run] = (sensorDelayMs[run] + actuatorDelayMs[run]) * perMilli;
        }
        step.advance(states, held, change, delay, spare);
        double[][] next = spare;
        spare = states;
        states = next;
        for (int run = 0; run < RUNS; run++) {
            held[run] += change[run];
        }
        double[] output = next[next.length - 1];
        for (int run = 0; run < RUNS; run++) {
            outputs[run][period] = output[run];
        }
    }
}
