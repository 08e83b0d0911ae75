package org.relibook.models.wirelesshart;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.relibook.models.wirelesshart.network.Delivery;
import org.relibook.models.wirelesshart.network.Link;
import org.relibook.models.wirelesshart.network.LinkReader;
import org.relibook.models.wirelesshart.network.Network;
import org.relibook.models.wirelesshart.network.NetworkFields;
import org.relibook.models.wirelesshart.network.PathChain;
import org.relibook.models.wirelesshart.network.Route;
import org.relibook.models.wirelesshart.network.SlotScheduler;
import org.relibook.solver.Analysis;
import org.relibook.solver.Answer;
import org.relibook.solver.Column;
import org.relibook.solver.Decimals;
import org.relibook.solver.Field;
import org.relibook.solver.Illustration;
import org.relibook.solver.Input;
import org.relibook.solver.Job;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Progress;
import org.relibook.solver.Result;
import org.relibook.solver.Shape;
import org.relibook.solver.Spelling;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;
import org.relibook.solver.TableShape.Plot;
import org.relibook.solver.Target;
import org.relibook.solver.Value;

/**
 * This analysis ranks the neighbours through which a new node could join. The new link sends just before the
 * neighbour's first hop, so its cycle probabilities compose with the neighbour's as in the paper's Section V-D. The
 * composed path is solved as a chain: that equals the paper's convolution wherever cycles are alike, and stays right
 * under outages.
 */
final class JoinAnalysis implements Analysis<Network> {
    private static final Column CANDIDATE = Column.number(
                    "candidate", "", "Its place in the list of candidates, from 1.")
            .labelled("Candidate")
            .asKey();
    private static final Column VIA =
            Column.text("via", "The neighbour.").labelled("Neighbour").asKey();
    private static final TableShape CANDIDATES = new TableShape(
            "candidates",
            "A row for each candidate, the best first.",
            List.of(
                    Column.number(
                                    "rank",
                                    "",
                                    "1 for the smallest loss; ties go to the shorter delay, then to fewer hops.")
                            .labelled("Rank"),
                    VIA,
                    CANDIDATE,
                    EvaluationTables.HOPS,
                    EvaluationTables.REACHABILITY,
                    EvaluationTables.LOSS,
                    EvaluationTables.MEAN_DELAY),
            new Plot("bar", "via", "loss"));
    private static final TableShape CYCLES = new TableShape(
            "cycles",
            "The composed cycle probabilities.",
            List.of(
                    VIA,
                    CANDIDATE,
                    EvaluationTables.CYCLE,
                    Column.probability("probability", "Chance that a message arrives in that cycle.")
                            .labelled("Chance of arriving")),
            new Plot("bar", "cycle", "probability"));
    private static final Illustration CHART = Illustration.ofCharts(
            "{title: The chance that a message is lost, data: candidates, type: bar, x: via, y: loss, log: y}");

    private static final Shape.Group OPTIONS = Shape.Group.of(Field.required(
            "candidates",
            Shape.list(
                    Shape.Group.of(Field.required("via", Shape.TEXT, "A path's name or source, or the gateway.")
                                    .labelled("Neighbour"))
                            .and(NetworkFields.LINK),
                    1),
            "The possible neighbours, each with the link to it, such as `[{via: n3, ber: 1e-4}]`."));

    /** A candidate is a neighbour, with the link to it. {@code path} is -1 for a link straight to the gateway. */
    private record Candidate(String via, int path, Link link) {}

    @Override
    public String name() {
        return "join";
    }

    @Override
    public String help() {
        return "Ranks the neighbours through which a new node could join.";
    }

    @Override
    public Shape.Group options() {
        return OPTIONS;
    }

    @Override
    public List<TableShape> tables() {
        return List.of(CANDIDATES, CYCLES);
    }

    @Override
    public List<Headline> headlines() {
        return List.of(
                new Headline("Best neighbour", "candidates", "via"),
                new Headline("Reachability", "candidates", "reachability").betterIf(Better.HIGHER),
                new Headline("Mean delay", "candidates", "mean_delay_ms"));
    }

    @Override
    public Illustration illustration() {
        return CHART;
    }

    @Override
    public Answer answer(Result result) {
        return NetworkAnswers.bestNeighbour(result);
    }

    @Override
    public Map<String, Target> targets(Value.Mapping scenario) {
        return NetworkAnswers.targets(scenario, "candidates.loss", "candidates.reachability");
    }

    @Override
    public String accuracy() {
        return "exact, to rounding";
    }

