package org.relibook.run.study;

import java.util.List;
import org.relibook.notebook.fields.StudyMethod;
import org.relibook.solver.Analysis;
import org.relibook.solver.Illustration;

/** This class says what is shown above a study's tables. */
public final class StudyDisplay {
    private StudyDisplay() {}

    public static List<Analysis.Headline> headlines(StudyMethod method, boolean swept) {
        return List.of();
    }

    public static Illustration illustration(StudyMethod method, int leadingColumns) {
        return Illustration.NONE;
    }
}
