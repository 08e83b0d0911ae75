package org.relibook.models.markov.syntax;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.relibook.models.markov.syntax.PrismParser.ModelItemContext;
import org.relibook.models.markov.syntax.Syntax.Word;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;

/** This class turns the parse tree of a model into its syntax tree. */
final class ModelReader {
    private final PrismSource source;
    private final ExpressionReader expressions;
    private final SystemReader systems;
    private final Syntax.ModelFile model = new Syntax.ModelFile();

    ModelReader(PrismSource source) {
        this.source = source;
        expressions = new ExpressionReader(source);
        systems = new SystemReader(source);
    }

    Syntax.ModelFile read() {
        Set<String> seen = new HashSet<>();
        for (ModelItemContext item : source.parse(0, PrismParser::model).modelItem()) {
            String once = item.chainType != null ? "model type" : item.initial != null ? "`init` block" : "";
            if (!once.isEmpty() && !seen.add(once)) {
                throw new ProblemException(source.span(item.getStart()), "this is a second " + once + "; keep one");
            }
            item(item);
        }
        model.system = systems.main();
        Span start = Span.at(PrismParsing.MODEL, 1, 1);
        if (!seen.contains("model type") && !model.modules.isEmpty()) {
            throw new ProblemException(
                    start,
                    "the model has no type, which PRISM takes for an MDP, and MDPs are not offered; start it with `dtmc` or `ctmc`");
        }
        if (model.modules.isEmpty()) {
            throw new ProblemException(start, "the model has no module; add one, from `module name` to `endmodule`");
        }
        return model;
    }

    private void item(ModelItemContext item) {
        if (item.chainType != null) {
            model.continuous = item.chainType.getType() == PrismLexer.CTMC;
        } else if (item.variable() != null) {
            model.globals.add(variable(item.variable()));
        } else if (item.module() != null) {
            PrismParser.ModuleContext module = item.module();
            model.modules.add(new Syntax.Module(
                    source.word(module.name()),
                    module.variable().stream().map(this::variable).toList(),
                    module.command().stream().map(this::command).toList(),
                    null,
                    Map.of()));
        } else if (item.renamedModule() != null) {
            model.modules.add(renamed(item.renamedModule()));
        } else if (item.rewards() != null) {
            PrismParser.RewardsContext rewards = item.rewards();
            Word name = rewards.QUOTED() == null
                    ? new Word("", source.span(rewards.getStart()))
                    : source.unquoted(rewards.QUOTED().getSymbol());
            model.rewards.add(new Syntax.Rewards(
                    name, rewards.reward().stream().map(this::reward).toList()));
        } else if (item.initial != null) {
            model.initial = expressions.read(item.initial);
        } else if (item.process() != null) {
            systems.add(item);
        } else {
            define(source, item.constant(), item.formula(), item.label(), model.definitions);
        }
    }

    /** One of the three is given. */
    static void define(
            PrismSource source,
            PrismParser.@Nullable ConstantContext constant,
            PrismParser.@Nullable FormulaContext formula,
            PrismParser.@Nullable LabelContext label,
            Syntax.Definitions into) {
        ExpressionReader expressions = new ExpressionReader(source);
        if (constant != null) {
            int type = constant.type == null ? PrismLexer.INT : constant.type.getType();
            into.constants()
                    .add(new Syntax.Definition(
                            source.word(constant.name()),
                            type == PrismLexer.INT ? Type.INT : type == PrismLexer.BOOL ? Type.BOOL : Type.DOUBLE,
                            expressions.optional(constant.expression())));
        } else if (formula != null) {
            into.formulas()
                    .add(new Syntax.Definition(
                            source.word(formula.name()), null, expressions.read(formula.expression())));
        } else if (label != null) {
            into.labels()
                    .add(new Syntax.Definition(
                            source.unquoted(label.QUOTED().getSymbol()), null, expressions.read(label.expression())));
        }
    }

    private Syntax.Variable variable(PrismParser.VariableContext rule) {
        boolean flag = rule.type != null && rule.type.getType() == PrismLexer.BOOL;
        return new Syntax.Variable(
                source.word(rule.name()),
                flag ? Type.BOOL : Type.INT,
                rule.low == null ? List.of() : List.of(expressions.read(rule.low), expressions.read(rule.high)),
                expressions.optional(rule.start));
    }

    private Syntax.Module renamed(PrismParser.RenamedModuleContext rule) {
        Map<String, Word> renamings = new LinkedHashMap<>();
        for (PrismParser.RenamingContext renaming : rule.renaming()) {
            if (renamings.put(renaming.name(0).getText(), source.word(renaming.name(1))) != null) {
                throw new ProblemException(
                        source.span(renaming), "`" + renaming.name(0).getText() + "` is renamed twice; keep one");
            }
        }
        return new Syntax.Module(source.word(rule.name(0)), List.of(), List.of(), source.word(rule.name(1)), renamings);
    }

    private Syntax.Command command(PrismParser.CommandContext rule) {
        List<Syntax.Branch> branches = rule.update() != null
                ? List.of(new Syntax.Branch(
                        new Syntax.Literal(Type.INT, 1, source.span(rule.update())), assignments(rule.update())))
                : rule.branch().stream()
                        .map(branch ->
                                new Syntax.Branch(expressions.read(branch.expression()), assignments(branch.update())))
                        .toList();
        return new Syntax.Command(
                rule.name() == null ? "" : rule.name().getText(),
                expressions.read(rule.expression()),
                branches,
                source.span(rule));
    }

    private List<Syntax.Assignment> assignments(PrismParser.UpdateContext update) {
        return update.assignment().stream()
                .map(rule -> new Syntax.Assignment(source.word(rule.name()), expressions.read(rule.expression())))
                .toList();
    }

    private Syntax.Reward reward(PrismParser.RewardContext rule) {
        Word action = rule.bracket == null
                ? null
                : rule.name() == null ? new Word("", source.span(rule.bracket)) : source.word(rule.name());
        return new Syntax.Reward(action, expressions.read(rule.expression(0)), expressions.read(rule.expression(1)));
    }
}
