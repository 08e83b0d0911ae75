package org.relibook.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.notebook.data.TextFiles;
import org.relibook.notebook.data.WorkbookNote;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.edit.ModelImport;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.Scenario;
import org.relibook.notebook.resolve.SolveFields;
import org.relibook.notebook.yaml.Yaml;
import org.relibook.report.Provenance;
import org.relibook.report.Report;
import org.relibook.solver.Analysis;
import org.relibook.solver.Language;
import org.relibook.solver.Models;
import org.relibook.solver.Problem;
import org.relibook.solver.Spelling;

/** This class fills cells of a notebook from the files of `--data`, `--scenario` and `--properties`, and places problems in those files. */
final class FilledNotebook {
    private final Notebook written;
    private final Models models;
    private final SolveOptions options;
    private final Function<Problem, Report.Message> inNotebook;
    private final Map<String, Function<Problem, Report.Message>> locators = new HashMap<>();
    private final List<Provenance.File> files = new ArrayList<>();
    private Notebook notebook;

    FilledNotebook(Path file, Notebook written, Models models, SolveOptions options) {
        this.written = written;
        this.models = models;
        this.options = options;
        notebook = written;
        inNotebook = Report.locator(file.toString(), written);
    }

    Notebook notebook() {
        return notebook;
    }

    List<Provenance.File> files() {
        return files.stream().distinct().toList();
    }

    Report.Message locate(Problem problem) {
        return locators.getOrDefault(problem.span().cell(), inNotebook).apply(problem);
    }

    /** The file lacks the notes that stand above a workbook's rows in the cell. */
    void fillData(String name, Path file, String sheet) throws IOException {
        Cell cell = cell("--data", name, Role.DATA);
        String source = read(file, sheet);
        int notes = WorkbookNote.count(source);
        fill(
                cell,
                source,
                problem -> inFile(
                        file, problem.span().line() - notes, problem.span().column(), problem));
    }

    /** A problem with the cell as a whole, such as with its name, stays at its fence in the notebook. */
    void fillScenario(String name, Path file) throws IOException {
        Cell cell = cell("--scenario", name, Role.SCENARIO);
        String source = read(file, "");
        Optional<String> language = languageOf(file, source);
        if (language.isEmpty() && ModelImport.holdsQuestions(models, new TextFiles.File(file.toString(), source))) {
            throw options.usageError("--scenario: " + file
                    + " holds properties, not a model; give it to a solve cell, with --properties CELL=" + file);
        }
        if (language.isPresent() && !language.get().equals(cell.language())) {
            throw options.usageError("--scenario: " + file + " is written in `" + language.get() + "`, but the cell `"
                    + name
                    + "` is in `" + cell.language() + "`; name another file, or open the cell with `" + language.get()
                    + " scenario " + name + "`");
        }
        fill(
                cell,
                source,
                problem -> problem.span().line() == 0
                        ? inNotebook.apply(problem)
                        : inFile(file, problem.span().line(), problem.span().column(), problem));
    }

    /** Tells a scenario's language by its text, or if that has mistakes, by the extension of its file. */
    private Optional<String> languageOf(Path file, String source) {
        String yaml = Role.SCENARIO.language();
        if (Checked.of(() -> Yaml.mapping("", source, false))
                .optional()
                .filter(fields -> fields.get("kind") != null)
                .isPresent()) {
            return Optional.of(yaml);
        }
        String extension = new TextFiles.File(file.toString(), source).extension();
        return models.languages().stream()
                .filter(language -> language.extensions().contains(extension)
                        || (!source.isBlank() && language.constants(source, "").isPresent()))
                .map(Language::name)
                .findFirst()
                .or(() -> Optional.of(yaml).filter(any -> List.of("yaml", "yml").contains(extension)));
    }

    /** The scenarios must have been filled already, since a scenario's language says which field the properties go in. */
    void fillProperties(String name, Path file) throws IOException {
        Cell cell = cell("--properties", name, Role.SOLVE);
        String questions = read(file, "");
        Definitions definitions = new Definitions(notebook, models, Map.of());
        Optional<Language> language =
                Checked.of(() -> questionLanguage(definitions, cell)).optional();
        if (language.isEmpty()) {
            // The cell will fail for its own problem, which is the one to mend first.
            return;
        }
        if (questions.isBlank()) {
            throw new IOException(file + ":1:1: this file is empty; write the properties in it, one on each line");
        }
        if (language.get().extensions().contains(new TextFiles.File(file.toString(), questions).extension())
                && language.get().constants("", questions).isEmpty()) {
            throw options.usageError("--properties: " + file
                    + " holds a model, not properties; give it to a scenario cell, with --scenario NAME=" + file);
        }
        SolveWithQuestions filled = new SolveWithQuestions(cell, definitions.fields(cell), language.get(), questions);
        fill(
                cell,
                filled.source(),
                problem -> filled.inQuestions(problem.span())
                        .map(place -> inFile(file, place.line(), place.column(), problem))
                        .orElseGet(
                                () -> inNotebook.apply(new Problem(filled.inCell(problem.span()), problem.message()))));
    }

    private Language questionLanguage(Definitions definitions, Cell solve) {
        Scenario<?> scenario = SolveFields.scenario(definitions, solve);
        Language language = scenario.kind()
                .language()
                .orElseThrow(() -> options.usageError("--properties: `" + solve.name() + "` solves a `"
                        + scenario.kind().name()
                        + "` scenario, which has no properties; name a cell whose scenario is in "
                        + Spelling.alternatives(
                                models.languages().stream().map(Language::name).toList())));
        Analysis<?> analysis = SolveFields.analysis(scenario.kind(), definitions.fields(solve));
        if (analysis.options().field(language.questionField()).isEmpty()) {
            throw options.usageError("--properties: `" + solve.name() + "` has `analysis: " + analysis.name()
                    + "`, which takes no `" + language.questionField() + "`; name another cell");
        }
        return language;
    }

    private Cell cell(String option, String name, Role role) {
        return written.named(name)
                .filter(named -> named.role() == role)
                .orElseThrow(() -> options.usageError(option + ": no " + role.word() + " cell is called `" + name
                        + "`; " + Spelling.advice(name, written.names(role))));
    }

    private String read(Path file, String sheet) throws IOException {
        SolveOptions.ReadFile read = options.read(file, sheet);
        files.add(read.file());
        return TextFiles.asSource(read.text());
    }

    private void fill(Cell cell, String source, Function<Problem, Report.Message> locator) {
        notebook = new Edit.SetSource(cell.id(), cell.source(), source).apply(notebook);
        locators.put(cell.id(), locator);
    }

    private static Report.Message inFile(Path file, int line, int column, Problem problem) {
        return new Report.Message(file.toString(), Math.max(1, line), column, problem.message());
    }
}
