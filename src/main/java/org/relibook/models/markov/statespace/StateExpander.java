package org.relibook.models.markov.statespace;

import org.jspecify.annotations.Nullable;
import org.relibook.models.markov.commands.CommandCompiler;
import org.relibook.models.markov.commands.CompiledCommands;
import org.relibook.models.markov.commands.StatePacking;
import org.relibook.models.markov.commands.SuccessorGenerator;
import org.relibook.models.markov.commands.TransitionBuffer;
import org.relibook.models.markov.language.Model;

/**
 * This class lists the transitions of packed states: by the interpreter at first, and then by compiled code, to the
 * same digits.
 */
final class StateExpander {
    private static final long INTERPRETED_WORK = 4_000;

    private final Model model;
    private final SuccessorGenerator interpreter;
    private final int[] values;
    private final int words;
    private @Nullable CompiledCommands compiled;
    private long statesLeft;

    StateExpander(Model model) {
        this.model = model;
        interpreter = new SuccessorGenerator(model);
        values = new int[model.variables().size()];
        words = packing().words();
        // Compiling costs about as much as interpreting some hundreds of states, however many commands there are.
        statesLeft = Math.max(200, INTERPRETED_WORK / (1 + model.commands().size()));
    }

    StatePacking packing() {
        return interpreter.packing();
    }

    void expand(long[] packed, int state, TransitionBuffer into) {
        int first = into.size;
        if (compiled != null) {
            try {
                compiled.fire(packed, state * words, into);
                if (!model.continuous()) {
                    into.shareAmongChoices(first);
                }
                return;
            } catch (ArithmeticException needsInterpreter) {
                into.size = first;
            }
        }
        interpret(packed, state, into);
    }

    private void interpret(long[] packed, int state, TransitionBuffer into) {
        if (--statesLeft == 0) {
            compiled = CommandCompiler.compile(model, packing()).orElse(null);
        }
        packing().unpack(packed, state * words, values);
        int count = interpreter.expand(values);
        long[] targets = interpreter.packedTargets();
        for (int move = 0; move < count; move++) {
            into.add(interpreter.weight(move), targets[move * words], interpreter.action(move));
            for (int word = 1; word < words; word++) {
                into.complete(targets[move * words + word], word);
            }
        }
    }
}
