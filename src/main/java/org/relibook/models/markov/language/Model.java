package org.relibook.models.markov.language;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relibook.models.markov.syntax.Type;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;

/**
 * This record is a checked model, with its modules renamed and composed. While {@code open} is not empty, it uses
 * constants that have no value, and its variables' ranges mean nothing.
 *
 * @param initial the initial states, or null if the variables' own initial values give the only one
 */
public record Model(
        boolean continuous,
        List<Variable> variables,
        List<Command> commands,
        List<Synchronisation> synchronisations,
        @Nullable Term initial,
        List<Rewards> rewards,
        List<Term.Open> open,
        Span initialSpan) {
    public record Variable(String name, Type type, int low, int high, int start) {}

    public record Assignment(int variable, Term value, Span span) {}

    public record Branch(Term weight, List<Assignment> assignments, Span span) {}

    public record Command(Term guard, List<Branch> branches, Span span) {}

    /** An action takes one enabled command from each of its parties at once. Commands are indices. */
    public record Synchronisation(String action, List<List<Integer>> parties) {}

    /** {@code action} is null for a reward that accrues in a state. */
    public record Reward(@Nullable String action, Term guard, Term value, Span span) {}

    public record Rewards(String name, List<Reward> items) {}

    /** Such as "(up=2, busy=false)". */
    public String describe(int[] state) {
        return IntStream.range(0, variables.size())
                .mapToObj(index -> variables.get(index).name() + "="
                        + variables.get(index).type().text(state[index]))
                .collect(Collectors.joining(", ", "(", ")"));
    }

    /** The same problems, each with the state in which it showed. */
    public ProblemException in(int[] state, ProblemException fault) {
        return new ProblemException(fault.problems().stream()
                .map(problem -> new Problem(problem.span(), "in state " + describe(state) + ", " + problem.message()))
                .toList());
    }

    public void requireClosed() {
        ProblemException.throwIfAny(
                open.stream().flatMap(use -> use.refusal().problems().stream()).toList());
    }

    /** Equal for two models with the same chain, whatever their rewards. */
    public List<Object> chainIdentity() {
        return Arrays.asList(continuous, variables, commands, synchronisations, initial);
    }
}
