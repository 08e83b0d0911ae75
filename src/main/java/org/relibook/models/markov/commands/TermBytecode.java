package org.relibook.models.markov.commands;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.relibook.models.markov.language.Term;
import org.relibook.models.markov.syntax.Operator;
import org.relibook.models.markov.syntax.Type;

/** This class writes the bytecode of checked, local terms. */
final class TermBytecode {
    private static final String BUILT_IN_FUNCTIONS = "org/relibook/models/markov/syntax/BuiltInFunctions";
    private static final String ROUNDED_NUMBER = "org/relibook/numerics/RoundedNumber";
    private static final String MATH = "java/lang/Math";

    private final MethodVisitor code;
    private final IntConsumer variables;

    /** {@code variables} writes the code that leaves a variable's value on the stack. */
    TermBytecode(MethodVisitor code, IntConsumer variables) {
        this.code = code;
        this.variables = variables;
    }

    /** Leaves the value on the stack: as a double if {@code real}, else as an int. */
    void push(Term term, boolean real) {
        if (term instanceof Term.Constant constant) {
            code.visitLdcInsn(real ? (Object) constant.value() : (Object) (int) constant.value());
            return;
        }
        if (term instanceof Term.VariableRef read) {
            variables.accept(read.variable());
        } else if (term instanceof Term.Call call && call.operator() == Operator.IF) {
            choose(call, part -> push(part, term.type() == Type.DOUBLE));
        } else if (term.type() == Type.BOOL) {
            choose(term, Term.Constant.TRUE, new Term.Constant(Type.BOOL, 0), part -> push(part, false));
        } else if (term instanceof Term.Call call && call.mayCancel()) {
            pushRounded(call);
            code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, ROUNDED_NUMBER, "value", "()D", false);
        } else {
            compute((Term.Call) term);
        }
        if (real && term.type() != Type.DOUBLE) {
            code.visitInsn(Opcodes.I2D);
        }
    }

    /** Leaves a {@code RoundedNumber} on the stack, as {@link Term#rounded} would give it. */
    private void pushRounded(Term term) {
        String rounded = "L" + ROUNDED_NUMBER + ";";
        if (term instanceof Term.Constant constant) {
            code.visitTypeInsn(Opcodes.NEW, ROUNDED_NUMBER);
            code.visitInsn(Opcodes.DUP);
            code.visitLdcInsn(constant.value());
            code.visitLdcInsn(constant.error());
            code.visitMethodInsn(Opcodes.INVOKESPECIAL, ROUNDED_NUMBER, "<init>", "(DD)V", false);
        } else if (!(term instanceof Term.Call call) || term.type() != Type.DOUBLE) {
            push(term, true);
            code.visitMethodInsn(Opcodes.INVOKESTATIC, ROUNDED_NUMBER, "exact", "(D)" + rounded, false);
        } else if (call.operator() == Operator.IF) {
            choose(call, this::pushRounded);
        } else {
            call.parts().forEach(this::pushRounded);
            String method = switch (call.operator()) {
                case NEGATE -> "negated";
                case ADD -> "plus";
                case SUBTRACT -> "minus";
                case MULTIPLY -> "times";
                case DIVIDE -> "over";
                default -> call.operator().symbol();
            };
            String descriptor = "(" + rounded.repeat(call.parts().size() - 1) + ")" + rounded;
            code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, ROUNDED_NUMBER, method, descriptor, false);
        }
    }

    private void choose(Term.Call conditional, Consumer<Term> pusher) {
        List<Term> parts = conditional.parts();
        choose(parts.get(0), parts.get(1), parts.get(2), pusher);
    }

    private void choose(Term condition, Term yes, Term no, Consumer<Term> pusher) {
        Label otherwise = new Label();
        Label end = new Label();
        jump(condition, false, otherwise);
        pusher.accept(yes);
        code.visitJumpInsn(Opcodes.GOTO, end);
        code.visitLabel(otherwise);
        pusher.accept(no);
        code.visitLabel(end);
    }

    /** Goes to {@code target} if the condition is {@code when}, and else falls through. */
    void jump(Term condition, boolean when, Label target) {
        if (!(condition instanceof Term.Call call) || call.operator() == Operator.IF) {
            push(condition, false);
            code.visitJumpInsn(when ? Opcodes.IFNE : Opcodes.IFEQ, target);
        } else if (call.operator() == Operator.NOT) {
            jump(call.parts().get(0), !when, target);
        } else if (call.operator().compares() || call.operator() == Operator.IFF) {
            compare(call, when, target);
        } else {
            // The first operand can settle it: an OR or an implication as true, an AND as false.
            boolean settlesAs = call.operator() != Operator.AND;
            Label past = new Label();
            jump(call.parts().get(0), call.operator() == Operator.OR, settlesAs == when ? target : past);
            jump(call.parts().get(1), when, target);
            code.visitLabel(past);
        }
    }

    private void compare(Term.Call call, boolean when, Label target) {
        boolean real = call.parts().stream().anyMatch(part -> part.type() == Type.DOUBLE);
        call.parts().forEach(part -> push(part, real));
        int test = switch (call.operator()) {
            case UNEQUAL -> when ? Opcodes.IFNE : Opcodes.IFEQ;
            case LESS -> when ? Opcodes.IFLT : Opcodes.IFGE;
            case AT_MOST -> when ? Opcodes.IFLE : Opcodes.IFGT;
            case GREATER -> when ? Opcodes.IFGT : Opcodes.IFLE;
            case AT_LEAST -> when ? Opcodes.IFGE : Opcodes.IFLT;
            default -> when ? Opcodes.IFEQ : Opcodes.IFNE;
        };
        if (real) {
            // Whichever makes a comparison with NaN false.
            code.visitInsn(
                    call.operator() == Operator.LESS || call.operator() == Operator.AT_MOST
                            ? Opcodes.DCMPG
                            : Opcodes.DCMPL);
        }
        code.visitJumpInsn(real ? test : test + Opcodes.IF_ICMPEQ - Opcodes.IFEQ, target);
    }

    private void compute(Term.Call call) {
        Operator operator = call.operator();
        boolean real = call.type() == Type.DOUBLE;
        boolean rounds = !real && call.parts().size() == 1 && operator != Operator.NEGATE;
        call.parts().forEach(part -> push(part, real || rounds));
        String descriptor = rounds ? "(D)I" : real ? "(DD)D" : operator == Operator.NEGATE ? "(I)I" : "(II)I";
        switch (operator) {
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, NEGATE -> {
                if (real) {
                    code.visitInsn(realInstruction(operator));
                } else {
                    code.visitMethodInsn(
                            Opcodes.INVOKESTATIC,
                            MATH,
                            operator.name().toLowerCase(Locale.ROOT) + "Exact",
                            descriptor,
                            false);
                }
            }
            default -> {
                boolean standard =
                        operator == Operator.MIN || operator == Operator.MAX || (operator == Operator.POW && real);
                code.visitMethodInsn(
                        Opcodes.INVOKESTATIC,
                        standard ? MATH : BUILT_IN_FUNCTIONS,
                        operator.symbol(),
                        descriptor,
                        false);
            }
        }
    }

    /** Real sums and differences may cancel, and so go through {@link #pushRounded}. */
    private static int realInstruction(Operator operator) {
        return switch (operator) {
            case MULTIPLY -> Opcodes.DMUL;
            case DIVIDE -> Opcodes.DDIV;
            case NEGATE -> Opcodes.DNEG;
            default -> throw new IllegalStateException("`" + operator.symbol() + "` has no plain real instruction");
        };
    }
}
