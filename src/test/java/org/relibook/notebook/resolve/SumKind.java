package org.relibook.notebook.resolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.relibook.solver.Analysis;
import org.relibook.solver.Column;
import org.relibook.solver.Diagram;
import org.relibook.solver.Field;
import org.relibook.solver.Input;
import org.relibook.solver.Job;
import org.relibook.solver.ModelKind;
import org.relibook.solver.Models;
import org.relibook.solver.Result;
import org.relibook.solver.Shape;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;
import org.relibook.solver.Value;

/** This kind adds up all the numbers that its references lead to. No installed kind has its fields' names. */
final class SumKind implements ModelKind<Double>, Analysis<Double> {
    static final Models MODELS = withInstalled();

    private static final TableShape SUM =
            new TableShape("sum", "", List.of(Column.number("total", "", "")), TableShape.Plot.NONE);

    private static Models withInstalled() {
        List<ModelKind<?>> kinds = new ArrayList<>(Models.installed().kinds());
        kinds.add(new SumKind());
        return new Models(kinds);
    }

    @Override
    public String name() {
        return "sum";
    }

    @Override
    public String title() {
        return "Sum";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public Shape.Group fields() {
        Shape part = Shape.Group.of(
                Field.optional("inner", new Shape.Scenario(this), ""),
                Field.optional("log", new Shape.Data(), ""),
                Field.optional("note", Shape.TEXT, ""));
        Shape extra = Shape.either(
                Shape.NUMBER,
                new Shape.Data(),
                new Shape.Scenario(this),
                Shape.Group.of(Field.required("twice", Shape.NUMBER, "")));
        return Shape.Group.of(
                Field.withDefault("own", Shape.NUMBER, 0, ""),
                Field.optional("readings", new Shape.Data(), ""),
                Field.optional("parts", Shape.list(part, 1), ""),
                Field.optional("extras", new Shape.Named(extra), ""),
                // Installed kinds have references of these names.
                Field.optional("data", Shape.TEXT, ""),
                Field.optional("network", Shape.TEXT, ""));
    }

    @Override
    public String template() {
        return "kind: sum";
    }

    @Override
    public List<Analysis<Double>> analyses() {
        return List.of(this);
    }

    @Override
    public Double read(Input scenario) {
        double total = scenario.get("own").number() + rows(scenario, "readings");
        for (Input part : scenario.items("parts")) {
            total += rows(part, "log") + part.find("inner").map(this::read).orElse(0.0);
        }
        for (Input extras : scenario.items("extras")) {
            for (String name : ((Value.Mapping) extras.value()).keys()) {
                Input extra = extras.get(name);
                if (extra.value() instanceof Value.Mapping) {
                    total += extra.has("kind")
                            ? read(extra)
                            : 2 * extra.get("twice").number();
                } else {
                    total += extra.value() instanceof Value.Rows ? rows(extras, name) : extra.number();
                }
            }
        }
        return total;
    }

    private static double rows(Input fields, String name) {
        return fields.items(name).stream()
                .flatMapToDouble(data -> Arrays.stream(data.measurements().numbers(0, "write a number")))
                .sum();
    }

    @Override
    public List<Diagram> diagrams(Double scenario) {
        return List.of();
    }

    @Override
    public String help() {
        return "";
    }

    @Override
    public Shape.Group options() {
        return Shape.Group.of(Field.optional("more", Shape.list(new Shape.Data(), 1), ""));
    }

    @Override
    public List<TableShape> tables() {
        return List.of(SUM);
    }

    @Override
    public List<Analysis.Headline> headlines() {
        return List.of();
    }

    @Override
    public String accuracy() {
        return "exact";
    }

    @Override
    public Job prepare(Double scenario, Input options) {
        return Job.of(1, "own", progress -> {
            Table.Builder table = new Table.Builder(SUM);
            table.add(scenario + rows(options, "more"));
            return new Result(List.of(table.build()), List.of());
        });
    }
}
