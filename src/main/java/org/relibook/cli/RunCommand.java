package org.relibook.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.Role;
import org.relibook.notebook.data.TextFiles;
import org.relibook.notebook.data.WorkbookNote;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.yaml.Yaml;
import org.relibook.report.Report;
import org.relibook.run.NotebookState;
import org.relibook.solver.Models;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;
import org.relibook.solver.Spelling;
import org.relibook.solver.Value;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** This command solves a notebook file, with any parameters and data that the options replace. */
@Command(name = "run", description = "Solves a notebook file and prints its tables.")
@SuppressWarnings("NullAway.Init")
final class RunCommand implements Callable<Integer> {
    private final boolean terminal;

    @Spec
    private CommandSpec spec;

    @Mixin
    private SolveOptions options;

    @Parameters(paramLabel = "NOTEBOOK.md", description = "The notebook.")
    private Path file;

    @Option(names = "--set", paramLabel = "name=value", description = "Gives a parameter another value.")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Option(
            names = "--cell",
            paramLabel = "NAME",
            description = "Solves only this cell; NAME.TABLE prints only that table.")
    private List<String> cells = new ArrayList<>();

    @Option(
            names = "--data",
            paramLabel = "NAME=FILE",
            description = "Fills a data cell from a file: a table or a log, gzipped or not, or .xlsx.")
    private Map<String, Path> data = new LinkedHashMap<>();

    @Option(
            names = "--sheet",
            paramLabel = "[NAME=]SHEET",
            description = "The sheet, by name or number, of the workbook that --data gives to that cell.")
    private List<String> sheets = new ArrayList<>();

    RunCommand(boolean terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Notebook written = readNotebook();
        Notebook notebook = withData(written);
        Definitions definitions = new Definitions(notebook, Models.installed(), overrides(notebook));
        Map<String, Set<String>> chosen = chosenTables(definitions);
        NotebookState state = options.solve(
                definitions,
                notebook.cells().stream()
                        .filter(cell -> chosen.containsKey(cell.id()))
                        .toList(),
                terminal);
        if (notebook.body().stream().noneMatch(cell -> cell.role().isRun())) {
            spec.commandLine()
                    .getErr()
                    .println(file + ": warning: there is no solve cell, so there is nothing to print");
        }
        return options.print(
                Report.of(state, chosen, locator(written, notebook)),
                state,
                notebook.title().orElse(String.valueOf(file.getFileName())));
    }

    private Notebook readNotebook() throws IOException {
        try {
            return NotebookReader.readWithinLimits(options.read(file));
        } catch (ProblemException refused) {
            Span place = refused.problems().get(0).span();
            throw new IOException(
                    file + ":" + place.line() + ":" + place.column() + ": "
                            + refused.problems().get(0).message(),
                    refused);
        }
    }

    private Notebook withData(Notebook written) throws IOException {
        Notebook notebook = written;
        Map<String, String> sheetOf = sheetsByCell();
        for (Map.Entry<String, Path> given : data.entrySet()) {
            Cell cell = written.named(given.getKey())
                    .filter(named -> named.role() == Role.DATA)
                    .orElseThrow(() -> usageError("--data: no data cell is called `" + given.getKey() + "`; "
                            + Spelling.advice(given.getKey(), written.names(Role.DATA))));
            String text = options.read(given.getValue(), sheetOf.getOrDefault(given.getKey(), ""));
            notebook = new Edit.SetSource(cell.id(), cell.source(), TextFiles.asSource(text)).apply(notebook);
        }
        return notebook;
    }

    /** A sheet's own name may have `=` in it. */
    private Map<String, String> sheetsByCell() {
        Map<String, String> sheetOf = new HashMap<>();
        for (String given : sheets) {
            String[] parts = given.split("=", 2);
            boolean named = parts.length == 2 && data.containsKey(parts[0]);
            if (!named && data.size() != 1) {
                throw usageError(
                        data.isEmpty()
                                ? "--sheet chooses a sheet of the workbook that --data gives; add --data NAME=FILE"
                                : "--sheet " + given + ": write NAME=SHEET, where NAME is "
                                        + Spelling.alternatives(data.keySet()));
            }
            String name = named ? parts[0] : data.keySet().iterator().next();
            if (sheetOf.put(name, named ? parts[1] : given) != null) {
                throw usageError("--sheet is given twice for `" + name + "`; a data cell takes one sheet");
            }
        }
        return sheetOf;
    }

    /** A place in data that came from a file is given in that file, which lacks the notes above a workbook's rows. */
    private Function<Problem, Report.Message> locator(Notebook written, Notebook filled) {
        Function<Problem, Report.Message> inNotebook = Report.locator(file.toString(), written);
        return problem -> filled.find(problem.span().cell())
                .filter(cell -> cell.role() == Role.DATA && data.containsKey(cell.name()))
                .map(cell -> new Report.Message(
                        String.valueOf(data.get(cell.name())),
                        Math.max(1, problem.span().line() - WorkbookNote.count(cell.source())),
                        problem.span().column(),
                        problem.message()))
                .orElseGet(() -> inNotebook.apply(problem));
    }

    private Map<String, Value> overrides(Notebook notebook) {
        Map<String, Value> overrides = new HashMap<>();
        if (settings.isEmpty()) {
            return overrides;
        }
        Definitions plain = new Definitions(notebook, Models.installed(), Map.of());
        // A params cell that cannot be read may hold the name, and its problem is then the better message.
        boolean allKnown = notebook.body().stream()
                .filter(cell -> cell.role() == Role.PARAMS)
                .allMatch(plain::isReadable);
        settings.forEach((name, text) -> {
            if (allKnown && !plain.parameterNames().contains(name)) {
                throw usageError("--set: the notebook has no parameter `" + name + "`; "
                        + Spelling.advice(name, plain.parameterNames()));
            }
            Checked<Value> value = Checked.of(() -> Yaml.parse("", text));
            if (value.value() == null || text.isBlank()) {
                throw usageError("--set " + name + ": "
                        + (text.isBlank()
                                ? "the value is missing"
                                : value.problems().get(0).message()));
            }
            overrides.put(name, value.value());
        });
        return overrides;
    }

    private Map<String, Set<String>> chosenTables(Definitions definitions) {
        Notebook notebook = definitions.notebook();
        Map<String, Set<String>> chosen = new HashMap<>();
        if (cells.isEmpty()) {
            notebook.cells().forEach(cell -> chosen.put(cell.id(), Set.of()));
        }
        for (String given : cells) {
            String[] parts = given.split("\\.", 2);
            Cell cell = notebook.named(parts[0])
                    .filter(named -> named.role().isRun())
                    .orElseThrow(() -> usageError("--cell: no solve cell is called `" + parts[0] + "`; "
                            + Spelling.advice(parts[0], notebook.names(Role.matching(Role::isRun)))));
            Set<String> tables = chosen.computeIfAbsent(cell.id(), id -> new HashSet<>());
            if (parts.length > 1 && !cells.contains(parts[0])) {
                List<String> known = Checked.of(() -> definitions.tableNames(cell))
                        .optional()
                        .orElse(List.of(parts[1]));
                if (!known.contains(parts[1])) {
                    throw usageError("--cell: `" + parts[0] + "` has no table `" + parts[1] + "`; "
                            + Spelling.advice(parts[1], known));
                }
                tables.add(parts[1]);
            }
        }
        return chosen;
    }

    private ParameterException usageError(String message) {
        return new ParameterException(spec.commandLine(), message);
    }
}
