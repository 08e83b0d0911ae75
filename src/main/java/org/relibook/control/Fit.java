package org.relibook.control;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Stream;
import org.relibook.numerics.Proportion;
import org.relibook.report.Headline;
import org.relibook.solver.Analysis;
import org.relibook.solver.Column;
import org.relibook.solver.Decimals;
import org.relibook.solver.Field;
import org.relibook.solver.Input;
import org.relibook.solver.Job;
import org.relibook.solver.Measurements;
import org.relibook.solver.Result;
import org.relibook.solver.Shape;
import org.relibook.solver.Spelling;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;
import org.relibook.solver.Warning;

/** A channel's dropouts and delay walk, by maximum likelihood from one measured packet a period. */
final class Fit implements Analysis.Standalone<Loop> {
    private static final int FEWEST_DELAYS = 20;
    private static final double LONGEST_MS = 1e9;
    private static final String USUAL_COLUMN = "delay_ms";

    private static final TableShape DELAY = new TableShape(
            "delay",
            "The walk, each figure with its 95% interval.",
            Stream.of("min", "max", "step_sd")
                    .flatMap(field -> Stream.of(
                            Column.number(field, "ms", "The likeliest `delay_ms." + field + "`."),
                            Column.number(field + "_low", "ms", "Its interval's lower end."),
                            Column.number(field + "_high", "ms", "Its upper end.")))
                    .toList(),
            new TableShape.Plot("", "", "step_sd"));
    private static final TableShape DROPOUTS = new TableShape(
            "dropouts",
            "Each row of the matrix.",
            List.of(
                    Column.number("row", "", "The drops so far.").asKey(),
                    Column.probability("p_drop", "The share of the next packets that were dropped too."),
                    Column.probability("low", "The 95% interval's lower end (Wilson)."),
                    Column.probability("high", "Its upper end."),
                    Column.number("packets", "", "The packets behind it.")),
            new TableShape.Plot("bar", "row", "p_drop"));
    private static final TableShape CHANNEL = new TableShape(
            "channel",
            "The channel's fields, to paste, or to use as `sensor_channel: $cell.channel.fitted`.",
            List.of(
                    Column.yaml("fitted", "With the likeliest figures."),
                    Column.yaml(
                            "partly_known",
                            "With each row's interval in place of its figure, for `analysis: bounds`.")),
            TableShape.Plot.NONE);

    @Override
    public String name() {
        return "fit";
    }

    @Override
    public String help() {
        return "Estimates a channel from measured packets. It uses nothing of the scenario, which may therefore refer to its result.";
    }

    @Override
    public Shape.Group options() {
        return Shape.Group.of(
                Field.required(Shape.Data.FIELD, new Shape.Data(), "A row for each period, in order."),
                Field.optional(
                        "column",
                        Shape.TEXT,
                        "Each packet's delay in ms, empty where it was lost: `delay_ms`, however it is spelled, unless given."));
    }

    @Override
    public List<TableShape> tables() {
        return List.of(DELAY, DROPOUTS, CHANNEL);
    }

    @Override
    public List<Headline> headlines() {
        return List.of(
                new Headline("Shortest delay", "delay", "min"),
                new Headline("Longest delay", "delay", "max"),
                new Headline("Step", "delay", "step_sd"),
                new Headline("A drop after an arrival", "dropouts", "p_drop"));
    }

    @Override
    public String accuracy() {
        return "maximum likelihood, with 95% intervals";
    }

    @Override
    public Job prepare(Input options) {
        double[] delays = delays(options);
        List<WalkFit.Move> moves = new ArrayList<>();
        int last = -1;
        int longest = 0;
        for (int period = 0; period < delays.length; period++) {
            if (Double.isNaN(delays[period])) {
                longest = Math.max(longest, period - last);
                continue;
            }
            if (last >= 0) {
                moves.add(new WalkFit.Move(delays[last], delays[period], period - last));
            }
            last = period;
        }
        Input data = options.get(Shape.Data.FIELD);
        if (moves.size() + 1 < FEWEST_DELAYS) {
            throw data.refuse("the data has " + (last < 0 ? 0 : moves.size() + 1)
                    + " delays, which is too few to fit; give at least " + FEWEST_DELAYS);
        }
        if (longest >= ChannelReader.MOST_ROWS) {
            throw data.refuse("the data has " + longest + " drops in a row, and a matrix holds fewer than "
                    + ChannelReader.MOST_ROWS + "; fit the stretch before or after that outage");
        }
        int rows = longest + 1;
        return Job.of(
                rows, Shape.Data.FIELD, progress -> result(drops(delays, rows), new WalkFit(moves, progress).fitted()));
    }

