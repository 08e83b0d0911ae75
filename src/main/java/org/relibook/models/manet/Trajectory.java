package org.relibook.models.manet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.relibook.solver.Column;
import org.relibook.solver.Diagram;
import org.relibook.solver.Progress;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;

/**
 * A trajectory follows one run's nodes over time, as a table of the points between which they move in straight lines.
 */
final class Trajectory {
    static final TableShape SAMPLE = new TableShape(
            "sample",
            "One run of about the median duration. Each node moves evenly from one of its rows to the next.",
            List.of(
                    Column.number("node", "", "From 1, along the path.")
                            .labelled("Node")
                            .asKey()
                            .namingParts(true),
                    Column.number("time_s", "s", "The start, each jump of that node, and the break.")
                            .labelled("Time")
                            .asKey(),
                    Column.number("x_m", "m", "Its place along the axis.").labelled("Place along the axis"),
                    Column.number("y_m", "m", "Its place across the axis.").labelled("Place across the axis"),
                    Column.number("range_m", "m", "Its radio range.").labelled("Radio range"),
                    Column.text("breaks", "Whether its link to the next node breaks at this time.")
                            .labelled("Link breaks")),
            new TableShape.Plot("scatter", "x_m", "y_m"));

    /** A run with more jumps is drawn through only so many of them. */
    private static final int MAX_POINTS = 5000;

    private final MobilePath path;
    private final PathSimulator simulator;
    /** For each node, its rows: time, x and y. */
    private final List<List<double[]>> tracks = new ArrayList<>();

    private final double[][] latest;

    private Trajectory(MobilePath path, long seed, long run) {
        this.path = path;
        simulator = new PathSimulator(path, path.links());
        simulator.start(seed, run, 1, 0);
        latest = new double[path.links() + 1][];
        latest[0] = path.nodes().isEmpty()
                ? new double[3]
                : new double[] {0, path.nodes().get(0).x(), path.nodes().get(0).y()};
        for (int link = 0; link < path.links(); link++) {
            int slot = simulator.slot(0, link);
            latest[link + 1] = new double[] {
                0, latest[link][1] + simulator.offsetX[slot], latest[link][2] + simulator.offsetY[slot]
            };
        }
        Arrays.stream(latest).forEach(start -> tracks.add(new ArrayList<>(List.of(start))));
    }

    static Table start(MobilePath path) {
        return new Trajectory(path, 1, 0).table(-1);
    }

    /** Repeats a run that is known to end. */
    static Table of(MobilePath path, long seed, long run, Progress progress) {
        PathSimulator counting = new Trajectory(path, seed, run).simulator;
        counting.run((count, sum, squares) -> progress.checkpoint());
        int stride = 1 + counting.jumps[0] / MAX_POINTS;
        Trajectory trajectory = new Trajectory(path, seed, run);
        PathSimulator simulator = trajectory.simulator;
        simulator.run((count, time, square) -> trajectory.reach(simulator.eventNodes[0], time, count % stride == 0));
        IntStream.rangeClosed(0, path.links()).forEach(node -> trajectory.reach(node, simulator.ends[0], true));
        return trajectory.table(simulator.eventNodes[0]);
    }

    private void reach(int node, double time, boolean kept) {
        double[] last = latest[node];
        double passed = time - last[0];
        latest[node] = new double[] {
            time,
            last[1] + passed * simulator.velocityX[simulator.slot(0, node)],
            last[2] + passed * simulator.velocityY[simulator.slot(0, node)]
        };
        if (kept) {
            tracks.get(node).add(latest[node]);
        }
    }

    private Table table(int broken) {
        Table.Builder table = new Table.Builder(SAMPLE);
        for (int node = 0; node < tracks.size(); node++) {
            List<double[]> track = tracks.get(node);
            for (int index = 0; index < track.size(); index++) {
                double[] point = track.get(index);
                table.add(
                        node + 1,
                        point[0],
                        point[1],
                        point[2],
                        path.range(),
                        node == broken && index == track.size() - 1);
            }
        }
        return table.build();
    }

    static Diagram picture(Table sample, String title) {
        List<List<Diagram.Waypoint>> tracks = new ArrayList<>();
        int broken = 0;
        for (int row = 0; row < sample.rows(); row++) {
            int node = (int) sample.number(row, 0);
            if (node > tracks.size()) {
                tracks.add(new ArrayList<>());
            }
            tracks.get(node - 1)
                    .add(new Diagram.Waypoint(sample.number(row, 1), sample.number(row, 2), sample.number(row, 3)));
            broken = Boolean.parseBoolean(sample.text(row, 5)) ? node : broken;
        }
        return new Diagram.Motion(title, sample.number(0, 4), tracks, broken);
    }
}
