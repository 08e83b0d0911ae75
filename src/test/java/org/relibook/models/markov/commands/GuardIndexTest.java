package org.relibook.models.markov.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.relibook.models.markov.language.Model;
import org.relibook.testing.Chains;

/** These tests check which commands a guard index lets a state try. */
class GuardIndexTest {
    private static Model model(List<String> guards, String action) {
        return Chains.model("ctmc module m x : [-3..20]; y : [0..3]; "
                + IntStream.range(0, guards.size())
                        .mapToObj(at -> "[%s] %s -> %d : true;".formatted(action, guards.get(at), at + 1))
                        .collect(Collectors.joining())
                + " endmodule module n [a] true -> true; endmodule");
    }

    @Property(seed = "83", tries = 100)
    void theEnabledCommandsAndTheirOrderAreThoseOfTryingEach(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> keyed = List.of("x=#", "y=@ & x=#", "x=# & y>@", "y!=@ & x=#", "x=# & x=@", "x=# & (y=@ | y=0)");
        List<String> others = List.of("y=@", "x=# | y=@", "!(x=#)", "x=#.5", "x+0=#", "true");
        List<String> guards = IntStream.range(0, 1 + random.nextInt(300))
                .mapToObj(at -> (random.nextInt(40) == 0 ? others : keyed)
                        .get(random.nextInt(6))
                        .replace("#", "" + (random.nextInt(seed % 2 == 0 ? 24 : 3) - 3))
                        .replace("@", "" + random.nextInt(4)))
                .toList();
        Model model = model(guards, "a");
        SuccessorGenerator interpreter = new SuccessorGenerator(model);
        CompiledCommands compiled =
                CommandCompiler.compile(model, interpreter.packing()).orElseThrow();
        for (int number = 0; number < 24 * 4; number++) {
            int[] state = {number / 4 - 3, number % 4};
            double[] rates = IntStream.range(0, guards.size())
                    .filter(at -> model.commands().get(at).guard().evaluate(state) != 0)
                    .mapToDouble(at -> at + 1)
                    .toArray();
            assertThat(IntStream.range(0, interpreter.expand(state))
                            .mapToDouble(interpreter::weight)
                            .toArray())
                    .isEqualTo(rates);
            long[] packed = new long[1];
            interpreter.packing().pack(state, packed, 0);
            TransitionBuffer moves = new TransitionBuffer(1);
            compiled.fire(packed, 0, moves);
            assertThat(Arrays.copyOf(moves.weights, moves.size)).isEqualTo(rates);
        }
    }

    @Test
    void aStateOfAListedChainTriesItsOwnCommandAlone() {
        Model model = model(
                IntStream.range(0, 20)
                        .mapToObj(at -> "y=" + at % 4 + " & x=" + at)
                        .toList(),
                "");
        int[] tried = new int[20];
        assertThat(GuardIndex.of(model, IntStream.range(0, 20).boxed().toList()).candidates(new int[] {7, 3}, tried, 0))
                .isEqualTo(1);
        assertThat(tried[0]).isEqualTo(7);
    }

    @Test
    void aGuardThatFailsBeforeItsTestOfTheVariableIsStillRead() {
        Model model = model(
                IntStream.range(0, 20).mapToObj(at -> "mod(7, y)=1 & x=" + at).toList(), "");
        assertThatThrownBy(() -> new SuccessorGenerator(model).expand(new int[] {-1, 0}))
                .hasMessageContaining("mod");
    }
}
