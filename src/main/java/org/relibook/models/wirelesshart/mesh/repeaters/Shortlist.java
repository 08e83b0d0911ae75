package org.relibook.models.wirelesshart.mesh.repeaters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relibook.models.wirelesshart.mesh.repeaters.Offers.Way;
import org.relibook.models.wirelesshart.mesh.repeaters.Screen.Option;
import org.relibook.models.wirelesshart.mesh.repeaters.Screen.Spot;
import org.relibook.models.wirelesshart.mesh.routing.Routes;
import org.relibook.models.wirelesshart.mesh.site.Place;
import org.relibook.models.wirelesshart.mesh.site.Site;
import org.relibook.solver.Progress;

/** This class lists the most promising places for the next repeaters of a mesh, the best first, by the {@link Screen}. */
final class Shortlist {
    private static final Comparator<Option> BEST_FIRST = Comparator.comparing(Option::score, Score.BEST_FIRST);

    /** This is the work, in the screen's measure, that a grid may take. */
    private static final long GRID_WORK = 400_000;

    private static final int FEWEST_PLACES = 300;
    private static final int MOST_PLACES = 1_500;
    private static final int MOST_CENTRES = 100;
    private static final int POLISHED = 5;
    private static final int CHAINED_DEVICES = 12;
    private static final int CHAIN_STARTS = 3;
    private static final int POLISHED_GROUPS = 2;
    private static final int MOST_ROUNDS = 40;

    private final Screen screen;
    private final Baseline baseline;
    private final Site site;
    private final Ground ground;
    private final Progress progress;

    Shortlist(Baseline baseline, Ground ground, Progress progress) {
        this.baseline = baseline;
        this.ground = ground;
        this.progress = progress;
        site = baseline.site();
        screen = new Screen(baseline);
    }

    /** Lists places for one repeater. The best of those that lie apart are also moved to the best place near them. */
    List<Option> singles() {
        int places = (int) Math.max(FEWEST_PLACES, Math.min(MOST_PLACES, GRID_WORK / screen.cost()));
        Ground.Sample sample = ground.sample(site, centres(), baseline.reach(), places);
        List<Option> sampled = bestFirst(
                RepeaterSearch.inParallel(sample.places(), place -> scored(List.of(place)), progress).stream());
        List<Option> seeds = new ArrayList<>();
        for (Option option : sampled) {
            Place place = option.places().get(0);
            if (seeds.size() < POLISHED
                    && seeds.stream()
                            .allMatch(seed -> seed.places().get(0).distanceTo(place) > 1.5 * sample.spacing())) {
                seeds.add(option);
            }
        }
        List<Option> polished =
                RepeaterSearch.inParallel(seeds, seed -> polished(seed, sample.spacing() / 2), progress);
        return bestFirst(Stream.concat(polished.stream(), sampled.stream()));
    }

    /**
     * Lists groups of {@code size} repeaters that are placed together: chains out to needy devices, and
     * the group that was {@code found} one by one, if it has that size.
     */
    List<Option> groups(int size, List<Place> found) {
        List<List<Place>> chains = Arrays.stream(baseline.needy())
                .boxed()
                .sorted(Comparator.comparingDouble(device -> -baseline.routes().loss(device)))
                .flatMap(device -> Stream.ofNullable(site.node(device).place()))
                .filter(end -> !starts(end, size).isEmpty())
                .limit(CHAINED_DEVICES)
                .flatMap(end -> starts(end, size).stream().map(start -> chain(start, end, size)))
                .filter(chain -> chain.stream().distinct().count() == size)
                .distinct()
                .toList();
        List<Option> seeds = new ArrayList<>(RepeaterSearch.inParallel(chains, this::scored, progress).stream()
                .sorted(BEST_FIRST)
                .limit(POLISHED_GROUPS)
                .toList());
        if (found.size() == size) {
            seeds.add(scored(found));
        }
        double step = site.radio().rangeM() / 2;
        return bestFirst(RepeaterSearch.inParallel(seeds, seed -> polished(seed, step), progress).stream());
    }

    /** The links are dropped, since those of a whole grid would take much memory. */
    private Option scored(List<Place> places) {
        progress.checkpoint();
        return new Option(
                places.stream().map(place -> new Spot(place, Heard.NONE)).toList(),
                screen.optionAt(places).score());
    }

    private static List<Option> bestFirst(Stream<Option> options) {
        return options.sorted(BEST_FIRST).toList();
    }

    /** A repeater does something only within reach of a needy device, or of one on which that depends. */
    private List<Place> centres() {
        Routes routes = baseline.routes();
        int[] needy = baseline.needy();
        int stride = 1 + needy.length / MOST_CENTRES;
        return IntStream.concat(
                        IntStream.range(0, needy.length)
                                .filter(index -> index % stride == 0)
                                .map(index -> needy[index]),
                        baseline.concerned()
                                .filter(device -> !routes.missesTarget(device))
                                .limit(needy.length > MOST_CENTRES ? 0 : MOST_CENTRES))
                .mapToObj(device -> site.node(device).place())
                .filter(Objects::nonNull)
                .toList();
    }

    /** Finds the nodes from which a chain to {@code end} would lose least with nothing in its way. */
    private List<Place> starts(Place end, int size) {
        record Start(Place place, double loss) {}
        List<Start> starts = new ArrayList<>();
        for (int node = 0; node < site.size(); node++) {
            Place place = site.node(node).place();
            Way way = Way.openTo(Routes.NONE, site.policy().maxHops() - size, baseline.ways(node));
            double hop = place == null ? 0 : place.distanceTo(end) / (size + 1);
            if (place != null && way != null && hop > 0 && hop <= baseline.reach()) {
                double fails = 1 - site.radio().pdrAt(site.radio().rssiAt(hop));
                starts.add(new Start(
                        place,
                        way.loss + (size + 1) * Math.pow(fails, site.policy().tries())));
            }
        }
        return starts.stream()
                .sorted(Comparator.comparingDouble(Start::loss))
                .limit(CHAIN_STARTS)
                .map(Start::place)
                .toList();
    }

    private List<Place> chain(Place start, Place end, int size) {
        return IntStream.rangeClosed(1, size)
                .mapToDouble(link -> link / (size + 1.0))
                .mapToObj(share -> ground.nearest(
                        site,
                        new Place(
                                start.x() + share * (end.x() - start.x()),
                                start.y() + share * (end.y() - start.y()),
                                start.z() + share * (end.z() - start.z()))))
                .flatMap(Optional::stream)
                .toList();
    }

    /** Moves one repeater at a time while that helps, by steps that shrink to a metre. */
    private Option polished(Option seed, double firstStep) {
        Option best = screen.optionAt(seed.places());
        Set<List<Place>> tried = new HashSet<>(Set.of(seed.places()));
        double step = Math.max(1, Math.rint(firstStep));
        for (int round = 0; round < MOST_ROUNDS && step >= 1; round++) {
            Score before = best.score();
            for (int index = 0; index < seed.spots().size(); index++) {
                for (Place place : ground.around(site, best.places().get(index), step)) {
                    progress.checkpoint();
                    List<Place> places = new ArrayList<>(best.places());
                    places.set(index, place);
                    if (!best.places().contains(place) && tried.add(places)) {
                        List<Spot> spots = new ArrayList<>(best.spots());
                        spots.set(index, screen.spot(place));
                        Option moved = screen.option(spots);
                        best = moved.score().isBetterThan(best.score()) ? moved : best;
                    }
                }
            }
            step = best.score().isBetterThan(before) ? step : Math.floor(step / 2);
        }
        return best;
    }
}
