package org.relibook.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.solver.Language;
import org.relibook.solver.Spelling;

/** This class turns `--const N=4,T=0:10:100` into a solve cell's `set` and `sweep`. */
final class ConstantOptions {
    private ConstantOptions() {}

    /** {@code declared} is empty if the model cannot be read, which is then the thing to report. */
    static String yaml(
            List<String> options,
            Optional<List<Language.Constant>> declared,
            Function<String, RuntimeException> usageError) {
        Map<String, List<String>> fields = new TreeMap<>();
        Set<String> seen = new HashSet<>();
        for (String option : options) {
            String[] sides = option.strip().split("\\s*=\\s*", -1);
            if (sides.length != 2 || !seen.add(sides[0])) {
                throw usageError.apply("--const " + option + ": "
                        + (sides.length == 2
                                ? "give each constant once"
                                : "write name=value, or name=first:step:last"));
            }
            List<String> known = declared.map(
                            all -> all.stream().map(Language.Constant::name).toList())
                    .orElse(List.of(sides[0]));
            if (!known.contains(sides[0])) {
                throw usageError.apply(
                        "--const: there is no constant `" + sides[0] + "`; " + Spelling.advice(sides[0], known));
            }
            try {
                String[] parts = sides[1].split(":", -1);
                String value = parts.length > 1
                        ? range(parts)
                        : parts[0].matches("true|false") ? parts[0] : new BigDecimal(parts[0]).toString();
                fields.computeIfAbsent(parts.length > 1 ? "sweep" : "set", field -> new ArrayList<>())
                        .add(YamlText.quote(sides[0]) + ": " + value);
            } catch (IllegalArgumentException unreadable) {
                throw usageError.apply(
                        "--const " + option + ": give a number, true, false, or a rising range such as 0:10:100");
            }
        }
        return fields.entrySet().stream()
                .map(field -> "\n" + field.getKey() + ": {" + String.join(", ", field.getValue()) + "}")
                .collect(Collectors.joining());
    }

    /** As in PRISM, a last value that the steps do not hit is left out. */
    private static String range(String[] parts) {
        BigDecimal from = new BigDecimal(parts[0].strip());
        BigDecimal step = parts.length == 3 ? new BigDecimal(parts[1].strip()) : BigDecimal.ONE;
        BigDecimal length = new BigDecimal(parts[parts.length - 1].strip()).subtract(from, MathContext.DECIMAL128);
        if (parts.length > 3 || step.signum() <= 0 || length.signum() < 0) {
            throw new IllegalArgumentException();
        }
        BigDecimal steps = length.divide(step, MathContext.DECIMAL64).setScale(0, RoundingMode.DOWN);
        return "{from: " + from + ", to: " + from.add(step.multiply(steps), MathContext.DECIMAL128) + ", step: " + step
                + "}";
    }
}
