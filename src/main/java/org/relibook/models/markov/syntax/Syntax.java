package org.relibook.models.markov.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.relibook.solver.Language;
import org.relibook.solver.Problem;
import org.relibook.solver.Shape;
import org.relibook.solver.Span;

/** These types make up the syntax tree of a model or a properties file as written, with its names not yet looked up. */
public final class Syntax {
    private Syntax() {}

    public record Word(String text, Span span) {}

    public sealed interface Expr {
        Span span();
    }

    public record Literal(Type type, double value, Span span) implements Expr {}

    public record Name(String text, Span span) implements Expr {}

    /** A label, or a property's name. */
    public record Quoted(String text, Span span) implements Expr {}

    public record Apply(Operator operator, List<Expr> operands, Span span) implements Expr {}

    /** P, R or S. {@code kind} is the operator and its path's, such as "PU" or "RC"; {@code relation} is null for `=?`. */
    public record Query(
            String kind,
            boolean negated,
            List<Expr> operands,
            @Nullable Bound from,
            @Nullable Bound to,
            @Nullable Expr structure,
            @Nullable Operator relation,
            @Nullable Expr threshold,
            Span span)
            implements Expr {}

    public record Bound(Expr value, boolean strict) {}

    public record Filter(Word operator, Expr operand, Expr states, Span span) implements Expr {}

    /** A constant, which has a type; or a formula or a label, which have none. */
    public record Definition(
            Word name, @Nullable Type type, @Nullable Expr value) {}

    /** {@code range} is empty, or the lower and upper end. */
    public record Variable(
            Word name,
            Type type,
            List<Expr> range,
            @Nullable Expr start) {}

    public record Assignment(Word variable, Expr value) {}

    public record Branch(Expr weight, List<Assignment> assignments) {}

    public record Command(String action, Expr guard, List<Branch> branches, Span span) {}

    /** A renamed module has a {@code base} and renamings, and nothing of its own. */
    public record Module(
            Word name,
            List<Variable> variables,
            List<Command> commands,
            @Nullable Word base,
            Map<String, Word> renamings) {}

    /** {@code action} is null for a state reward. */
    public record Reward(@Nullable Word action, Expr guard, Expr value) {}

    public record Rewards(Word name, List<Reward> items) {}

    /** A composite is a process in a `system` block: a module, or modules put together. */
    public sealed interface Composite {}

    public record Single(Word module) implements Composite {}

    /** {@code actions} is null where the two synchronise on all that they share. */
    public record Parallel(
            Composite left, Composite right, @Nullable Set<String> actions) implements Composite {}

    /** Hiding is renaming to no name. */
    public record Relabelled(Composite inner, Map<String, String> names) implements Composite {}

    public record Definitions(List<Definition> constants, List<Definition> formulas, List<Definition> labels) {
        Definitions() {
            this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        }

        List<Language.Constant> declared() {
            return constants.stream()
                    .map(constant -> new Language.Constant(
                            constant.name().text(),
                            constant.value() == null,
                            constant.type() == Type.BOOL
                                    ? Shape.FLAG
                                    : constant.type() == Type.INT ? Shape.whole(Integer.MIN_VALUE) : Shape.NUMBER))
                    .toList();
        }
    }

    /** This is the root of a model's syntax tree. */
    public static final class ModelFile {
        public boolean continuous;
        public final Definitions definitions = new Definitions();
        public final List<Variable> globals = new ArrayList<>();
        public final List<Module> modules = new ArrayList<>();
        public final List<Rewards> rewards = new ArrayList<>();

        public @Nullable Expr initial;

        public @Nullable Composite system;

        public List<Language.Constant> constants() {
            return definitions.declared();
        }

        public List<String> labels() {
            return definitions.labels().stream()
                    .map(label -> label.name().text())
                    .toList();
        }
    }

    /** {@code expression} is null if the property cannot be read. */
    public record Property(
            String text, @Nullable Word name, @Nullable Expr expression, List<Problem> problems, Span span) {}

    /** This is the root of a properties file's syntax tree. */
    public static final class PropertiesFile {
        public final Definitions definitions = new Definitions();
        public final List<Property> properties = new ArrayList<>();

        /** Of declarations that cannot be read. */
        public final List<Problem> problems = new ArrayList<>();

        public List<Language.Constant> constants() {
            return definitions.declared();
        }
    }
}
