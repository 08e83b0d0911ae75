package org.relibook.models.markov.language;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.relibook.models.markov.syntax.PrismParsing;
import org.relibook.models.markov.syntax.Syntax;
import org.relibook.models.markov.syntax.Syntax.Word;
import org.relibook.models.markov.syntax.Type;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;
import org.relibook.solver.Spelling;
import org.relibook.solver.Value;

/**
 * This class turns a model's syntax tree into a {@link Model} for given values of its constants, and checks it against
 * the rules of the language.
 */
public final class ModelBinder {
    /** A module as it stands after renaming: {@code text} is what was written, perhaps for another. */
    private record Instance(Word name, Syntax.Module text, Map<String, Word> renamings) {
        Word renamed(Word word) {
            return renamings.getOrDefault(word.text(), word);
        }
    }

    private final Syntax.ModelFile syntaxTree;
    private final SymbolTable symbols;
    private final List<Problem> problems = new ArrayList<>();
    private final List<Model.Variable> variables = new ArrayList<>();
    private final List<Model.Command> commands = new ArrayList<>();
    private final Map<String, Term.Open> open = new LinkedHashMap<>();

    /** Each variable's module; empty for a global one. */
    private final List<String> owners = new ArrayList<>();

    private final Model model;

    /** Throws a {@link ProblemException} with the model's mistakes. */
    public ModelBinder(Syntax.ModelFile syntaxTree, Map<String, Value> constants) {
        this.syntaxTree = syntaxTree;
        symbols = new SymbolTable(constants);
        model = PrismParsing.withinStack(PrismParsing.MODEL, this::bind);
    }

    public Model model() {
        return model;
    }

    /** All that is declared, with labels in their quotes. */
    public List<String> names() {
        return symbols.all();
    }

    /** {@code constants} are values for the constants that the properties declare. */
    public PropertyList bindProperties(Syntax.PropertiesFile syntax, Map<String, Value> constants) {
        return PrismParsing.withinStack(
                PrismParsing.PROPERTIES, () -> new PropertyBinder(model, symbols, constants).bind(syntax));
    }

    private Model bind() {
        symbols.declare(syntaxTree.definitions);
        List<Instance> instances = new ArrayList<>(List.of(new Instance(
                new Word("", Span.at(PrismParsing.MODEL, 1, 1)),
                new Syntax.Module(
                        new Word("", Span.at(PrismParsing.MODEL, 1, 1)), syntaxTree.globals, List.of(), null, Map.of()),
                Map.of())));
        syntaxTree.modules.forEach(module -> instances.add(instance(module)));
        for (Instance instance : instances) {
            for (Syntax.Variable variable : instance.text().variables()) {
                symbols.declareVariable(instance.renamed(variable.name()), variable.type(), owners.size());
                owners.add(instance.name().text());
            }
        }
        symbols.checkDefinitions(problems);
        instances.forEach(instance -> instance.text()
                .variables()
                .forEach(variable -> SymbolTable.collect(problems, () -> variables.add(variable(variable, instance)))));
        ModuleComposition composition = new ModuleComposition(commands);
        for (Instance instance : instances.subList(1, instances.size())) {
            Map<String, List<Integer>> byAction = composition.add(instance.name());
            for (Syntax.Command command : instance.text().commands()) {
                byAction.computeIfAbsent(
                                instance.renamed(new Word(command.action(), command.span()))
                                        .text(),
                                action -> new ArrayList<>())
                        .add(commands.size());
                SymbolTable.collect(problems, () -> commands.add(command(command, instance)));
            }
        }
        ProblemException.throwIfAny(problems);
        List<Model.Synchronisation> synchronisations = composition.compose(syntaxTree.system, variables);
        Term initial = syntaxTree.initial == null
                ? null
                : notingOpenConstants(symbols.bind(syntaxTree.initial, Type.BOOL, "the `init` block", Map.of()));
        List<Model.Rewards> rewards = rewards(composition.actions());
        ProblemException.throwIfAny(problems);
        return new Model(
                syntaxTree.continuous,
                variables,
                commands,
                synchronisations,
                initial,
                rewards,
                List.copyOf(open.values()),
                syntaxTree.initial == null ? Span.at(PrismParsing.MODEL, 1, 1) : syntaxTree.initial.span());
    }

    private Instance instance(Syntax.Module module) {
        Word base = module.base();
        if (base == null) {
            return new Instance(module.name(), module, Map.of());
        }
        List<Syntax.Module> written = syntaxTree.modules.stream()
                .filter(other -> other.base() == null)
                .toList();
        Syntax.Module text = written.stream()
                .filter(other -> other.name().text().equals(base.text()))
                .findFirst()
                .orElseThrow(() -> new ProblemException(
                        base.span(),
                        "no module with commands of its own is called `" + base.text() + "`; "
                                + Spelling.advice(
                                        base.text(),
                                        written.stream()
                                                .map(other -> other.name().text())
                                                .toList())));
        for (Syntax.Variable variable : text.variables()) {
            if (!module.renamings().containsKey(variable.name().text())) {
                throw new ProblemException(
                        module.name().span(),
                        "a copy needs its own variables; add `"
                                + variable.name().text() + "=…` to the renaming");
            }
        }
        return new Instance(module.name(), text, module.renamings());
    }

    /** Notes the constants without a value that the chain itself needs. */
    private Term notingOpenConstants(Term term) {
        if (!(term instanceof Term.Constant)) {
            term.visit(part -> {
                if (part instanceof Term.Open use) {
                    open.putIfAbsent(use.name(), use);
                }
            });
        }
        return term;
    }

