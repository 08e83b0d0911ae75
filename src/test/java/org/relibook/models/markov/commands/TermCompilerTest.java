package org.relibook.models.markov.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.relibook.models.markov.language.ModelBinder;
import org.relibook.models.markov.language.PropertyList;
import org.relibook.models.markov.language.Term;
import org.relibook.models.markov.syntax.PrismParsing;
import org.relibook.models.markov.syntax.Type;
import org.relibook.solver.ProblemException;
import org.relibook.testing.Prism;

/** These tests check compiled terms against the interpreter. */
class TermCompilerTest {
    private static String expression(Random random, Type type, int depth) {
        String[] forms = switch (type) {
            case BOOL ->
                new String[] {
                    "b",
                    "x>0",
                    "!B",
                    "B & B",
                    "B | B",
                    "B => B",
                    "B <=> B",
                    "B != B",
                    "I < I",
                    "I = I",
                    "I >= I",
                    "D <= D",
                    "D > D",
                    "D >= I",
                    "D < D",
                    "D != D",
                    "B ? B : B"
                };
            case INT ->
                new String[] {
                    "x",
                    "y",
                    "I + I",
                    "I - I",
                    "I * I",
                    "-I",
                    "I * 1000000000",
                    "min(I, I)",
                    "max(I, 2)",
                    "mod(I, I)",
                    "pow(I, I)",
                    "floor(D)",
                    "ceil(D)",
                    "round(D)",
                    "floor(I)",
                    "B ? I : I"
                };
            case DOUBLE ->
                new String[] {
                    "x/2",
                    "0.5",
                    "I / I",
                    "D + D",
                    "D - I",
                    "D - D",
                    "1 - I/10 - (10 - x)/10",
                    "D * D",
                    "-D",
                    "min(D, I)",
                    "max(D, D)",
                    "pow(D, I)",
                    "log(D, I)",
                    "B ? D : I"
                };
        };
        String form = forms[random.nextInt(depth == 0 ? 2 : forms.length)];
        return "("
                + Pattern.compile("[BID]")
                        .matcher(form)
                        .replaceAll(hole -> expression(random, Type.values()["BID".indexOf(hole.group())], depth - 1))
                + ")";
    }

    private static Object outcome(DoubleSupplier evaluation) {
        try {
            return evaluation.getAsDouble();
        } catch (ArithmeticException | ProblemException undefined) {
            return "undefined";
        }
    }

    @Property(seed = "16", tries = 20)
    void compiledTermsDoWhatInterpretedOnesDo(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> texts = IntStream.range(0, 300)
                .mapToObj(index -> expression(random, Type.values()[index % 3], 3))
                .toList();
        Term[] terms = new ModelBinder(
                        PrismParsing.parseModel("dtmc module m x : int; y : int; b : bool; endmodule"), Map.of())
                .bindProperties(PrismParsing.parseProperties(String.join(";\n", texts)), Map.of()).properties().stream()
                        .map(PropertyList.Property::term)
                        .toArray(Term[]::new);

        CompiledTerms compiled = TermCompiler.compile(terms).orElseThrow();

        for (int trial = 0; trial < 6000; trial++) {
            int term = trial % terms.length;
            int[] state = {random.nextInt(7) - 3, random.nextInt(7) - 3, random.nextInt(2)};
            assertThat(outcome(() -> compiled.value(term, state)))
                    .as("%s at %s", texts.get(term), Arrays.toString(state))
                    .isEqualTo(outcome(() -> terms[term].evaluate(state)));
        }
    }

    @Test
    void aFaultInCompiledCodeIsStillLocated() {
        assertThat(Prism.check("ctmc module m n : int;\n[] n*20000 >= 0 -> (n'=n+1); endmodule", "")
                        .problems())
                .singleElement()
                .asString()
                .startsWith("3:4: in state (n=107375), integer overflow");
    }
}
