package org.relibook.expression;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** These tests check how names are split, placed, looked up and renamed. */
class NameTest {
    private static List<String> segments(Name name) {
        return name.segments().stream().map(Name.Segment::text).toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            now.paths.loss            | now/paths/loss
            now.paths."tank-2".loss   | now/paths/tank-2/loss
            now.paths.“tank 2.5”.loss | now/paths/tank 2.5/loss
            now.„a.b“.loss            | now/a.b/loss
            a."say ""hi"".".b         | a/say "hi"./b
            a."“".b                   | a/“/b
            "1st".paths.loss          | 1st/paths/loss
            paths.0.loss              | paths/0/loss
            paths.2.e3                | paths/2/e3
            x.5                       | x/5
            max.exp.λ₁                | max/exp/λ₁
            2.e3 * x - .5             | x
            a.b-1.5                   | a/b
            """)
    void aNameIsSplitAtItsDots(String text, String expected) {
        assertThat(Expression.parse(text).names())
                .extracting(NameTest::segments)
                .containsExactly(List.of(expected.split("/")));
    }

    @Test
    void positionsCountCodePointsAndIncludeQuotationMarks() {
        List<Name> names = Expression.parse("𝜆 * exp(a.\"𝜆 2\".b) + 𝜆").names();

        assertThat(names).extracting(Name::start).containsExactly(0, 8, 21);
        assertThat(names).extracting(Name::end).containsExactly(1, 17, 22);
        assertThat(names.get(1).segments())
                .containsExactly(
                        new Name.Segment("a", 8, 9), new Name.Segment("𝜆 2", 10, 15), new Name.Segment("b", 16, 17));
    }

    @Test
    void everySpellingOfANameIsLookedUpByTheSameText() {
        Map<String, Double> values = Map.of("a.n1", 3.0, "a.\"n-2\"", 100.0);

        assertThat(Expression.parse("a.n1 * a.\"n1\" + a.“n-2”")
                        .evaluate(name -> ComputedNumber.written(values.get(name.text())))
                        .value())
                .isEqualTo(109);
    }

    @Test
    void renamingKeepsEverythingElseAsItWasTyped() {
        Expression expression = Expression.parse("𝜆 ×  now.“n1”.now ≤ max(now.\"a b\".loss)");
        List<Name> names = expression.names();

        assertThat(expression.renamed(Map.of(
                        names.get(1).segments().get(0), "later",
                        names.get(2).segments().get(0), "2nd",
                        names.get(2).segments().get(1), "tank-2")))
                .isEqualTo("𝜆 ×  later.“n1”.now ≤ max(\"2nd\".\"tank-2\".loss)");
    }

    @Property(seed = "3", tries = 500)
    void anyKeyReadsBackAfterARename(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> pieces =
                List.of("a", "e", "0", "7", "_", ".", "-", " ", "\"", "“", "”", "(", "<", "𝜆", "₁", "\n");
        Expression expression = Expression.parse("2.e3*a.b.c<=exp(d.\"e f\")-g.0");
        Map<Name.Segment, String> newTexts = new HashMap<>();
        List<List<String>> expected = new ArrayList<>();
        for (Name name : expression.names()) {
            List<String> texts = new ArrayList<>(segments(name));
            for (int index = 1; index < texts.size(); index++) {
                texts.set(
                        index,
                        random.ints(random.nextInt(5), 0, pieces.size())
                                .mapToObj(pieces::get)
                                .collect(Collectors.joining()));
                newTexts.put(name.segments().get(index), texts.get(index));
            }
            expected.add(texts);
        }

        assertThat(Expression.parse(expression.renamed(newTexts)).names())
                .extracting(NameTest::segments)
                .isEqualTo(expected);
    }
}
