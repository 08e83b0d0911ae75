package org.relibook.models.control.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.relibook.numerics.stats.Proportion;
import org.relibook.solver.Analysis;
import org.relibook.solver.Answer;
import org.relibook.solver.Answer.Entry;
import org.relibook.solver.Column;
import org.relibook.solver.Decimals;
import org.relibook.solver.Illustration;
import org.relibook.solver.Input;
import org.relibook.solver.Job;
import org.relibook.solver.Phrases;
import org.relibook.solver.Progress;
import org.relibook.solver.Result;
import org.relibook.solver.Shape;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;
import org.relibook.solver.Warning;

/** This analysis estimates a channel's dropouts and delays from a log of one packet a period. */
public final class FitAnalysis<S> implements Analysis.Standalone<S> {
    /** The significant digits of a fitted channel's figures. */
    static final int DIGITS = 6;

    private static final TableShape DELAY = new TableShape(
            "delay",
            "The likeliest walk, each figure with its 95% interval. `choice` says whether it suits the log.",
            Stream.of(
                            withEnds("min", "Shortest delay"),
                            withEnds("max", "Longest delay"),
                            withEnds("step_sd", "Standard deviation of a step"))
                    .flatMap(List::stream)
                    .toList(),
            new TableShape.Plot("", "", "step_sd"));
    private static final TableShape DROPOUTS = new TableShape(
            "dropouts",
            "Each row of the matrix.",
            List.of(
                    Column.number("row", "", "The drops so far.")
                            .labelled("Drops so far")
                            .asKey(),
                    Column.probability("p_drop", "The share of the next packets that were dropped too.")
                            .labelled("Chance of another drop"),
                    Column.probability("low", "The 95% interval's lower end (Wilson).")
                            .labelled("Chance of another drop, lower end"),
                    Column.probability("high", "Its upper end.").labelled("Chance of another drop, upper end"),
                    Column.number("packets", "", "The packets behind it.").labelled("Packets")),
            new TableShape.Plot("bar", "row", "p_drop"));
    private static final TableShape CHANNEL = new TableShape(
            "channel",
            "The channel's fields, to paste, or to use as `sensor_channel: $cell.channel.fitted`.",
            List.of(
                    Column.yaml("fitted", "With the delays that suit the log, and the likeliest dropouts.")
                            .labelled("Fitted channel"),
                    Column.yaml(
                                    "partly_known",
                                    "With each row's interval in place of its figure, for `analysis: bounds`.")
                            .labelled("Partly known channel"),
                    Column.yaml("walk", "With the walk, whether or not it suits the log.")
                            .labelled("Channel with a walk"),
                    Column.yaml("independent", "With the log's delays as `samples`, likewise.")
                            .labelled("Channel with independent delays")),
            TableShape.Plot.NONE);
    private static final TableShape CHOICE = new TableShape(
            "choice",
            "Which delays `fitted` has, and why.",
            List.of(
                    Column.text("delays", "`walk` or `independent`.").labelled("Delays fitted as"),
                    Column.text("reason", "What the log shows.").labelled("Reason"),
                    Column.number("correlation", "", "Spearman's rank correlation of each delay with the next.")
                            .labelled("Correlation of successive delays"),
                    Column.number(
                                    "unevenness",
                                    "",
                                    "Kolmogorov's distance of the delays from a walk's even spread, from 0 to 1.")
                            .labelled("Unevenness")),
            TableShape.Plot.NONE);
    private static final TableShape LOG = new TableShape(
            "log",
            "How the log was read.",
            List.of(
                    Column.text("delay_column", "The column of delays.").labelled("Column of delays"),
                    Column.text("sequence_column", "The column of sequence numbers, if any.")
                            .labelled("Column of sequence numbers"),
                    Column.number("sent", "", "The packets, each counted once, the lost ones too.")
                            .labelled("Packets sent"),
                    Column.number("lost", "", "Those with no delay, or one beyond the deadline.")
                            .labelled("Packets lost"),
                    Column.number("unlisted", "", "Those of the lost that are only gaps in the numbers.")
                            .labelled("Lost and not listed"),
                    Column.probability("loss", "The share that was lost.").labelled("Loss"),
                    Column.number("repeats", "", "Rows that repeat a packet.").labelled("Repeated rows"),
                    Column.number("reordered", "", "Packets that a later one overtook.")
                            .labelled("Packets overtaken"),
                    Column.number("wraps", "", "How often the numbers came round.")
                            .labelled("Counter wraps"),
                    Column.number("restarts", "", "How often they started afresh.")
                            .labelled("Restarts"),
                    Column.number("median_ms", "ms", "The median delay.").labelled("Median delay"),
                    Column.number("mean_ms", "ms", "The mean delay.").labelled("Mean delay"),
                    Column.number("longest_ms", "ms", "The longest delay.").labelled("Longest delay")),
            new TableShape.Plot("", "", "loss"));
    private static final Illustration CHART = Illustration.ofCharts(
            "{title: The fitted delays over the log's histogram, data: histogram, type: step, x: from_ms, y: [measured, fitted, rejected], band: [low, high], x_title: Delay (ms), y_title: Share of delays}");