    /** NaN for a packet that was lost. */
    private static double[] delays(Input options) {
        Input data = options.get(Shape.Data.FIELD);
        Measurements packets = data.measurements();
        String name = options.find("column").map(Input::text).orElse(USUAL_COLUMN);
        int column = packets.table().shape().match(name);
        if (column < 0) {
            throw options.find("column")
                    .orElse(data)
                    .refuse("the data has no column `" + name + "`; give `column` as "
                            + Spelling.alternatives(packets.table().shape().names()));
        }
        String advice = "give a delay in ms, from 0 to 1e9, or nothing for a lost packet";
        double[] delays = packets.numbers(column, advice);
        for (int row = 0; row < delays.length; row++) {
            if (delays[row] < 0 || delays[row] > LONGEST_MS) {
                throw packets.refuse(row, column, advice);
            }
            // Less than a picosecond is none, and its square would be too small for a double.
            delays[row] = delays[row] < 1 / LONGEST_MS ? 0 : delays[row];
        }
        return delays;
    }

    private static List<Proportion> drops(double[] delays, int rows) {
        long[][] counts = new long[rows][2];
        int row = 0;
        for (double delay : delays) {
            counts[row][Double.isNaN(delay) ? 1 : 0]++;
            row = Double.isNaN(delay) ? row + 1 : 0;
        }
        return Arrays.stream(counts)
                .map(count -> new Proportion(count[1], count[0] + count[1]))
                .toList();
    }

    private static Result result(List<Proportion> drops, List<WalkFit.Fitted> walk) {
        Table.Builder delay = new Table.Builder(DELAY);
        delay.add(walk.stream()
                .flatMap(part -> Stream.of(part.value(), part.low(), part.high()))
                .toArray());
        Table.Builder dropouts = new Table.Builder(DROPOUTS);
        for (int row = 0; row < drops.size(); row++) {
            Proportion seen = drops.get(row);
            dropouts.add(row, seen.value(), seen.low(), seen.high(), seen.trials());
        }
        String fields = "{delay_ms: {min: %s, max: %s, step_sd: %s}, dropouts: "
                .formatted(walk.stream().map(part -> brief(part.value())).toArray());
        Table.Builder channel = new Table.Builder(CHANNEL);
        channel.add(
                fields
                        + matrix(
                                drops,
                                seen -> BigDecimal.ONE
                                        .subtract(new BigDecimal(brief(seen.value())))
                                        .toPlainString(),
                                seen -> brief(seen.value()))
                        + "}",
                fields
                        + matrix(
                                drops,
                                seen -> "\"?\"",
                                seen -> "[" + brief(seen.low()) + ", " + brief(seen.high()) + "]")
                        + "}");
        List<Warning> warnings = new ArrayList<>();
        if (Double.isInfinite(walk.get(1).high())) {
            warnings.add(
                    new Warning(
                            Shape.Data.FIELD,
                            "the delays never turned back at an upper bound, so `max` is only the longest seen; measure for longer"));
        }
        if (Double.isInfinite(walk.get(2).high())) {
            warnings.add(new Warning(
                    Shape.Data.FIELD,
                    "one delay says nothing of the next, so any `step_sd` from `step_sd_low` up fits as well"));
        }
        return new Result(List.of(delay.build(), dropouts.build(), channel.build()), warnings);
    }

    private static String brief(double number) {
        return Decimals.rounded(number, 6);
    }

    /** No longer burst was seen, so the last row always ends one. */
    private static String matrix(
            List<Proportion> drops, Function<Proportion, String> arrives, Function<Proportion, String> dropped) {
        StringJoiner matrix = new StringJoiner(", ", "[", "]");
        for (int row = 0; row < drops.size(); row++) {
            String[] entries = Collections.nCopies(drops.size(), "0").toArray(String[]::new);
            entries[0] = "1";
            if (row + 1 < drops.size()) {
                entries[0] = arrives.apply(drops.get(row));
                entries[row + 1] = dropped.apply(drops.get(row));
            }
            matrix.add(Arrays.toString(entries));
        }
        return matrix.toString();
    }
}
