package org.relibook.web.output;

import com.vaadin.flow.component.Tag;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.forms.Figure;
import org.relibook.report.result.AnswerText;
import org.relibook.solver.Answer;
import org.relibook.solver.Table;
import org.relibook.web.component.Widget;

/** This widget shows the sentence that opens a result. */
@Tag("rb-answer")
final class AnswerSentence extends Widget<AnswerSentence.Data> {
    private static final long serialVersionUID = 1;

    /** {@code exact} is empty for plain words. {@code place} is the figure that a click asks about, or null if there is none. */
    record Piece(String text, String exact, FigureMenu.@Nullable Place place) {}

    record Data(List<Piece> pieces) {}

    /** A figure can be asked about only if it stands in one of {@code askable}. */
    void show(List<AnswerText.Piece> answer, List<Table> askable) {
        show(new Data(answer.stream()
                .map(piece -> new Piece(piece.text(), piece.exact(), place(piece.entry(), askable)))
                .toList()));
    }

    private static FigureMenu.@Nullable Place place(Answer.@Nullable Entry entry, List<Table> askable) {
        return entry != null
                        && askable.contains(entry.table())
                        && Figure.holdsFigures(entry.table().columns().get(entry.column()))
                        && Double.isFinite(entry.table().number(entry.row(), entry.column()))
                ? new FigureMenu.Place(entry.table().name(), entry.row(), entry.column())
                : null;
    }
}
