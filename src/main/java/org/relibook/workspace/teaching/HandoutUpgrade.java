package org.relibook.workspace.teaching;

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
import org.relibook.workspace.answerkey.AnswerKeyStore;
import org.relibook.workspace.answerkey.StoredAnswerKey;
import org.relibook.workspace.db.Transactions;
import org.relibook.workspace.store.NotebookRepository;
import org.relibook.workspace.store.RevisionHistory;
import org.relibook.workspace.teaching.HandoutRepository.Handout;

/**
 * This class finishes migration V6 where SQL cannot, because notebooks have to be read. Each earlier handout gets a
 * version and keys of its own, and each earlier answer a question. No copy and no mark changes: where a class's key is
 * not what the teacher's notebook says, that shows as a correction to be sent.
 */
public final class HandoutUpgrade {
    private final HandoutUpgradeRepository legacy;
    private final HandoutRepository handouts;
    private final StudentCopyRepository copies;
    private final AnswerRepository answers;
    private final NotebookRepository notebooks;
    private final RevisionHistory revisions;
    private final AnswerKeyStore answerKeys;
    private final Transactions transactions;

    public HandoutUpgrade(
            HandoutUpgradeRepository legacy,
            HandoutRepository handouts,
            StudentCopyRepository copies,
            AnswerRepository answers,
            NotebookRepository notebooks,
            RevisionHistory revisions,
            AnswerKeyStore answerKeys,
            Transactions transactions) {
        this.legacy = legacy;
        this.handouts = handouts;
        this.copies = copies;
        this.answers = answers;
        this.notebooks = notebooks;
        this.revisions = revisions;
        this.answerKeys = answerKeys;
        this.transactions = transactions;
    }

    /** It is one transaction, so a start that is cut short does it all again. */
    public void run() {
        if (legacy.isUnfinished()) {
            transactions.inTransaction(() -> {
                legacy.allNotebooks().forEach(this::retainKeys);
                legacy.unfinishedHandouts()
                        .forEach(id -> new OneHandout(handouts.find(id).orElseThrow()).upgrade());
                legacy.finishAll();
                answerKeys.deleteUnused();
            });
        }
    }

    private void retainKeys(String id) {
        answerKeys.retainFor(id, notebooks.load(id).cells());
        // A link may be pinned to a named version.
        revisions.list(id).stream()
                .filter(revision -> !revision.name().isEmpty())
                .flatMap(revision -> revisions.load(id, revision.id()).stream())
                .forEach(version -> answerKeys.retainFor(id, version.cells()));
    }

    /** This class upgrades one handout, and remembers the keys that it has given out meanwhile. */
    private final class OneHandout {
        private final Handout handout;

        /** The handout's own key for each key that was shared before. */
        private final Map<String, String> ownKeys = new HashMap<>();

        /** The shared keys in each student's copy, by the ids of the student and the cell. */
        private final Map<List<String>, StoredAnswerKey> keysInCopies = new LinkedHashMap<>();

        /** The handout's own key for the latest question of each cell. */
        private final Map<String, String> latest = new HashMap<>();

        OneHandout(Handout handout) {
            this.handout = handout;
        }

        private void upgrade() {
            for (StudentCopyRepository.StudentCopy copy : copies.ofHandout(handout.id())) {
                notebooks.load(copy.id()).cells().stream()
                        .flatMap(cell -> answerKeys.findFor(cell).stream())
                        .filter(stored -> stored.notebook().equals(handout.notebook()))
                        .forEach(stored -> keysInCopies.put(List.of(copy.student(), stored.cell()), stored));
            }
            if (notebooks.findMetadata(handout.notebook()).isPresent()) {
                adoptOriginal(notebooks.load(handout.notebook()));
            }
            keysInCopies.values().forEach(stored -> latest.putIfAbsent(stored.cell(), adopt(stored)));
            moveAnswers();
            legacy.finishHandout(handout.id());
        }

        /** Those who start later used to get the original as it then was, so it becomes the handout's version as it is now. */
        private void adoptOriginal(Notebook original) {
            String id = handout.notebook();
            revisions.add(
                    id,
                    original,
                    "Handed out to " + handout.className(),
                    List.of(handout.teacher().name()));
            legacy.setRevision(handout.id(), id, revisions.list(id).get(0).id());
            int place = 0;
            for (Cell cell : Questions.cellsOf(original)) {
                String legacyKey = Digest.hex(id + "\n" + cell.id() + "\n" + SealedQuestion.wording(cell))
                        .substring(0, 32);
                AnswerKey answer = keysInCopies.values().stream()
                        .filter(stored -> stored.key().equals(legacyKey))
                        .findFirst()
                        .map(stored -> AnswerKey.of(stored.answer().source(), original))
                        .orElseGet(() -> answerKeys.unsealedAnswer(cell, original));
                String key = add(legacyKey, cell.id(), cell.name(), answer);
                handouts.placeQuestion(key, place++);
                latest.put(cell.id(), key);
            }
        }

        private String adopt(StoredAnswerKey stored) {
            String known = ownKeys.get(stored.key());
            return known != null ? known : add(stored.key(), stored.cell(), stored.name(), stored.answer());
        }

        private String add(String legacyKey, String cell, String name, AnswerKey answer) {
            String key = answerKeys.addPrivate(handout.notebook(), cell, name, answer);
            handouts.insertQuestion(handout.id(), key);
            legacy.setLegacyKey(key, legacyKey);
            ownKeys.put(legacyKey, key);
            return key;
        }

        /** An answer was stored by its cell alone. The student's copy tells which wording of that cell they had. */
        private void moveAnswers() {
            for (HandoutUpgradeRepository.LegacyAnswer answer : legacy.legacyAnswers(handout.id())) {
                Attempt made = answer.made();
                String key = Optional.ofNullable(keysInCopies.get(List.of(made.student(), answer.cell())))
                        .map(this::adopt)
                        .orElseGet(() -> latest.computeIfAbsent(
                                answer.cell(), cell -> add("", cell, answer.name(), new AnswerKey("", Map.of()))));
                answers.write(List.of(new Attempt(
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
}
