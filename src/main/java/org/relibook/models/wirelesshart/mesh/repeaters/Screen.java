package org.relibook.models.wirelesshart.mesh.repeaters;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relibook.models.wirelesshart.mesh.repeaters.Offers.Way;
import org.relibook.models.wirelesshart.mesh.routing.Routes;
import org.relibook.models.wirelesshart.mesh.site.Place;
import org.relibook.models.wirelesshart.mesh.site.Site;

/**
 * This class estimates what some repeaters would do for the devices that miss the target, far faster than choosing the
 * routes again. It passes their gains outwards a hop at a time, and leaves every other route as it is. It may count on a
 * device having fewer hops for one child than for another, so its estimates only make a shortlist.
 */
final class Screen {
    /** A spot is a place for a repeater, with its links. */
    record Spot(Place place, Heard heard) {}

    /** An option is some spots that are taken together, with their estimated score. */
    record Option(List<Spot> spots, Score score) {
        List<Place> places() {
            return spots.stream().map(Spot::place).toList();
        }
    }

    /** A way counts as a gain if it has at most this share of the loss before. */
    private static final double GAIN = 0.98;

    private final Baseline baseline;
    private final Site site;
    private final int[] concerned;
    private final int top;

    Screen(Baseline baseline) {
        this.baseline = baseline;
        site = baseline.site();
        concerned = baseline.concerned().toArray();
        top = site.policy().maxHops()
                + (int) site.devices().filter(baseline::isGiven).limit(8).count();
    }

    /** Gives a measure of the work of one estimate. */
    long cost() {
        return (long) concerned.length * Math.min(top, baseline.deepest() + 3) + site.size();
    }

    Spot spot(Place place) {
        return new Spot(place, Heard.at(site, place, baseline.reach()));
    }

    Option option(List<Spot> spots) {
        return new Option(spots, new Estimate(spots).score());
    }

    Option optionAt(List<Place> places) {
        return option(places.stream().map(this::spot).toList());
    }

    /** This class makes one estimate. The repeaters are numbered after the site's nodes. */
    private final class Estimate {
        private final List<Spot> spots;
        private final List<double[]> pdrs = new ArrayList<>();
        private final @Nullable Way[] gained;
        private final Offers offers = new Offers(site.policy());
        private int lastGain;

        Estimate(List<Spot> spots) {
            this.spots = spots;
            gained = new Way[site.size() + spots.size()];
            for (Spot spot : spots) {
                double[] toNodes = new double[gained.length];
                for (int index = 0; index < spot.heard().nodes().length; index++) {
                    toNodes[spot.heard().nodes()[index]] = spot.heard().pdrs()[index];
                }
                for (int other = 0; other < spots.size(); other++) {
                    toNodes[site.size() + other] = other == pdrs.size()
                            ? 0
                            : Heard.usablePdr(
                                    site,
                                    site.linkBetween(
                                            spot.place(), spots.get(other).place()));
                }
                pdrs.add(toNodes);
            }
        }

        Score score() {
            for (int level = 1; level <= top && level <= 1 + Math.max(lastGain, baseline.deepest()); level++) {
                for (int spot = 0; spot < spots.size() && level < site.policy().maxHops(); spot++) {
                    // A needy device cannot use a repeater that counts on it, so the repeater also has ways without
                    // any.
                    if (routeRepeater(spot, level, false)) {
                        routeRepeater(spot, level, true);
                    }
                }
                for (int device : concerned) {
                    if (baseline.isGiven(device)) {
                        followParents(device, level);
                    } else if (level <= site.policy().maxHops()) {
                        reroute(device, level);
                    }
                }
            }
            return Score.of(baseline.needy(), this::loss, site.policy().lossTarget());
        }

        private double loss(int device) {
            Way way = gained[device];
            return Math.min(baseline.routes().loss(device), way == null ? 1 : way.loss);
        }

        /** Tells whether it left a needy device out. */
        private boolean routeRepeater(int spot, int level, boolean overNeedy) {
            int repeater = site.size() + spot;
            Heard heard = spots.get(spot).heard();
            boolean leftOut = false;
            offers.clear();
            for (int index = 0; index < heard.nodes().length; index++) {
                int node = heard.nodes()[index];
                if (overNeedy || !baseline.routes().missesTarget(node)) {
                    offers.add(bestWay(node, repeater, level), heard.pdrs()[index]);
                } else {
                    leftOut = true;
                }
            }
            offerRepeaters(repeater, level);
            keepIfGain(offers.best(repeater, level, gained[repeater]), null);
            return leftOut;
        }

        private void reroute(int device, int level) {
            offers.clear();
            boolean anyGain = offerRepeaters(device, level);
            Heard heard = baseline.heard(device);
            for (int index = 0; index < heard.nodes().length && !anyGain; index++) {
                anyGain = gained[heard.nodes()[index]] != null;
            }
            if (!anyGain) {
                return;
            }
            Way before = Way.openTo(Routes.NONE, level + 1, baseline.ways(device));
            for (int index = 0; index < heard.nodes().length; index++) {
                int node = heard.nodes()[index];
                if (before != null && before.startsWith(node)) {
                    offers.add(bestWay(node, device, level), heard.pdrs()[index]);
                } else {
                    offers.add(Way.openTo(device, level, gained[node]), heard.pdrs()[index]);
                }
            }
            keepIfGain(offers.best(device, level, gained[device]), before);
        }

        private void followParents(int device, int level) {
            offers.clear();
            Heard parents = baseline.heard(device);
            boolean anyGain = false;
            for (int index = 0; index < parents.nodes().length; index++) {
                anyGain |= gained[parents.nodes()[index]] != null;
                offers.add(bestWay(parents.nodes()[index], device, level), parents.pdrs()[index]);
            }
            if (anyGain) {
                keepIfGain(offers.inOrder(device, level, gained[device]), baseline.ways(device));
            }
        }

        /** Tells whether there was any to offer. */
        private boolean offerRepeaters(int child, int level) {
            boolean any = false;
            for (int spot = 0; spot < spots.size(); spot++) {
                double pdr = pdrs.get(spot)[child];
                Way way = pdr > 0 ? Way.openTo(child, level, gained[site.size() + spot]) : null;
                offers.add(way, pdr);
                any |= way != null;
            }
            return any;
        }

        private @Nullable Way bestWay(int node, int child, int level) {
            Way before = Way.openTo(child, level, baseline.ways(node));
            Way after = Way.openTo(child, level, gained[node]);
            return after != null && (before == null || after.loss < before.loss) ? after : before;
        }

        private void keepIfGain(@Nullable Way way, @Nullable Way before) {
            if (way != null
                    && (before == null || way.loss < GAIN * before.loss)
                    && (way.earlier == null || way.loss < GAIN * way.earlier.loss)) {
                gained[way.node] = way;
                lastGain = way.level;
            }
        }
    }
}
