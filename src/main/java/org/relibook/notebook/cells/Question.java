package org.relibook.notebook.cells;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.relibook.notebook.Cell;
import org.relibook.notebook.TextCells;
import org.relibook.notebook.markdown.LiveText;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.ResultLookup;
import org.relibook.notebook.resolve.Scope;
import org.relibook.notebook.yaml.Yaml;
import org.relibook.solver.Field;
import org.relibook.solver.Input;
import org.relibook.solver.Shape;
import org.relibook.solver.Spelling;
import org.relibook.solver.Value;

/**
 * A question holds the fields of a question cell, with its answer resolved, and judges what students give. It has
 * {@code choices}, or else takes a number. One with a {@code seal} has no answer or explanation here.
 */
public record Question(
        String prompt,
        List<String> choices,
        String answer,
        Tolerance tolerance,
        String unit,
        String hint,
        String explanation,
        String seal) {
    public enum Verdict {
        RIGHT,
        WRONG,
        /** What was given is no answer at all, and does not count as a try. */
        UNREADABLE
    }

    /** How far a number may be from the answer: by an amount, or by so many per cent of the answer. */
    public record Tolerance(double size, boolean perCent) {
        private static final Tolerance NONE = new Tolerance(0, false);

        double around(double answer) {
            return perCent ? Math.abs(answer) * size / 100 : size;
        }
    }

    private static final double DEFAULT_TOLERANCE_PCT = 1;
    private static final Pattern ASKS_PER_CENT = Pattern.compile("(?i)per ?cent|per ?mille|(?<!\\d ?)[%‰]");

    public static final Shape.Group FIELDS = Shape.Group.of(
            Field.required(
                    "prompt", Shape.TEXT, "The question, in Markdown. It may have live text, such as `{{ ber }}`."),
            Field.optional(
                    "choices", Shape.list(Shape.TEXT, 2), "What can be chosen. Without them, the answer is a number."),
            Field.required(
                    "answer",
                    Shape.TEXT,
                    "The right choice, as it is written there; or a number, or a reference to one."),
            Field.optional("tolerance", Shape.AMOUNT, "How far a number may be from the answer."),
            Field.optional(
                    "tolerance_pct",
                    Shape.AMOUNT,
                    "The same in per cent of the answer: 1 unless a tolerance is given."),
            Field.optional("unit", Shape.TEXT, "Shown behind the number."),
            Field.optional("hint", Shape.TEXT, "Shown on request, in Markdown."),
            Field.optional("explanation", Shape.TEXT, "Shown once the answer is right, in Markdown."));

    /**
     * @throws ProblemException if the cell is wrong
     * @throws ResultLookup.Pending if its answer is still to be solved
     */
    public static Question of(Definitions definitions, Cell cell, ResultLookup results) {
        Value.Mapping written = definitions.fields(cell);
        boolean sealed = written.get(SealedQuestion.FIELD) != null && written.get("answer") == null;
        Input fields = Input.check(
                new Scope(definitions, results).resolve(written), sealed ? SealedQuestion.FIELDS : FIELDS, "question");
        List<String> choices = fields.items("choices").stream().map(Input::text).toList();
        UnaryOperator<String> text = name -> fields.find(name).map(Input::text).orElse("");
        if (sealed) {
            return new Question(
                    text.apply("prompt"),
                    choices,
                    "",
                    Tolerance.NONE,
                    text.apply("unit"),
                    text.apply("hint"),
                    "",
                    text.apply(SealedQuestion.FIELD));
        }
        return new Question(
                text.apply("prompt"),
                choices,
                text.apply("answer"),
                choices.isEmpty() ? tolerance(fields) : checkChoices(fields, choices),
                text.apply("unit"),
                text.apply("hint"),
                text.apply("explanation"),
                "");
    }

    private static Tolerance tolerance(Input fields) {
        Input answer = fields.get("answer");
        double number = number(answer.text());
        if (!Double.isFinite(number)) {
            throw answer.refuse(
                    "`answer` is `" + answer.text() + "`; it must be a finite number, or else one of some `choices`");
        }
        if (fields.has("tolerance") && fields.has("tolerance_pct")) {
            throw fields.get("tolerance_pct").refuse("`tolerance` and `tolerance_pct` say the same thing; give one");
        }
        return fields.find("tolerance")
                .map(amount -> new Tolerance(amount.number(), false))
                .orElse(new Tolerance(
                        fields.find("tolerance_pct").map(Input::number).orElse(DEFAULT_TOLERANCE_PCT), true));
    }

    /** Returns the tolerance, which is none. */
    private static Tolerance checkChoices(Input fields, List<String> choices) {
        if (Set.copyOf(choices).size() < choices.size()) {
            throw fields.get("choices").refuse("two choices are the same; make each its own");
        }
        if (!choices.contains(fields.get("answer").text())) {
            throw fields.get("answer")
                    .refuse("`answer` is none of the choices; "
                            + Spelling.advice(fields.get("answer").text(), choices));
        }
        for (String field : List.of("tolerance", "tolerance_pct", "unit")) {
            if (fields.has(field)) {
                throw fields.get(field)
                        .refuse("`" + field + "` is for an answer that is a number; remove it, or the `choices`");
            }
        }
        return Tolerance.NONE;
    }

    private static double number(String text) {
        return Yaml.DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    }

    /** The same question, for a notebook in which its answer came to another value. */
    public Question withAnswer(String other) {
        return new Question(prompt, choices, other, tolerance, unit, hint, explanation, seal);
    }

    /** Returns the same question with new names of cells in its live text. */
    public Question renamed(Renaming renaming) {
        return new Question(
                renaming.follow(prompt),
                choices.stream().map(renaming::follow).toList(),
                renaming.follow(answer),
                tolerance,
                unit,
                renaming.follow(hint),
                renaming.follow(explanation),
                seal);
    }

    /** A number is read as {@link TypedNumber} says. */
    public Verdict judge(String given) {
        if (!choices.isEmpty()) {
            return !choices.contains(given) ? Verdict.UNREADABLE : given.equals(answer) ? Verdict.RIGHT : Verdict.WRONG;
        }
        return TypedNumber.read(given, unit).map(this::judge).orElse(Verdict.UNREADABLE);
    }

    private Verdict judge(TypedNumber given) {
        if (isNear(given.value())) {
            return Verdict.RIGHT;
        }
        // An author may ask for per cent and give no unit. Then 37% may well mean 37, and is no wrong answer.
        boolean mayCountInPerCent = Math.abs(number(answer)) > 1
                || ASKS_PER_CENT.matcher(promptWithFigures()).find();
        return mayCountInPerCent && isNear(given.figure()) ? Verdict.UNREADABLE : Verdict.WRONG;
    }

    /** The form `percent` shows a figure, and does not ask for one. Any digit stands in for that figure. */
    private String promptWithFigures() {
        LiveText text = TextCells.liveText(prompt);
        return text.fill(text.marked(), number -> "0");
    }

    private boolean isNear(double given) {
        double right = number(answer);
        // 0.3 is within 0.1 of 0.2, whatever their doubles say.
        return Math.abs(given - right) <= tolerance.around(right) + 4 * Math.ulp(right);
    }
}
