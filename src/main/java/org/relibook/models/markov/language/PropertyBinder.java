package org.relibook.models.markov.language;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.relibook.models.markov.language.Measure.Horizon;
import org.relibook.models.markov.language.Term.Reduction;
import org.relibook.models.markov.syntax.Operator;
import org.relibook.models.markov.syntax.Syntax;
import org.relibook.models.markov.syntax.Syntax.Expr;
import org.relibook.models.markov.syntax.Type;
import org.relibook.solver.Decimals;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;
import org.relibook.solver.Spelling;
import org.relibook.solver.Value;

/** This class checks properties against their model, and turns them into terms. */
final class PropertyBinder {
    private final Model model;
    private final SymbolTable symbols;

    PropertyBinder(Model model, SymbolTable modelSymbols, Map<String, Value> constants) {
        this.model = model;
        symbols = modelSymbols.extended(
                constants,
                expression -> TypeRules.bounded(
                        expression instanceof Syntax.Query query ? query(query) : filter((Syntax.Filter) expression),
                        expression.span()));
    }

    PropertyList bind(Syntax.PropertiesFile syntax) {
        List<Problem> general = new ArrayList<>(syntax.problems);
        // A name declared twice leaves every use of it in doubt, so it stops all properties.
        symbols.declare(syntax.definitions);
        List<List<Problem>> problems = new ArrayList<>();
        for (Syntax.Property property : syntax.properties) {
            problems.add(new ArrayList<>(property.problems()));
            Syntax.Word name = property.name();
            // Where a label has the same name, references mean the label.
            if (name != null && !symbols.isLabel(name.text())) {
                SymbolTable.collect(
                        problems.get(problems.size() - 1),
                        () -> symbols.define(
                                SymbolTable.quoted(name.text()),
                                new Syntax.Definition(name, null, property.expression())));
            }
        }
        List<PropertyList.Property> properties = new ArrayList<>();
        for (Syntax.Property property : syntax.properties) {
            List<Problem> own = problems.get(properties.size());
            List<Term> bound = new ArrayList<>();
            if (own.isEmpty()) {
                SymbolTable.collect(
                        own, () -> bound.add(closed(symbols.bind(requireNonNull(property.expression()), Map.of()))));
            }
            properties.add(new PropertyList.Property(
                    property.text(),
                    property.name() == null ? null : property.name().text(),
                    bound.isEmpty() ? null : bound.get(0),
                    own,
                    property.span()));
        }
        Stream.of(syntax.definitions.constants(), syntax.definitions.formulas())
                .flatMap(List::stream)
                .forEach(definition -> SymbolTable.collect(
                        general,
                        () -> symbols.lookUp(
                                definition.name().text(), definition.name().span(), Map.of())));
        syntax.definitions
                .labels()
                .forEach(label -> SymbolTable.collect(
                        general,
                        () -> symbols.lookUp(
                                SymbolTable.quoted(label.name().text()),
                                label.name().span(),
                                Map.of())));
        return new PropertyList(properties, general);
    }

    private static Term closed(Term property) {
        property.requireClosed();
        property.visit(term -> term.parts().forEach(part -> {
            if (part instanceof Term.Filter filter && filter.reduction() == Reduction.RANGE) {
                throw new ProblemException(
                        filter.span(),
                        "a range is two numbers, so it cannot be part of an expression; use `min` or `max`");
            }
        }));
        return property;
    }

    private double number(Expr expression, Type type, String role) {
        return symbols.fixed(expression, type, role, Map.of()).evaluate(new int[0]);
    }

    private Term query(Syntax.Query query) {
        List<Term> operands = query.operands().stream()
                .map(operand -> symbols.bind(operand, Type.BOOL, "a condition on states", Map.of()))
                .toList();
        Measure measure = switch (query.kind().charAt(0)) {
            case 'S' -> new Measure.LongRun(operands.get(0));
            case 'P' -> path(query, operands);
            default -> reward(query, operands);
        };
        Expr written = query.threshold();
        double threshold = written == null ? 0 : number(written, Type.DOUBLE, "a threshold");
        if (written != null && !(threshold >= 0 && (threshold <= 1 || !measure.isProbability()))) {
            throw new ProblemException(
                    written.span(),
                    "the threshold is " + Decimals.exact(threshold) + "; it must be "
                            + (measure.isProbability() ? "from 0 to 1" : "0 or more"));
        }
        return new Term.Query(measure, query.relation(), threshold, query.span(), Term.sizeAbove(operands));
    }

    private Measure path(Syntax.Query query, List<Term> operands) {
        Term first = operands.get(0);
        Term last = operands.get(operands.size() - 1);
        Term notLast = TypeRules.not(last, query.span());
        Term notFirst = TypeRules.not(first, query.span());
        return switch (query.kind()) {
            case "PX" -> new Measure.Next(query.negated() ? notLast : last);
            case "PF" -> until(query, first, Term.Constant.TRUE, last, false);
            case "PG" -> until(query, first, Term.Constant.TRUE, notLast, true);
            case "PU" -> until(query, first, first, last, false);
            case "PR" -> until(query, first, notFirst, notLast, true);
            default ->
                until(query, first, both(first, notLast, query.span()), both(notFirst, notLast, query.span()), true);
        };
    }

