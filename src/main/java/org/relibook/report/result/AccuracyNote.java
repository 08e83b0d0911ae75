package org.relibook.report.result;

import org.relibook.run.Output;
import org.relibook.run.study.StudyAnswer;

/** This class words a result's accuracy for a reader, who sees labels and intervals where the command line has columns. */
public final class AccuracyNote {
    private AccuracyNote() {}

    /** The text is empty if the result states no accuracy. */
    public static String of(Output.Tables output) {
        if (output.legend().answer() instanceof StudyAnswer study) {
            return study.accuracy(output.result());
        }
        return output.legend()
                .accuracy()
                .replace("`", "")
                .replace("error_bound", "error bound")
                .replace(" from low to high", "")
                .replace("low and high are", "the intervals are");
    }
}
