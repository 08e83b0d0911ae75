import java.util.Arrays;
import java.util.List;
import org.relibook.numerics.Crew;
import org.relibook.numerics.Effort;
import org.relibook.solver.Analysis;
import org.relibook.solver.Column;
import org.relibook.solver.Diagram;
import org.relibook.solver.Field;
import org.relibook.solver.Input;
import org.relibook.solver.Job;
import org.relibook.solver.Limit;
import org.relibook.solver.ModelKind;
import org.relibook.solver.Progress;
import org.relibook.solver.Result;
import org.relibook.solver.Shape;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;
import org.relibook.solver.Warning;

/** This is a third party's model: a system that is lost only if every copy of every unit in a data cell is. */
public final class ParallelUnits implements ModelKind<ParallelUnits.Units>, Analysis<ParallelUnits.Units> {
    private static final TableShape SYSTEM = new TableShape(
            "system", "The whole", List.of(Column.probability("loss", "All fail")), TableShape.Plot.NONE);

    public record Units(double[] losses, int copies) {}

    @Override
    public String name() {
        return "parallel-units";
    }

    @Override
    public String title() {
        return "Parallel units";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public Shape.Group fields() {
        return Shape.Group.of(
                Field.required(Shape.Data.FIELD, new Shape.Data(), "A row for each unit"),
                Field.withDefault("copies", Shape.whole(1, 10), 1, "Copies of each unit"));
    }

    @Override
    public String template() {
        return "kind: parallel-units\ndata: units";
    }

    @Override
    public List<Analysis<Units>> analyses() {
        return List.of(this);
    }

    @Override
    public Units read(Input scenario) {
        double[] losses = scenario.get(Shape.Data.FIELD).measurements().numbers(0, "write a probability");
        if (losses.length > Limit.TABLE_ROWS.value()) {
            throw scenario.refuse("there are more units than " + Limit.TABLE_ROWS.describe());
        }
        return new Units(losses, scenario.get("copies").whole());
    }

    @Override
    public List<Diagram> diagrams(Units units) {
        return List.of(new Diagram.Graph(
                "Units",
                List.of(new Diagram.Node("in", false), new Diagram.Node("out", true)),
                List.of(new Diagram.Edge("in", "out", units.losses().length + " units", "", false))));
    }

    @Override
    public String help() {
        return "The chance that all units fail";
    }

    @Override
    public Shape.Group options() {
        return Shape.Group.of();
    }

    @Override
    public List<TableShape> tables() {
        return List.of(SYSTEM);
    }

    @Override
    public List<Headline> headlines() {
        return List.of(new Headline("Loss", "system", "loss"));
    }

    @Override
    public String accuracy() {
        return "exact";
    }

    @Override
    public Job prepare(Units units, Input options) {
        return Job.of(1, "copies", progress -> solve(units, progress));
    }

    private static Result solve(Units units, Progress progress) {
        double[] powers = new double[units.losses().length];
        Crew crew = progress.crew();
        crew.forEach(powers.length, unit -> powers[unit] = Math.pow(units.losses()[unit], units.copies()));
        Effort effort = progress.effort(Effort.ROUNDING);
        effort.spent(powers.length, "Multiplying", powers.length);
        progress.checkpoint();
        Table.Builder table = new Table.Builder(SYSTEM);
        table.add(Arrays.stream(powers).reduce(1, (left, right) -> left * right));
        return new Result(List.of(table.build()), List.of(new Warning("copies", "units fail independently here")));
    }
}
