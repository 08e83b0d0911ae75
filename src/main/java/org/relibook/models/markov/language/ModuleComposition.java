package org.relibook.models.markov.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.models.markov.syntax.Syntax;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Spelling;

/** This class puts modules in parallel, and so finds for each action the sets of modules that take it together. */
final class ModuleComposition {
    /** For each action of a process's alphabet, its ways to happen; a way is a list of commands for each party. */
    private record Behaviour(Map<String, List<List<List<Integer>>>> ways) {}

    private final List<Model.Command> commands;
    private final Map<String, Map<String, List<Integer>>> modules = new LinkedHashMap<>();
    private final Map<String, Syntax.Word> unused = new LinkedHashMap<>();
    private final Set<String> actions = new LinkedHashSet<>();

    ModuleComposition(List<Model.Command> commands) {
        this.commands = commands;
    }

    /** Returns the module's commands by action, to be filled in. */
    Map<String, List<Integer>> add(Syntax.Word module) {
        if (unused.put(module.text(), module) != null) {
            throw new ProblemException(
                    module.span(), "there already is a module `" + module.text() + "`; pick another name");
        }
        return modules.computeIfAbsent(module.text(), name -> new LinkedHashMap<>());
    }

    /** All that are named anywhere, once the modules are composed. */
    Set<String> actions() {
        actions.remove("");
        return actions;
    }

    List<Model.Synchronisation> compose(Syntax.@Nullable Composite system, List<Model.Variable> variables) {
        Behaviour whole = system != null
                ? behaviour(system)
                : List.copyOf(unused.values()).stream()
                        .map(this::single)
                        .reduce((left, right) -> parallel(left, right, null))
                        .orElseThrow();
        if (!unused.isEmpty()) {
            Syntax.Word left = unused.values().iterator().next();
            throw new ProblemException(
                    left.span(),
                    "the `system` block leaves out module `" + left.text() + "`; name each module in it once");
        }
        List<Model.Synchronisation> all = new ArrayList<>();
        whole.ways()
                .forEach(
                        (action, ways) -> ways.forEach(parties -> all.add(new Model.Synchronisation(action, parties))));
        all.forEach(synchronisation -> requireOneWriter(synchronisation, variables));
        return all;
    }

    private void requireOneWriter(Model.Synchronisation synchronisation, List<Model.Variable> variables) {
        Map<Integer, List<Integer>> writers = new HashMap<>();
        for (List<Integer> party : synchronisation.parties()) {
            party.stream()
                    .flatMap(command -> commands.get(command).branches().stream())
                    .flatMap(branch -> branch.assignments().stream())
                    .forEach(assignment -> {
                        if (!writers.computeIfAbsent(assignment.variable(), first -> party)
                                .equals(party)) {
                            throw new ProblemException(
                                    assignment.span(),
                                    "two modules update the global `"
                                            + variables
                                                    .get(assignment.variable())
                                                    .name() + "` on the action `" + synchronisation.action()
                                            + "`; leave it to one");
                        }
                    });
        }
    }

    private Behaviour behaviour(Syntax.Composite process) {
        if (process instanceof Syntax.Parallel parallel) {
            return parallel(behaviour(parallel.left()), behaviour(parallel.right()), parallel.actions());
        } else if (process instanceof Syntax.Single single) {
            return single(single.module());
        }
        Syntax.Relabelled relabelled = (Syntax.Relabelled) process;
        Map<String, List<List<List<Integer>>>> renamed = new LinkedHashMap<>();
        behaviour(relabelled.inner())
                .ways()
                .forEach((action, ways) -> renamed.computeIfAbsent(
                                relabelled.names().getOrDefault(action, action), name -> new ArrayList<>())
                        .addAll(ways));
        actions.addAll(renamed.keySet());
        return new Behaviour(renamed);
    }

    private Behaviour single(Syntax.Word name) {
        Map<String, List<Integer>> module = modules.get(name.text());
        if (module == null || unused.remove(name.text()) == null) {
            throw new ProblemException(
                    name.span(),
                    module == null
                            ? "there is no module `" + name.text() + "`; "
                                    + Spelling.advice(name.text(), modules.keySet())
                            : "`" + name.text() + "` is in the `system` block twice; name each module once");
        }
        Map<String, List<List<List<Integer>>>> ways = new LinkedHashMap<>();
        module.forEach((action, own) -> ways.put(action, List.of(List.of(own))));
        actions.addAll(ways.keySet());
        return new Behaviour(ways);
    }

    private static Behaviour parallel(Behaviour left, Behaviour right, @Nullable Set<String> synchronised) {
        Map<String, List<List<List<Integer>>>> ways = new LinkedHashMap<>();
        Stream.concat(left.ways().keySet().stream(), right.ways().keySet().stream())
                .distinct()
                .forEach(action -> {
                    List<List<List<Integer>>> first = left.ways().getOrDefault(action, List.of());
                    List<List<List<Integer>>> second = right.ways().getOrDefault(action, List.of());
                    boolean together = !action.isEmpty()
                            && (synchronised == null
                                    ? left.ways().containsKey(action)
                                            && right.ways().containsKey(action)
                                    : synchronised.contains(action));
                    ways.put(
                            action,
                            together
                                    ? first.stream()
                                            .flatMap(one -> second.stream()
                                                    .map(other -> Stream.concat(one.stream(), other.stream())
                                                            .toList()))
                                            .toList()
                                    : Stream.concat(first.stream(), second.stream())
                                            .toList());
                });
        return new Behaviour(ways);
    }
}
