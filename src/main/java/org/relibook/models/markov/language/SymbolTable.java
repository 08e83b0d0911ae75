package org.relibook.models.markov.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.models.markov.syntax.Operator;
import org.relibook.models.markov.syntax.PrismParsing;
import org.relibook.models.markov.syntax.Syntax;
import org.relibook.models.markov.syntax.Syntax.Expr;
import org.relibook.models.markov.syntax.Type;
import org.relibook.solver.Input;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Shape;
import org.relibook.solver.Span;
import org.relibook.solver.Spelling;
import org.relibook.solver.Value;

/** This class holds the constants, formulas, variables and labels in force, and binds expressions to them. */
final class SymbolTable {
    private final Map<String, Value> given;
    private final Map<String, Syntax.Definition> definitions = new LinkedHashMap<>();
    private final Map<String, Term> terms = new HashMap<>();
    private final Map<String, Span> declared = new LinkedHashMap<>();
    private final Set<String> inProgress = new LinkedHashSet<>();

    /** Binds what only a property may hold; null in a model. */
    private @Nullable Function<Expr, Term> queries;

    /** Without these, every formula of a long chain would bind it again, down to its fault. */
    private final Map<String, ProblemException> faults = new HashMap<>();

    /** {@code given} are values for constants, which replace any that the text gives. */
    SymbolTable(Map<String, Value> given) {
        this.given = given;
    }

    /** A copy to which a properties file can add its own, with {@code constants} as the values of those. */
    SymbolTable extended(Map<String, Value> constants, Function<Expr, Term> queryBinder) {
        SymbolTable copy = new SymbolTable(constants);
        copy.definitions.putAll(definitions);
        copy.terms.putAll(terms);
        copy.declared.putAll(declared);
        copy.queries = queryBinder;
        return copy;
    }

    /** Labels and the names of properties are kept in their quotes, and so apart from other names. */
    static String quoted(String label) {
        return "\"" + label + "\"";
    }

    void declare(Syntax.Definitions more) {
        Stream.concat(more.constants().stream(), more.formulas().stream())
                .forEach(definition -> define(definition.name().text(), definition));
        more.labels()
                .forEach(label -> define(
                        quoted(label.name().text()), new Syntax.Definition(label.name(), Type.BOOL, label.value())));
    }

    void define(String name, Syntax.Definition definition) {
        claim(name, definition.name().span());
        definitions.put(name, definition);
    }

    void declareVariable(Syntax.Word name, Type type, int index) {
        claim(name.text(), name.span());
        terms.put(name.text(), new Term.VariableRef(type, index));
    }

    private void claim(String name, Span span) {
        if (name.equals("\"init\"") || name.equals("\"deadlock\"")) {
            throw new ProblemException(span, "the label `" + name + "` is built in; pick another name");
        }
        Span earlier = declared.putIfAbsent(name, span);
        if (earlier != null) {
            throw new ProblemException(
                    span,
                    "`" + name + "` is already declared, in line " + earlier.line() + " of the "
                            + (earlier.cell().equals(PrismParsing.MODEL) ? "model" : "properties")
                            + "; pick another name");
        }
    }

    boolean isLabel(String name) {
        Syntax.Definition definition = definitions.get(quoted(name));
        return definition != null && definition.type() != null;
    }

    List<String> all() {
        return List.copyOf(declared.keySet());
    }

    /** Binds every definition that nothing has used yet, for its mistakes. */
    void checkDefinitions(List<Problem> problems) {
        definitions.forEach((name, definition) ->
                collect(problems, () -> lookUp(name, definition.name().span(), Map.of())));
    }

    static void collect(List<Problem> problems, Runnable work) {
        try {
            work.run();
        } catch (ProblemException wrong) {
            problems.addAll(wrong.problems());
        }
    }

    Term bind(Expr expression, Type type, String role, Map<String, Syntax.Word> renamings) {
        return TypeRules.require(type, bind(expression, renamings), expression.span(), role);
    }

    /** A value that may not depend on the state: a constant, or else a term that waits for one. */
    Term fixed(Expr expression, Type type, String role, Map<String, Syntax.Word> renamings) {
        Term term = bind(expression, type, role, renamings);
        boolean[] open = {false};
        term.visit(part -> {
            open[0] |= part instanceof Term.Open;
            if (part instanceof Term.VariableRef || !part.isLocal()) {
                throw new ProblemException(
                        expression.span(),
                        role + " must be constant, but this depends on the state; use only numbers and constants");
            }
        });
        return open[0] ? term : Term.Constant.of(type, term);
    }

