package org.relibook.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.notebook.data.TextFiles;
import org.relibook.notebook.edit.ModelImport;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.report.Provenance;
import org.relibook.report.Report;
import org.relibook.run.CellState;
import org.relibook.run.NotebookState;
import org.relibook.run.Output;
import org.relibook.solver.Language;
import org.relibook.solver.Models;
import org.relibook.solver.Problem;
import org.relibook.solver.Span;
import org.relibook.solver.Value;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** This command solves a model's own files as a notebook of two cells, and reports problems at their places in the files. */
@Command(name = "check", description = "Checks the properties of a DTMC or CTMC in the PRISM language.")
@SuppressWarnings("NullAway.Init")
final class CheckCommand implements Callable<Integer> {
    private static final String CELL = "check";

    private final boolean terminal;

    @Spec
    private CommandSpec spec;

    @Mixin
    private SolveOptions options;

    @Parameters(index = "0", paramLabel = "MODEL", description = "The model's file.")
    private Path modelFile;

    @Parameters(index = "1", arity = "0..1", paramLabel = "PROPERTIES", description = "A file of properties.")
    private @Nullable Path propertiesFile;

    @Option(
            names = {"--property", "-pf"},
            paramLabel = "'P=? [...]'",
            description = "A property, after those of the file.")
    private List<String> properties = new ArrayList<>();

    @Option(
            names = {"--const", "-const"},
            split = ",",
            paramLabel = "N=4,T=0:10:100",
            hideParamSyntax = true,
            description = "Values of constants; a range is first:last or first:step:last.")
    private List<String> constants = new ArrayList<>();

    @Option(names = "--accuracy", paramLabel = "1e-6", description = "The relative error to stay under.")
    private @Nullable Double accuracy;

    @Option(names = "--require", description = "Exits with 3 if a property is false, at any value of the constants.")
    private boolean require;

    CheckCommand(boolean terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Models models = Models.installed();
        Language language = models.languages().get(0);
        SolveOptions.ReadFile source = options.read(modelFile);
        Optional<SolveOptions.ReadFile> asked =
                propertiesFile == null ? Optional.empty() : Optional.of(options.read(propertiesFile));
        String model = TextFiles.asSource(source.text());
        String fromFile = asked.map(read -> TextFiles.asSource(read.text())).orElse("");
        int fileLines = (int) fromFile.lines().count();
        ModelImport text = new ModelImport(
                language,
                model,
                Stream.concat(fromFile.lines(), properties.stream().map(property -> property.strip() + ";"))
                        .collect(Collectors.joining("\n")));
        Cell scenario = text.scenario("model");
        String questions = text.solve(CELL, scenario.name()).source();
        String settings = ConstantOptions.yaml(constants, language.constants(model, text.questions()), this::usageError)
                + (accuracy == null ? "" : "\naccuracy: " + accuracy);
        Cell solve = Cell.create(Role.SOLVE, CELL, questions + settings);
        NotebookState state = options.solve(
                new Definitions(new Notebook(List.of(Notebook.empty().header(), scenario, solve)), models, Map.of()),
                List.of(solve),
                terminal);
        for (Problem problem : state.of(solve).problems()) {
            if (problem.span().cell().equals(solve.id())
                    && problem.span().line() > questions.lines().count()) {
                throw usageError(problem.message());
            }
        }
        CellState solved = state.of(solve);
        Report.Entry entry = Report.Entry.of(CELL, solved, table -> true, problem -> {
            Span span = problem.span();
            int line = span.line() - ModelImport.HEAD_LINES;
            if (!span.cell().equals(solve.id()) || line < 1) {
                boolean placed = span.cell().equals(scenario.id());
                return new Report.Message(
                        modelFile.toString(),
                        placed ? Math.max(1, span.line()) : 1,
                        placed ? span.column() : 1,
                        withConstHint(problem));
            }
            return inProperties(line, Math.max(1, span.column() - ModelImport.INDENT), fileLines, problem);
        });
        Optional<RequiredProperties> required =
                require && !solved.stale() && solved.output() instanceof Output.Tables tables
                        ? Optional.of(new RequiredProperties(tables))
                        : Optional.empty();
        List<Report.Message> unmet = required.stream()
                .flatMap(found -> found.unmet(text.questions()).stream())
                .map(problem ->
                        inProperties(problem.span().line(), problem.span().column(), fileLines, problem))
                .toList();
        int status = options.print(
                new Report(List.of(entry), unmet),
                state,
                String.valueOf(modelFile.getFileName()),
                new Provenance(
                        source.file(),
                        givenConstants(state.definitions().written(solve)),
                        asked.map(SolveOptions.ReadFile::file).stream().toList()));
        // Only the answers tell which properties are true or false, so this cannot be refused before they are printed.
        if (require
                && status == Commands.EXIT_OK
                && required.map(RequiredProperties::isEmpty).orElse(true)) {
            throw usageError("--require: no property is true or false, so none could fail; give one a threshold,"
                    + " as in P<=0.001 [ F \"down\" ]");
        }
        return status;
    }

    /** The model's advice is for a notebook, and here a constant gets its value from an option. */
    private static String withConstHint(Problem problem) {
        return problem.message().replace("by a parameter of that name, or under `set` or `sweep`", "or with `--const`");
    }

    /** Those of `--property` come after the {@code fileLines} of the file. */
    private Report.Message inProperties(int line, int column, int fileLines, Problem problem) {
        return line <= fileLines
                ? new Report.Message(String.valueOf(propertiesFile), line, column, withConstHint(problem))
                : new Report.Message("--property", line - fileLines, column, withConstHint(problem));
    }

    private static Map<String, Value> givenConstants(Value.Mapping solve) {
        Map<String, Value> values = new LinkedHashMap<>();
        for (String field : List.of("set", "sweep")) {
            if (solve.get(field) instanceof Value.Mapping given) {
                given.entries().forEach(entry -> values.put(entry.key(), entry.value()));
            }
        }
        return values;
    }

    private ParameterException usageError(String message) {
        return new ParameterException(spec.commandLine(), message);
    }
}
