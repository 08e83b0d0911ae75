package org.relibook.models.control.channel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.relibook.solver.Decimals;
import org.relibook.solver.DelaySource;
import org.relibook.solver.Input;
import org.relibook.solver.Problem;
import org.relibook.solver.Shape;
import org.relibook.solver.Span;
import org.relibook.solver.Spelling;
import org.relibook.solver.Value;

/**
 * This class reads and checks a channel's fields. A row of dropouts has only two entries that can be above 0, so what
 * is unknown in it is one number.
 */
public final class ChannelReader {
    public static final int MAX_ROWS = 200;

    /** This field of a channel names the scenario that carries its packets. */
    public static final String NETWORK = "network";

    private static final List<DelaySource<?>> NETWORK_KINDS = DelaySource.allInstalled();

    /** A channel's `network` names a scenario of any kind that is a source of delays. */
    public static final Shape NETWORK_SHAPE = new Shape.Either(
            NETWORK_KINDS.stream().<Shape>map(Shape.Scenario::new).toList());

    /** A sum may miss 1 by this much, as three times 0.3333333333 does. */
    private static final double SLACK = 1e-9;

    /** A network takes the place of these fields. */
    public static final List<String> OWN_FIELDS = List.of("delay_ms", "dropouts", "weights");

    /** A deadline that is suggested takes this share of the time that there is, and so still fits once it is rounded. */
    private static final double SUGGESTED_SHARE = 0.8;

    private static final List<String> RADIO_FIELDS = List.of(NETWORK, "path", "deadline_ms");

    private ChannelReader() {}

    private static boolean isRadio(Input channel) {
        return RADIO_FIELDS.stream().anyMatch(channel::has);
    }

    /**
     * Lists all the fields that a channel over a network lacks or must not have. {@link #read} needs there to be none.
     *
     * @param other the loop's other channel, with which this one shares the period
     */
    public static List<Problem> misfits(Input channel, Optional<Input> other, double periodMs) {
        if (!isRadio(channel)) {
            return List.of();
        }
        List<Problem> problems = new ArrayList<>();
        for (String field : OWN_FIELDS) {
            channel.find(field)
                    .ifPresent(given -> problems.add(
                            given.problem("a channel over a `network` gets its delays and drops from there; remove `"
                                    + field + "`")));
        }
        Span whole = channel.span();
        for (String field : RADIO_FIELDS) {
            if (!channel.has(field)) {
                String wanted = switch (field) {
                    case NETWORK -> "the name of the scenario that carries the packets";
                    case "path" -> "the name of one of the network's paths, or in a mesh, the tag of a device";
                    default ->
                        "a time that keeps both channels' delays under the period of " + Decimals.rounded(periodMs, 12)
                                + " ms, such as " + Decimals.rounded(SUGGESTED_SHARE * timeLeft(other, periodMs), 2);
                };
                problems.add(new Problem(
                        Span.at(whole.cell(), whole.line(), whole.column()),
                        "`" + field + "` is missing; add it, as " + wanted));
            }
        }
        return problems;
    }

    /** The other channel is left half of the period if it has no deadline yet, or takes too long itself. */
    private static double timeLeft(Optional<Input> other, double periodMs) {
        double taken = other.map(channel -> isRadio(channel)
                        ? channel.find("deadline_ms").map(Input::number).orElse(periodMs)
                        : read(channel, false, new ArrayList<>()).longestMs())
                .orElse(0.0);
        return taken < periodMs ? periodMs - taken : periodMs / 2;
    }

    /** Adds to {@code unweighted} each partly known row that has no weights. An {@code outward} channel leaves the controller. */
    public static Channel read(Input channel, boolean outward, List<Problem> unweighted) {
        if (isRadio(channel)) {
            return radio(channel, outward);
        }
        DropoutProbabilities dropouts =
                channel.find("dropouts").map(ChannelReader::dropouts).orElse(DropoutProbabilities.NONE);
        if (channel.has("weights")) {
            dropouts = weighted(dropouts, channel.get("weights"));
        }
        for (int row = 0; row < dropouts.rows().size(); row++) {
            if (Double.isNaN(dropouts.rows().get(row).chosen())) {
                unweighted.add(channel.items("dropouts")
                        .get(row)
                        .problem("this row is only partly known; pick a point of it, as in `weights: {" + row
                                + ": [0.9, 0.1]}`, or use `analysis: bounds`"));
            }
        }
        Input delay = channel.find("delay_ms").orElse(null);
        return delay == null ? new WalkChannel(0, 0, 0, dropouts) : DelayReader.read(delay, dropouts);
    }

