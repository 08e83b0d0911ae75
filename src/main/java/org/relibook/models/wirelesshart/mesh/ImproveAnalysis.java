package org.relibook.models.wirelesshart.mesh;

import static org.relibook.solver.Field.optional;
import static org.relibook.solver.Field.required;
import static org.relibook.solver.Field.withDefault;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.relibook.models.wirelesshart.mesh.repeaters.Ground;
import org.relibook.models.wirelesshart.mesh.repeaters.RepeaterSearch;
import org.relibook.models.wirelesshart.mesh.site.MeshFields;
import org.relibook.models.wirelesshart.mesh.site.Place;
import org.relibook.models.wirelesshart.mesh.site.Site;
import org.relibook.solver.Analysis;
import org.relibook.solver.Answer;
import org.relibook.solver.Decimals;
import org.relibook.solver.Diagram;
import org.relibook.solver.Illustration;
import org.relibook.solver.Input;
import org.relibook.solver.Job;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Progress;
import org.relibook.solver.Result;
import org.relibook.solver.Shape;
import org.relibook.solver.Suggestion;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;
import org.relibook.solver.Target;
import org.relibook.solver.Value;
import org.relibook.solver.Warning;

/** This analysis proposes where repeaters should go, so that every device meets the target. */
final class ImproveAnalysis implements Analysis<Site> {
    static final String REPEATERS = "repeaters";
    static final String MOUNTING_POINTS = "mounting_points";

    private static final int MAX_REPEATERS = 50;
    private static final int MAX_MOUNTING_POINTS = 10_000;

    private static final Illustration BARS = new Illustration(List.of(), ImproveAnalysis::bars);

    private static final Shape.Group POINT = Shape.Group.of(
            required("x_m", MeshFields.COORDINATE, "Its place, to the east.")
                    .labelled("East")
                    .in("m"),
            required("y_m", MeshFields.COORDINATE, "Its place, to the north.")
                    .labelled("North")
                    .in("m"),
            optional("z_m", MeshFields.COORDINATE, "Its height, if not that of the nodes near it.")
                    .labelled("Height")
                    .in("m"));

    private static final Shape.Group OPTIONS = Shape.Group.of(
            withDefault(REPEATERS, Shape.whole(0, MAX_REPEATERS), 3, "The most repeaters to propose.")
                    .labelled("Most repeaters"),
            optional(
                            MOUNTING_POINTS,
                            Shape.list(Shape.either(POINT, MeshFields.POINT), 1),
                            "The only places to try, each as `[x, y]` or with `x_m` and `y_m`. Left out, any place outside the obstacles will do.")
                    .labelled("Mounting points"));

    @Override
    public String name() {
        return "improve";
    }

    @Override
    public String help() {
        return "Where repeaters should go, so that every device meets the target.";
    }

    @Override
    public Shape.Group options() {
        return OPTIONS;
    }

    @Override
    public List<TableShape> tables() {
        return List.of(RepeaterTables.REPEATERS, RepeaterTables.REMAINING, RepeaterTables.OUTCOME);
    }

    @Override
    public List<Headline> headlines() {
        return List.of(
                new Headline("Still below the target", "outcome", "below_target").betterIf(Better.LOWER),
                new Headline("New repeaters", "outcome", "repeaters").betterIf(Better.LOWER),
                new Headline("Worst loss with them", "outcome", "worst_loss").betterIf(Better.LOWER));
    }

    @Override
    public Map<String, Target> targets(Value.Mapping scenario) {
        return MeshAnswers.targets(scenario, "repeaters.worst_loss", "remaining.loss", "outcome.worst_loss");
    }

    @Override
    public Illustration illustration() {
        return BARS;
    }

