package org.relibook.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.relibook.run.NotebookState;
import org.relibook.solver.Problem;

/**
 * Earlier warnings are those that a report has given already. Every result that rests on a scenario has that scenario's
 * warnings, and a reader needs each only once, but must still see which results they touch.
 */
record EarlierWarnings(NotebookState state, List<Problem> given) {
    /** A sweep or a study adds the point at which a warning arose. */
    private static final Pattern POINT = Pattern.compile(" \\(at .*\\)$");

    private static final int RECALLED_WORDS = 4;

    /** Returns the warnings that are new, and then one that recalls the others by their first words. */
    List<Problem> recalledIn(List<Problem> warnings) {
        List<Problem> shown = new ArrayList<>();
        List<Problem> recalled = new ArrayList<>();
        for (Problem warning : warnings) {
            original(warning).ifPresentOrElse(recalled::add, () -> shown.add(warning));
        }
        if (!recalled.isEmpty()) {
            String openings =
                    recalled.stream().map(EarlierWarnings::opening).distinct().collect(Collectors.joining(", "));
            shown.add(new Problem(recalled.get(0).span(), "as above, " + openings));
        }
        return shown;
    }

    private Optional<Problem> original(Problem warning) {
        return given.stream().filter(earlier -> repeats(warning, earlier)).findFirst();
    }

    /** A scenario that uses another passes on that one's warnings, behind a few words of its own. */
    private boolean repeats(Problem warning, Problem earlier) {
        String said = withoutPoint(warning);
        String saidEarlier = withoutPoint(earlier);
        if (warning.span().cell().equals(earlier.span().cell())) {
            return warning.span().equals(earlier.span()) && said.equals(saidEarlier);
        }
        return (said.endsWith(", " + saidEarlier) && restsOn(warning, earlier))
                || (saidEarlier.endsWith(", " + said) && restsOn(earlier, warning));
    }

    private boolean restsOn(Problem user, Problem used) {
        return state.notebook()
                .find(user.span().cell())
                .filter(cell ->
                        state.definitions().upstream(cell).contains(used.span().cell()))
                .isPresent();
    }

    private static String withoutPoint(Problem warning) {
        return POINT.matcher(warning.message()).replaceFirst("");
    }

    private static String opening(Problem warning) {
        String[] words = warning.message().replace("`", "").split(" ");
        return Stream.of(words)
                .limit(RECALLED_WORDS)
                .collect(Collectors.joining(" ", "“", words.length > RECALLED_WORDS ? " …”" : "”"));
    }
}
