package org.relibook.models.smartgrid.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.relibook.solver.Analysis;
import org.relibook.solver.Answer;
import org.relibook.solver.Answer.Entry;
import org.relibook.solver.Column;
import org.relibook.solver.Illustration;
import org.relibook.solver.Input;
import org.relibook.solver.Job;
import org.relibook.solver.Phrases;
import org.relibook.solver.Progress;
import org.relibook.solver.Result;
import org.relibook.solver.Shape;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;
import org.relibook.solver.Target;
import org.relibook.solver.Value;

/**
 * This analysis works out a line's delivery, link use and energy in the long run. Given that a tower is live, its two
 * sides are independent, so each is worked out alone.
 */
final class LineAnalysis implements Analysis<TowerLine> {
    private static final TableShape TOWERS = new TableShape(
            "towers",
            "Each tower in the long run, for one duty cycle.",
            List.of(
                    Column.number("tower", "", "Its number.")
                            .labelled("Tower")
                            .asKey()
                            .namingParts(true),
                    Column.probability("delivery", "It is live and has a route. Empty for the ends.")
                            .labelled("Delivery"),
                    Column.probability("backup_send", "It sends, and over a backup link.")
                            .labelled("Chance of a backup send"),
                    Column.number("receives", "", "The packets that it can expect.")
                            .labelled("Packets received"),
                    Column.number("energy_per_cycle", "", "What its own packet and those cost, without sleep.")
                            .labelled("Energy in a cycle")),
            new TableShape.Plot("line", "tower", "delivery"));
    private static final TableShape LINE = new TableShape(
            "line",
            "The whole line in the long run.",
            List.of(
                    Column.probability("connected", "Every live inner tower has a route.")
                            .labelled("Line connected"),
                    Column.probability("mean_delivery", "The mean of `delivery`.")
                            .labelled("Mean delivery"),
                    Column.probability("cheap_link_share", "The share of all sends that use a regular link.")
                            .labelled("Sends over regular links")),
            new TableShape.Plot("", "", "connected"));

    private static final Illustration CHART = Illustration.ofCharts(
            "{title: The chance that a tower is live and has a route, data: towers, x: tower, y: delivery}");

    @Override
    public String name() {
        return "evaluate";
    }

    @Override
    public String help() {
        return "Delivery, link use and energy of every tower, in the long run.";
    }

    @Override
    public Shape.Group options() {
        return Shape.Group.of();
    }

    @Override
    public List<TableShape> tables() {
        return List.of(TOWERS, LINE);
    }

    @Override
    public List<Headline> headlines() {
        return List.of(
                new Headline("Connected", "line", "connected").betterIf(Better.HIGHER),
                new Headline("Delivery at its weakest", "towers", "delivery")
                        .betterIf(Better.HIGHER)
                        .atItsWorst(),
                new Headline("Mean delivery", "line", "mean_delivery"),
                new Headline("Sends over regular links", "line", "cheap_link_share"));
    }

    @Override
    public Illustration illustration() {
        return CHART;
    }

    @Override
    public Map<String, Target> targets(Value.Mapping scenario) {
        return Target.boundIn(scenario, Shape.PROBABILITY)
                .map(bound -> Target.atLeast(bound).on("towers.delivery"))
                .orElse(Map.of());
    }

    @Override
    public Answer answer(Result result) {
        List<Entry> inner = Phrases.entries(result.table(TOWERS.name()).orElseThrow(), "delivery");
        List<Entry> weakest = Phrases.lowest(inner);
        Answer towers =
                Phrases.listed(weakest.stream().map(tower -> tower.row() + 1).toList());
        Entry figure = weakest.get(0);
        Answer first = weakest.size() == inner.size()
                ? Answer.of("{} inner tower has a delivery of {}.", inner.size() == 1 ? "The" : "Every", figure)
                : Answer.of(
                        "Weakest: {} {}, with a delivery of {}.",
                        weakest.size() == 1 ? "tower" : "towers",
                        towers,
                        figure);
        Answer connected = Answer.of(
                "The chance that every live tower has a route is {}.",
                Entry.of(result.table(LINE.name()).orElseThrow(), 0, "connected"));
        return first.then(figure.declaration().target() == null ? connected : Phrases.misses(inner, "inner tower"));
    }

    @Override
    public String accuracy() {
        return "exact, to rounding";
    }

    @Override
    public Job prepare(TowerLine line, Input options) {
        return Job.of(line.towers(), "towers", progress -> solve(line, progress));
    }

    private static Result solve(TowerLine line, Progress progress) {
        int towers = line.towers();
        List<TowerLine.TowerRates> backwards = new ArrayList<>(line.towerRates());
        Collections.reverse(backwards);
        RouteToEnd low = new RouteToEnd(line.towerRates());
        RouteToEnd high = new RouteToEnd(backwards);
        double[][] sends = new double[2][towers];
        double[] receives = new double[towers];
        for (int place = 1; place < towers - 1; place++) {
            progress.checkpoint();
            int mirrored = towers - 1 - place;
            for (int reach = 1; reach <= 2; reach++) {
                double down = low.sends(place, reach, high, place <= mirrored);
                double up = high.sends(mirrored, reach, low, place > mirrored);
                sends[reach - 1][place] = down + up;
                receives[Math.max(0, place - reach)] += down;
                receives[Math.min(towers - 1, place + reach)] += up;
            }
        }
        TowerLine.Costs costs = line.costs();
        Table.Builder each = new Table.Builder(TOWERS);
        for (int place = 0; place < towers; place++) {
            each.add(
                    place + 1,
                    place == 0 || place == towers - 1 ? null : belowOne(sends[0][place] + sends[1][place]),
                    sends[1][place],
                    receives[place],
                    costs.regular() * sends[0][place]
                            + costs.backup() * sends[1][place]
                            + costs.receive() * receives[place]);
        }
        double regular = Arrays.stream(sends[0]).sum();
        double all = regular + Arrays.stream(sends[1]).sum();
        Table.Builder whole = new Table.Builder(LINE);
        // Three towers have no backup link.
        whole.add(belowOne(connected(line)), belowOne(all / (towers - 2)), towers == 3 ? 1 : belowOne(regular / all));
        return new Result(List.of(each.build(), whole.build()), List.of());
    }

    private static double belowOne(double probability) {
        return Math.min(probability, Math.nextDown(1.0));
    }

    /** A live tower is stranded if it lies between two cuts. Each sum is for the last tower being up, or down. */
    private static double connected(TowerLine line) {
        double wholeUp = line.rates(1).up();
        double wholeDown = 0;
        double inCut = line.rates(1).down();
        double pastCutUp = 0;
        double pastCutDown = 0;
        for (int tower = 2; tower < line.towers(); tower++) {
            TowerLine.TowerRates rates = line.rates(tower);
            double nextWhole = (wholeUp + wholeDown) * rates.up();
            double nextPastCut = (inCut + pastCutUp + pastCutDown) * rates.up();
            inCut = (inCut + wholeDown) * rates.down();
            wholeDown = wholeUp * rates.down();
            pastCutDown = pastCutUp * rates.down();
            wholeUp = nextWhole;
            pastCutUp = nextPastCut;
        }
        return wholeUp
                + wholeDown
                + inCut
                + (pastCutUp + pastCutDown) * line.rates(line.towers()).up();
    }
}
