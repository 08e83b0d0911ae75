package org.relibook.notebook.edit;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.notebook.data.TextFiles;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.solver.Language;
import org.relibook.solver.Models;

/** This record turns a model file in its own language, and the questions for it, into a scenario and a solve cell. */
public record ModelImport(Language language, String model, String questions) {
    /** The lines of a solve cell before its questions, and their indentation. */
    public static final int HEAD_LINES = 2;

    public static final int INDENT = 2;

    /** Empty if none of the files is a model. Any other file holds questions. */
    public static Optional<ModelImport> of(Models models, List<TextFiles.File> files) {
        for (Language language : models.languages()) {
            List<TextFiles.File> found = files.stream()
                    .filter(file -> language.extensions().contains(file.extension()))
                    .toList();
            if (found.size() == 1) {
                String questions = files.stream()
                        .filter(file -> !found.contains(file))
                        .map(file -> TextFiles.asSource(file.text()))
                        .collect(Collectors.joining("\n"));
                return Optional.of(new ModelImport(
                        language, TextFiles.asSource(found.get(0).text()), questions));
            }
        }
        return Optional.empty();
    }

    public static boolean holdsQuestions(Models models, TextFiles.File file) {
        return models.languages().stream()
                .anyMatch(language -> language.questionExtensions().contains(file.extension()));
    }

    /** As a file picker lists them: ".sm,.pm". */
    public static String extensions(Models models) {
        return models.languages().stream()
                .flatMap(language ->
                        Stream.concat(language.extensions().stream(), language.questionExtensions().stream()))
                .map(extension -> "." + extension)
                .collect(Collectors.joining(","));
    }

    public Cell scenario(String name) {
        return Cell.create(Role.SCENARIO, language.name(), name, model);
    }

    public Cell solve(String name, String scenario) {
        // YAML takes a block's indentation from its first line, unless it is told.
        String block = questions.isBlank()
                ? "|"
                : questions.startsWith(" ") || questions.startsWith("\t") || questions.startsWith("\n")
                        ? "|" + INDENT
                        : "|";
        String indented = questions
                .lines()
                .map(line -> line.isBlank() ? "" : " ".repeat(INDENT) + line.replace('\f', ' '))
                .collect(Collectors.joining("\n"));
        return Cell.create(
                Role.SOLVE,
                name,
                "scenario: " + YamlText.quote(scenario)
                        + (questions.isBlank()
                                ? ""
                                : "\n" + language.questionField() + ": " + block + "\n" + indented));
    }

    /** Adds the language's starter questions if the import has none. */
    public ModelImport withStarterQuestions() {
        return questions.isBlank() ? new ModelImport(language, model, language.firstQuestions(model)) : this;
    }

    public Notebook notebook(String scenario, String solve) {
        return new Notebook(List.of(Notebook.empty().header(), scenario(scenario), solve(solve, scenario)));
    }
}
