package org.relibook.run;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Chart;
import org.relibook.notebook.Parameter;
import org.relibook.notebook.Scenario;
import org.relibook.notebook.SolvePlan;
import org.relibook.solver.Analysis;
import org.relibook.solver.Diagram;
import org.relibook.solver.Result;
import org.relibook.solver.Table;
import org.relibook.solver.Translation;

/** What stands under a cell. Two outputs are equal if they look the same. */
public sealed interface Output {
    record Controls(List<Parameter> parameters) implements Output {}

    record Data(Table table) implements Output {}

    record Plot(Chart chart) implements Output {}

    /** {@code partial} while the run that gives it is still going. */
    record Tables(Result result, Legend legend, long millis, boolean partial) implements Output {}

    /** How to read a result. Its tables start with {@code leading} columns that tell the points of a sweep apart. */
    record Legend(List<Analysis.Headline> headlines, String accuracy, int leading) {
        static final Legend NONE = new Legend(List.of(), "", 0);

        static Legend of(SolvePlan<?> plan) {
            return new Legend(
                    plan.analysis().headlines(),
                    plan.analysis().accuracy(),
                    plan.leading().size());
        }
    }

    /** Drawn only if somebody looks. */
    final class Pictures implements Output {
        private final Scenario.Views views;
        private @Nullable List<Diagram> diagrams;

        Pictures(Scenario.Views views) {
            this.views = views;
        }

        public List<Translation> translations() {
            return views.translations();
        }

        public synchronized List<Diagram> diagrams() {
            if (diagrams == null) {
                diagrams = views.diagrams().get();
            }
            return diagrams;
        }
    }
}
