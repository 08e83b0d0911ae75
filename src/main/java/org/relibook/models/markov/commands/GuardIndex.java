package org.relibook.models.markov.commands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.relibook.models.markov.language.Model;
import org.relibook.models.markov.language.Term;
import org.relibook.models.markov.syntax.Operator;
import org.relibook.models.markov.syntax.Type;

/**
 * A guard index sorts commands by the value that their guards want of one variable, so that a state tries only those
 * that may hold. They keep their order, and a guard is passed over only where reading it could not have failed.
 */
sealed interface GuardIndex {
    /** So few guards are tried sooner than they are searched. */
    int MAX_UNINDEXED = 8;

    /** Writes the commands that may be enabled from {@code at} on, and returns where they end. */
    int candidates(int[] state, int[] into, int at);

    @SuppressWarnings("ArrayRecordComponent")
    record Unindexed(int[] commands) implements GuardIndex {
        @Override
        public int candidates(int[] state, int[] into, int at) {
            System.arraycopy(commands, 0, into, at, commands.length);
            return at + commands.length;
        }
    }

    record Sequence(List<GuardIndex> parts) implements GuardIndex {
        @Override
        public int candidates(int[] state, int[] into, int at) {
            int end = at;
            for (GuardIndex part : parts) {
                end = part.candidates(state, into, end);
            }
            return end;
        }
    }

    /** {@code values} ascend, and each has its case. */
    @SuppressWarnings("ArrayRecordComponent")
    record ByValue(int variable, int[] values, List<GuardIndex> cases) implements GuardIndex {
        @Override
        public int candidates(int[] state, int[] into, int at) {
            int found = Arrays.binarySearch(values, state[variable]);
            return found < 0 ? at : cases.get(found).candidates(state, into, at);
        }
    }

    /** A command, and the value that it wants of each variable that is not yet sorted by. */
    record RequiredValues(int command, Map<Integer, Integer> values) {}

    static GuardIndex of(Model model, List<Integer> party) {
        List<RequiredValues> all = new ArrayList<>();
        for (int command : party) {
            all.add(new RequiredValues(command, new HashMap<>()));
            collect(
                    model.commands().get(command).guard(),
                    all.get(all.size() - 1).values());
        }
        return sorted(all);
    }

    /** Returns whether the term is sure to have a value. */
    private static boolean collect(Term term, Map<Integer, Integer> wanted) {
        if (!(term instanceof Term.Call call)) {
            return !(term instanceof Term.Open);
        }
        List<Term> parts = call.parts();
        if (call.operator() == Operator.AND) {
            return collect(parts.get(0), wanted) && collect(parts.get(1), wanted);
        }
        if (call.operator() == Operator.EQUAL
                && parts.get(0) instanceof Term.VariableRef read
                && parts.get(1) instanceof Term.Constant constant
                && constant.type() == Type.INT) {
            wanted.put(read.variable(), (int) constant.value());
        }
        return (call.operator().compares() || call.operator() == Operator.NOT)
                && parts.stream().allMatch(part -> part instanceof Term.VariableRef || part instanceof Term.Constant);
    }

    private static GuardIndex sorted(List<RequiredValues> commands) {
        if (commands.size() <= MAX_UNINDEXED) {
            return each(commands);
        }
        List<GuardIndex> parts = new ArrayList<>();
        int plainFrom = 0;
        for (int from = 0, to; from < commands.size(); from = to) {
            Set<Integer> shared = new HashSet<>(commands.get(from).values().keySet());
            for (to = from + 1;
                    to < commands.size()
                            && shared.stream().anyMatch(commands.get(to).values()::containsKey);
                    to++) {
                shared.retainAll(commands.get(to).values().keySet());
            }
            if (to - from > MAX_UNINDEXED) {
                parts.add(each(commands.subList(plainFrom, from)));
                parts.add(byValue(commands.subList(from, to), shared));
                plainFrom = to;
            }
        }
        parts.add(each(commands.subList(plainFrom, commands.size())));
        return parts.size() == 1 ? parts.get(0) : new Sequence(parts);
    }

    private static GuardIndex each(List<RequiredValues> commands) {
        return new Unindexed(commands.stream().mapToInt(RequiredValues::command).toArray());
    }

    private static GuardIndex byValue(List<RequiredValues> commands, Set<Integer> variables) {
        int best = -1;
        Map<Integer, List<RequiredValues>> cases = Map.of();
        for (int variable : variables) {
            Map<Integer, List<RequiredValues>> groups = new TreeMap<>();
            commands.forEach(each -> groups.computeIfAbsent(each.values().get(variable), first -> new ArrayList<>())
                    .add(each));
            if (groups.size() > cases.size()) {
                best = variable;
                cases = groups;
            }
        }
        for (RequiredValues each : commands) {
            each.values().remove(best);
        }
        return new ByValue(
                best,
                cases.keySet().stream().flatMapToInt(IntStream::of).toArray(),
                cases.values().stream().map(GuardIndex::sorted).toList());
    }
}
