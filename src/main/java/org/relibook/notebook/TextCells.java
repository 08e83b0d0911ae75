package org.relibook.notebook;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.relibook.solver.Limit;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;
import org.relibook.solver.Spelling;

/** What the notebook needs to know of its Markdown. */
public final class TextCells {
    private static final Pattern HEADING = Pattern.compile(" {0,3}(#{1,6})[ \\t]+(\\S.*)");

    private static final int MOST_WARNINGS = 100;

    public record Heading(int level, String text) {}

    private TextCells() {}

    /** Each mark may become an element. Letters, and the base 64 of a picture, cost next to nothing. */
    public static boolean isTooLarge(String markdown) {
        return markdown.chars()
                        .filter(unit -> unit < 128 && !Character.isLetterOrDigit(unit) && " +/".indexOf(unit) < 0)
                        .count()
                > Limit.TEXT_MARKS.value();
    }

    public static List<Heading> headings(Cell cell) {
        List<Heading> headings = new ArrayList<>();
        Fence open = null;
        for (String line : new Lines(cell.role() == Role.TEXT && !isTooLarge(cell.source()) ? cell.source() : "")) {
            open = Fence.after(open, line);
            Matcher heading = HEADING.matcher(line);
            if (open == null && heading.matches()) {
                headings.add(new Heading(
                        heading.group(1).length(), heading.group(2).strip().replaceFirst(" #+$", "")));
            }
        }
        return headings;
    }

    /** Fences that look like cells, and so would be passed over in silence. */
    static List<Problem> warnings(Cell cell) {
        if (isTooLarge(cell.source())) {
            throw new ProblemException(
                    Span.at(cell.id(), 1, 1),
                    "this text has more line ends and punctuation marks than " + Limit.TEXT_MARKS.describe()
                            + ", a share of `-Xmx`, and is not shown; rows of data belong in a data cell");
        }
        List<String> roles = Role.fenced().stream().map(Role::word).toList();
        List<Problem> warnings = new ArrayList<>();
        Fence open = null;
        int number = 0;
        for (String line : new Lines(cell.source())) {
            Span place = Span.at(cell.id(), ++number, 1);
            boolean outside = open == null;
            open = Fence.after(open, line);
            if (!outside || open == null || warnings.size() == MOST_WARNINGS) {
                continue;
            }
            if (open.role() != Role.TEXT) {
                warnings.add(new Problem(
                        place,
                        "this fence is text here, but a cell in the exported file; add a " + open.word(1)
                                + " cell instead"));
            } else if (roles.contains(open.word(0)) && !open.word(0).equals("data")) {
                warnings.add(new Problem(
                        place,
                        "this fence is only text; a cell starts with its language, as in `yaml " + open.word(0) + "`"));
            } else if (!open.word(1).isEmpty()) {
                Spelling.nearest(open.word(1), roles)
                        .ifPresent(role -> warnings.add(new Problem(
                                place, "this fence is only text; for a cell, make its second word `" + role + "`")));
            }
        }
        return warnings;
    }
}
