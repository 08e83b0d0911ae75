package org.relibook.notebook.yaml;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.relibook.solver.Value;
import org.relibook.testing.Solved;

class YamlTest {
    @Test
    void valuesFollowYaml12() {
        Value.Items list = (Value.Items) Yaml.parse("", "[1e-4, no, on, n, true, '1', 010, 1_000, ~, .5]");

        assertThat(list.values().stream().map(value -> ((Value.Scalar) value).value()))
                .containsExactly(1e-4, "no", "on", "n", true, "1", 10.0, "1_000", null, 0.5);
    }

    static Stream<Arguments> faults() {
        String aliases = IntStream.range(1, 40)
                .mapToObj(line -> "a%d: &a%d [*a%d, *a%d]".formatted(line, line, line - 1, line - 1))
                .collect(Collectors.joining("\n", "a0: &a0 1\n", ""));
        return Stream.of(
                Arguments.of("a: 1\nb: 2\na: 3", "4:1: `a` is given twice"),
                Arguments.of("a: [1, 2\nb: 3", "2:4: this `[` needs a comma"),
                Arguments.of("a:\n\tb: 1", "3:1: a tab stands here"),
                Arguments.of("a: 'x\nb: 1", "2:4: this quotation mark is never closed"),
                Arguments.of("a: 1\n  b: 2", "3:4: this colon follows a value"),
                Arguments.of("a: 1\nb:2\nc: 3", "3:1: expected `name: value`"),
                Arguments.of("a: !!java.io.File x", "2:4: `!` starts a YAML tag"),
                Arguments.of("a: 1\nb: \u0007", "3:4: the invisible character U+0007"),
                Arguments.of("a: " + "[".repeat(50_000), "2:68: this is nested more than 64 deep"),
                Arguments.of(aliases, "17:18: aliases copy more than 100,000 values"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aSyntaxErrorSaysWhereAndWhatToDo(String source, String problem) {
        assertThat(Solved.of(Solved.cell("yaml params", source)).problems())
                .singleElement()
                .asString()
                .startsWith(problem);
    }

    @Property(seed = "7", tries = 3000)
    void noTextMakesAnyCellFailWithoutAProblemOfItsOwn(
            @ForAll
                    @StringLength(max = 24)
                    @Chars({
                        'a', ':', ' ', '\n', '-', '[', ']', '{', '}', ',', '$', '|', '>', '"', '&', '*', '#', '?', '1',
                        '.'
                    })
                    String source) {
        Solved solved =
                Solved.of(Stream.of("yaml params", "yaml scenario s", "yaml solve a", "yaml chart", "csv data d")
                        .map(fence -> Solved.cell(fence, source))
                        .collect(Collectors.joining()));

        assertThat(solved.problems()).noneMatch(problem -> problem.contains("Relibook failed"));
        assertThat(solved.state()
                        .editorSupport()
                        .complete(solved.state().notebook().named("a").orElseThrow(), source, source.length())
                        .from())
                .isBetween(0, source.length());
    }
}
