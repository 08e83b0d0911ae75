package org.relibook.report;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.relibook.notebook.cells.Requirements;
import org.relibook.notebook.fields.RequirementFields;
import org.relibook.report.number.NumberFormatter;
import org.relibook.report.number.ReadableNumbers;
import org.relibook.solver.Decimals;
import org.relibook.solver.Problem;
import org.relibook.solver.Result;
import org.relibook.solver.Value;

/** A checklist words the verdicts of a requirements cell for a reader. */
record Checklist(List<Requirements.Row> rows) {
    static Checklist of(Result result) {
        return new Checklist(Requirements.rowsOf(result));
    }

    /** Gives a text such as "2 of 3 requirements hold". */
    String summary() {
        long holding = rows.stream().filter(Requirements.Row::holds).count();
        if (rows.size() == 1) {
            return holding == 1 ? "the requirement holds" : "the requirement does not hold";
        }
        return holding + " of " + rows.size() + " requirements " + (holding == 1 ? "holds" : "hold");
    }

    /** Describes each requirement that does not hold, at its place among the cell's {@code fields}. */
    List<Problem> unmet(Value.Mapping fields) {
        Value.Mapping entries = (Value.Mapping) fields.nearest(RequirementFields.THAT);
        return rows.stream()
                .filter(row -> !row.holds())
                .map(row -> new Problem(
                        requireNonNull(entries.get(row.name())).span(),
                        "the requirement `" + row.name() + "` does not hold: `" + row.requirement() + "` comes to "
                                + sides(row)))
                .toList();
    }

    /** Two sides that differ get all their digits if they would otherwise look the same. */
    private static String sides(Requirements.Row row) {
        String left = NumberFormatter.brief(row.left());
        String right = NumberFormatter.brief(row.right());
        return left.equals(right) && row.margin() != 0
                ? Decimals.exact(row.left()) + " " + row.relation() + " " + Decimals.exact(row.right())
                : left + " " + row.relation() + " " + right;
    }

    /** A page has fewer digits than the command line, as long as they tell the sides apart. */
    private static String readableSides(Requirements.Row row) {
        String left = ReadableNumbers.plain(row.left());
        String right = ReadableNumbers.plain(row.right());
        return left.equals(right) && row.margin() != 0 ? sides(row) : left + " " + row.relation() + " " + right;
    }

    void appendTo(Element section) {
        Element table = section.appendElement("table").addClass("checklist");
        table.appendElement("caption").addClass("remark").text(summary());
        Element head = table.appendElement("thead").appendElement("tr");
        Stream.of("Verdict", "Name", "Requirement", "Values")
                .forEach(heading -> head.appendElement("th").text(heading));
        head.appendElement("th").addClass("number").text("Margin");
        Element body = table.appendElement("tbody");
        for (Requirements.Row row : rows) {
            Element line = body.appendElement("tr");
            Element verdict = line.appendElement("td")
                    .text((row.holds() ? "✓ holds" : "✗ does not hold") + (row.close() ? ", too close to call" : ""));
            if (!row.holds()) {
                verdict.addClass("fault");
            }
            line.appendElement("td").text(row.name());
            line.appendElement("td").appendElement("code").text(row.requirement());
            line.appendElement("td").text(readableSides(row));
            line.appendElement("td")
                    .addClass("number")
                    .attr("title", Decimals.exact(row.margin()))
                    .text(ReadableNumbers.plain(row.margin()));
        }
    }
}
