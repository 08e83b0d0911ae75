package org.relibook.workspace;

import java.util.List;
import org.relibook.notebook.NotebookFile;
import org.relibook.workspace.answerkey.AnswerKeyStore;
import org.relibook.workspace.concurrent.KeyedLock;
import org.relibook.workspace.model.ExampleNotebook;
import org.relibook.workspace.model.NotebookListing;
import org.relibook.workspace.model.Person;
import org.relibook.workspace.store.NotebookRepository;

/** This class offers the bundled examples, and gives people their own copies of them. */
final class ExampleGallery {
    private final List<ExampleNotebook> examples = ExampleNotebook.bundled();

    /** It keeps a double click from making two copies. */
    private final KeyedLock copying = new KeyedLock();

    private final NotebookRepository notebooks;
    private final AnswerKeyStore answerKeys;

    ExampleGallery(NotebookRepository notebooks, AnswerKeyStore answerKeys) {
        this.notebooks = notebooks;
        this.answerKeys = answerKeys;
    }

    /** Students and strangers get the examples with their answer keys removed. */
    List<ExampleNotebook> listFor(Person person) {
        return examples.stream()
                .map(example -> person.kind() == Person.Kind.STUDENT || person.kind() == Person.Kind.STRANGER
                        ? new ExampleNotebook(example.name(), answerKeys.seal(versionTag(example), example.notebook()))
                        : example)
                .toList();
    }

    /** Returns the id of a new copy, unless the person has one that was never edited. */
    String copyFor(Person person, ExampleNotebook example) {
        String tag = versionTag(example);
        return copying.with(
                person.id() + " " + tag,
                () -> notebooks
                        .untouchedCopy(person, tag)
                        .map(NotebookListing::id)
                        .orElseGet(() -> notebooks.insert(person, example.notebook(), example.name(), tag)));
    }

    /** The tag is stored with copies and answer keys. Its space tells it from the id of a notebook. */
    private static String versionTag(ExampleNotebook example) {
        return example.name() + " "
                + new NotebookFile(example.notebook()).text().hashCode();
    }
}
