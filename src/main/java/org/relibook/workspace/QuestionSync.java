package org.relibook.workspace;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Edit;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.workspace.HandoutRows.ClassQuestion;

/** Works out the edits that give a student's copy the teacher's questions, and that leave the student's own work as it is. */
final class QuestionSync {
    private final List<ClassQuestion> questions;
    private final List<Edit> edits = new ArrayList<>();
    private Notebook copy;

    /**
     * @param model a notebook that has the questions as they should be
     * @param needed the ids of its other cells that the copy must not lack
     */
    QuestionSync(Notebook original, Notebook model, List<ClassQuestion> questions, Set<String> needed) {
        this.questions = questions;
        copy = original;
        for (Cell cell : original.body()) {
            if (isTeachers(cell)
                    && model.find(cell.id()).filter(this::isTeachers).isEmpty()) {
                apply(new Edit.Delete(cell.id()));
            }
        }
        int place = 1;
        for (Cell cell : withNamesOfCopy(model).body()) {
            Optional<Cell> own = copy.find(cell.id());
            if (isTeachers(cell) && own.isPresent()) {
                replace(own.get(), cell);
            } else if (own.isEmpty() && (isTeachers(cell) || needed.contains(cell.id()))) {
                insert(place, cell);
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

    private boolean isTeachers(Cell cell) {
        return questions.stream().anyMatch(question -> question.isCell(cell));
    }

    private void apply(Edit edit) {
        copy = edit.apply(copy);
        edits.add(edit);
    }

    /** So that a new cell finds those that it refers to. They go by way of spare names, since two may have been swapped. */
    private Notebook withNamesOfCopy(Notebook model) {
        List<Cell> renamed = copy.body().stream()
                .filter(own -> own.role() != Role.QUESTION
                        && own.role().needsName()
                        && !own.name().isEmpty()
                        && model.find(own.id())
                                .filter(cell -> !cell.name().equals(own.name()))
                                .isPresent())
                .toList();
        Notebook named = model;
        for (Cell own : renamed) {
            named = new Edit.Rename(own.id(), named.freeName("renamed")).apply(named);
        }
        for (Cell own : renamed) {
            Optional<Cell> namesake = named.named(own.name());
            if (namesake.isPresent()) {
                named = new Edit.Rename(namesake.get().id(), named.freeName(own.name())).apply(named);
            }
            named = new Edit.Rename(own.id(), own.name()).apply(named);
        }
        return named;
    }

    private void replace(Cell own, Cell question) {
        if (isTeachers(own)) {
            if (!own.source().equals(question.source())) {
                apply(new Edit.SetSource(own.id(), own.source(), question.source()));
            }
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
