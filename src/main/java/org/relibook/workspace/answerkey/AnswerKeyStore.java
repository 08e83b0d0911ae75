package org.relibook.workspace.answerkey;

import java.util.Collection;
import java.util.Optional;
import java.util.UUID;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.notebook.cells.AnswerKey;
import org.relibook.notebook.cells.SealedQuestion;
import org.relibook.solver.Digest;
import org.relibook.workspace.concurrent.KeyedLock;

/**
 * This class seals questions, which replaces their answers by a random key, and keeps the answers for marking. A key
 * stands for one version of one question, and no edit changes it. Only a handout's own keys are ever rewritten, when
 * its teacher sends a correction.
 */
public final class AnswerKeyStore {
    private final AnswerKeyRepository keys;

    /** It keeps two readers of one question from both storing its key. */
    private final KeyedLock storing = new KeyedLock();

    public AnswerKeyStore(AnswerKeyRepository keys) {
        this.keys = keys;
    }

    /** {@code origin} is the notebook's id. A question that is sealed already keeps its key. */
    public Notebook seal(String origin, Notebook notebook) {
        return notebook.map(cell -> cell.role() == Role.QUESTION
                ? SealedQuestion.seal(cell, SealedQuestion.key(cell).orElseGet(() -> sharedKey(origin, cell, notebook)))
                : cell);
    }

    private String sharedKey(String origin, Cell cell, Notebook notebook) {
        AnswerKey answer = AnswerKey.of(cell.source(), notebook);
        String digest = Digest.hex(
                String.join("\n\n", origin, cell.id(), AnswerKeyRepository.cellIds(answer), answer.source()));
        return storing.with(
                digest,
                () -> keys.findKeyByDigest(digest)
                        .orElseGet(() -> insert(origin, cell.id(), cell.name(), answer, digest)));
    }

    /** Stores an answer under a key that nothing else shares, and returns that key. */
    public String addPrivate(String origin, String cell, String name, AnswerKey answer) {
        return insert(origin, cell, name, answer, "");
    }

    private String insert(String origin, String cell, String name, AnswerKey answer, String digest) {
        String key = UUID.randomUUID().toString().replace("-", "");
        keys.insert(new StoredAnswerKey(key, origin, cell, name, answer), digest);
        return key;
    }

    /** Only a key from {@link #addPrivate} may be corrected, since no other copy relies on it. */
    public void correct(String key, String name, AnswerKey answer) {
        keys.update(key, name, answer);
    }

    /** Empty if the cell is not sealed, or was sealed by another server. */
    public Optional<StoredAnswerKey> findFor(Cell cell) {
        return cell.role() == Role.QUESTION ? SealedQuestion.key(cell).flatMap(keys::find) : Optional.empty();
    }

    /** A question of that notebook with its answer, even if the notebook is itself a sealed copy. */
    public AnswerKey unsealedAnswer(Cell cell, Notebook notebook) {
        return AnswerKey.of(
                findFor(cell)
                        .map(stored -> SealedQuestion.unseal(cell, stored.sourceFor(cell, notebook)))
                        .orElse(cell.source()),
                notebook);
    }

    /** Notes that a notebook has these cells, so that their answer keys stay for as long as it does. */
    public void retainFor(String notebook, Collection<Cell> cells) {
        cells.stream()
                .flatMap(cell -> findFor(cell).stream())
                .forEach(stored -> keys.addHolder(stored.key(), notebook));
    }

    /** Deletes the keys of deleted notebooks that no copy and no handout needs. */
    public void deleteUnused() {
        keys.deleteUnused();
    }
}
