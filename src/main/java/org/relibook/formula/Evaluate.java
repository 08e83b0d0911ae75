package org.relibook.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.relibook.report.Headline;
import org.relibook.solver.Analysis;
import org.relibook.solver.Column;
import org.relibook.solver.Input;
import org.relibook.solver.Job;
import org.relibook.solver.Result;
import org.relibook.solver.Shape;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;
import org.relibook.solver.Warning;

final class Evaluate implements Analysis<Sheet> {
    private static final TableShape VALUES =
            new TableShape("values", "One row, with a column for each formula.", List.of(), TableShape.Plot.NONE);

    @Override
    public String name() {
        return "evaluate";
    }

    @Override
    public String help() {
        return "Works out each formula. A `sweep` turns the row into a curve.";
    }

    @Override
    public Shape.Group options() {
        return Shape.Group.of();
    }

    @Override
    public List<TableShape> tables() {
        return List.of(VALUES);
    }

    @Override
    public List<Headline> headlines() {
        return List.of();
    }

    @Override
    public String accuracy() {
        return "floating-point arithmetic, with no bound on its rounding";
    }

    @Override
    public Job prepare(Sheet sheet, Input options) {
        Set<String> known = new LinkedHashSet<>(sheet.constants().keySet());
        for (Formula formula : sheet.formulas()) {
            for (String used : Formula.variables(formula.written().text())) {
                if (!known.contains(used)) {
                    throw formula.written()
                            .refuse(
                                    "`" + used
                                            + "` has no value; add a parameter of that name, or give it one under `constants`, `set` or `sweep`");
                }
            }
            known.add(formula.name());
        }
        return Job.of(1, Formulas.FORMULAS, progress -> evaluate(sheet));
    }

    private static Result evaluate(Sheet sheet) {
        Map<String, Double> values = new HashMap<>(sheet.constants());
        List<Warning> warnings = new ArrayList<>();
        for (Formula formula : sheet.formulas()) {
            double value = formula.value(values);
            if (Double.isNaN(value) && warnings.isEmpty()) {
                warnings.add(new Warning(
                        Formulas.FORMULAS + "." + formula.name(),
                        "this has no value, as for 0/0 or the root of a negative number, and is left empty"));
            }
            values.put(formula.name(), value);
        }
        List<Column> columns = sheet.formulas().stream()
                .map(formula ->
                        Column.number(formula.name(), "", formula.written().text()))
                .toList();
        Table.Builder table = new Table.Builder(new TableShape(
                VALUES.name(),
                VALUES.help(),
                columns,
                new TableShape.Plot("", "", columns.get(columns.size() - 1).name())));
        table.add(columns.stream().map(column -> values.get(column.name())).toArray());
        return new Result(List.of(table.build()), warnings);
    }
}
