package org.relibook.workspace.teaching;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.notebook.cells.AnswerKey;
import org.relibook.notebook.cells.AnswerKey.Difference;
import org.relibook.notebook.cells.Question;
import org.relibook.notebook.cells.SealedQuestion;
import org.relibook.run.NotebookState;
import org.relibook.solver.Digest;
import org.relibook.workspace.account.AccountRepository;
import org.relibook.workspace.answerkey.AnswerKeyStore;
import org.relibook.workspace.error.NotReadyException;
import org.relibook.workspace.model.HandoutReview;
import org.relibook.workspace.model.HandoutReview.Change;
import org.relibook.workspace.model.HandoutReview.Kind;
import org.relibook.workspace.teaching.HandoutRepository.ClassQuestion;
import org.relibook.workspace.teaching.HandoutRepository.Handout;

/**
 * This class compares a teacher's notebook with what a class was given, and stores the difference as the handout's
 * next edition.
 */
final class HandoutUpdate {
    private final AnswerKeyStore answerKeys;
    private final AnswerJudge judge;
    private final AccountRepository accounts;
    private final HandoutRepository handouts;
    private final AnswerRepository answers;
    private final Handout handout;
    private final NotebookState state;
    private final Notebook notebook;
    private final List<ClassQuestion> asked;
    private final List<ClassQuestion> retired;
    private final Notebook lastSent;
    private final ModelCorrections corrections;
    private final List<Cell> undelivered;

    /** Those of {@link #undelivered} that questions use, with those questions. */
    private final Map<Cell, List<Cell>> models = new LinkedHashMap<>();

    /** The questions that keep their column, or get it back. */
    private final List<ClassQuestion> kept = new ArrayList<>();

    private final List<Change> changes = new ArrayList<>();
    private final Set<String> obstacles = new LinkedHashSet<>();
    private final List<Attempt> judgedAgain = new ArrayList<>();

    /** {@code state} is that of the teacher's notebook. */
    HandoutUpdate(
            Handout handout,
            Notebook lastSent,
            NotebookState state,
            HandoutRepository handouts,
            AnswerRepository answers,
            AccountRepository accounts,
            AnswerKeyStore answerKeys,
            AnswerJudge judge) {
        this.handout = handout;
        this.state = state;
        this.lastSent = lastSent;
        this.handouts = handouts;
        this.answers = answers;
        this.accounts = accounts;
        this.answerKeys = answerKeys;
        this.judge = judge;
        notebook = state.notebook();
        List<ClassQuestion> all = handouts.questions(handout.id());
        asked = all.stream().filter(question -> !question.retired()).toList();
        retired = all.stream().filter(ClassQuestion::retired).toList();

        corrections = new ModelCorrections(handouts, handout.id());
        undelivered = corrections.undelivered(lastSent, notebook);
        undelivered.forEach(this::findUsers);
        List<ClassQuestion> unmatched = new ArrayList<>(asked);
        for (Cell cell : Questions.cellsOf(notebook)) {
            Optional<ClassQuestion> before = asked.stream()
                    .filter(question ->
                            question.current() && question.answerKey().cell().equals(cell.id()))
                    .findFirst();
            before.ifPresent(unmatched::remove);
            before.ifPresentOrElse(question -> compare(question, cell), () -> add(cell));
        }
        unmatched.forEach(question -> changes.add(new Change(
                Kind.REMOVED,
                question.answerKey().name(),
                List.of(new Difference("prompt", question.answerKey().answer().prompt(), "")),
                answers.byStudent(question.key()).size(),
                List.of())));
    }

    private void findUsers(Cell model) {
        List<Cell> users = Questions.cellsOf(notebook).stream()
                .filter(question -> state.definitions().upstream(question).contains(model.id()))
                .toList();
        if (!users.isEmpty()) {
            users.forEach(this::workingQuestion);
            models.put(model, users);
        }
    }