    private static List<Diagram> bars(Result result) {
        Table steps = result.table(REPEATERS).orElseThrow();
        List<Diagram.BarRow> rows = new ArrayList<>();
        for (int step = 0; step < steps.rows(); step++) {
            double loss = Answer.Entry.of(steps, step, "worst_loss").number();
            String name = step == 0
                    ? "As it is"
                    : "With " + Answer.Entry.of(steps, step, "name").text();
            String label = Answer.Entry.of(steps, step, "below_target").text() + " below the target";
            rows.add(new Diagram.BarRow(
                    name, List.of(new Diagram.Bar(1, loss, loss, loss, label, name + ": " + Decimals.exact(loss)))));
        }
        Diagram.Axis axis = new Diagram.Axis("Worst loss", Diagram.Scale.LINEAR, List.of());
        return List.of(new Diagram.Bars("The worst loss as repeaters are added", axis, 0, "", List.of(), rows, ""));
    }

    @Override
    public Answer answer(Result result) {
        return RepeaterAnswers.answer(result);
    }

    @Override
    public Optional<Suggestion> suggestion(Result result, Value.Mapping written) {
        return RepeaterSuggestion.of(result.table("repeaters").orElseThrow(), written);
    }

    @Override
    public String accuracy() {
        return "each row is exact for these links; the places are the best found, and their links are estimates";
    }

    @Override
    public Job prepare(Site site, Input options) {
        if (site.nodes().stream().allMatch(node -> node.place() == null)) {
            throw new ProblemException(
                    site.span(),
                    "no node has a position, so a repeater cannot be given one; give the nodes `x_m` and `y_m`"
                            + " (for a survey, in `changed_devices`), and the radio a `range_m`");
        }
        if (!site.radio().hasRange()) {
            throw new ProblemException(
                    site.span(),
                    "a repeater's links come from its position, which needs the radio's range;"
                            + " add `radio: {range_m: 76}`, or 30 for heavy obstruction, or 225 in the open");
        }
        List<Input> points = options.items(MOUNTING_POINTS);
        if (points.size() > MAX_MOUNTING_POINTS) {
            throw options.get(MOUNTING_POINTS)
                    .refuse("there are " + Decimals.grouped(points.size()) + " mounting points; list at most "
                            + Decimals.grouped(MAX_MOUNTING_POINTS) + ", or none to try the whole plant");
        }
        return new Improvement(
                site,
                options.get(REPEATERS).whole(),
                points.stream().map(ImproveAnalysis::point).toList());
    }

    private static Place point(Input point) {
        if (point.value() instanceof Value.Mapping) {
            return new Place(
                    point.get("x_m").number(),
                    point.get("y_m").number(),
                    point.find("z_m").map(Input::number).orElse(Double.NaN));
        }
        Place place = Place.of(point);
        return new Place(place.x(), place.y(), Double.NaN);
    }

    private record Improvement(Site site, int most, List<Place> points) implements Job {
        @Override
        public double rows() {
            return Math.max(most + 1, site.size());
        }

        /** The search holds the links of a few meshes at once, and routing cannot ask for that room from several threads. */
        @Override
        public long bytes() {
            return 40L * site.size() * Math.min(site.size(), 1_500);
        }

        @Override
        public String sizeField() {
            return MeshFields.DEVICES;
        }

        @Override
        public List<Warning> foreseen() {
            return site.warnings();
        }

        @Override
        public Result run(Progress progress) {
            progress.report("Planning without repeaters", 0, 0);
            RepeaterTables tables = new RepeaterTables(site, !points.isEmpty(), () -> progress.checkpoint());
            progress.partial(tables::soFar);
            if (tables.allMeetTarget() || site.policy().lossTarget().bound() == 0) {
                return tables.finished(false);
            }
            Ground ground = points.isEmpty() ? Ground.open(site) : Ground.listed(site, points);
            boolean usedUp = new RepeaterSearch(site, ground, progress).run(most, places -> {
                tables.propose(places);
                progress.partial(tables::soFar);
            });
            return tables.finished(usedUp);
        }
    }
}
