package org.relibook.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookFile;
import org.relibook.notebook.Role;
import org.relibook.run.CellState;
import org.relibook.run.NotebookState;
import org.relibook.run.Output;
import org.relibook.solver.Problem;
import org.relibook.solver.Table;

/**
 * A report holds what the command line prints about a file: each cell that gives results, and each other cell that has a
 * problem or a warning.
 *
 * @param unmet the requirements that do not hold, which are answers and not problems
 */
public record Report(List<Entry> entries, List<Message> unmet) {
    public record Message(String file, int line, int column, String text) {
        @Override
        public String toString() {
            return file + ":" + line + ":" + column + ": " + text;
        }
    }

    /** {@code answers} is whether the cell is one that gives tables. {@code summary} stands beside its name. */
    public record Entry(
            String name,
            boolean answers,
            List<Message> problems,
            List<Message> warnings,
            List<Table> tables,
            String summary) {
        /** A cell that failed only in part still has its tables. */
        public static Entry of(
                String name, CellState state, Predicate<String> wanted, Function<Problem, Message> locate) {
            List<Table> tables = state.output() instanceof Output.Tables output && !state.stale()
                    ? output.result().tables()
                    : List.of();
            return new Entry(
                    name,
                    true,
                    state.problems().stream().map(locate).toList(),
                    state.warnings().stream().map(locate).toList(),
                    tables.stream().filter(table -> wanted.test(table.name())).toList(),
                    state.output() instanceof Output.Tables output
                            ? output.legend().accuracy()
                            : "");
        }

        public boolean failed() {
            return !problems.isEmpty();
        }

        private Entry withSummary(String text) {
            return new Entry(name, answers, problems, warnings, tables, text);
        }
    }

    /**
     * {@code chosen} maps a cell's id to the tables wanted of it, with none standing for all. The cells that those use
     * appear only with their problems.
     */
    public static Report of(NotebookState state, Map<String, Set<String>> chosen, Function<Problem, Message> locate) {
        Set<String> relevant = new HashSet<>(Set.of(state.notebook().header().id()));
        state.notebook().cells().stream()
                .filter(cell -> chosen.containsKey(cell.id()))
                .forEach(cell -> relevant.addAll(state.definitions().upstream(cell)));
        List<Entry> entries = new ArrayList<>();
        List<Message> unmet = new ArrayList<>();
        for (Cell cell : state.notebook().cells()) {
            CellState known = state.of(cell);
            Set<String> wanted = chosen.get(cell.id());
            String name = cell.name().isEmpty()
                    ? cell.label() + "@"
                            + locate.apply(new Problem(cell.fenceSpan(), "")).line()
                    : cell.name();
            Entry entry = Entry.of(
                    name, known, table -> wanted != null && (wanted.isEmpty() || wanted.contains(table)), locate);
            boolean asked = wanted != null && isListed(cell.role());
            if (asked && known.stale() && !known.failed()) {
                // With no problem and no tables, it would pass for solved.
                Message unsolved =
                        locate.apply(new Problem(cell.fenceSpan(), "this cell was not solved; run it again"));
                entries.add(new Entry(name, true, List.of(unsolved), entry.warnings(), List.of(), ""));
            } else if (asked && cell.role() == Role.REQUIREMENTS && !known.failed()) {
                Checklist checklist = Checklist.of(known.result().orElseThrow());
                entries.add(entry.withSummary(checklist.summary()));
                checklist.unmet(state.definitions().written(cell)).stream()
                        .map(locate)
                        .forEach(unmet::add);
            } else if (asked) {
                entries.add(entry);
            } else if (relevant.contains(cell.id())
                    && (known.failed() || !known.warnings().isEmpty())) {
                entries.add(new Entry(name, false, entry.problems(), entry.warnings(), List.of(), ""));
            }
        }
        return new Report(entries, unmet);
    }

    /** Tells whether a report has the tables of a cell with that role. Those of a data cell are inputs. */
    public static boolean isListed(Role role) {
        return role.givesTables() && role != Role.DATA;
    }

    /** Places problems in a notebook's file. */
    public static Function<Problem, Message> locator(String fileName, Notebook notebook) {
        NotebookFile file = new NotebookFile(notebook);
        return problem -> {
            NotebookFile.Position place = file.locate(problem.span());
            return new Message(fileName, place.line(), place.column(), problem.message());
        };
    }

    public boolean failed() {
        return entries.stream().anyMatch(Entry::failed);
    }

    /** Returns each problem and warning once, however many cells it touches, in the order of the file. */
    public List<Message> messages() {
        return entries.stream()
                .flatMap(entry -> Stream.concat(
                        entry.problems().stream(),
                        entry.warnings().stream()
                                .map(warning -> new Message(
                                        warning.file(),
                                        warning.line(),
                                        warning.column(),
                                        "warning: " + warning.text()))))
                .distinct()
                .sorted(Comparator.comparing(Message::file)
                        .thenComparingInt(Message::line)
                        .thenComparingInt(Message::column))
                .toList();
    }
}
