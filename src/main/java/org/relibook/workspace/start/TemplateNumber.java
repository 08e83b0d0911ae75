package org.relibook.workspace.start;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.resolve.FieldPath;
import org.relibook.notebook.study.NumericInput;
import org.relibook.notebook.yaml.Yaml;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.solver.Decimals;
import org.relibook.solver.Field;
import org.relibook.solver.Language;
import org.relibook.solver.ModelKind;
import org.relibook.solver.Span;

/**
 * This record is a number of a kind's template that could be a slider.
 *
 * @param name the name of its parameter
 * @param scenario the template, with that parameter in the number's place
 */
record TemplateNumber(NumericInput input, String name, String label, String scenario) {
    /** This record holds the ends of a slider or a sweep. */
    record Ends(double low, double high, boolean logarithmic) {}

    /** A number below this is taken for a rate or a small chance, which people vary by powers of ten. */
    private static final double SMALL = 0.05;

    private static final int SWEPT_STEPS = 8;

    /** Lists the numbers that the template spells out, with the likeliest first. Those in lists and whole ones come late. */
    static List<TemplateNumber> all(ModelKind<?> kind, Cell scenario, List<NumericInput> inputs) {
        return inputs.stream()
                .filter(input -> input.value() > 0 && input.place().cell().equals(scenario.id()))
                .sorted(Comparator.comparing((NumericInput input) -> input.key().matches(".*\\.\\d+(\\..*)?"))
                        .thenComparing(NumericInput::isWhole)
                        .thenComparing(input -> !input.isProbability())
                        .thenComparing(input -> input.place().line())
                        .thenComparing(input -> input.place().column()))
                .flatMap(input -> of(kind, scenario.source(), input).stream())
                .toList();
    }

    private static Optional<TemplateNumber> of(ModelKind<?> kind, String template, NumericInput input) {
        String name = input.key().replaceAll("[^\\p{L}\\p{Nd}_]", "_");
        return kind.language()
                .map(language -> opened(language, template, name))
                .orElseGet(() -> referring(template, input.place(), name))
                .map(scenario -> new TemplateNumber(input, name, label(kind, input), scenario));
    }

    /** A constant takes its parameter's value once the text gives it none, and the language tells whether that is so. */
    private static Optional<String> opened(Language language, String template, String name) {
        String text = template.replaceFirst("\\b(" + name + ")\\s*=\\s*\\d[\\d.]*([eE][-+]?\\d+)?", "$1");
        boolean open = language.constants(text, "").stream()
                .flatMap(List::stream)
                .anyMatch(constant -> constant.name().equals(name) && constant.open());
        return open ? Optional.of(text) : Optional.empty();
    }

    /** A default has the place of the group that leaves it out, so no number is written there. */
    private static Optional<String> referring(String template, Span place, String name) {
        String text = YamlText.replaceEach(
                template,
                List.of(place),
                written -> Yaml.resolvePlainScalar(written) instanceof Double ? "$" + name : written);
        return text.equals(template) ? Optional.empty() : Optional.of(text);
    }

    private static String label(ModelKind<?> kind, NumericInput input) {
        List<String> steps = List.of(input.key().split("\\.", -1));
        String captions = IntStream.rangeClosed(1, steps.size())
                .mapToObj(count -> new FieldPath(String.join(".", steps.subList(0, count)), input.place()))
                .flatMap(path -> path.field(kind.fields()).stream())
                .map(Field::caption)
                .collect(Collectors.joining(": "));
        return (captions.isEmpty() ? input.key() : captions)
                + (input.unit().isEmpty() ? "" : " (" + input.unit() + ")");
    }

    /** Lists ranges around the number, widest first, since a model may refuse what its declaration allows. */
    List<Ends> ranges() {
        return (input.value() < SMALL ? Stream.of(10.0, 2.0, 1.25) : Stream.of(2.0, 1.25))
                .map(factor -> new Ends(fitted(input.value() / factor), fitted(input.value() * factor), factor > 2))
                .filter(ends -> ends.low() < ends.high() && ends.low() <= input.value() && input.value() <= ends.high())
                .toList();
    }

    private double fitted(double number) {
        double round = input.isWhole() ? Math.rint(number) : Decimals.round(number, 3);
        return Math.max(input.allowed().min(), Math.min(input.allowed().max(), round));
    }

    String slider(Ends ends, double value) {
        return name + ": {value: " + Decimals.exact(value) + ", min: " + Decimals.exact(ends.low()) + ", max: "
                + Decimals.exact(ends.high())
                + (input.isWhole() ? ", step: 1" : ends.logarithmic() ? ", scale: log" : "")
                + ", label: " + YamlText.quote(label) + "}";
    }

    /** Writes the entry of a solve cell's `sweep`. */
    String sweep(Ends ends) {
        return IntStream.rangeClosed(0, SWEPT_STEPS)
                .mapToDouble(step -> (double) step / SWEPT_STEPS)
                .map(share -> ends.logarithmic()
                        ? ends.low() * Math.pow(ends.high() / ends.low(), share)
                        : ends.low() + (ends.high() - ends.low()) * share)
                .map(this::fitted)
                .distinct()
                .mapToObj(Decimals::exact)
                .collect(Collectors.joining(", ", YamlText.quote(input.key()) + ": [", "]"));
    }
}