    private static Term both(Term first, Term second, Span span) {
        return Term.Call.of(Type.BOOL, Operator.AND, List.of(first, second), span);
    }

    private Measure until(Syntax.Query query, Term first, Term safe, Term target, boolean negated) {
        Syntax.Bound lower = query.from();
        Syntax.Bound upper = query.to();
        double shift = model.continuous() ? 0 : 1;
        double from = lower == null ? 0 : time(lower) + (lower.strict() ? shift : 0);
        double to = upper == null ? Double.POSITIVE_INFINITY : time(upper) - (upper.strict() ? shift : 0);
        if (upper != null && (to < from || (upper.strict() && model.continuous() && to == 0))) {
            throw new ProblemException(
                    upper.value().span(),
                    "the time interval is empty; its end must "
                            + (upper.strict() ? "be above 0" : "not come before its start, " + Decimals.exact(from)));
        }
        // `a W[from,to] b` means `a U[from,to] b`, or else `a` all the way; so a path that leaves `a` early fails it.
        boolean weak = query.kind().equals("PW");
        Measure.Wait delay = new Measure.Wait(weak ? first : safe, from, weak);
        return new Measure.Until(
                from > 0 || (lower != null && lower.strict()) ? delay : null,
                safe,
                target,
                to,
                negated != query.negated());
    }

    private double time(Syntax.Bound bound) {
        double time = number(bound.value(), Type.DOUBLE, "a time bound");
        if (!(time >= 0 && Double.isFinite(time)) || (!model.continuous() && time != Math.rint(time))) {
            throw new ProblemException(
                    bound.value().span(),
                    "the bound is " + Decimals.exact(time) + "; it must be "
                            + (model.continuous() ? "a finite time, 0 or more" : "a whole number of steps, 0 or more"));
        }
        return time;
    }

    private Measure reward(Syntax.Query query, List<Term> operands) {
        Horizon horizon = switch (query.kind()) {
            case "RF" -> Horizon.UNTIL_TARGET;
            case "RC" -> query.to() == null ? Horizon.FOR_EVER : Horizon.UP_TO_TIME;
            case "RI" -> Horizon.AT_TIME;
            default -> Horizon.LONG_RUN;
        };
        return new Measure.Reward(
                structure(query),
                horizon,
                operands.isEmpty() ? Term.Constant.TRUE : operands.get(0),
                query.to() == null ? 0 : time(query.to()));
    }

    private Model.Rewards structure(Syntax.Query query) {
        List<Model.Rewards> all = model.rewards();
        Expr written = query.structure();
        if (all.isEmpty()) {
            throw new ProblemException(
                    query.span(), "the model has no rewards; add some, as in `rewards \"time\" true : 1; endrewards`");
        }
        if (written instanceof Syntax.Quoted name) {
            return all.stream()
                    .filter(rewards -> rewards.name().equals(name.text()))
                    .findFirst()
                    .orElseThrow(() -> new ProblemException(
                            name.span(),
                            "there are no rewards called `" + name.text() + "`; "
                                    + Spelling.advice(
                                            name.text(),
                                            all.stream()
                                                    .map(Model.Rewards::name)
                                                    .filter(known -> !known.isEmpty())
                                                    .toList())));
        }
        double index = written == null ? 1 : number(written, Type.INT, "the number of a reward structure");
        if (index < 1 || index > all.size()) {
            throw new ProblemException(
                    requireNonNull(written).span(),
                    "there is no reward structure " + (int) index + "; they count from 1 to " + all.size());
        }
        return all.get((int) index - 1);
    }

    private Term filter(Syntax.Filter filter) {
        String word = Map.of("+", "sum", "&", "forall", "|", "exists")
                .getOrDefault(filter.operator().text(), filter.operator().text());
        List<String> known = Arrays.stream(Reduction.values())
                .map(reduction -> reduction.name().toLowerCase(Locale.ROOT))
                .toList();
        if (!known.contains(word)) {
            throw new ProblemException(
                    filter.operator().span(), "there is no filter `" + word + "`; " + Spelling.advice(word, known));
        }
        Reduction reduction = Reduction.valueOf(word.toUpperCase(Locale.ROOT));
        Term operand = symbols.bind(filter.operand(), Map.of());
        Type takes = switch (reduction) {
            case COUNT, FORALL, EXISTS -> Type.BOOL;
            case FIRST, STATE, PRINT, PRINTALL -> operand.type();
            default -> Type.DOUBLE;
        };
        Type gives = switch (reduction) {
            case COUNT -> Type.INT;
            case AVG -> Type.DOUBLE;
            case ARGMIN, ARGMAX -> Type.BOOL;
            default -> operand.type();
        };
        TypeRules.require(takes, operand, filter.operand().span(), "what `" + word + "` filters");
        return new Term.Filter(
                gives,
                reduction,
                operand,
                symbols.bind(filter.states(), Type.BOOL, "a filter's set of states", Map.of()),
                filter.span());
    }
}
