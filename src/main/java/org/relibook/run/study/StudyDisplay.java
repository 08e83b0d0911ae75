package org.relibook.run.study;

import java.util.List;
import org.relibook.notebook.fields.StudyMethod;
import org.relibook.run.picture.StudyPictures;
import org.relibook.solver.Analysis;
import org.relibook.solver.Illustration;

/** This class says what is shown above a study's tables. */
public final class StudyDisplay {
    private StudyDisplay() {}

    /** A headline whose column is missing, as an interval is unless the model simulates, is not shown. */
    public static List<Analysis.Headline> headlines(StudyMethod method, boolean swept) {
        return switch (method) {
            case SENSITIVITY ->
                List.of(
                        new Analysis.Headline("Matters most", "inputs", "input"),
                        new Analysis.Headline("Its swing", "inputs", "swing"),
                        new Analysis.Headline("The measure now", "inputs", "measure"));
            case GOAL -> swept ? goal().subList(0, 1) : goal();
            case OPTIMISE -> {
                List<Analysis.Headline> best = List.of(
                        new Analysis.Headline("", "best", "measure"),
                        new Analysis.Headline("Best measure", "best", "measure"),
                        new Analysis.Headline("Low (95%)", "best", "low"),
                        new Analysis.Headline("High (95%)", "best", "high"));
                yield swept ? best.subList(0, 2) : best;
            }
            case UNCERTAINTY ->
                List.of(
                        new Analysis.Headline("Median", "summary", "p50"),
                        new Analysis.Headline("5% lie below", "summary", "p05"),
                        new Analysis.Headline("5% lie above", "summary", "p95"),
                        new Analysis.Headline("Mean", "summary", "mean"));
        };
    }

    private static List<Analysis.Headline> goal() {
        return List.of(
                new Analysis.Headline("The value needed", "goal", "value", List.of("input")),
                new Analysis.Headline("Low (95%)", "goal", "low"),
                new Analysis.Headline("High (95%)", "goal", "high"),
                new Analysis.Headline("The requirement holds", "goal", "holds"),
                new Analysis.Headline("The measure there", "goal", "measure"));
    }

    public static Illustration illustration(StudyMethod method, int leadingColumns) {
        return new Illustration(List.of(), new StudyPictures(method, leadingColumns));
    }
}
