package org.relibook.notebook.resolve;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.notebook.data.DataTable;
import org.relibook.solver.Language;
import org.relibook.solver.Limit;
import org.relibook.solver.Models;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;
import org.relibook.solver.Spelling;
import org.relibook.solver.Value;

/**
 * This class parses each cell of a notebook by itself, into fields or into a table, within the limits on a notebook's size.
 * After an edit, it parses only the cells that changed.
 */
final class ParsedCells {
    /** This matches a line up to double braces that start a value, or that stand unquoted in a list between brackets. */
    private static final Pattern UNQUOTED_BRACES =
            Pattern.compile("(?:\\s*+-\\s++|[^\"'#]*?:\\s++(?:\\[(?:\"[^\"]*+\"|'[^']*+'|[^\"'{])*+)?)\\{\\{");

    private final Models models;
    private final Map<Cell, Checked<Value.Mapping>> fields = new HashMap<>();
    private final Map<Cell, Checked<DataTable>> tables = new HashMap<>();

    /** These cells were refused for the notebook's size, so they are tried again after any edit. */
    private final Set<Cell> unread = new HashSet<>();

    ParsedCells(Notebook notebook, Models models, @Nullable ParsedCells previous) {
        this.models = models;
        long code = 0;
        Set<String> parameters = new HashSet<>();
        for (Cell cell : notebook.cells()) {
            if (cell.role() == Role.DATA) {
                Checked<DataTable> known = previous == null ? null : previous.tables.get(cell);
                tables.put(cell, known != null ? known : Checked.of(() -> DataTable.read(cell)));
            } else if (cell.role() != Role.TEXT && cell.role() != Role.PICTURE) {
                code += cell.source().length();
                Checked<Value.Mapping> known =
                        previous == null || previous.unread.contains(cell) ? null : previous.fields.get(cell);
                if (code > Limit.CODE_CHARACTERS.value()) {
                    known = refused(
                            cell,
                            "characters of YAML and model text than " + Limit.CODE_CHARACTERS.describe()
                                    + ", a share of `-Xmx`");
                }
                fields.put(cell, known != null ? known : Checked.of(() -> parse(cell)));
            }
            if (cell.role() == Role.PARAMS) {
                if (parameters.size() + written(cell).entries().size() > Limit.PARAMETERS.value()) {
                    fields.put(cell, refused(cell, "parameters than " + Limit.PARAMETERS.describe()));
                }
                parameters.addAll(written(cell).keys());
            }
        }
    }

    private Checked<Value.Mapping> refused(Cell cell, String excess) {
        unread.add(cell);
        return new Checked<>(
                null, List.of(new Problem(cell.fenceSpan(), "with this cell, the notebook has more " + excess)));
    }

    private Value.Mapping parse(Cell cell) {
        if (cell.role() == Role.SCENARIO && models.speaking(cell.language()).isPresent()) {
            Span start = Span.at(cell.id(), 1, 1);
            return new Value.Mapping(
                    List.of(new Value.Entry(
                            Language.SOURCE, start, new Value.Scalar(cell.source(), cell.source(), start))),
                    start);
        }
        requireLanguage(cell);
        try {
            return cell.parseFields();
        } catch (ProblemException refused) {
            Span place = refused.problems().get(0).span();
            String line = cell.source()
                    .lines()
                    .skip(Math.max(0, place.line() - 1))
                    .findFirst()
                    .orElse("");
            if ((cell.role().isView() || cell.role() == Role.QUESTION)
                    && UNQUOTED_BRACES.matcher(line).lookingAt()) {
                throw new ProblemException(
                        place,
                        "YAML reads `{{` here as the start of a group; put quotation marks round the whole text, as in `'{{ ber }} and more'`");
            }
            throw refused;
        }
    }

    private void requireLanguage(Cell cell) {
        if (!cell.language().equals(cell.role().language())) {
            throw new ProblemException(
                    cell.fenceSpan(),
                    "a " + cell.role().word() + " cell cannot be written in `" + cell.language() + "`; use "
                            + Spelling.alternatives(Stream.concat(
                                            Stream.of(cell.role().language()),
                                            models.languages().stream()
                                                    .map(Language::name)
                                                    .filter(other -> cell.role() == Role.SCENARIO))
                                    .toList()));
        }
    }

    /** Returns a cell's fields, or none if it cannot be read. */
    Value.Mapping written(Cell cell) {
        return readable(cell).orElseGet(() -> new Value.Mapping(List.of(), cell.fenceSpan()));
    }

    Optional<Value.Mapping> readable(Cell cell) {
        return Optional.ofNullable(fields.get(cell)).flatMap(Checked::optional);
    }

    /** Returns a cell's fields, or throws a {@link ProblemException} if it cannot be read. */
    Value.Mapping fields(Cell cell) {
        return requireNonNull(fields.get(cell)).get();
    }

    /** Returns a data cell's table, or throws a {@link ProblemException} if it cannot be read. */
    DataTable table(Cell cell) {
        requireLanguage(cell);
        return requireNonNull(tables.get(cell)).get();
    }
}
