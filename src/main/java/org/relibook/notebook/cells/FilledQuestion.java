package org.relibook.notebook.cells;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.relibook.notebook.Cell;
import org.relibook.solver.Problem;

/** A filled question holds the texts of a question with their values. It is judged by the texts as they are written. */
public record FilledQuestion(FilledText prompt, List<FilledText> choices, FilledText hint, FilledText explanation) {
    public static FilledQuestion of(Cell cell, Question question, LiveTextFiller filler) {
        FilledQuestion filled = new FilledQuestion(
                filler.fillField(cell, "prompt", question.prompt()),
                question.choices().stream()
                        .map(choice -> filler.fillField(cell, "choices", choice))
                        .toList(),
                filler.fillField(cell, "hint", question.hint()),
                filler.fillField(cell, "explanation", question.explanation()));
        if (filled.awaited().isEmpty()
                && filled.choices.stream().map(FilledText::plain).distinct().count() < filled.choices.size()) {
            filler.warn(new Problem(
                    cell.fenceSpan(), "two choices read the same with these values; show more digits, or change one"));
        }
        return filled;
    }

    /** Returns the name of a cell that the prompt or a choice waits for. The question can be answered without its hint. */
    public Optional<String> awaited() {
        return Stream.concat(Stream.of(prompt), choices.stream())
                .flatMap(text -> text.awaited().stream())
                .findFirst();
    }
}