    private static Channel radio(Input channel, boolean outward) {
        Input network = channel.get(NETWORK);
        // A network that is written out in place of its name need not say its kind, and is then of the first.
        DelaySource<?> kind = NETWORK_KINDS.stream()
                .filter(each ->
                        network.has("kind") && network.get("kind").text().equals(each.name()))
                .findFirst()
                .orElse(NETWORK_KINDS.get(0));
        Input name = channel.get("path");
        DelaySource.Path path = outward ? kind.returnPath(network, name) : kind.path(network, name);
        return new RadioChannel(path, channel.get("deadline_ms").number());
    }

    private static DropoutProbabilities dropouts(Input matrix) {
        List<Input> rows = matrix.items();
        if (rows.size() > MAX_ROWS) {
            throw matrix.refuse("`dropouts` has " + rows.size() + " rows; it may have " + MAX_ROWS);
        }
        return new DropoutProbabilities(IntStream.range(0, rows.size())
                .mapToObj(row -> row(rows.get(row), row, rows.size()))
                .toList());
    }

    private static DropoutProbabilities.Row row(Input given, int row, int size) {
        List<Input> entries = given.items();
        if (entries.size() != size) {
            throw given.refuse(
                    "this row has " + entries.size() + " entries; `dropouts` is square, so it needs " + size);
        }
        for (int column = 1; column < size; column++) {
            if (range(entries.get(column))[0] > 0 && column != row + 1) {
                throw entries.get(column)
                        .refuse("the count of drops cannot go from " + row + " to " + column + ", only to 0"
                                + (row + 1 < size ? " or " + (row + 1) : "") + "; make this entry 0");
            }
        }
        double[] arrives = range(entries.get(0));
        double[] dropped = row + 1 < size ? range(entries.get(row + 1)) : new double[2];
        double least = arrives[0] + dropped[0];
        double most = arrives[1] + dropped[1];
        if (least > 1 + SLACK || most < 1 - SLACK) {
            throw given.refuse(
                    least == most
                            ? "this row sums to " + Decimals.rounded(least, 12) + "; it must sum to 1"
                            : "no row within these ranges sums to 1, as the entries that can be above 0 give "
                                    + Decimals.rounded(least, 12) + " to "
                                    + Decimals.rounded(most, 12) + "; widen a range");
        }
        double low = Math.min(dropped[1], Math.max(dropped[0], 1 - arrives[1]));
        double high = Math.max(low, Math.min(dropped[1], 1 - arrives[0]));
        return high - low < 1e-15
                ? new DropoutProbabilities.Row(low, low, low)
                : new DropoutProbabilities.Row(low, high, Double.NaN);
    }

    private static double[] range(Input entry) {
        if (entry.text().equals("?")) {
            return new double[] {0, 1};
        }
        double[] ends = entry.items().stream()
                .mapToDouble(
                        end -> end.value() instanceof Value.Scalar scalar && scalar.value() instanceof Double number
                                ? number
                                : Double.NaN)
                .toArray();
        if (ends.length != (entry.value() instanceof Value.Items ? 2 : 1)
                || !(ends[0] >= 0 && ends[0] <= ends[ends.length - 1] && ends[ends.length - 1] <= 1)) {
            throw entry.refuse("this entry is `" + entry.text()
                    + "`; it must be a number from 0 to 1, `\"?\"`, or `[low, high]` within 0 to 1");
        }
        return new double[] {ends[0], ends[ends.length - 1]};
    }

    private static DropoutProbabilities weighted(DropoutProbabilities given, Input weights) {
        DropoutProbabilities dropouts = given;
        List<String> open = IntStream.range(0, given.rows().size())
                .filter(row -> given.rows().get(row).isPartlyKnown())
                .mapToObj(String::valueOf)
                .toList();
        for (String row : ((Value.Mapping) weights.value()).keys()) {
            Input pair = weights.get(row);
            if (!open.contains(row)) {
                throw pair.refuse("`dropouts` has no partly known row " + row + "; "
                        + (open.isEmpty()
                                ? "remove `weights`"
                                : "counting from 0, use " + Spelling.alternatives(open)));
            }
            List<Input> two = pair.items();
            if (two.size() != 2 || Math.abs(two.get(0).number() + two.get(1).number() - 1) > SLACK) {
                throw pair.refuse("a row has two vertices, so it takes two weights that sum to 1, as in `[0.9, 0.1]`");
            }
            dropouts = dropouts.choosing(Integer.parseInt(row), two.get(1).number());
        }
        return dropouts;
    }
}
