package org.relibook.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.relibook.notebook.Checked;
import org.relibook.notebook.NotebookFile;
import org.relibook.notebook.Role;
import org.relibook.notebook.Show;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.ResultLookup;
import org.relibook.notebook.resolve.Scope;
import org.relibook.run.NotebookState;
import org.relibook.solver.Digest;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Value;

/**
 * A provenance says what some results were made from. It has no date, so equal runs give equal output.
 *
 * @param source the notebook's file, or the model's for `check`
 * @param parameters the values in force, of the parameters and of all else that was set
 * @param files the other files that were read
 */
public record Provenance(File source, Map<String, Value> parameters, List<File> files) {
    /** A file is named as the user gave it. {@code sha256} is the hash of its bytes, in hexadecimal. */
    public record File(String name, String sha256) {}

    /** Returns the version of Relibook, which only its jar knows. */
    public static String version() {
        return Objects.toString(Provenance.class.getPackage().getImplementationVersion(), "(not packaged)");
    }

    /** Describes a notebook that has no file, by the Markdown that it is exported as. */
    static Provenance ofExport(NotebookState state) {
        String hash = Digest.hex(new NotebookFile(state.notebook()).text());
        return new Provenance(new File("the notebook's Markdown file", hash), parametersOf(state), List.of());
    }

    /** Gives the parameters, and then the other overrides. A reference that has no value at present stays as it is written. */
    public static Map<String, Value> parametersOf(NotebookState state) {
        Definitions definitions = state.definitions();
        Map<String, Value> values = new LinkedHashMap<>();
        for (String name : definitions.parameterNames()) {
            Checked.of(() -> definitions.parameter(
                            name, state.notebook().header().fenceSpan()))
                    .optional()
                    .ifPresent(value -> values.put(name, value));
        }
        definitions.overrides().forEach(values::putIfAbsent);
        Scope scope = new Scope(definitions, state.results());
        values.replaceAll((name, written) -> {
            try {
                return scope.resolve(written);
            } catch (ProblemException | ResultLookup.Pending unresolved) {
                return written;
            }
        });
        return values;
    }

    /** Leaves out the parameters that hidden cells declare. */
    Provenance withoutHidden(NotebookState state) {
        Map<String, Value> shown = new LinkedHashMap<>(parameters);
        state.notebook().body().stream()
                .filter(cell -> cell.role() == Role.PARAMS && cell.show() == Show.HIDDEN)
                .forEach(cell -> state.definitions().written(cell).keys().forEach(shown::remove));
        return new Provenance(source, shown, files);
    }

    /** Says the same in sentences, for a reader. */
    List<String> sentences() {
        List<String> sentences = new ArrayList<>();
        sentences.add("Made with Relibook " + version() + ".");
        Stream.concat(Stream.of(source), files.stream())
                .forEach(file -> sentences.add("SHA-256 of " + file.name() + ": " + file.sha256()));
        if (!parameters.isEmpty()) {
            sentences.add(parameters.entrySet().stream()
                    .map(parameter ->
                            parameter.getKey() + " = " + parameter.getValue().text())
                    .collect(Collectors.joining("; ", "Parameters: ", "")));
        }
        return sentences;
    }
}
