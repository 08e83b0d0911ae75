package org.relibook.notebook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.yaml.Yaml;
import org.relibook.solver.Field;
import org.relibook.solver.Input;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Shape;
import org.relibook.solver.Value;

/**
 * This class reads and checks the YAML fields at the top of a notebook file. Other programs keep theirs there too, and
 * those are left alone.
 */
public final class FrontMatter {
    private static final int FORMAT = 1;

    /** Every slider move asks for the title several times. */
    private static final CellCache<Checked<Value.Mapping>> PARSED =
            new CellCache<>(header -> Checked.of(header::parseFields));

    public static final Shape.Group FIELDS = Shape.Group.of(
            Field.optional("title", Shape.TEXT, "The notebook's title."),
            Field.optional("description", Shape.TEXT, "A line on the question that it answers."),
            Field.optional("author", Shape.TEXT, "Who wrote the report. Of a list, all names are shown."),
            Field.optional(
                    "date", Shape.TEXT, "The report's date. Without it, an export has the day on which it is made."),
            Field.optional("version", Shape.TEXT, "The report's version."),
            Field.optional("topic", Shape.TEXT, "The group that an example has in the gallery."),
            Field.withDefault("format", Shape.whole(1), FORMAT, "The version of the file format."));

    /** Other programs give the remaining fields values of any shape, and have names as close to them as `data`. */
    private static final List<String> CHECKED = List.of("title", "description", "format");

    /** Quarto, R Markdown and LaTeX ask for the present day in these ways. */
    private static final Pattern COMPUTED_DATE =
            Pattern.compile("\\\\?today|now|last-modified|`r .*|.*Sys\\.(?:Date|time)\\(.*", Pattern.DOTALL);

    private FrontMatter() {}

    /**
     * Returns a warning for each field that looks like a misspelling of ours.
     *
     * @throws ProblemException if one of ours is wrong
     */
    public static List<Problem> check(Value.Mapping fields) {
        List<Value.Entry> ours = new ArrayList<>();
        List<Problem> warnings = new ArrayList<>();
        for (Value.Entry entry : fields.entries()) {
            for (String name : CHECKED) {
                if (name.equals("format") && !isNumber(entry.value())) {
                    // Quarto and others name the kind of their output there.
                    continue;
                }
                if (!entry.key().equals(name) && isNear(entry.key(), name)) {
                    warnings.add(new Problem(
                            entry.keySpan(),
                            "`" + entry.key() + "` is kept but not used; did you mean `" + name + "`?"));
                } else if (entry.key().equals(name)
                        && !(entry.value() instanceof Value.Scalar scalar && scalar.value() == null)) {
                    ours.add(entry);
                }
            }
        }
        Input.check(new Value.Mapping(ours, fields.span()), FIELDS, "front matter");
        return warnings;
    }

    private static boolean isNumber(Value value) {
        return Yaml.resolvePlainScalar(value.text()) instanceof Double;
    }

    /** Stricter than for an unknown field, as real keys come close: `time` and `file` are two edits from `title`. */
    private static boolean isNear(String key, String name) {
        String lower = key.toLowerCase(Locale.ROOT);
        int edits = new LevenshteinDistance(2).apply(lower, name);
        boolean sameLetters = Arrays.equals(
                lower.chars().sorted().toArray(), name.chars().sorted().toArray());
        return (edits >= 0 && (edits < 2 || sameLetters || name.length() > 8))
                || (lower.length() >= 4 && name.startsWith(lower));
    }

    static Optional<String> field(Cell header, String name) {
        // If it cannot be read, that is reported with the cell.
        return PARSED.get(header)
                .optional()
                .map(fields -> fields.get(name))
                .filter(value -> value instanceof Value.Scalar scalar && scalar.value() != null)
                .map(value -> value.text().strip())
                .filter(text -> !text.isEmpty());
    }

    static Byline byline(Cell header) {
        return new Byline(
                PARSED.get(header)
                        .optional()
                        .map(fields -> fields.get("author"))
                        .map(FrontMatter::names)
                        .orElse(""),
                field(header, "date")
                        .filter(date -> !COMPUTED_DATE.matcher(date).matches())
                        .orElse(""),
                field(header, "version").orElse(""));
    }

    /** Pandoc and Quarto also allow a list of authors, and a group of fields with a `name` for each. */
    private static String names(@Nullable Value author) {
        if (author instanceof Value.Items list) {
            return list.values().stream()
                    .map(FrontMatter::names)
                    .filter(name -> !name.isEmpty())
                    .collect(Collectors.joining(", "));
        }
        if (author instanceof Value.Mapping person) {
            return person.get("name") != null
                    ? names(person.get("name"))
                    : (names(person.get("given")) + " " + names(person.get("family"))).strip();
        }
        return author instanceof Value.Scalar name && name.value() != null
                ? name.text().strip()
                : "";
    }

    /** Fields that cannot be read say nothing of the format. */
    static void requireKnownFormat(Cell header) {
        Checked.of(header::parseFields).optional().ifPresent(FrontMatter::requireKnownFormat);
    }

    /** A later format may mean something else by the same words, so nothing of it may be solved. */
    public static void requireKnownFormat(Value.Mapping fields) {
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
