package org.relibook.models.markov.statespace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.relibook.models.markov.commands.CommandCompiler;
import org.relibook.models.markov.commands.CompiledCommands;
import org.relibook.models.markov.commands.StatePacking;
import org.relibook.models.markov.commands.SuccessorGenerator;
import org.relibook.models.markov.commands.TransitionBuffer;
import org.relibook.models.markov.language.Model;
import org.relibook.numerics.sparse.SparseMatrix;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Progress;
import org.relibook.testing.Chains;
import org.relibook.testing.Crews;

/** These tests check that a state space is the same however it is found. */
class StateSpaceExplorerTest {
    private static StateSpace explore(String text, Progress progress) {
        return StateSpaceExplorer.explore(Chains.model(text), Long.MAX_VALUE, progress);
    }

    private static List<Object> contents(StateSpace space) {
        SparseMatrix matrix = space.matrix();
        List<Object> all = new ArrayList<>(List.of(space.deadlocks(), space.transitions()));
        for (int state = 0; state < space.size(); state++) {
            all.add(Arrays.toString(space.values(state)) + space.loop(state));
            for (int entry = matrix.start(state); entry < matrix.start(state + 1); entry++) {
                all.add(List.of(matrix.column(entry), matrix.value(entry)));
            }
        }
        return all;
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** Some commands go wrong in some states. Wide variables spread a state over several words. */
    private static String randomModel(Random random) {
        boolean continuous = random.nextBoolean();
        int modules = 1 + random.nextInt(4);
        StringBuilder text = new StringBuilder(continuous ? "ctmc\n" : "dtmc\n");
        for (int module = 0; module < modules; module++) {
            StringBuilder own = new StringBuilder("module m# x# : [-2..5] init 0; b# : bool; w# : "
                    + pick(random, "[0..9]", "[-2000000000..2000000000]", "int") + " init 0;\n");
            for (int left = 1 + random.nextInt(random.nextInt(5) == 0 ? 60 : 6); left > 0; left--) {
                String[] weights = pick(
                                random,
                                "1",
                                "0.3,0.7",
                                "1/3,1/3,1/3",
                                "0,1",
                                "(x#+2)/7,(5-x#)/7",
                                "x@/4,1-x@/4",
                                "0.5,0.5*(x#>-2?1:3)")
                        .split(",");
                own.append("[" + pick(random, "", "", "a", "b") + "] "
                        + pick(random, "true", "x#<5", "x@>0 & !b#", "b@ | x#=1", "mod(7, x#+2)=1") + " -> "
                        + Arrays.stream(weights)
                                .map(weight -> weight + " : "
                                        + pick(
                                                random,
                                                "true",
                                                "(x#'=min(5, x#+1))",
                                                "(b#'=!b@) & (x#'=-2)",
                                                "(w#'=x@+2)",
                                                "(x#'=x@-1)",
                                                "(b#'=true) & (w#'=7)"))
                                .collect(Collectors.joining(" + "))
                        + ";\n");
            }
            text.append(own.toString().replace("#", "" + module).replace("@", "" + random.nextInt(modules)))
                    .append("endmodule\n");
        }
        return text.toString();
    }

    @Property(seed = "81", tries = 150)
    void compiledCommandsGiveTheInterpretersDigitsOrLeaveTheStateToIt(@ForAll long seed) {
        Random random = new Random(seed);
        Model model = Chains.model(randomModel(random));
        SuccessorGenerator interpreter = new SuccessorGenerator(model);
        StatePacking packing = interpreter.packing();
        CompiledCommands compiled = CommandCompiler.compile(model, packing).orElseThrow();
        for (int trial = 0; trial < 100; trial++) {
            int[] state = new int[model.variables().size()];
            Arrays.setAll(
                    state, index -> index % 3 == 0 ? random.nextInt(8) - 2 : random.nextInt(index % 3 == 1 ? 2 : 10));
            long[] packed = new long[2 * packing.words()];
            packing.pack(state, packed, packing.words());
            TransitionBuffer moves = new TransitionBuffer(packing.words());
            Runnable fire = () -> compiled.fire(packed, packing.words(), moves);
            int count;
            try {
                count = interpreter.expand(state);
            } catch (ProblemException wrong) {
                assertThatThrownBy(fire::run).isInstanceOf(ArithmeticException.class);
                continue;
            }
            try {
                fire.run();
            } catch (ArithmeticException cautious) {
                assertThat(model.synchronisations().stream()
                                .anyMatch(each -> each.parties().size() > 1))
                        .as("only a party that a weight of 0 hides from the interpreter may be refused needlessly")
                        .isTrue();
                continue;
            }
            if (!model.continuous()) {
                moves.shareAmongChoices(0);
            }
            assertThat(Arrays.copyOf(moves.targets, moves.size * packing.words()))
                    .isEqualTo(Arrays.copyOf(interpreter.packedTargets(), count * packing.words()));
            assertThat(Arrays.copyOf(moves.weights, count))
                    .isEqualTo(IntStream.range(0, count)
                            .mapToDouble(interpreter::weight)
                            .toArray());
            assertThat(Arrays.copyOf(moves.actions, count))
                    .isEqualTo(
                            IntStream.range(0, count).map(interpreter::action).toArray());
        }
    }

    @Test
    void theStatesAndTheirOrderDoNotDependOnTheThreads() {
        String text = Chains.pools(5, 7, "0.3");
        StateSpace alone = explore(text, Progress.NONE);
        assertThat(alone.size()).isEqualTo(8 * 8 * 8 * 8 * 8);
        assertThat(alone.transitions()).isEqualTo(5 * 14 * 8 * 8 * 8 * 8);
        assertThat(contents(explore(text, Crews.progress(3)))).isEqualTo(contents(alone));
    }

    @Test
    void moreRatesThanTheDictionaryHoldsAreAllKept() {
        StateSpace line =
                explore("ctmc module m n : [0..70000]; [] n<70000 -> n+0.5 : (n'=n+1); endmodule", Progress.NONE);
        assertThat(IntStream.range(0, 70_000).filter(state -> line.matrix().value(state) != state + 0.5))
                .isEmpty();
    }

    @Test
    void anotherRateReusesTheStates() {
        StateSpaceCache recent = new StateSpaceCache();
        StateSpace first = recent.of(Chains.model(Chains.pools(3, 9, "0.3")), 1000, Progress.NONE);
        StateSpace second = recent.of(Chains.model(Chains.pools(3, 9, "0.4")), 1000, Progress.NONE);
        assertThat(second.sharesStatesWith(first)).isTrue();
        assertThat(contents(second)).isEqualTo(contents(explore(Chains.pools(3, 9, "0.4"), Progress.NONE)));
        assertThatThrownBy(() -> recent.of(Chains.model(Chains.pools(3, 9, "0.5")), 999, Progress.NONE))
                .isInstanceOf(ProblemException.class);
    }

    /** Rates of 0 take transitions away, and with them states, or only the order in which those are found. */
    @Property(seed = "82", tries = 60)
    void whatWasExploredBeforeNeverShows(@ForAll long seed) {
        Random random = new Random(seed);
        StateSpaceCache recent = new StateSpaceCache();
        for (int round = 0; round < 12; round++) {
            String text = "ctmc module m x : [0..3];"
                    + Stream.of(
                                    "x=0 -> # : (x'=1)",
                                    "x=0 -> # : (x'=2)",
                                    "x=0 -> # : (x'=1)",
                                    "x=1 -> # : (x'=3)",
                                    "x>1 -> # : (x'=2)",
                                    "x=3 -> # : (x'=0)")
                            .map(command -> "[] " + command.replace("#", "" + random.nextInt(6)) + ";")
                            .collect(Collectors.joining())
                    + " endmodule";
            assertThat(contents(recent.of(Chains.model(text), 100, Progress.NONE)))
                    .isEqualTo(contents(explore(text, Progress.NONE)));
        }
    }
}
