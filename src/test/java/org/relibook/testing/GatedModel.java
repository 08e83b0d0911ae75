package org.relibook.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.relibook.solver.Analysis;
import org.relibook.solver.Column;
import org.relibook.solver.Diagram;
import org.relibook.solver.Field;
import org.relibook.solver.Input;
import org.relibook.solver.Job;
import org.relibook.solver.ModelKind;
import org.relibook.solver.Models;
import org.relibook.solver.Progress;
import org.relibook.solver.Result;
import org.relibook.solver.Shape;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;

/**
 * This is a model whose runs a test can hold up, count and break. Its answer is twice its `value`, and a run moves the
 * test's time on by its `millis`.
 */
public final class GatedModel implements ModelKind<Input>, Analysis<Input> {
    private static final TableShape ANSWER = new TableShape(
            "answer", "", List.of(Column.number("doubled", "", "")), new TableShape.Plot("line", "", "doubled"));
    private static final Map<String, Double> SHUT_FROM = new ConcurrentHashMap<>();
    private static final Map<String, AtomicInteger> STARTED = new ConcurrentHashMap<>();
    private static final Map<String, AtomicInteger> INSIDE = new ConcurrentHashMap<>();

    private final ManualTime time;

    /** Makes a gate whose runs take no time, whatever their `millis`. */
    public GatedModel() {
        this(new ManualTime());
    }

    private GatedModel(ManualTime time) {
        this.time = time;
    }

    /** A handle controls one test's own gate. */
    public record Handle(String name) {
        public String scenario(String value) {
            return "kind: gate\ngate: " + name + "\nvalue: " + value;
        }

        /** Runs with this `value` or more wait. */
        public Handle shutFrom(double value) {
            SHUT_FROM.put(name, value);
            return this;
        }

        public void open() {
            SHUT_FROM.remove(name);
        }

        public int started() {
            return counter(STARTED, name).get();
        }

        public int inside() {
            return counter(INSIDE, name).get();
        }
    }

    public static Handle create() {
        return new Handle("g" + UUID.randomUUID());
    }

    /** Returns the installed models and a gate whose runs take no time, whatever their `millis`. */
    public static Models models() {
        return models(new ManualTime());
    }

    /** Returns the installed models and a gate whose runs move {@code time}. */
    public static Models models(ManualTime time) {
        List<ModelKind<?>> kinds = new ArrayList<>(Models.installed().kinds());
        kinds.add(new GatedModel(time));
        return new Models(kinds);
    }

    private static AtomicInteger counter(Map<String, AtomicInteger> counters, String name) {
        return counters.computeIfAbsent(name, unused -> new AtomicInteger());
    }

    @Override
    public String name() {
        return "gate";
    }

    @Override
    public String title() {
        return "Gate";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public Shape.Group fields() {
        return Shape.Group.of(
                Field.required("gate", Shape.TEXT, ""),
                Field.required("value", Shape.NUMBER, ""),
                Field.withDefault("millis", Shape.whole(0), 0, ""),
                Field.withDefault("fault", Shape.choice("none", "bug", "memory", "stack"), "none", ""));
    }

    @Override
    public String template() {
        return create().scenario("1");
    }

    @Override
    public List<Analysis<Input>> analyses() {
        return List.of(this);
    }

    @Override
    public Input read(Input scenario) {
        return scenario;
    }

    @Override
    public List<Diagram> diagrams(Input scenario) {
        return List.of();
    }

    @Override
    public String help() {
        return "";
    }

    @Override
    public Shape.Group options() {
        return Shape.Group.of();
    }

    @Override
    public List<TableShape> tables() {
        return List.of(ANSWER);
    }

    @Override
    public List<Analysis.Headline> headlines() {
        return List.of(new Analysis.Headline("Doubled", "answer", "doubled"));
    }

    @Override
    public String accuracy() {
        return "exact";
    }

    @Override
    public Job prepare(Input scenario, Input options) {
        return new Job() {
            @Override
            public double rows() {
                return 1;
            }

            @Override
            public String sizeField() {
                return "value";
            }

            @Override
            public Result run(Progress progress) {
                String gate = scenario.get("gate").text();
                counter(STARTED, gate).incrementAndGet();
                counter(INSIDE, gate).incrementAndGet();
                try {
                    return pass(scenario, progress);
                } finally {
                    counter(INSIDE, gate).decrementAndGet();
                }
            }
        };
    }

    private Result pass(Input scenario, Progress progress) {
        double value = scenario.get("value").number();
        while (value >= SHUT_FROM.getOrDefault(scenario.get("gate").text(), Double.NaN)) {
            progress.report("At the gate", 1, 4);
            LockSupport.parkNanos(5_000_000);
        }
        time.skip(scenario.get("millis").whole());
        Table.Builder table = new Table.Builder(ANSWER);
        table.add(
                switch (scenario.get("fault").text()) {
                    case "bug" -> throw new IllegalStateException("broken");
                    case "memory" -> throw new OutOfMemoryError();
                    case "stack" -> throw new StackOverflowError();
                    default -> 2 * value;
                });
        return new Result(List.of(table.build()), List.of());
    }
}
