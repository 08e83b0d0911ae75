package org.relibook.models.wirelesshart.mesh.repeaters;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.relibook.models.wirelesshart.mesh.repeaters.Screen.Option;
import org.relibook.models.wirelesshart.mesh.site.Place;

/**
 * This class hands out the options for which the routes are chosen in earnest. The best few by the screen come first. The
 * screen errs on the hopeful side, so the others matter only while they promise to mend more than the best so far. It errs
 * alike at places that are close together, so those are taken far apart at first, and then ever closer.
 */
final class Candidates {
    private static final int ALWAYS_TRIED = 4;

    /** These are the least distances from the options tried before, in units of the radio's range. */
    private static final double[] GAPS = {2, 1, 0.5, 0.25, 0};

    private final List<Option> options;
    private final int most;
    private final double rangeM;
    private final List<List<Place>> tried = new ArrayList<>();
    private int pass;
    private int next;

    /** The options come best first, and at {@code most} so many are handed out. */
    Candidates(List<Option> options, int most, double rangeM) {
        this.options = options;
        this.most = most;
        this.rangeM = rangeM;
    }

    /** Takes up to {@code count} more. There are none once nothing promises better than {@code best}. */
    List<List<Place>> take(int count, Score best) {
        int before = tried.size();
        while (tried.size() < Math.min(most, before + count) && pass < GAPS.length && best.below() > 0) {
            if (next == options.size()) {
                pass++;
                next = 0;
            } else {
                Option option = options.get(next++);
                if (isWorthTrying(option, best)) {
                    tried.add(option.places());
                }
            }
        }
        return List.copyOf(tried.subList(before, tried.size()));
    }

    private boolean isWorthTrying(Option option, Score best) {
        if (options.size() <= most) {
            return isApart(option.places(), 0);
        }
        return tried.size() < ALWAYS_TRIED
                ? isApart(option.places(), GAPS[Math.max(pass, GAPS.length - 2)] * rangeM)
                : option.score().below() < best.below() && isApart(option.places(), GAPS[pass] * rangeM);
    }

    private boolean isApart(List<Place> places, double metres) {
        return tried.stream()
                .allMatch(others -> IntStream.range(0, places.size())
                        .anyMatch(index -> places.get(index).distanceTo(others.get(index)) > metres));
    }
}
