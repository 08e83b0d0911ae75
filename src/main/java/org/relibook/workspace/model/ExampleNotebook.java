package org.relibook.workspace.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookReader;
import org.relibook.solver.Value;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;

/** This record is one of the example notebooks that the jar holds and the gallery shows. */
public record ExampleNotebook(String name, Notebook notebook) {
    /** The gallery starts with this one; the rest follow by name, with the lessons last. */
    private static final String FIRST = "plant-network";

    public String title() {
        return notebook.title().orElse(name);
    }

    /** Returns the question under which the gallery lists the example, from its front matter. */
    public String topic() {
        return Optional.ofNullable(notebook.header().parseFields().get("topic"))
                .map(Value::text)
                .orElse("More examples");
    }

    public boolean isLesson() {
        return name.startsWith("lesson-");
    }

    public static List<ExampleNotebook> bundled() {
        try {
            List<ExampleNotebook> examples = new ArrayList<>();
            for (Resource file : new PathMatchingResourcePatternResolver().getResources("classpath*:notebooks/*.md")) {
                examples.add(new ExampleNotebook(
                        requireNonNull(file.getFilename()).replaceFirst("\\.md$", ""),
                        NotebookReader.read(file.getContentAsString(UTF_8))));
            }
            examples.sort(Comparator.comparing(
                            (ExampleNotebook example) -> !example.name().equals(FIRST))
                    .thenComparing(ExampleNotebook::isLesson)
                    .thenComparing(ExampleNotebook::name));
            return List.copyOf(examples);
        } catch (IOException brokenJar) {
            throw new UncheckedIOException(brokenJar);
        }
    }
}
