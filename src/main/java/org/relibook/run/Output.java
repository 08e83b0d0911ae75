package org.relibook.run;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.cells.Chart;
import org.relibook.notebook.cells.FilledQuestion;
import org.relibook.notebook.cells.FilledText;
import org.relibook.notebook.cells.Question;
import org.relibook.notebook.cells.ReportTable;
import org.relibook.notebook.resolve.Parameter;
import org.relibook.notebook.resolve.Scenario;
import org.relibook.solver.Analysis;
import org.relibook.solver.Answer;
import org.relibook.solver.Column;
import org.relibook.solver.Diagram;
import org.relibook.solver.Illustration;
import org.relibook.solver.Measurements;
import org.relibook.solver.Result;
import org.relibook.solver.Table;
import org.relibook.solver.Target;
import org.relibook.solver.Translation;

/** An output is what the page shows under a cell. Two outputs are equal if they look the same. */
public sealed interface Output {
    record Controls(List<Parameter> parameters) implements Output {}

    record Data(Measurements measurements) implements Output {
        public Table table() {
            return measurements.table();
        }
    }

    /** This is a text cell that has live text. Any other text cell has no output but its own Markdown. */
    record Text(FilledText text) implements Output {}

    record Asked(Question question, FilledQuestion texts) implements Output {}

    record Plot(Chart chart) implements Output {}

    record Listing(ReportTable table) implements Output {}

    /** These are the tables of a solve cell, a study or requirements. They are {@code partial} while the run that gives them is still going. */
    record Tables(Result result, Legend legend, long millis, boolean partial) implements Output {
        public List<Chart> charts() {
            return legend.illustration().charts().stream()
                    .flatMap(source -> Chart.of(source, result).stream())
                    .filter(chart -> showsSomething(chart) && !isLoneBar(chart) && !isFlat(chart))
                    .toList();
        }

        /** One bar with no target beside it has nothing to be compared with. */
        private static boolean isLoneBar(Chart chart) {
            return chart.type().equals("bar")
                    && chart.rows().size() * chart.y().size() == 1
                    && chart.table().columns().get(chart.y().get(0)).target() == null;
        }

        /** An axis would blow up chances that are practically the same into a curve, which only a target gives a meaning. */
        private static boolean isFlat(Chart chart) {
            Column drawn = chart.table().columns().get(chart.y().get(0));
            if (!chart.type().equals("line") || chart.y().size() > 1 || drawn.type() != Column.Type.PROBABILITY) {
                return false;
            }
            DoubleSummaryStatistics chances = chart.rows().stream()
                    .mapToDouble(row -> chart.table().number(row, chart.y().get(0)))
                    .filter(Double::isFinite)
                    .summaryStatistics();
            Target target = drawn.target();
            return chances.getMax() - chances.getMin() <= 0.01 * Math.min(chances.getMax(), 1 - chances.getMin())
                    && (target == null || target.isMissedBy(chances.getMin()) == target.isMissedBy(chances.getMax()));
        }

        /** A log axis has no place for 0, so the losses of a perfect network would make an empty chart. */
        private static boolean showsSomething(Chart chart) {
            return chart.y().stream()
                    .anyMatch(column -> chart.rows().stream()
                            .mapToDouble(row -> chart.table().number(row, column))
                            .anyMatch(value -> Double.isFinite(value) && (value > 0 || !chart.logY())));
        }

        public List<Diagram> diagrams() {
            return legend.illustration().diagrams().apply(result);
        }
    }

    /**
     * A legend says how to read a result.
     *
     * @param answer writes the sentence for one point. It must be equal from one evaluation to the next.
     */
    record Legend(
            List<Analysis.Headline> headlines,
            String accuracy,
            Illustration illustration,
            ColumnNotes columns,
            Function<Result, Answer> answer) {
        static final Function<Result, Answer> NO_ANSWER = result -> Answer.NONE;
        static final Legend NONE = new Legend(List.of(), "", Illustration.NONE, ColumnNotes.NONE, NO_ANSWER);

        /** Counts the columns at the start of each table that tell the points of a sweep apart. */
        public int leading() {
            return columns.leading().size();
        }
    }

    /** These are a scenario's diagrams and translations, which are made only if somebody looks. */
    final class Pictures implements Output {
        private final Scenario.Views views;
        private @Nullable List<Diagram> diagrams;

        Pictures(Scenario.Views views) {
            this.views = views;
        }

        public List<Translation> translations() {
            return views.translations();
        }

        /** {@code picked} are the parts that a viewer has clicked on. */
        public synchronized List<Diagram> diagrams(Set<Integer> picked) {
            if (!picked.isEmpty()) {
                return views.diagrams().apply(picked);
            }
            if (diagrams == null) {
                diagrams = views.diagrams().apply(picked);
            }
            return diagrams;
        }
    }
}
