package org.relibook.report.result;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.relibook.report.number.ReadableNumbers;
import org.relibook.solver.Answer;
import org.relibook.solver.Answer.Entry;
import org.relibook.solver.Column;
import org.relibook.solver.Phrases;

/**
 * This record names a point of a sweep by its keys. Any entry of one of the point's rows stands for the point.
 *
 * @param leading the columns that tell the points apart, as a reader sees them
 */
record PointNames(List<Column> leading) {
    boolean isCase(int axis) {
        return leading.get(axis).name().equals("case") && !leading.get(axis).numeric();
    }

    boolean isCasesOnly() {
        return leading.size() == 1 && isCase(0);
    }

    String axisName(int axis) {
        return isCase(axis) ? "case" : SweptFigure.nameOf(leading.get(axis));
    }

    static Entry key(Entry point, int axis) {
        return new Entry(point.table(), point.row(), axis);
    }

    /** A swept parameter's unit is known only to the notes, and is left out if its label has one already. */
    Answer value(Entry point, int axis) {
        Entry key = key(point, axis);
        Column noted = leading.get(axis);
        boolean unitSaid = !key.declaration().unit().isEmpty()
                || noted.unit().isEmpty()
                || noted.label().endsWith(")")
                || List.of(noted.label().toLowerCase(Locale.ROOT).split(" ")).contains(noted.unit());
        return Answer.of(
                "{}{}",
                key.declaration().numeric() ? key : key.text(),
                unitSaid
                        ? ""
                        : ReadableNumbers.withUnit(key.text(), noted)
                                .substring(key.text().length()));
    }

    /** Writes "case = wet, crews = 2". */
    Answer place(Entry point) {
        return place(point, IntStream.range(0, leading.size()).boxed().toList());
    }

    /** Writes "in wet at crews = 2". */
    Answer at(Entry point) {
        return at(point, IntStream.range(0, leading.size()).boxed().toList());
    }

    Answer at(Entry point, List<Integer> axes) {
        if (!isCase(axes.get(0))) {
            return Answer.of("at {}", place(point, axes));
        }
        Answer inCase = Answer.of("in {}", value(point, axes.get(0)));
        return axes.size() == 1 ? inCase : inCase.then(at(point, axes.subList(1, axes.size())));
    }

    private Answer place(Entry point, List<Integer> axes) {
        return Phrases.joined(
                ", ",
                axes.stream()
                        .map(axis -> Answer.of("{} = {}", axisName(axis), value(point, axis)))
                        .toList());
    }
}
