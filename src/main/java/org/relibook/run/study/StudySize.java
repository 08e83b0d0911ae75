package org.relibook.run.study;

import java.util.OptionalLong;
import org.relibook.notebook.fields.StudyFields;
import org.relibook.notebook.fields.StudyMethod;
import org.relibook.notebook.study.StudyPlan;
import org.relibook.solver.Decimals;
import org.relibook.solver.Limit;
import org.relibook.solver.Limits;
import org.relibook.solver.ProblemException;

/** This class adds up what a study needs over its cases and sweep, and holds that against the limits on this thread. */
final class StudySize {
    private final StudyPlan plan;
    private double solves;
    private double rows;
    private double bytes;
    private boolean exact = true;

    StudySize(StudyPlan plan) {
        this.plan = plan;
    }

    void add(StudyRunner.Size size) {
        solves += size.solves();
        rows += size.rows();
        bytes += size.bytes();
        exact &= size.exact();
    }

    OptionalLong exactSolves() {
        return exact ? OptionalLong.of((long) solves) : OptionalLong.empty();
    }

    void requireWithinLimits() {
        Limit limit = solvesLimit();
        if (solves > limit.value()) {
            throw tooLarge(
                    plan,
                    (exact ? "makes " : "may make ") + Decimals.grouped(solves) + " solves, more than "
                            + describe(limit));
        }
        if (rows > Limit.TABLE_ROWS.value()) {
            throw tooLarge(
                    plan,
                    "has a table of " + Decimals.grouped(rows) + " rows, more than " + Limit.TABLE_ROWS.describe());
        }
        if (bytes > Limit.RESULT_BYTES.value()) {
            throw tooLarge(
                    plan,
                    "needs about " + Decimals.grouped(bytes) + " bytes, more than " + Limit.RESULT_BYTES.describe()
                            + ", a share of `-Xmx`");
        }
    }

    /** A search may outrun its allowance, so the limit is also applied as it goes. */
    static void requireRoomFor(StudyPlan plan, long solves) {
        Limit limit = solvesLimit();
        if (solves > limit.value()) {
            throw tooLarge(plan, "needs more solves than " + describe(limit));
        }
    }

    private static Limit solvesLimit() {
        return Limits.current().applicable(Limit.STUDY_SOLVES);
    }

    private static String describe(Limit limit) {
        return limit.describe() + (limit == Limit.STUDY_SOLVES ? "" : " for viewers and students");
    }

    private static ProblemException tooLarge(StudyPlan plan, String excess) {
        boolean samples = plan.method() == StudyMethod.UNCERTAINTY;
        String advice = samples ? "take fewer `samples` or inputs" : "vary fewer keys or values";
        return new ProblemException(
                plan.placeOf(samples ? StudyFields.SAMPLES : StudyFields.VARY),
                "this study " + excess + "; " + advice + (plan.grid().isMerged() ? ", or sweep fewer points" : ""));
    }
}
