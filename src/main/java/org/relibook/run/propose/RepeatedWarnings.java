package org.relibook.run.propose;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.relibook.solver.Warning;

/** This class collects the warnings of many points, and counts those that differ only in their figures as one. */
public final class RepeatedWarnings {
    private static final Pattern FIGURES = Pattern.compile("[-+.\\de]*\\d");

    /** A repetition is the first of some like warnings, with the point at which it arose and their number. */
    public record Repetition(Warning first, int point, int count) {
        /** Returns the words that follow the first point's description. */
        public String others() {
            int more = count - 1;
            return more == 0 ? "" : "; likewise at " + more + (more == 1 ? " more point" : " more points");
        }
    }

    private final Map<String, Repetition> byWording = new LinkedHashMap<>();

    public void add(int point, List<Warning> warnings) {
        for (Warning warning : warnings) {
            byWording.merge(
                    warning.field()
                            + warning.inText()
                            + FIGURES.matcher(warning.message()).replaceAll(""),
                    new Repetition(warning, point, 1),
                    (first, next) -> new Repetition(first.first(), first.point(), first.count() + 1));
        }
    }

    public List<Repetition> all() {
        return List.copyOf(byWording.values());
    }
}
