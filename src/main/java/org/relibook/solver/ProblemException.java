package org.relibook.solver;

import java.util.List;

/** This exception refuses input that cannot be used, and lists every problem found in it. */
public final class ProblemException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient List<Problem> problems;

    public ProblemException(List<Problem> problems) {
        super(problems.get(0).message(), null, false, false);
        this.problems = problems.stream().distinct().toList();
    }

    public ProblemException(Span span, String message) {
        this(List.of(new Problem(span, message)));
    }

    public static void throwIfAny(List<Problem> problems) {
        if (!problems.isEmpty()) {
            throw new ProblemException(problems);
        }
    }

    public List<Problem> problems() {
        return problems;
    }
}
