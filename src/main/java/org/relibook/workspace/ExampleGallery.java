package org.relibook.workspace;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.List;
import java.util.Optional;
import org.relibook.notebook.NotebookFile;
import org.relibook.workspace.answerkey.AnswerKeyStore;
import org.relibook.workspace.live.LiveNotebook;
import org.relibook.workspace.live.LiveNotebooks;
import org.relibook.workspace.model.ExampleNotebook;
import org.relibook.workspace.model.Person;

/** This class offers the bundled examples, and opens them without storing them. */
final class ExampleGallery {
    private static final int MAX_REMEMBERED = 10_000;

    private final List<ExampleNotebook> examples = ExampleNotebook.bundled();

    /** An open example's links hold its id, and may be followed after its tab has let go of it. */
    private final Cache<String, String> namesById = Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumSize(MAX_REMEMBERED)
            .build();

    private final LiveNotebooks liveNotebooks;
    private final AnswerKeyStore answerKeys;

    ExampleGallery(LiveNotebooks liveNotebooks, AnswerKeyStore answerKeys) {
        this.liveNotebooks = liveNotebooks;
        this.answerKeys = answerKeys;
    }

    List<ExampleNotebook> listFor(Person person) {
        return examples.stream().map(example -> shownTo(person, example)).toList();
    }

    /** Students and strangers get the examples with their answer keys removed. */
    private ExampleNotebook shownTo(Person person, ExampleNotebook example) {
        return person.kind() == Person.Kind.STUDENT || person.kind() == Person.Kind.STRANGER
                ? new ExampleNotebook(example.name(), answerKeys.seal(versionTag(example), example.notebook()))
                : example;
    }

    /** Each call gives a notebook of its own. Returns empty if no example has that name. */
    Optional<LiveNotebook> open(Person person, String name) {
        return examples.stream()
                .filter(example -> example.name().equals(name))
                .findFirst()
                .map(example -> {
                    LiveNotebook live = liveNotebooks.openUnstored(
                            person, shownTo(person, example).notebook(), name);
                    namesById.put(live.id(), name);
                    live.session().watch(() -> {
                        if (live.isStored()) {
                            namesById.invalidate(live.id());
                        }
                    });
                    return live;
                });
    }

    /** Returns the name of the example that was opened under this id, unless its copy has been made since. */
    Optional<String> nameAt(String id) {
        return Optional.ofNullable(namesById.getIfPresent(id));
    }

    /** The tag is stored with answer keys. Its space tells it from the id of a notebook. */
    private static String versionTag(ExampleNotebook example) {
        return example.name() + " "
                + new NotebookFile(example.notebook()).text().hashCode();
    }
}
