package org.relibook.models.markov.syntax;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.relibook.models.markov.syntax.PrismParser.NameContext;
import org.relibook.models.markov.syntax.Syntax.Composite;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Spelling;

/** The system reader turns a model's {@code system} blocks, which may name one another, into one composition. */
final class SystemReader {
    private final PrismSource source;
    private final Map<String, PrismParser.ProcessContext> blocks = new LinkedHashMap<>();
    private final Set<String> used = new HashSet<>();
    private final Set<String> inProgress = new HashSet<>();
    private PrismParser.@Nullable ProcessContext unnamed;

    SystemReader(PrismSource source) {
        this.source = source;
    }

    void add(PrismParser.ModelItemContext block) {
        if (block.systemName == null) {
            if (unnamed != null) {
                throw new ProblemException(
                        source.span(block.getStart()),
                        "this is a second `system` block with no name; keep one, or name it, as in `system \"part\"`");
            }
            unnamed = block.process();
            return;
        }
        Syntax.Word name = source.unquoted(block.systemName);
        if (blocks.putIfAbsent(name.text(), block.process()) != null) {
            throw new ProblemException(
                    name.span(), "there already is a `system` block \"" + name.text() + "\"; pick another name");
        }
    }

    /** The block with no name, or else the first; null if there is none. */
    @Nullable
    Composite main() {
        if (unnamed != null) {
            return process(unnamed);
        }
        return blocks.entrySet().stream()
                .findFirst()
                .map(first -> within(first.getKey(), first.getValue()))
                .orElse(null);
    }

    private Composite named(Syntax.Word name) {
        PrismParser.ProcessContext block = blocks.get(name.text());
        String quoted = "`system` block \"" + name.text() + "\"";
        if (block == null) {
            throw new ProblemException(
                    name.span(), "there is no " + quoted + "; " + Spelling.advice(name.text(), blocks.keySet()));
        } else if (inProgress.contains(name.text())) {
            throw new ProblemException(name.span(), "the " + quoted + " is a part of itself; take this use out");
        } else if (!used.add(name.text())) {
            throw new ProblemException(
                    name.span(), "the " + quoted + " is used twice, and so are its modules; use each once");
        }
        return within(name.text(), block);
    }

    private Composite within(String name, PrismParser.ProcessContext block) {
        inProgress.add(name);
        Composite process = process(block);
        inProgress.remove(name);
        return process;
    }

    private Composite process(PrismParser.ProcessContext rule) {
        Set<String> actions = rule.name().stream().map(NameContext::getText).collect(Collectors.toSet());
        return joined(
                rule.interleaving(),
                actions,
                interleaving -> joined(
                        interleaving.parallel(),
                        Set.of(),
                        parallel -> joined(parallel.relabelled(), null, this::relabelled)));
    }

    private static <T> Composite joined(List<T> parts, @Nullable Set<String> actions, Function<T, Composite> reader) {
        return parts.stream()
                .map(reader)
                .reduce((left, right) -> new Syntax.Parallel(left, right, actions))
                .orElseThrow();
    }

    private Composite relabelled(PrismParser.RelabelledContext rule) {
        Composite process = rule.name() != null
                ? new Syntax.Single(source.word(rule.name()))
                : rule.QUOTED() != null ? named(source.unquoted(rule.QUOTED().getSymbol())) : process(rule.process());
        for (PrismParser.RelabellingContext relabelling : rule.relabelling()) {
            Map<String, String> names = new HashMap<>();
            for (int index = 0; index < relabelling.name().size(); index += relabelling.hide == null ? 2 : 1) {
                names.put(
                        relabelling.name(index).getText(),
                        relabelling.hide == null ? relabelling.name(index + 1).getText() : "");
            }
            process = new Syntax.Relabelled(process, names);
        }
        return process;
    }
}