    Term bind(Expr expression, Map<String, Syntax.Word> renamings) {
        if (expression instanceof Syntax.Literal literal) {
            return new Term.Constant(literal.type(), literal.value());
        } else if (expression instanceof Syntax.Name name) {
            return lookUp(name.text(), name.span(), renamings);
        } else if (expression instanceof Syntax.Apply apply) {
            List<Term> parts = new ArrayList<>(apply.operands().size());
            for (Expr operand : apply.operands()) {
                parts.add(bind(operand, renamings));
            }
            return TypeRules.call(apply, parts);
        } else if (queries == null) {
            throw new ProblemException(
                    expression.span(),
                    expression instanceof Syntax.Quoted
                            ? "a label can be used only in properties; in the model, use a `formula`"
                            : "`P`, `R`, `S` and `filter` belong in properties, not in the model");
        } else if (expression instanceof Syntax.Quoted label) {
            return label.text().equals("init")
                    ? Term.Builtin.INIT
                    : label.text().equals("deadlock")
                            ? Term.Builtin.DEADLOCK
                            : lookUp(quoted(label.text()), label.span(), Map.of());
        }
        return queries.apply(expression);
    }

    /** A formula is written out before its module is renamed, so the renaming reaches into it. */
    Term lookUp(String written, Span use, Map<String, Syntax.Word> renamings) {
        Syntax.Definition formula = definitions.get(written);
        boolean reachesIn = formula != null && formula.type() == null && !renamings.isEmpty();
        Syntax.Word renamed = reachesIn ? null : renamings.get(written);
        String name = renamed == null ? written : renamed.text();
        String key = reachesIn ? name + renamings : name;
        Term known = terms.get(key);
        if (known == null) {
            ProblemException fault = faults.get(key);
            if (fault != null) {
                throw fault;
            }
            Syntax.Definition definition = definitions.get(name);
            if (definition == null) {
                throw unknown(name, renamed == null ? use : renamed.span());
            }
            if (!inProgress.add(name)) {
                String route = inProgress.stream()
                        .dropWhile(member -> !member.equals(name))
                        .collect(Collectors.joining("` → `"));
                throw new ProblemException(
                        use,
                        "these are defined by each other: `" + route + "` → `" + name
                                + "`; give one a value of its own");
            }
            try {
                known = bindDefinition(name, definition, reachesIn ? renamings : Map.of());
            } catch (ProblemException wrong) {
                faults.put(key, wrong);
                throw wrong;
            } finally {
                inProgress.remove(name);
            }
            terms.put(key, known);
        }
        return known instanceof Term.Open open ? new Term.Open(open.type(), open.name(), use) : known;
    }

    private ProblemException unknown(String name, Span use) {
        boolean label = name.startsWith("\"");
        if (!label && declared.containsKey(quoted(name))) {
            return new ProblemException(
                    use, "`" + name + "` is a label, so it needs its quotes: `" + quoted(name) + "`");
        }
        List<String> known = declared.keySet().stream()
                .filter(other -> other.startsWith("\"") == label)
                .toList();
        return new ProblemException(
                use,
                (label ? "there is no label `" : "nothing is called `") + name + "`; " + Spelling.advice(name, known));
    }

    private Term bindDefinition(String name, Syntax.Definition definition, Map<String, Syntax.Word> renamings) {
        Type type = definition.type();
        Expr value = definition.value();
        if (type == null || name.startsWith("\"")) {
            if (value == null) {
                throw new ProblemException(
                        definition.name().span(),
                        "the property `" + name + "` cannot be read, so others cannot use it; mend it first");
            }
            return type == null ? bind(value, renamings) : bind(value, type, "a label", renamings);
        }
        Value setting = given.get(name);
        if (setting != null) {
            Input checked = Input.check(
                    setting,
                    type == Type.BOOL ? Shape.FLAG : type == Type.INT ? Shape.whole(Integer.MIN_VALUE) : Shape.NUMBER,
                    name);
            return new Term.Constant(type, type == Type.BOOL ? (checked.flag() ? 1 : 0) : checked.number());
        }
        if (value == null) {
            return new Term.Open(type, name, definition.name().span());
        }
        Term term = fixed(value, type, "the value of `" + name + "`", Map.of());
        return term.type() == type
                ? term
                : Term.Call.of(type, Operator.MULTIPLY, List.of(term, new Term.Constant(type, 1)), value.span());
    }
}
