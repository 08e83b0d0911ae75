package org.relibook.models.markov;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.models.markov.language.ConstantValues;
import org.relibook.models.markov.syntax.PrismParsing;
import org.relibook.solver.Language;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Value;

/**
 * This class tells the notebook the constants, completions and file types of PRISM text, which may well be unfinished.
 */
final class PrismLanguage implements Language {
    private static final Pattern COMMENT = Pattern.compile("//.*");
    private static final Pattern DECLARED = Pattern.compile(
            "\\b(?:formula|const(?:\\s+(?:int|double|bool))?)\\s+(\\w+)|\\b([a-zA-Z_]\\w*)\\s*:\\s*(?:\\[|bool\\b|int\\b)|\\b(?:label|rewards)\\s*(\"\\w+\")");
    private static final Pattern LABEL = Pattern.compile("\\blabel\\s*(\"\\w+\")");
    private static final List<String> FUNCTIONS = List.of(
            "min", "max", "floor", "ceil", "round", "pow", "mod", "log", "true", "false", "const", "double", "int",
            "bool", "formula", "label");
    private static final List<String> KEYWORDS = List.of(
            "dtmc",
            "ctmc",
            "module",
            "endmodule",
            "init",
            "endinit",
            "global",
            "rewards",
            "endrewards",
            "system",
            "endsystem");
    private static final List<Word> QUESTIONS = List.of(
            new Word("P=? [ F<=", "The chance of reaching a state by a time, as in `P=? [ F<=10 \"down\" ]`."),
            new Word("P=? [ F ", "The chance of ever reaching a state."),
            new Word("P=? [ G<=", "The chance that a condition holds throughout."),
            new Word("S=? [ ", "The long-run share of time in which a condition holds."),
            new Word("R=? [ F ", "The expected reward until a state is reached."),
            new Word("R=? [ C<=", "The expected reward up to a time."),
            new Word("R=? [ S ]", "The long-run reward for each unit of time."),
            new Word("filter", "A property over a set of states, as in `filter(max, P=? [ F \"down\" ], up>0)`."),
            new Word("\"init\"", "The initial states."),
            new Word("\"deadlock\"", "The states with no transition."));

    @Override
    public String name() {
        return "prism";
    }

    @Override
    public List<String> extensions() {
        return List.of("sm", "pm", "prism");
    }

    @Override
    public List<String> questionExtensions() {
        return List.of("props", "csl", "pctl");
    }

    @Override
    public String questionField() {
        return PrismParsing.PROPERTIES;
    }

    @Override
    public Optional<List<Constant>> constants(String model, String questions) {
        try {
            return Optional.of(Stream.concat(
                            PrismParsing.parseModel(model).constants().stream(),
                            PrismParsing.parseProperties(questions).constants().stream())
                    .toList());
        } catch (ProblemException reportedWhenRead) {
            return Optional.empty();
        }
    }

    @Override
    public List<ConstantValue> constantValues(String model, String questions, Map<String, Value> given) {
        try {
            return ConstantValues.of(PrismParsing.parseModel(model), PrismParsing.parseProperties(questions), given);
        } catch (ProblemException reportedWhenRead) {
            return List.of();
        }
    }

    @Override
    public List<Word> words(String model, @Nullable String questions) {
        Stream<String> declared = DECLARED.matcher(COMMENT.matcher(model + "\n" + Objects.toString(questions, ""))
                        .replaceAll(""))
                .results()
                .map(found -> Stream.of(found.group(1), found.group(2), found.group(3))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElseThrow())
                .filter(name -> questions != null || !name.startsWith("\""));
        Stream<Word> plain = Stream.of(
                        declared, FUNCTIONS.stream(), questions == null ? KEYWORDS.stream() : Stream.<String>empty())
                .flatMap(Function.identity())
                .distinct()
                .map(text -> new Word(text, ""));
        return Stream.concat(plain, questions == null ? Stream.empty() : QUESTIONS.stream())
                .toList();
    }

    @Override
    public String firstQuestions(String model) {
        String label = LABEL.matcher(COMMENT.matcher(model).replaceAll(""))
                .results()
                .map(found -> found.group(1))
                .findFirst()
                .orElse("\"deadlock\"");
        return "P=? [ F<=1000 " + label + " ]\nS=? [ " + label + " ]";
    }
}
