package org.relibook.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.Role;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.report.Provenance;
import org.relibook.report.Report;
import org.relibook.run.NotebookState;
import org.relibook.solver.Models;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;
import org.relibook.solver.Spelling;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** This command solves a notebook file, with any values, data, scenarios and properties that the options replace. */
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

    @Option(
            names = "--set",
            paramLabel = "key=value",
            description = "Gives a parameter, a constant or a field another value, wherever the key fits.")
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

    @Option(names = "--scenario", paramLabel = "NAME=FILE", description = "Fills a scenario cell from a file.")
    private Map<String, Path> scenarios = new LinkedHashMap<>();

    @Option(
            names = "--properties",
            paramLabel = "CELL=FILE",
            description = "Gives a solve cell the properties in a file, in place of its own.")
    private Map<String, Path> properties = new LinkedHashMap<>();

    @Option(
            names = "--figures",
            paramLabel = "DIR",
            description = "Writes each chart into this folder, as CSV and as a pgfplots file.")
    private @Nullable Path figures;

    RunCommand(boolean terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Models models = Models.installed();
        SolveOptions.ReadFile source = options.read(file);
        FilledNotebook filled = fill(parse(source.text()), models);
        Notebook notebook = filled.notebook();
        SetOptions set = new SetOptions(settings, this::usageError);
        Definitions definitions = new Definitions(notebook, models, set.values());
        Map<String, Set<String>> chosen = chosenTables(definitions);
        set.check(definitions).forEach(suspect -> chosen.putIfAbsent(suspect.id(), Set.of()));
        List<Cell> asked = notebook.cells().stream()
                .filter(cell -> chosen.containsKey(cell.id()))
                .toList();
        List<Cell> needed =
                Stream.concat(asked.stream(), set.sources(notebook).stream()).toList();
        FigureFiles figureFiles = figures == null ? null : new FigureFiles(figures, notebook, inputFiles(), options);
        NotebookState state = set.annotate(options.solve(definitions, needed, terminal), asked);
        if (notebook.body().stream().noneMatch(cell -> Report.isListed(cell.role()))) {
            spec.commandLine()
                    .getErr()
                    .println(file + ": warning: there is no solve cell, so there is nothing to print");
        }
        int status = options.print(
                Report.of(state, chosen, problem -> SetOptions.locate(problem).orElseGet(() -> filled.locate(problem))),
                state,
                notebook.title().orElse(String.valueOf(file.getFileName())),
                new Provenance(source.file(), Provenance.parametersOf(state), filled.files()));
        if (figureFiles != null) {
            figureFiles.write(state, filled::locate, spec.commandLine().getErr());
        }
        return status;
    }

    private List<Path> inputFiles() {
        return Stream.of(List.of(file), data.values(), scenarios.values(), properties.values())
                .flatMap(Collection::stream)
                .toList();
    }

    private Notebook parse(String text) throws IOException {
        try {
            return NotebookReader.readWithinLimits(text);
        } catch (ProblemException refused) {
            Span place = refused.problems().get(0).span();
            throw new IOException(
                    file + ":" + place.line() + ":" + place.column() + ": "
                            + refused.problems().get(0).message(),
                    refused);
        }
    }

    private FilledNotebook fill(Notebook written, Models models) throws IOException {
        FilledNotebook filled = new FilledNotebook(file, written, models, options);
        Map<String, String> sheetOf = sheetsByCell();
        for (Map.Entry<String, Path> given : data.entrySet()) {
            filled.fillData(given.getKey(), given.getValue(), sheetOf.getOrDefault(given.getKey(), ""));
        }
        for (Map.Entry<String, Path> given : scenarios.entrySet()) {
            filled.fillScenario(given.getKey(), given.getValue());
        }
        for (Map.Entry<String, Path> given : properties.entrySet()) {
            filled.fillProperties(given.getKey(), given.getValue());
        }
        return filled;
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

    private Map<String, Set<String>> chosenTables(Definitions definitions) {
        Notebook notebook = definitions.notebook();
        Map<String, Set<String>> chosen = new HashMap<>();
        if (cells.isEmpty()) {
            notebook.cells().forEach(cell -> chosen.put(cell.id(), Set.of()));
        }
        for (String given : cells) {
            String[] parts = given.split("\\.", 2);
            Cell cell = notebook.named(parts[0])
                    .filter(named -> Report.isListed(named.role()))
                    .orElseThrow(() -> usageError("--cell: no solve cell is called `" + parts[0] + "`; "
                            + Spelling.advice(parts[0], notebook.names(Role.matching(Report::isListed)))));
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
