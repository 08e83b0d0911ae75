package org.relibook.models.markov;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import org.relibook.models.markov.cache.LruCache;
import org.relibook.models.markov.checking.ModelChecker;
import org.relibook.models.markov.language.Model;
import org.relibook.models.markov.language.ModelBinder;
import org.relibook.models.markov.language.PropertyList;
import org.relibook.models.markov.statespace.StateSpace;
import org.relibook.models.markov.statespace.StateSpaceCache;
import org.relibook.models.markov.syntax.PrismParsing;
import org.relibook.models.markov.syntax.Syntax;
import org.relibook.models.markov.syntax.Type;
import org.relibook.solver.Column;
import org.relibook.solver.Decimals;
import org.relibook.solver.Field;
import org.relibook.solver.Input;
import org.relibook.solver.Language;
import org.relibook.solver.Limit;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Progress;
import org.relibook.solver.Shape;
import org.relibook.solver.Span;
import org.relibook.solver.Value;
import org.relibook.solver.Warning;

/**
 * This is the scenario of a Markov chain: a checked PRISM model with the values of its constants. It also turns places
 * in the engine's two texts into places in cells.
 */
public final class ChainScenario {
    static final Field PROPERTIES = Field.optional(
            PrismParsing.PROPERTIES, new Shape.Code("prism"), "The questions, as in a PRISM properties file.");

    private static final StateSpaceCache STATE_SPACES = new StateSpaceCache();

    private record Binding(String text, Map<String, Value> constants) {}

    /** A scenario is read several times in a row: to be checked, sized and solved, and for each time bound of a sweep. */
    private static final LruCache<Binding, ModelBinder> BINDERS = LruCache.withSoftValues(16);

    private final Map<String, Span> origins = new HashMap<>();
    private final Map<String, Value> constants = new HashMap<>();
    private final ModelBinder binder;

    ChainScenario(Input scenario) {
        Input source = scenario.get(Language.SOURCE);
        origins.put(PrismParsing.MODEL, source.span());
        scenario.find(Language.CONSTANTS)
                .ifPresent(given -> ((Value.Mapping) given.value())
                        .entries()
                        .forEach(entry -> constants.put(entry.key(), entry.value())));
        binder = withCellPositions(() -> binderFor(source.text(), constants));
    }

    private static ModelBinder binderFor(String text, Map<String, Value> constants) {
        Syntax.ModelFile syntax = PrismParsing.parseModel(text);
        Map<String, Value> own = new HashMap<>();
        for (Syntax.Definition declared : syntax.definitions.constants()) {
            own.compute(declared.name().text(), (name, earlier) -> constants.get(name));
        }
        Binding binding = new Binding(text, own);
        return BINDERS.find(binding).orElseGet(() -> {
            ModelBinder binder = new ModelBinder(syntax, own);
            BINDERS.put(binding, binder);
            return binder;
        });
    }

    Model model() {
        return binder.model();
    }

    /** For an analysis: the model must have all its constants by now. */
    PropertyList properties(Input options) {
        Optional<Input> text = options.find(PrismParsing.PROPERTIES);
        text.ifPresent(given -> origins.put(PrismParsing.PROPERTIES, given.span()));
        return withCellPositions(() -> {
            model().requireClosed();
            PropertyList propertyList = binder.bindProperties(
                    PrismParsing.parseProperties(text.map(Input::text).orElse("")), constants);
            // A wrong value for a constant stands in neither text, and so could not be placed by a stored result.
            ProblemException.throwIfAny(propertyList.problems().stream()
                    .filter(problem -> !origins.containsKey(problem.span().cell()))
                    .toList());
            return propertyList;
        });
    }

    <T> T withCellPositions(Supplier<T> work) {
        try {
            return work.get();
        } catch (ProblemException wrong) {
            throw new ProblemException(
                    wrong.problems().stream().map(this::inCell).toList());
        }
    }

    private Problem inCell(Problem problem) {
        Span origin = origins.get(problem.span().cell());
        return origin == null ? problem : new Problem(origin.within(problem.span()), problem.message());
    }

    /** The state space, built once for all the points of a run that have this chain. */
    ModelChecker checker(Progress progress) {
        return progress.shared(
                ModelChecker.class,
                model().chainIdentity(),
                () -> withCellPositions(() -> new ModelChecker(
                        STATE_SPACES.of(model(), progress.limit(Limit.STATES).value(), progress))));
    }

    OptionalInt group() {
        return OptionalInt.of(model().chainIdentity().hashCode());
    }

    ProblemException severalInitialStates() {
        return new ProblemException(
                List.of(
                        inCell(
                                new Problem(
                                        model().initialSpan(),
                                        "this analysis starts from one state, and the `init` block allows several; narrow it, or use `analysis: check`"))));
    }

    static List<Warning> deadlocks(StateSpace space) {
        BitSet deadlocks = space.deadlocks();
        if (deadlocks.isEmpty()) {
            return List.of();
        }
        String count = deadlocks.cardinality() == 1
                ? "1 state has no transition, so it keeps"
                : Decimals.grouped(deadlocks.cardinality()) + " states have no transition, so each keeps";
        return List.of(new Warning(
                "",
                count + " the chain for ever (a deadlock); one way there is " + space.pathTo(deadlocks.nextSetBit(0))));
    }

    /** Takes another name than a table's own columns, should a variable have one of those. */
    List<Column> variableColumns(List<Integer> variables, Set<String> taken) {
        return variables.stream()
                .map(model().variables()::get)
                .map(variable -> {
                    String name = variable.name() + (taken.contains(variable.name()) ? "'" : "");
                    return variable.type() == Type.BOOL
                            ? Column.text(name, "A variable.")
                            : Column.number(name, "", "A variable.");
                })
                .toList();
    }
}
