package org.relibook.notebook.yaml;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** This class turns the YAML parser's errors into messages that say what to change. */
final class YamlErrors {
    private YamlErrors() {}

    static ProblemException explain(String cell, String source, YamlEngineException fault) {
        if (fault instanceof ReaderException unprintable) {
            String before = source.substring(0, Math.max(0, source.indexOf(unprintable.getCodePoint())));
            Span place =
                    Span.at(cell, (int) (before + ".").lines().count(), before.length() - before.lastIndexOf('\n'));
            return new ProblemException(
                    place,
                    String.format(
                            Locale.ROOT,
                            "the invisible character U+%04X stands here; delete it",
                            unprintable.getCodePoint()));
        }
        if (!(fault instanceof MarkedYamlEngineException marked)) {
            return new ProblemException(Span.at(cell, 1, 1), "this is not YAML: " + fault.getMessage());
        }
        String context = Objects.toString(marked.getContext(), "");
        String problem = Objects.toString(marked.getProblem(), "");
        Span found = place(cell, marked.getProblemMark());
        Span opened = place(cell, marked.getContextMark().or(marked::getProblemMark));
        if (problem.contains("TAB")) {
            return new ProblemException(found, "a tab stands here; YAML takes only spaces");
        }
        if (context.contains("flow sequence") || context.contains("flow mapping")) {
            String pair = context.contains("sequence") ? "[]" : "{}";
            return new ProblemException(
                    opened,
                    "this `" + pair.charAt(0) + "` needs a comma between its entries and a closing `" + pair.charAt(1)
                            + "`");
        }
        if (context.contains("flow node")) {
            return new ProblemException(found, "a value or a closing bracket is missing here");
        }
        if (context.contains("quoted scalar") && !problem.contains("escape")) {
            return new ProblemException(opened, "this quotation mark is never closed; add its partner");
        }
        if (context.contains("simple key")) {
            return new ProblemException(opened, "expected `name: value`, with a colon and then a space");
        }
        if (problem.contains("mapping values are not allowed")) {
            return new ProblemException(
                    found,
                    "this colon follows a value; start the field on its own line, in line with its neighbours and with a space after each colon, or put the text in quotes");
        }
        if (context.contains("block")) {
            return new ProblemException(
                    found,
                    "this does not fit what comes before it; line it up with its neighbours, and check the brackets and quotes");
        }
        return new ProblemException(
                found, "this is not YAML (" + problem + "); put quotes round text with special characters");
    }

    private static Span place(String cell, Optional<Mark> mark) {
        return mark.map(at -> Span.at(cell, at.getLine() + 1, at.getColumn() + 1))
                .orElse(Span.at(cell, 1, 1));
    }
}
