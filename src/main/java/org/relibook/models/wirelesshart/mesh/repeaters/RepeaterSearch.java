package org.relibook.models.wirelesshart.mesh.repeaters;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.models.wirelesshart.mesh.routing.ReliableRoutes;
import org.relibook.models.wirelesshart.mesh.routing.Routes;
import org.relibook.models.wirelesshart.mesh.routing.UsableLinks;
import org.relibook.models.wirelesshart.mesh.site.MeshFields;
import org.relibook.models.wirelesshart.mesh.site.Node;
import org.relibook.models.wirelesshart.mesh.site.Place;
import org.relibook.models.wirelesshart.mesh.site.Site;
import org.relibook.solver.Progress;

/**
 * This class finds the best set of one repeater, then of two, and so on. Each set is the one before with the best place
 * added, unless placing the last few together mends more devices. Its work depends on sizes alone, so it always gives the
 * same places.
 */
public final class RepeaterSearch {
    /** A mesh of this many nodes has its routes chosen up to {@link #USUAL_TRIALS} times a repeater, and a smaller one more. */
    private static final double USUAL_NODES = 100;

    private static final int USUAL_TRIALS = 12;
    private static final int TRIED_AT_ONCE = 2;
    private static final int LARGEST_GROUP = 6;

    /** A trial is some repeaters with the routes that they give. */
    private final class Trial {
        final List<Place> places;
        final Routes routes;
        final Score score;
        private @Nullable Shortlist next;
        private @Nullable Trial oneMore;

        Trial(List<Place> places) {
            this.places = places;
            routes = new ReliableRoutes(new UsableLinks(withRepeaters(site, places), quiet), quiet).routes();
            score = Score.of(mendable, routes::loss, site.policy().lossTarget());
        }

        /** Any new node sends the search for routes another way, which may by luck end better without using it. */
        boolean usesLast() {
            int repeater = routes.site().size() - 1;
            return routes.site()
                    .devices()
                    .mapToObj(routes::parents)
                    .anyMatch(parents -> parents.first() == repeater || parents.second() == repeater);
        }

        /** It is this very trial if no place helps. */
        Trial withOneMore() {
            if (oneMore == null) {
                oneMore = bestOf(this, next().singles());
            }
            return oneMore;
        }

        Shortlist next() {
            if (next == null) {
                next = new Shortlist(new Baseline(routes, mendable, quiet), ground, progress);
            }
            return next;
        }
    }

    private final Site site;
    private final Ground ground;
    private final Progress progress;

    /** Routing names phases of its own, which would hide how far the search has come. */
    private final Progress quiet;

    private final int[] mendable;
    private final int mostTried;

    /** The site's radio must have a range, and its target must allow some loss. */
    public RepeaterSearch(Site site, Ground ground, Progress progress) {
        this.site = site;
        this.ground = ground;
        this.progress = progress;
        quiet = () -> progress.checkpoint();
        mendable = site.sources()
                .filter(device -> !Hindrance.isHeldByParents(site, device))
                .toArray();
        double size = site.size() / USUAL_NODES;
        mostTried = (int) Math.ceil(USUAL_TRIALS / (size < 1 ? Math.sqrt(size) : size));
    }

    /**
     * Gives {@code better} each set that is worth more than the last, of up to {@code most} repeaters.
     *
     * @return whether it ended only because it may place no more
     */
    public boolean run(int most, Consumer<List<Place>> better) {
        List<Trial> bySize = new ArrayList<>(List.of(new Trial(List.of())));
        Trial proposed = bySize.get(0);
        int largestGroup = Math.max(2, Math.min(LARGEST_GROUP, site.policy().maxHops() - 1));
        for (int size = 1; size <= most && proposed.score.below() > 0; size++) {
            if (size - proposed.places.size() > largestGroup) {
                return false;
            }
            progress.report("Placing repeaters", size - 1L, most);
            Trial last = bySize.get(size - 1);
            Trial best = last.withOneMore();
            for (int group = 2; group <= Math.min(size, largestGroup) && best.score.below() > 0; group++) {
                best = orGroup(best, last, bySize.get(size - group), group);
            }
            bySize.add(best);
            if (best.score.isWorthMoreThan(proposed.score)) {
                proposed = best;
                better.accept(best.places);
            }
        }
        if (proposed.score.below() == 0) {
            dropNeedless(proposed.places, better);
        }
        return proposed.places.size() == most;
    }

