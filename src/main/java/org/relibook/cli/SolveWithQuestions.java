package org.relibook.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.relibook.notebook.Cell;
import org.relibook.notebook.edit.ModelImport;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.solver.Language;
import org.relibook.solver.Span;
import org.relibook.solver.Value;

/** This class writes a solve cell with a file's questions in the place of its own, and knows where each line came from. */
final class SolveWithQuestions {
    /** An origin is a line of the cell as it was written, and how far its text has moved to the left. */
    private record Origin(int line, int shift) {}

    private final List<String> lines = new ArrayList<>();
    private final List<Origin> origins = new ArrayList<>();
    private final int indent;

    /** {@code fields} are those of the cell, and hold at least its scenario. */
    SolveWithQuestions(Cell cell, Value.Mapping fields, Language language, String questions) {
        Span first = fields.entries().get(0).keySpan();
        boolean inBraces = fields.span().line() != first.line() || fields.span().column() != first.column();
        indent = inBraces ? 0 : first.column() - 1;
        if (inBraces) {
            // Braces cannot hold a block of text, so each field gets a line of its own.
            for (Value.Entry entry :
                    fields.filter(key -> !key.equals(language.questionField())).entries()) {
                lines.add(YamlText.quote(entry.key()) + ": " + YamlText.write(entry.value()));
                origins.add(new Origin(entry.keySpan().line(), entry.keySpan().column() - 1));
            }
        } else {
            keepOtherLines(cell.source().lines().toList(), fields, language.questionField());
        }
        origins.add(new Origin(0, -indent));
        new ModelImport(language, "", questions)
                .solve(cell.name(), "")
                .source()
                .lines()
                .skip(ModelImport.HEAD_LINES - 1)
                .forEach(line -> lines.add(" ".repeat(indent) + line));
    }

    /** The old questions reach from their key to the next one. A `...` would end the document before the new ones. */
    private void keepOtherLines(List<String> written, Value.Mapping fields, String questionField) {
        int place = fields.keys().indexOf(questionField);
        int from = place < 0
                ? Integer.MAX_VALUE
                : fields.entries().get(place).keySpan().line();
        int until = place + 1 < fields.entries().size()
                ? fields.entries().get(place + 1).keySpan().line()
                : Integer.MAX_VALUE;
        for (int line = 1; line <= written.size(); line++) {
            if ((line < from || line >= until)
                    && !written.get(line - 1).stripTrailing().equals("...")) {
                lines.add(written.get(line - 1));
                origins.add(new Origin(line, 0));
            }
        }
    }

    String source() {
        return String.join("\n", lines);
    }

    /** Returns the place in the questions' file of a span of the new source, if it lies there. */
    Optional<Span> inQuestions(Span span) {
        return span.line() > origins.size()
                ? Optional.of(Span.at(
                        span.cell(),
                        span.line() - origins.size(),
                        Math.max(1, span.column() - indent - ModelImport.INDENT)))
                : Optional.empty();
    }

    /** Returns the place in the cell as it was written of any other span. */
    Span inCell(Span span) {
        if (span.line() < 1) {
            return span;
        }
        Origin origin = origins.get(span.line() - 1);
        return Span.at(span.cell(), origin.line(), Math.max(1, span.column() + origin.shift()));
    }
}
