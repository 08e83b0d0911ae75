package org.relibook.run.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.relibook.notebook.fields.StudyMethod;
import org.relibook.solver.Diagram;
import org.relibook.solver.Result;
import org.relibook.solver.Table;

/**
 * This record draws the pictures of a study whose tables start with {@code leading} columns for its cases and its
 * sweep.
 */
public record StudyPictures(StudyMethod method, int leading) implements Function<Result, List<Diagram>> {
    @Override
    public List<Diagram> apply(Result result) {
        List<StudyTable> tables = new ArrayList<>();
        for (String name : method.tableNames()) {
            Optional<Table> table = result.table(name);
            if (table.isEmpty()) {
                return List.of();
            }
            tables.add(new StudyTable(table.get(), leading));
        }
        StudyTable first = tables.get(0);
        if (leading > 0) {
            return first.rows() == 0 ? List.of() : SweptAnswers.of(method, tables);
        }
        return switch (method) {
            case SENSITIVITY -> Tornado.of(first);
            case GOAL -> GoalCurve.of(first, tables.get(1));
            case OPTIMISE -> SearchPlot.of(first, tables.get(1));
            case UNCERTAINTY ->
                Stream.concat(Histogram.of(first, tables.get(2)).stream(), IndexBars.of(tables.get(1)).stream())
                        .toList();
        };
    }
}