    private Model.Variable variable(Syntax.Variable variable, Instance instance) {
        String name = instance.renamed(variable.name()).text();
        boolean flag = variable.type() == Type.BOOL;
        List<Term> range = variable.range().stream()
                .map(end -> notingOpenConstants(symbols.fixed(end, Type.INT, "a range's end", instance.renamings())))
                .toList();
        Syntax.Expr written = variable.start();
        if (written != null && syntaxTree.initial != null) {
            throw new ProblemException(
                    written.span(),
                    "the `init` block gives the initial states, so a variable cannot have its own `init`; remove one of them");
        }
        if (!flag && range.isEmpty() && syntaxTree.initial != null) {
            throw new ProblemException(
                    variable.name().span(),
                    "with an `init` block every integer needs a range; write `" + name + " : [low..high]`");
        }
        Term start = written != null
                ? notingOpenConstants(symbols.fixed(
                        written, variable.type(), "the initial value of `" + name + "`", instance.renamings()))
                : range.isEmpty() ? new Term.Constant(variable.type(), 0) : range.get(0);
        if (!(start instanceof Term.Constant first) || !range.stream().allMatch(Term.Constant.class::isInstance)) {
            return new Model.Variable(name, variable.type(), 0, 0, 0);
        }
        int low = flag ? 0 : range.isEmpty() ? Integer.MIN_VALUE : (int) ((Term.Constant) range.get(0)).value();
        int high = flag ? 1 : range.isEmpty() ? Integer.MAX_VALUE : (int) ((Term.Constant) range.get(1)).value();
        if (high < low) {
            throw new ProblemException(
                    variable.range().get(1).span(),
                    "the range of `" + name + "`, " + low + ".." + high + ", is empty; its upper end must be at least "
                            + low);
        }
        if (first.value() < low || first.value() > high) {
            throw new ProblemException(
                    requireNonNull(written).span(),
                    "`" + name + "` starts at " + (int) first.value() + ", outside its range; use a value from " + low
                            + " to " + high);
        }
        return new Model.Variable(name, variable.type(), low, high, (int) first.value());
    }

    private Model.Command command(Syntax.Command command, Instance instance) {
        Term guard = notingOpenConstants(symbols.bind(command.guard(), Type.BOOL, "a guard", instance.renamings()));
        List<Model.Branch> branches = new ArrayList<>();
        for (Syntax.Branch branch : command.branches()) {
            Term weight = notingOpenConstants(symbols.bind(
                    branch.weight(),
                    Type.DOUBLE,
                    syntaxTree.continuous ? "a rate" : "a probability",
                    instance.renamings()));
            Map<Integer, Model.Assignment> assignments = new LinkedHashMap<>();
            for (Syntax.Assignment assignment : branch.assignments()) {
                Model.Assignment bound = assignment(assignment, instance);
                if (assignments.put(bound.variable(), bound) != null) {
                    throw new ProblemException(
                            assignment.variable().span(),
                            "this update sets `" + assignment.variable().text() + "` twice; keep one");
                }
            }
            branches.add(new Model.Branch(
                    weight, List.copyOf(assignments.values()), branch.weight().span()));
        }
        return new Model.Command(guard, branches, command.span());
    }

    private Model.Assignment assignment(Syntax.Assignment assignment, Instance instance) {
        Word target = assignment.variable();
        String name = instance.renamed(target).text();
        if (!(symbols.lookUp(name, target.span(), Map.of()) instanceof Term.VariableRef read)
                || syntaxTree.definitions.formulas().stream()
                        .anyMatch(formula -> formula.name().text().equals(name))) {
            throw new ProblemException(
                    target.span(),
                    "`" + name + "` is not a variable, so it cannot be updated; declare it in the module, as in `"
                            + name + " : [0..3];`");
        }
        String owner = owners.get(read.variable());
        if (!owner.isEmpty() && !owner.equals(instance.name().text())) {
            throw new ProblemException(
                    target.span(),
                    "`" + name + "` belongs to module `" + owner
                            + "`; update it there, on a shared action, or make it `global`");
        }
        return new Model.Assignment(
                read.variable(),
                notingOpenConstants(symbols.bind(
                        assignment.value(), read.type(), "the new value of `" + name + "`", instance.renamings())),
                assignment.value().span());
    }

    private List<Model.Rewards> rewards(Set<String> actions) {
        List<Model.Rewards> all = new ArrayList<>();
        for (Syntax.Rewards structure : syntaxTree.rewards) {
            String name = structure.name().text();
            if (!name.isEmpty()
                    && all.stream().anyMatch(earlier -> earlier.name().equals(name))) {
                problems.add(new Problem(
                        structure.name().span(), "there already are rewards called `" + name + "`; pick another name"));
            }
            List<Model.Reward> items = new ArrayList<>();
            for (Syntax.Reward item : structure.items()) {
                Word action = item.action();
                if (action != null && !action.text().isEmpty() && !actions.contains(action.text())) {
                    problems.add(new Problem(
                            action.span(),
                            "no command has the action `" + action.text() + "`; "
                                    + Spelling.advice(action.text(), actions)));
                }
                SymbolTable.collect(
                        problems,
                        () -> items.add(new Model.Reward(
                                action == null ? null : action.text(),
                                symbols.bind(item.guard(), Type.BOOL, "a reward's guard", Map.of()),
                                symbols.bind(item.value(), Type.DOUBLE, "a reward", Map.of()),
                                item.value().span())));
            }
            all.add(new Model.Rewards(name, items));
        }
        return all;
    }
}