    /** Returns whether the class has answered this very question before, and if so gives it that column again. */
    private boolean restore(Cell cell) {
        String source = answerKeys.unsealedAnswer(cell, notebook).source();
        Optional<ClassQuestion> earlier = retired.stream()
                .filter(question -> question.answerKey().cell().equals(cell.id())
                        && question.answerKey().answer().differences(source, notebook).stream()
                                .noneMatch(difference -> difference.rewords() || difference.affectsMarks())
                        && !answers.byStudent(question.key()).isEmpty())
                .findFirst();
        earlier.ifPresent(kept::add);
        return earlier.isPresent();
    }

    private void add(Cell cell) {
        workingQuestion(cell);
        List<Difference> fields = new AnswerKey("", Map.of())
                .differences(answerKeys.unsealedAnswer(cell, notebook).source(), notebook);
        changes.add(
                new Change(restore(cell) ? Kind.RESTORED : Kind.ADDED, cell.name(), shown(fields, cell), 0, List.of()));
    }

    private void compare(ClassQuestion before, Cell cell) {
        AnswerKey key = answerKeys.unsealedAnswer(cell, notebook);
        List<Difference> differences =
                new ArrayList<>(before.answerKey().answer().differences(key.source(), notebook));
        if (!before.answerKey().name().equals(cell.name())) {
            differences.add(new Difference("name", before.answerKey().name(), cell.name()));
        }
        if (differences.isEmpty()) {
            kept.add(before);
            return;
        }
        Optional<Question> question = workingQuestion(cell);
        Map<String, List<Attempt>> attempts = answers.byStudent(before.key());
        Kind kind = differences.stream().anyMatch(Difference::rewords) ? Kind.REPLACED : Kind.CORRECTED;
        List<HandoutReview.Mark> marks = List.of();
        if (kind == Kind.CORRECTED
                && question.isPresent()
                && !attempts.isEmpty()
                && differences.stream().anyMatch(Difference::affectsMarks)) {
            Optional<List<Attempt>> again = judgeAgain(attempts, question.get(), key, differences);
            again.ifPresent(judgedAgain::addAll);
            kind = again.isPresent() ? Kind.CORRECTED : Kind.ASKED_AGAIN;
            marks = again.map(judged -> changedMarks(attempts, judged)).orElse(List.of());
        }
        boolean keepsAttempts = kind == Kind.CORRECTED && !attempts.isEmpty();
        if (!keepsAttempts && restore(cell)) {
            kind = Kind.RESTORED;
        } else if (kind == Kind.CORRECTED) {
            kept.add(before);
        }
        changes.add(new Change(kind, cell.name(), shown(differences, cell), attempts.size(), marks));
    }

    /** A teacher whose own notebook is a sealed copy does not get to read its answers here. */
    private static List<Difference> shown(List<Difference> differences, Cell cell) {
        return SealedQuestion.key(cell).isEmpty()
                ? differences
                : differences.stream()
                        .map(each -> each.concealed() ? new Difference(each.field(), "", "(sealed)") : each)
                        .toList();
    }

    /** Returns the question if it works in the teacher's notebook, and else notes it as an obstacle. */
    private Optional<Question> workingQuestion(Cell cell) {
        try {
            return Optional.of(judge.withAnswer(state, cell));
        } catch (NotReadyException notReady) {
            obstacles.add("The question “" + cell.label() + "”"
                    + (state.of(cell).failed()
                            ? " has a mistake. Mend it in the notebook first."
                            : " has no answer yet. Solve what it refers to in the notebook first."));
            return Optional.empty();
        }
    }

