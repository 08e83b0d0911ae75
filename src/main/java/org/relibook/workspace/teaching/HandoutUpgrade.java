package org.relibook.workspace.teaching;

import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.cells.AnswerKey;
import org.relibook.notebook.cells.SealedQuestion;
import org.relibook.solver.Digest;
import org.relibook.workspace.db.Database;
import org.relibook.workspace.store.Store;
import org.relibook.workspace.teaching.HandoutRepository.Handout;

/**
 * Finishes migration V6 where SQL cannot, because it has to read notebooks. Each earlier handout gets a version and keys of its
 * own, and each earlier answer a question. No copy and no mark changes: where a class's key is not what the teacher's notebook
 * says, that shows as a correction to be sent.
 */
public final class HandoutUpgrade {
    private final Store store;
    private final HandoutRepository handouts;
    private final Handout handout;

    /** The handout's own key for each key that was shared before. */
    private final Map<String, String> ownKeys = new HashMap<>();

    /** The shared keys in each student's copy, by the ids of the student and the cell. */
    private final Map<List<String>, AnswerKeyStore.Seal> held = new LinkedHashMap<>();

    /** The handout's own key for the latest question of each cell. */
    private final Map<String, String> latest = new HashMap<>();

    private HandoutUpgrade(Store store, String handout) {
        this.store = store;
        handouts = new HandoutRepository(store);
        this.handout = handouts.find(handout).orElseThrow();
    }

    /** It is one transaction, so a start that is cut short does it all again. */
    public static void run(Store store) {
        Database database = store.database;
        if (database.exists("SELECT 1 FROM seal WHERE cell_ids IS NULL")
                || database.exists("SELECT 1 FROM handout WHERE edition IS NULL")) {
            database.inTransaction(() -> {
                ids(store, "SELECT id FROM notebook").forEach(id -> noteHolder(store, id));
                ids(store, "SELECT id FROM handout WHERE edition IS NULL")
                        .forEach(id -> new HandoutUpgrade(store, id).upgrade());
                database.sql("DELETE FROM legacy_answer").update();
                database.sql("UPDATE seal SET cell_ids = '' WHERE cell_ids IS NULL")
                        .update();
                store.seals.sweep();
            });
        }
    }

    private static List<String> ids(Store store, String query, Object... parameters) {
        return store.database.sql(query, parameters).query(String.class).list();
    }

    private static void noteHolder(Store store, String id) {
        store.seals.hold(id, store.notebooks.load(id).cells());
        // A link may be pinned to a named version.
        store.revisions.list(id).stream()
                .filter(revision -> !revision.name().isEmpty())
                .flatMap(revision -> store.revisions.load(id, revision.id()).stream())
                .forEach(version -> store.seals.hold(id, version.cells()));
    }

    private void upgrade() {
        for (String copy : ids(store, "SELECT id FROM notebook WHERE handout_id = ?", handout.id())) {
            String student = ids(store, "SELECT owner_id FROM notebook WHERE id = ?", copy)
                    .get(0);
            store.notebooks.load(copy).cells().stream()
                    .flatMap(cell -> store.seals.of(cell).stream())
                    .filter(seal -> seal.notebook().equals(handout.notebook()))
                    .forEach(seal -> held.put(List.of(student, seal.cell()), seal));
        }
        if (store.notebooks.head(handout.notebook()).isPresent()) {
            adoptOriginal(store.notebooks.load(handout.notebook()));
        }
        held.values().forEach(seal -> latest.putIfAbsent(seal.cell(), adopt(seal)));
        moveAnswers();
        store.database
                .sql("UPDATE handout SET edition = 0 WHERE id = ?", handout.id())
                .update();
    }

    /** Those who start later used to get the original as it then was, so it becomes the handout's version as it is now. */
    private void adoptOriginal(Notebook original) {
        String id = handout.notebook();
        store.revisions.keep(
                id,
                original,
                "Handed out to " + handout.className(),
                List.of(handout.teacher().name()));
        store.database
                .sql(
                        "UPDATE handout SET revision_id = ?, title = (SELECT title FROM notebook WHERE id = ?) WHERE id = ?",
                        store.revisions.list(id).get(0).id(),
                        id,
                        handout.id())
                .update();
        int place = 0;
        for (Cell cell : HandoutRepository.questionCells(original)) {
            String legacyKey = Digest.hex(id + "\n" + cell.id() + "\n" + SealedQuestion.wording(cell))
                    .substring(0, 32);
            AnswerKey answer = held.values().stream()
                    .filter(seal -> seal.key().equals(legacyKey))
                    .findFirst()
                    .map(seal -> AnswerKey.of(seal.answer().source(), original))
                    .orElseGet(() -> store.seals.whole(cell, original));
            String key = add(legacyKey, cell.id(), cell.name(), answer);
            handouts.place(key, place++);
            latest.put(cell.id(), key);
        }
    }

    private String adopt(AnswerKeyStore.Seal seal) {
        String known = ownKeys.get(seal.key());
        return known != null ? known : add(seal.key(), seal.cell(), seal.name(), seal.answer());
    }

    private String add(String legacyKey, String cell, String name, AnswerKey answer) {
        String key = handouts.addQuestion(handout, cell, name, answer);
        store.database
                .sql("UPDATE handout_question SET legacy_key = NULLIF(?, '') WHERE seal_key = ?", legacyKey, key)
                .update();
        ownKeys.put(legacyKey, key);
        return key;
    }

    /** An answer was stored by its cell alone. The student's copy tells which wording of that cell they had. */
    private void moveAnswers() {
        record Earlier(String cell, String name, AnswerRepository.Try made) {}
        List<Earlier> answers = store.database
                .sql("SELECT * FROM legacy_answer WHERE handout_id = ?", handout.id())
                .query((row, number) -> new Earlier(
                        row.getString("cell_id"),
                        row.getString("question"),
                        new AnswerRepository.Try(
                                "",
                                row.getString("student_id"),
                                row.getInt("tries"),
                                row.getString("given"),
                                row.getString("expected"),
                                row.getBoolean("correct"),
                                row.getObject("answered_at", Instant.class))))
                .list();
        for (Earlier answer : answers) {
            AnswerRepository.Try made = answer.made();
            String key = Optional.ofNullable(held.get(List.of(made.student(), answer.cell())))
                    .map(this::adopt)
                    .orElseGet(() -> latest.computeIfAbsent(
                            answer.cell(), cell -> add("", cell, answer.name(), new AnswerKey("", Map.of()))));
            new AnswerRepository(store.database)
                    .write(List.of(new AnswerRepository.Try(
                            key,
                            made.student(),
                            made.number(),
                            made.given(),
                            made.expected(),
                            made.correct(),
                            made.time())));
        }
    }
}