    @Override
    public Job prepare(Network network, Input options) {
        List<Candidate> candidates = new ArrayList<>();
        List<Problem> problems = new ArrayList<>();
        for (Input given : options.items("candidates")) {
            try {
                Input via = given.get("via");
                String node = network.spelling(via.text());
                candidates.add(new Candidate(
                        via.text(),
                        pathOf(via, node, network.routes()),
                        LinkReader.read(given, "candidates." + candidates.size(), network.messageBits())));
            } catch (ProblemException refused) {
                problems.addAll(refused.problems());
            }
        }
        ProblemException.throwIfAny(problems);
        return new Ranking(network, candidates);
    }

    private static int pathOf(Input via, String node, List<Route> routes) {
        List<String> names = routes.stream().map(Route::name).toList();
        List<String> sources =
                routes.stream().map(route -> route.nodes().get(0)).toList();
        List<String> gateways = routes.stream().map(Route::end).toList();
        if (names.contains(node)) {
            return names.indexOf(node);
        }
        if (sources.indexOf(node) != sources.lastIndexOf(node)) {
            List<String> own = routes.stream()
                    .filter(route -> route.nodes().get(0).equals(node))
                    .map(Route::name)
                    .toList();
            throw via.refuse("several paths start at `" + node + "`; name one: " + Spelling.alternatives(own));
        }
        if (!sources.contains(node) && !gateways.contains(node)) {
            throw via.refuse("no path starts or ends at `" + node + "`; "
                    + Spelling.advice(
                            node,
                            Stream.concat(names.stream(), gateways.stream())
                                    .distinct()
                                    .toList()));
        }
        return sources.indexOf(node);
    }

    private record Ranking(Network network, List<Candidate> candidates) implements Job {

        @Override
        public double rows() {
            int widest = network.routes().stream()
                    .mapToInt(Route::arrivalsPerCycle)
                    .max()
                    .orElseThrow();
            return (double) candidates.size() * widest * network.frame().interval();
        }

        @Override
        public String sizeField() {
            return "reporting_interval";
        }

        @Override
        public Result run(Progress progress) {
            SlotScheduler.Schedule schedule = SlotScheduler.schedule(network, progress);
            List<Delivery> joined = new ArrayList<>();
            Table.Builder cycles = new Table.Builder(CYCLES);
            for (Candidate candidate : candidates) {
                progress.report("Solving candidates", joined.size(), candidates.size());
                Delivery path = PathChain.solve(
                        compose(candidate, schedule.routes()), network.frame(), network.linkMemory(), progress);
                joined.add(path);
                List<Delivery.Arrival> arrivals = path.arrivals();
                int perCycle = path.route().arrivalsPerCycle();
                for (int cycle = 1; cycle <= network.frame().interval(); cycle++) {
                    cycles.add(
                            candidate.via(),
                            joined.size(),
                            cycle,
                            path.chanceOf(arrivals.subList((cycle - 1) * perCycle, cycle * perCycle)));
                }
            }
            return new Result(
                    List.of(ranked(joined), cycles.build()), NetworkWarnings.of(network, schedule, joined, progress));
        }

        private static Table ranked(List<Delivery> joined) {
            // Rounded, so that the order of additions cannot decide between equal paths.
            List<Delivery> order = joined.stream()
                    .sorted(Comparator.<Delivery>comparingDouble(path -> Decimals.round(path.loss(), 12))
                            .thenComparingDouble(path -> -Decimals.round(path.reachability(), 12))
                            .thenComparingDouble(Delivery::meanDelayMs)
                            .thenComparingInt(path -> path.route().hops()))
                    .toList();
            Table.Builder table = new Table.Builder(CANDIDATES);
            int rank = 0;
            for (Delivery path : order) {
                table.add(
                        ++rank,
                        path.route().name(),
                        joined.indexOf(path) + 1,
                        path.route().hops(),
                        path.reachability(),
                        path.loss(),
                        path.meanDelayMs());
            }
            return table.build();
        }

        private static Route compose(Candidate candidate, List<Route> routes) {
            if (candidate.path() < 0) {
                return new Route(
                        candidate.via(),
                        List.of("new", candidate.via()),
                        List.of(candidate.link()),
                        List.of(List.of(1)));
            }
            Route existing = routes.get(candidate.path());
            int slot = Collections.min(existing.slots().get(0)) - 1;
            return new Route(
                    candidate.via(),
                    prepend("new", existing.nodes()),
                    prepend(candidate.link(), existing.links()),
                    prepend(List.of(slot), existing.slots()));
        }

        private static <T> List<T> prepend(T first, List<T> rest) {
            return Stream.concat(Stream.of(first), rest.stream()).toList();
        }
    }
}