    /** Empty if a mark would be a guess: of a student's notebook at the time of a try, only the answer's value is known. */
    private static Optional<List<Attempt>> judgeAgain(
            Map<String, List<Attempt>> attempts, Question question, AnswerKey key, List<Difference> differences) {
        Set<String> variable = key.variableFields();
        boolean sameReference = variable.equals(Set.of("answer"))
                && differences.stream().noneMatch(each -> each.field().equals("answer"));
        if (!variable.isEmpty() && !sameReference) {
            return Optional.empty();
        }
        List<Attempt> judged = new ArrayList<>();
        for (Attempt made : attempts.values().stream().flatMap(List::stream).toList()) {
            Question own = sameReference ? question.withAnswer(made.expected()) : question;
            Question.Verdict verdict = own.judge(made.given());
            if (verdict == Question.Verdict.UNREADABLE) {
                return Optional.empty();
            }
            judged.add(new Attempt(
                    made.question(),
                    made.student(),
                    made.number(),
                    made.given(),
                    own.answer(),
                    verdict == Question.Verdict.RIGHT,
                    made.time()));
        }
        return Optional.of(judged);
    }

    private List<HandoutReview.Mark> changedMarks(Map<String, List<Attempt>> before, List<Attempt> after) {
        List<HandoutReview.Mark> marks = new ArrayList<>();
        after.stream().collect(Collectors.groupingBy(Attempt::student)).forEach((student, attempts) -> {
            Attempt now = Attempt.counted(attempts).orElseThrow();
            if (now.correct()
                    != before.getOrDefault(student, List.of()).stream().anyMatch(Attempt::correct)) {
                String name = accounts.nameOf(student);
                marks.add(new HandoutReview.Mark(name, now.given(), now.correct()));
            }
        });
        marks.sort(Comparator.comparing(HandoutReview.Mark::student));
        return marks;
    }

    HandoutReview review() {
        List<Kind> kinds = changes.stream().map(Change::kind).toList();
        String token = Digest.hex(handout.edition() + " " + kinds + " " + notebook);
        List<HandoutReview.Model> shown = models.entrySet().stream()
                .map(model -> new HandoutReview.Model(
                        model.getKey().label(),
                        model.getValue().stream().map(Cell::label).toList()))
                .toList();
        return new HandoutReview(
                handout.id(), List.copyOf(changes), shown, otherCells(), List.copyOf(obstacles), token);
    }

    private List<String> otherCells() {
        List<String> labels = Stream.concat(
                        notebook.cells().stream()
                                .filter(cell -> !lastSent.cells().contains(cell)),
                        lastSent.cells().stream()
                                .filter(cell -> notebook.find(cell.id()).isEmpty()))
                .filter(cell -> cell.role() != Role.QUESTION && !models.containsKey(cell))
                .map(cell -> cell.role() == Role.HEADER ? "title or description" : cell.label())
                .distinct()
                .collect(Collectors.toCollection(ArrayList::new));
        if (!order(lastSent, notebook).equals(order(notebook, lastSent))) {
            labels.add("the order of the cells");
        }
        return labels;
    }

    private static List<String> order(Notebook version, Notebook other) {
        return version.cells().stream()
                .map(Cell::id)
                .filter(id -> other.find(id).isPresent())
                .toList();
    }

    /** {@code revision} holds the notebook that was compared. Needs a transaction. */
    void save(long revision, String title) {

        asked.stream()
                .filter(question -> !kept.contains(question))
                .forEach(question -> handouts.retireQuestion(question.key()));
        int place = 0;
        for (Cell cell : Questions.cellsOf(notebook)) {
            AnswerKey answer = answerKeys.unsealedAnswer(cell, notebook);
            Optional<String> key = kept.stream()
                    .filter(question -> question.answerKey().cell().equals(cell.id()))
                    .map(ClassQuestion::key)
                    .findFirst();
            key.ifPresent(own -> answerKeys.correct(own, cell.name(), answer));
            handouts.placeQuestion(key.orElseGet(() -> addQuestion(cell, answer)), place++);
        }
        answers.write(judgedAgain);
        corrections.save(undelivered, models.keySet(), handout.edition() + 1);
        handouts.nextEdition(handout.id(), revision, title);
    }

    private String addQuestion(Cell cell, AnswerKey answer) {
        String key = answerKeys.addPrivate(handout.notebook(), cell.id(), cell.name(), answer);
        handouts.insertQuestion(handout.id(), key);
        return key;
    }
}