    private static List<Column> withEnds(String field, String label) {
        return List.of(
                Column.number(field, "ms", "The likeliest `delay_ms." + field + "`.")
                        .labelled(label),
                Column.number(field + "_low", "ms", "Its interval's lower end.").labelled(label + ", lower end"),
                Column.number(field + "_high", "ms", "Its upper end.").labelled(label + ", upper end"));
    }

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
        return FitFields.OPTIONS;
    }

    @Override
    public List<TableShape> tables() {
        return List.of(DELAY, DROPOUTS, CHANNEL, CHOICE, LOG, DelayHistogram.SHAPE);
    }

    @Override
    public List<Headline> headlines() {
        return List.of(
                new Headline("Delays fitted as", "choice", "delays"),
                new Headline("Median delay", "log", "median_ms").betterIf(Better.LOWER),
                new Headline("Longest delay", "log", "longest_ms"),
                new Headline("A drop after an arrival", "dropouts", "p_drop"));
    }

    @Override
    public Illustration illustration() {
        return CHART;
    }

    @Override
    public Answer answer(Result result) {
        Table log = result.table(LOG.name()).orElseThrow();
        double lost = Entry.of(log, 0, "lost").number();
        String sent = Phrases.counted(Entry.of(log, 0, "sent").number(), "packet");
        Answer losses = lost == 0
                ? Answer.of("None of {} was lost", sent)
                : Answer.of(
                        "{} of {} {} lost ({})",
                        Decimals.grouped(lost),
                        sent,
                        lost == 1 ? "was" : "were",
                        Entry.of(log, 0, "loss"));
        boolean walk = Entry.of(result.table(CHOICE.name()).orElseThrow(), 0, "delays")
                .text()
                .equals("walk");
        return Answer.of(
                "{}, and the median delay was {}. The delays are fitted as {}.",
                losses,
                Entry.of(log, 0, "median_ms"),
                walk ? "a random walk" : "independent of each other");
    }

    @Override
    public String accuracy() {
        return "maximum likelihood, with 95% intervals";
    }

    @Override
    public Job prepare(Input options) {
        PacketLog log = new PacketLog(options);
        return Job.of(
                Math.max(log.dropouts.longestBurst() + 1, DelayHistogram.MAX_BINS + 3),
                FitFields.DATA,
                progress -> result(log, progress));
    }

    private static Result result(PacketLog log, Progress progress) {
        List<WalkFit.Fitted> walk = new WalkFit(log.moves, progress).fitted();
        DelayModelChoice choice = DelayModelChoice.of(log.moves, walk, progress);
        double[] sorted = Arrays.stream(log.delays).sorted().toArray();
        SampleFit samples = new SampleFit(sorted);
        Table.Builder dropouts = new Table.Builder(DROPOUTS);
        int row = 0;
        for (Proportion seen : log.dropouts.rows()) {
            dropouts.add(row++, seen.value(), seen.low(), seen.high(), seen.trials());
        }
        String walking = "{min: %s, max: %s, step_sd: %s}"
                .formatted(walk.stream().map(part -> brief(part.value())).toArray());
        String chosen = choice.walk() ? walking : samples.yaml();
        return new Result(
                List.of(
                        oneRow(
                                DELAY,
                                walk.stream()
                                        .flatMap(part -> Stream.of(part.value(), part.low(), part.high()))
                                        .toArray()),
                        dropouts.build(),
                        oneRow(
                                CHANNEL,
                                channel(chosen, log.dropouts.likeliest()),
                                channel(chosen, log.dropouts.partlyKnown()),
                                channel(walking, log.dropouts.likeliest()),
                                channel(samples.yaml(), log.dropouts.likeliest())),
                        oneRow(
                                CHOICE,
                                choice.walk() ? "walk" : "independent",
                                choice.reason(),
                                choice.correlation(),
                                choice.unevenness()),
                        summary(log, sorted),
                        DelayHistogram.of(sorted, samples, walk, choice.walk())),
                warnings(log, walk, choice));
    }

    private static Table oneRow(TableShape shape, Object... values) {
        Table.Builder table = new Table.Builder(shape);
        table.add(values);
        return table.build();
    }

    private static String channel(String delays, String dropouts) {
        return "{delay_ms: " + delays + ", dropouts: " + dropouts + "}";
    }

    private static Table summary(PacketLog log, double[] sorted) {
        long sent = sorted.length + log.dropouts.lost();
        return oneRow(
                LOG,
                log.roles.delays().name(),
                log.roles.sequence().map(LogColumn::name).orElse(FitFields.NO_SEQUENCE),
                sent,
                log.dropouts.lost(),
                log.gaps,
                new Proportion(log.dropouts.lost(), sent).value(),
                log.repeats,
                log.reordered,
                log.wraps,
                log.restarts,
                (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2,
                Arrays.stream(sorted).average().orElseThrow(),
                sorted[sorted.length - 1]);
    }

    private static List<Warning> warnings(PacketLog log, List<WalkFit.Fitted> walk, DelayModelChoice choice) {
        List<String> messages = new ArrayList<>();
        if (choice.walk() && Double.isInfinite(walk.get(1).high())) {
            messages.add(
                    "the delays never turned back at an upper bound, so `max` is only the longest seen; measure for longer");
        }
        if (choice.walk() && Double.isInfinite(walk.get(2).high())) {
            messages.add("one delay says little of the next, so any `step_sd` from `step_sd_low` up fits as well");
        }
        if (choice.misfit()) {
            messages.add("neither channel suits this log fully. " + choice.reason()
                    + " So `fitted` draws the log's delays independently, and has fewer long ones in a row than the"
                    + " log; a loop may be less reliable than it shows");
        }
        return Stream.concat(
                        log.warnings.stream(), messages.stream().map(message -> new Warning(FitFields.DATA, message)))
                .toList();
    }

    static String brief(double number) {
        return Decimals.rounded(number, DIGITS);
    }
}
