package org.relibook.models.wirelesshart.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.relibook.models.wirelesshart.mesh.RepeaterPlants.HEAD;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relibook.models.wirelesshart.mesh.repeaters.RepeaterSearch;
import org.relibook.models.wirelesshart.mesh.routing.ReliableRoutes;
import org.relibook.models.wirelesshart.mesh.routing.UsableLinks;
import org.relibook.models.wirelesshart.mesh.site.Place;
import org.relibook.models.wirelesshart.mesh.site.Site;
import org.relibook.notebook.yaml.Yaml;
import org.relibook.report.result.AnswerText;
import org.relibook.run.Output;
import org.relibook.solver.Answer;
import org.relibook.solver.Job;
import org.relibook.solver.Progress;
import org.relibook.solver.Result;
import org.relibook.solver.Table;
import org.relibook.testing.Solved;

/** These tests check where `analysis: improve` puts repeaters, and what it says when they are not enough. */
class RepeatersTest {
    private static final String NEAR = "devices:\n- {name: A, x_m: -10, y_m: 0}\n";

    private static Solved improve(String scenario, String options) {
        return Solved.scenario(scenario, "analysis: improve\n" + options);
    }

    static String sentence(Solved solved) {
        assertThat(solved.problems()).isEmpty();
        return AnswerText.of((Output.Tables) solved.cell("r").output()).stream()
                .map(AnswerText.Piece::text)
                .collect(Collectors.joining());
    }

    private static String far(int metres) {
        return HEAD + NEAR + "- {name: F, x_m: " + metres + ", y_m: 0}\n";
    }

    @Test
    void lastRepeatersThatMendNothingAreNotPassedOffAsMending() {
        Solved solved = improve(far(80) + "- {name: Far, x_m: -115, y_m: 0}\n", "mounting_points: [[40, 0], [-40, 0]]");

        assertThat(below(solved)).containsExactly(2, 1, 1);
        assertThat(sentence(solved))
                .contains("One repeater at 40, 0 mends 1 of the other 2. One more would only cut losses.");
        assertThat(RepeaterSuggestion.of(solved.table("r.repeaters"), Yaml.mapping("s", "devices: list", false))
                        .orElseThrow()
                        .changes())
                .hasSize(1);
    }

    @Test
    void aRepeaterWhoseWorkLaterOnesTakeOverIsDropped() {
        // The middle point serves two devices on each side, and each outer point all three of its side.
        String plant = """
                kind: wirelesshart-mesh
                radio: {range_m: 30}
                backup_tries: 0
                max_hops: 2
                access_points: [{name: GW, x_m: 0, y_m: 0}]
                devices:
                - {name: A, x_m: 15, y_m: 80}
                - {name: B, x_m: 20, y_m: 80}
                - {name: C, x_m: 70, y_m: 50}
                - {name: D, x_m: -15, y_m: 80}
                - {name: E, x_m: -20, y_m: 80}
                - {name: F, x_m: -70, y_m: 50}
                """;
        assertThat(below(improve(plant, "repeaters: 1\nmounting_points: [[0, 42], [32, 36], [-32, 36]]")))
                .containsExactly(6, 2);

        assertThat(below(improve(plant, "mounting_points: [[0, 42], [32, 36], [-32, 36]]")))
                .containsExactly(6, 3, 0);
    }

