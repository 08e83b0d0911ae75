package org.relibook.workspace.teaching;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.edit.ParameterCopies;
import org.relibook.workspace.teaching.HandoutRepository.ClassQuestion;

/**
 * This class works out the edits that give a student's copy the teacher's questions and the cells that their answers
 * come from, and no others.
 */
final class QuestionSync {
    private final List<ClassQuestion> questions;
    private final List<Edit> edits = new ArrayList<>();
    private Notebook copy;
    private boolean replacesModel;

    /**
     * @param model a notebook that has the questions as they should be
     * @param needed the ids of its other cells that the copy must not lack
     * @param corrected the ids of those whose text replaces the copy's
     */
    QuestionSync(
            Notebook original,
            Notebook model,
            List<ClassQuestion> questions,
            Set<String> needed,
            Set<String> corrected) {
        this.questions = questions;
        copy = original;
        for (Cell cell : original.body()) {
            if (isTeachers(cell)
                    && model.find(cell.id()).filter(this::isTeachers).isEmpty()) {
                apply(new Edit.Delete(cell.id()));
            }
        }
        int place = 1;
        for (Cell cell : CellNameMapping.withNamesOf(copy, model).body()) {
            Optional<Cell> own = copy.find(cell.id());
            if (isTeachers(cell) && own.isPresent()) {
                replace(own.get(), cell);
            } else if (cell.role() == Role.PARAMS && needed.contains(cell.id())) {
                addMissingParameters(place, cell);
            } else if (own.isEmpty() && (isTeachers(cell) || needed.contains(cell.id()))) {
                insert(place, cell);
            } else if (own.isPresent() && corrected.contains(cell.id())) {
                replacesModel |= setSource(own.get(), cell.source());
            }
            place = copy.find(cell.id())
                    .map(found -> copy.cells().indexOf(found) + 1)
                    .orElse(place);
        }
    }

    List<Edit> edits() {
        return List.copyOf(edits);
    }

    Notebook outcome() {
        return copy;
    }

    /** Whether the edits overwrite a cell in which the student may have worked. */
    boolean replacesModel() {
        return replacesModel;
    }

    private boolean isTeachers(Cell cell) {
        return questions.stream().anyMatch(question -> question.isCell(cell));
    }

    private void apply(Edit edit) {
        copy = edit.apply(copy);
        edits.add(edit);
    }

    /** Returns whether the texts differed. */
    private boolean setSource(Cell own, String source) {
        boolean differs = !own.source().equals(source);
        if (differs) {
            apply(new Edit.SetSource(own.id(), own.source(), source));
        }
        return differs;
    }

    /** The values of the others stay the student's. */
    private void addMissingParameters(int place, Cell params) {
        String source = ParameterCopies.withMissingParameters(params, copy);
        if (copy.find(params.id()).isEmpty() && !source.isEmpty()) {
            insert(place, params);
        }
        copy.find(params.id()).ifPresent(own -> setSource(own, source));
    }

    private void replace(Cell own, Cell question) {
        if (isTeachers(own)) {
            setSource(own, question.source());
            if (!own.name().equals(question.name())) {
                freeName(question.name());
                apply(new Edit.Rename(own.id(), question.name()));
            }
            return;
        }
        // Students could once rewrite a question. What they made of it stays, as a cell of their own.
        int place = copy.cells().indexOf(own);
        apply(new Edit.Insert(
                place + 1,
                Cell.create(
                        own.role(),
                        own.language(),
                        own.name().isEmpty() ? "" : copy.freeName(own.name()),
                        own.source())));
        apply(new Edit.Delete(own.id()));
        insert(place, question);
    }

    private void insert(int place, Cell cell) {
        freeName(cell.name());
        apply(new Edit.Insert(place, cell));
    }

    private void freeName(String name) {
        copy.named(name).ifPresent(namesake -> apply(new Edit.Rename(namesake.id(), copy.freeName(name))));
    }
}
