package org.relibook.testing;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relibook.run.Output;
import org.relibook.solver.Translation;

/** A scenario's PRISM text, solved with the questions that come with it. */
public final class Translated {
    private Translated() {}

    public static Translation of(String scenario) {
        Solved solved = Solved.of(Solved.cell("yaml scenario s", scenario));
        return ((Output.Pictures) solved.cell("s").output()).translations().get(0);
    }

    /** Each property's value, by its name. */
    public static Map<String, Double> answers(String scenario, String moreQuestions) {
        Translation translation = of(scenario);
        Solved solved = Prism.solve(
                translation.model().get(), translation.questions() + "\n" + moreQuestions, "accuracy: 1e-8");
        List<Object> names = solved.column("r.results", "name");
        double[] values = solved.numbers("r.results", "value");
        return IntStream.range(0, values.length)
                .boxed()
                .collect(Collectors.toMap(row -> (String) names.get(row), row -> values[row]));
    }
}