    private static double[] below(Solved solved) {
        return solved.numbers("r.repeaters", "below_target");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 7, 10, 11})
    void oneRepeaterMendsAsManyAsAnyPlaceOfAGrid(int seed) {
        String plant = RepeaterPlants.scattered(seed, 10, 200);
        Site site = Sites.of(plant);
        int least = Integer.MAX_VALUE;
        for (int x = -100; x <= 100; x += 20) {
            for (int y = -100; y <= 100; y += 20) {
                Place place = new Place(x, y);
                if (!site.barriers().get(3).encloses(place)) {
                    UsableLinks links =
                            new UsableLinks(RepeaterSearch.withRepeaters(site, List.of(place)), Progress.NONE);
                    least = Math.min(
                            least,
                            new ReliableRoutes(links, Progress.NONE).shortfall().belowTarget());
                }
            }
        }

        double[] below = below(improve(plant, "repeaters: 1"));

        assertThat(below).hasSize(2);
        assertThat(below[1]).isLessThan(below[0]).isLessThanOrEqualTo(least);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 9, 22})
    void eachRowIsWhatEvaluateGivesWithThoseRepeaters(int seed) {
        String plant = RepeaterPlants.scattered(seed, 14, 230);
        Solved solved = improve(plant, "");
        double[] xs = solved.numbers("r.repeaters", "x_m");
        double[] ys = solved.numbers("r.repeaters", "y_m");
        assertThat(xs).hasSizeGreaterThan(2);
        StringBuilder amended = new StringBuilder(plant);
        for (int step = 0; step < xs.length; step++) {
            if (step > 0) {
                amended.append(
                        "- {name: R%d, x_m: %s, y_m: %s, update_s: never}\n".formatted(step, xs[step], ys[step]));
                assertThat(xs[step]).isEqualTo(Math.rint(xs[step]));
                assertThat(ys[step]).isEqualTo(Math.rint(ys[step]));
                assertThat(xs[step] >= 15 && xs[step] <= 45 && ys[step] >= 10 && ys[step] <= 40)
                        .as("in the building")
                        .isFalse();
            }
            Solved evaluated = Solved.scenario(amended.toString(), "");
            for (String column : List.of("below_target", "worst_loss")) {
                assertThat(solved.numbers("r.repeaters", column)[step])
                        .isEqualTo(evaluated.number("r.network", column));
            }
        }
    }

    @Test
    void ofThePlacesThatMendItTakesThatWithTheMostMargin() {
        // With no second parent, two hops lose least when they are equal.
        Solved solved = improve(far(80) + "backup_tries: 0\n", "");

        assertThat(sentence(solved)).isEqualTo("1 of 2 devices meets 99%. One repeater at 40, 0 mends the rest.");
        assertThat(solved.column("r.repeaters", "step")).containsExactly(0.0, 1.0);
        assertThat(solved.warnings()).isEmpty();
    }

    @Test
    void aSoundPlantGetsNone() {
        assertThat(sentence(improve(far(20), ""))).isEqualTo("All 2 devices meet 99%. No repeater is needed.");
    }

    @Test
    void aDeviceThatNoSingleRepeaterReachesGetsAChain() {
        // No usable link is longer than 33 m, so only two hops in between reach 90 m.
        String plant = far(90) + "min_pdr: 0.985\n";

        Solved chained = improve(plant, "");
        Solved alone = improve(plant, "repeaters: 1");

        assertThat(below(chained)).containsExactly(1, 1, 0);
        assertThat(chained.numbers("r.repeaters", "worst_loss")).startsWith(1, 1);
        assertThat(sentence(chained)).endsWith("Two repeaters, at (30, 0) and (60, 0), mend the rest.");
        assertThat(sentence(alone)).endsWith("No place was found that mends F.");
        assertThat(alone.warnings()).singleElement().asString().contains("raise `repeaters`");
    }

    @Test
    void theFirstRepeaterMovesOnceASecondIsNeeded() {
        // One halfway cuts the loss most, but no second can then make up for the other half.
        Solved solved = improve(far(135) + "backup_tries: 0\n", "");

        assertThat(below(solved)).containsExactly(1, 1, 0);
        assertThat(solved.numbers("r.repeaters", "x_m")[1]).isCloseTo(45, within(2.0));
        assertThat(sentence(improve(far(135) + "backup_tries: 0\n", "repeaters: 1")))
                .endsWith("cuts losses, but brings no device to the target. More repeaters may mend F.");
    }

    @Test
    void aPipelineThatIsTooLongForItsHopsNeedsAnAccessPoint() {
        String pipeline = HEAD + "devices:\n"
                + IntStream.rangeClosed(1, 14)
                        .mapToObj(index -> "- {name: P%d, x_m: %d, y_m: 0}\n".formatted(index, 40 * index))
                        .collect(Collectors.joining());

        Solved solved = improve(pipeline, "");

        assertThat(sentence(solved)).contains("need a nearer access point.");
        assertThat(solved.column("r.remaining", "reason")).endsWith("too far from an access point");
        assertThat(solved.warnings()).anyMatch(warning -> warning.contains("`P14`") && warning.contains("`max_hops`"));
    }

    @Test
    void givenParentsAreKeptButTheirOwnWaysAreMended() {
        Solved solved = improve(far(80) + """
                - {name: Held, x_m: 0, y_m: 90, parents: [GW]}
                - {name: Behind, x_m: 90, y_m: 0, parents: [F]}
                """, "");

        assertThat(below(solved)).containsExactly(3, 1);
        assertThat(sentence(solved))
                .endsWith("mends 2 of the other 3. No repeater can help Held, whose parents are given.");
        assertThat(solved.warnings()).singleElement().asString().startsWith("8:3: no repeater can help `Held`");
    }

    @Test
    void onlyTheMountingPointsAreTried() {
        Solved solved = improve(far(80), "mounting_points: [[0, 70], {x_m: 41.5, y_m: 3, z_m: 6}, [70, 40]]");
        Solved useless = improve(far(80), "mounting_points: [[-900, 0]]");

        assertThat(sentence(solved)).endsWith("One repeater at 41.5, 3 mends the rest.");
        assertThat(solved.column("r.repeaters", "z_m")).containsExactly(null, 6.0);
        assertThat(below(useless)).containsExactly(1);
        assertThat(useless.warnings()).singleElement().asString().contains("list more `mounting_points`");
        assertThat(improve(far(80), "mounting_points: [[1, 2, 3]]").problems())
                .singleElement()
                .asString()
                .contains("write it as `[x, y]`");
    }

    @Test
    void aMapGridGivesTheSamePlaceAtTheHeightOfItsNeighbours() {
        Solved solved = improve("""
                kind: wirelesshart-mesh
                radio: {range_m: 30}
                backup_tries: 0
                access_points: [{name: GW, x_m: 512000, y_m: 6123000, z_m: 212}]
                devices:
                - {name: R1, x_m: 511990, y_m: 6123000, z_m: 235}
                - {name: F, x_m: 512080, y_m: 6123000, z_m: 212}
                """, "");

        assertThat(sentence(solved)).endsWith("One repeater at 512040, 6123000 mends the rest.");
        assertThat(solved.column("r.repeaters", "z_m")).containsExactly(null, 212.0);
        assertThat(solved.column("r.repeaters", "name")).containsExactly(null, "R2");
    }

    @Test
    void whatNoRepeaterCanDoIsSaid() {
        String linked = "kind: wirelesshart-mesh\nlinks: [{between: [A, GW], pdr: 0.6}]\n";
        String fast = IntStream.range(0, 30)
                .mapToObj(index -> "- {name: Q%d, x_m: %d, y_m: 5, update_s: 0.25}\n".formatted(index, -index))
                .collect(Collectors.joining());
        Solved crowded = improve(far(80) + fast, "");

        assertThat(sentence(improve(far(80) + "target: 1\n", ""))).endsWith("No repeater can make delivery certain.");
        assertThat(sentence(improve(far(20) + "- {name: N}\nlinks: [{between: [N, GW], pdr: 0.6}]\n", "")))
                .endsWith("N has no position.");
        assertThat(sentence(crowded)).endsWith("But the schedule does not fit.");
        assertThat(crowded.warnings()).anyMatch(warning -> warning.contains("the schedule does not fit"));
        assertThat(improve(linked + "access_points: [{name: GW}]\ndevices: [{name: A}]", "")
                        .problems())
                .singleElement()
                .asString()
                .startsWith("5:10: no node has a position");
        assertThat(improve(linked + "access_points: [{name: GW, x_m: 0, y_m: 0}]\n" + NEAR, "")
                        .problems())
                .singleElement()
                .asString()
                .contains("add `radio: {range_m: 76}`");
    }

    @Test
    void itShowsEachStepAndGivesTheSamePlacesInAnyOrderOfTasks() {
        Job job = RepeaterPlants.search(RepeaterPlants.scattered(9, 10, 200), "repeaters: 2");
        List<Result> partials = new ArrayList<>();

        Result backwards = job.run(new Progress() {
            @Override
            public void checkpoint() {}

            @Override
            public void partial(Supplier<Result> soFar) {
                partials.add(soFar.get());
            }

            @Override
            public void spread(int count, IntConsumer task) {
                IntStream.range(0, count).parallel().forEach(index -> task.accept(count - 1 - index));
            }
        });

        assertThat(cells(backwards)).isEqualTo(cells(job.run(Progress.NONE)));
        assertThat(partials)
                .extracting(partial -> partial.tables().get(0).rows())
                .containsExactly(1, 2, 3);
        assertThat(new ImproveAnalysis().answer(partials.get(0)).parts())
                .as("no verdict before the search has ended")
                .noneMatch(part ->
                        part instanceof Answer.Words words && words.text().contains("No "));
    }

    private static List<String> cells(Result result) {
        Table table = result.tables().get(0);
        return IntStream.range(0, table.rows() * table.columns().size())
                .mapToObj(cell -> table.text(cell % table.rows(), cell / table.rows()))
                .toList();
    }

    @Test
    void itStopsInTheMiddleOfTheSearch() {
        Job job = RepeaterPlants.search(RepeaterPlants.scattered(9, 10, 200), "repeaters: 2");
        AtomicInteger sinceSearchBegan = new AtomicInteger(Integer.MIN_VALUE);

        assertThatThrownBy(() -> job.run(new Progress() {
                    @Override
                    public void checkpoint() {
                        if (sinceSearchBegan.incrementAndGet() == 300) {
                            throw new CancellationException();
                        }
                    }

                    @Override
                    public void report(String phase, long done, long total) {
                        sinceSearchBegan.set(phase.equals("Placing repeaters") ? 0 : Integer.MIN_VALUE);
                    }
                }))
                .isInstanceOf(CancellationException.class);
    }
}
