package org.relibook.models.markov.syntax;

import java.util.function.Function;
import java.util.function.Supplier;
import org.relibook.solver.DeepThread;
import org.relibook.solver.Language;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;

/** This class is the entry to the parser: it gives the syntax tree of a PRISM model or properties file. */
public final class PrismParsing {
    /** The fields that hold the two texts, and what a span calls them. */
    public static final String MODEL = Language.SOURCE;

    public static final String PROPERTIES = "properties";

    private static final ParseCache CACHE = new ParseCache();

    private PrismParsing() {}

    /** Throws a {@link ProblemException} at the first mistake. */
    public static Syntax.ModelFile parseModel(String text) {
        return (Syntax.ModelFile) parse(MODEL, text, source -> new ModelReader(source).read());
    }

    public static Syntax.PropertiesFile parseProperties(String text) {
        return (Syntax.PropertiesFile) parse(PROPERTIES, text, source -> new PropertyReader(source).read());
    }

    private static Object parse(String field, String text, Function<PrismSource, Object> reader) {
        return CACHE.syntax(field, text, () -> withinStack(field, () -> reader.apply(new PrismSource(field, text))));
    }

    public static <T> T withinStack(String field, Supplier<T> work) {
        try {
            return DeepThread.call(work);
        } catch (StackOverflowError tooDeep) {
            throw new ProblemException(
                    Span.at(field, 1, 1),
                    "an expression, or a chain of definitions, is too deeply nested to read; split it up");
        }
    }
}
