package org.relibook.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
import org.relibook.report.Report;
import org.relibook.run.NotebookState;
import org.relibook.solver.Language;
import org.relibook.solver.Models;
import org.relibook.solver.Problem;
import org.relibook.solver.Span;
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

    CheckCommand(boolean terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Models models = Models.installed();
        Language language = models.languages().get(0);
        String model = TextFiles.asSource(options.read(modelFile));
        String fromFile = propertiesFile == null ? "" : TextFiles.asSource(options.read(propertiesFile));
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
        return options.print(
                new Report(List.of(Report.Entry.of(CELL, state.of(solve), table -> true, problem -> {
                    Span span = problem.span();
                    int line = span.line() - ModelImport.HEAD_LINES;
                    if (!span.cell().equals(solve.id()) || line < 1) {
                        boolean placed = span.cell().equals(scenario.id());
                        return new Report.Message(
                                modelFile.toString(),
                                placed ? Math.max(1, span.line()) : 1,
                                placed ? span.column() : 1,
                                problem.message());
                    }
                    return new Report.Message(
                            line <= fileLines ? String.valueOf(propertiesFile) : "--property",
                            line <= fileLines ? line : line - fileLines,
                            Math.max(1, span.column() - ModelImport.INDENT),
                            problem.message());
                }))),
                state,
                String.valueOf(modelFile.getFileName()));
    }

    private ParameterException usageError(String message) {
        return new ParameterException(spec.commandLine(), message);
    }
}