    /** Later repeaters may have taken over the work of an earlier one. The last is needed, or the search would have ended. */
    private void dropNeedless(List<Place> sufficient, Consumer<List<Place>> better) {
        List<Place> kept = sufficient;
        for (int index = kept.size() - 2; index >= 0; index--) {
            List<Place> fewer = new ArrayList<>(kept);
            fewer.remove(index);
            if (new Trial(fewer).score.below() == 0) {
                kept = fewer;
                better.accept(kept);
            }
        }
    }

    /**
     * Returns {@code start} with a group that is placed together, if that mends more than {@code best}, or else helps where
     * {@code best} is hardly better than the {@code last} set.
     */
    private Trial orGroup(Trial best, Trial last, Trial start, int size) {
        boolean stuck = !best.score.isWorthMoreThan(last.score);
        Predicate<Score> wins =
                score -> score.below() < best.score.below() || (stuck && score.isWorthMoreThan(best.score));
        List<Place> found = startsWith(best.places, start.places)
                ? best.places.subList(start.places.size(), best.places.size())
                : List.of();
        Trial together = bestOf(
                start,
                start.next().groups(size, found).stream()
                        .filter(option -> wins.test(option.score()))
                        .limit(Math.min(TRIED_AT_ONCE, mostTried))
                        .toList());
        return wins.test(together.score) ? together : best;
    }

    private static boolean startsWith(List<Place> places, List<Place> start) {
        return places.size() >= start.size() && places.subList(0, start.size()).equals(start);
    }

    /** Chooses the routes with each addition in turn. Of equals the first wins, since that has the most margin. */
    private Trial bestOf(Trial start, List<Screen.Option> options) {
        Candidates candidates = new Candidates(options, mostTried, site.radio().rangeM());
        Trial best = start;
        List<List<Place>> additions = candidates.take(TRIED_AT_ONCE, best.score);
        while (!additions.isEmpty()) {
            for (Trial trial : inParallel(
                    additions,
                    added -> new Trial(
                            Stream.concat(start.places.stream(), added.stream()).toList()),
                    progress)) {
                best = trial.score.missesLessThan(best.score) && trial.usesLast() ? trial : best;
            }
            additions = candidates.take(TRIED_AT_ONCE, best.score);
        }
        return best;
    }

    static <T, R> List<R> inParallel(List<T> items, Function<T, R> work, Progress progress) {
        List<R> results = new ArrayList<>(Collections.nCopies(items.size(), null));
        int batch = 1 + items.size() / 32;
        progress.spread((items.size() + batch - 1) / batch, task -> {
            for (int index = task * batch; index < Math.min(items.size(), (task + 1) * batch); index++) {
                results.set(index, work.apply(items.get(index)));
            }
        });
        return results;
    }

    /** Returns the site as it would be read with repeaters after its last device, under the first free tags from R1. */
    public static Site withRepeaters(Site site, List<Place> places) {
        List<Node> nodes = new ArrayList<>(site.nodes());
        var links = new ArrayList<>(site.knownLinks());
        Set<String> taken = nodes.stream().map(Node::name).collect(Collectors.toCollection(HashSet::new));
        for (Place place : places) {
            String name = freeTag("R1", taken);
            // No figure of the search depends on a battery.
            nodes.add(new Node(name, false, place, 0, List.of(), 1, false, List.of(MeshFields.DEVICES), site.span()));
            links.add(Map.of());
        }
        return new Site(
                nodes,
                site.accessPoints(),
                site.radio(),
                site.barriers(),
                links,
                site.policy(),
                site.energy(),
                site.warnings(),
                site.span());
    }

    /** Finds the first of R1, R2 and so on, from {@code first}, that is not {@code taken} in either case, and adds it. */
    public static String freeTag(String first, Set<String> taken) {
        for (int number = Integer.parseInt(first.substring(1)); ; number++) {
            String tag = "R" + number;
            if (!taken.contains(tag.toLowerCase(Locale.ROOT)) && taken.add(tag)) {
                return tag;
            }
        }
    }
}
