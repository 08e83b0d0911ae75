package org.relibook.notebook;

import java.util.Optional;
import org.relibook.solver.Field;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Shape;
import org.relibook.solver.Value;

/** The fields at the top of a notebook file. */
final class FrontMatter {
    private static final int FORMAT = 1;

    static final Shape.Group FIELDS = Shape.Group.of(
            Field.optional("title", Shape.TEXT, "The notebook's title."),
            Field.optional("description", Shape.TEXT, "A line on the question that it answers."),
            Field.withDefault("format", Shape.whole(1), FORMAT, "The version of the file format."));

    private FrontMatter() {}

    static Optional<String> field(Cell header, String name) {
        try {
            return Yaml.mapping(header).get(name) instanceof Value.Scalar scalar
                            && scalar.value() != null
                            && !scalar.text().isBlank()
                    ? Optional.of(scalar.text().strip())
                    : Optional.empty();
        } catch (ProblemException reportedWithTheCell) {
            return Optional.empty();
        }
    }

    /** Fields that cannot be read say nothing of the format. */
    static void requireKnownFormat(Cell header) {
        Checked.of(() -> Yaml.mapping(header)).optional().ifPresent(FrontMatter::requireKnownFormat);
    }

    /** A later format may mean something else by the same words, so nothing of it may be solved. */
    static void requireKnownFormat(Value.Mapping fields) {
        if (fields.get("format") instanceof Value.Scalar format
                && format.value() instanceof Double number
                && number > FORMAT) {
            throw new ProblemException(
                    format.span(),
                    "this notebook has format " + format.text() + ", and this Relibook reads format " + FORMAT
                            + "; upgrade Relibook");
        }
    }
}
