package org.relibook.models.smartgrid.line;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.relibook.solver.Analysis;
import org.relibook.solver.Answer;
import org.relibook.solver.Answer.Entry;
import org.relibook.solver.Column;
import org.relibook.solver.Diagram;
import org.relibook.solver.Field;
import org.relibook.solver.Illustration;
import org.relibook.solver.Input;
import org.relibook.solver.Job;
import org.relibook.solver.Phrases;
import org.relibook.solver.Result;
import org.relibook.solver.Shape;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;

/** This analysis gives each tower's route around the towers that are listed as dead. */
final class RoutesAnalysis implements Analysis<TowerLine> {
    private static final String FAILED = "failed";
    private static final TableShape ROUTES = new TableShape(
            "routes",
            "Each tower's route. Its figures are empty where it has none.",
            List.of(
                    Column.number("tower", "", "Its number.")
                            .labelled("Tower")
                            .asKey()
                            .namingParts(true),
                    Column.number("next_hop", "", "The tower that it sends to.").labelled("Next hop"),
                    Column.number("end", "", "The end that the route leads to.").labelled("End reached"),
                    Column.number("hops", "", "The route's links.").labelled("Hops"),
                    Column.number("backup_links", "", "Those of them that pass a dead tower.")
                            .labelled("Backup links"),
                    Column.text("state", "`sends`, `cut off`, `failed`, or for a live end `receives`.")
                            .labelled("State")),
            new TableShape.Plot("bar", "tower", "hops"));
    private static final Illustration PICTURE = new Illustration(
            List.of(),
            result -> List.of(picture(result.tables().get(0), "Click a tower to fail or repair it.", FAILED)));

    @Override
    public String name() {
        return "routes";
    }

    @Override
    public String help() {
        return "Where each tower sends while the given ones are dead.";
    }

    @Override
    public Shape.Group options() {
        return Shape.Group.of(Field.optional(FAILED, Shape.list(Shape.whole(1), 0), "The dead towers, as in `[1, 3]`.")
                .labelled("Dead towers"));
    }

    @Override
    public List<TableShape> tables() {
        return List.of(ROUTES);
    }

    @Override
    public List<Headline> headlines() {
        return List.of();
    }

    @Override
    public Illustration illustration() {
        return PICTURE;
    }

    @Override
    public Answer answer(Result result) {
        Table routes = result.tables().get(0);
        List<Integer> cutOff = Phrases.entries(routes, "state").stream()
                .filter(state -> state.text().equals("cut off"))
                .map(state -> state.row() + 1)
                .toList();
        List<Entry> longest = Phrases.highest(Phrases.entries(routes, "hops"));
        if (cutOff.isEmpty() && longest.isEmpty()) {
            return Answer.of("Every inner tower is dead, so nothing is sent.");
        }
        Answer first = cutOff.isEmpty()
                ? Answer.of("Every live tower has a route.")
                : Answer.of(
                        cutOff.size() == 1 ? "Tower {} is cut off." : "Towers {} are cut off.", Phrases.listed(cutOff));
        return longest.isEmpty()
                ? first
                : first.then(Answer.of(
                        "The longest route has {}, from {} {}.",
                        Phrases.counted(longest.get(0).number(), "hop"),
                        longest.size() == 1 ? "tower" : "towers",
                        Phrases.listed(
                                longest.stream().map(hops -> hops.row() + 1).toList())));
    }

    @Override
    public String accuracy() {
        return "exact";
    }

    @Override
    public Job prepare(TowerLine line, Input options) {
        Set<Integer> failed = new HashSet<>();
        options.items(FAILED).forEach(tower -> TowerLine.tower(tower, line.towers(), failed));
        return Job.of(
                line.towers(), "towers", progress -> new Result(List.of(routes(line.towers(), failed)), List.of()));
    }

    static Table routes(int towers, Set<Integer> failed) {
        TowerRouting routing = new TowerRouting(towers, failed);
        Table.Builder table = new Table.Builder(ROUTES);
        for (int tower = 1; tower <= towers; tower++) {
            TowerRouting.Route route = routing.of(tower).orElse(null);
            if (route != null) {
                table.add(tower, route.nextHop(), route.end(), route.hops(), route.backupLinks(), "sends");
            } else {
                String live = tower == 1 || tower == towers ? "receives" : "cut off";
                table.add(tower, null, null, null, null, failed.contains(tower) ? FAILED : live);
            }
        }
        return table.build();
    }

    static Diagram picture(Table routes, String title, String field) {
        int state = ROUTES.indexOf("state");
        return new Diagram.Towers(
                title,
                IntStream.range(0, routes.rows())
                        .mapToObj(row -> new Diagram.Tower(
                                routes.text(row, state),
                                routes.get(row, 1) instanceof Double next ? next.intValue() : 0))
                        .toList(),
                field);
    }
}
