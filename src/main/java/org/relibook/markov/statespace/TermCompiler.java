package org.relibook.markov.statespace;

import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.relibook.markov.language.Operator;
import org.relibook.markov.language.Term;
import org.relibook.markov.language.Type;

/** Compiles terms to a JVM class. Only checked terms get here: numbers and indices, and no name from a model. */
final class TermCompiler {
    private static final String CLASS = "org/relibook/markov/statespace/CompiledTerms";
    private static final String ARITHMETIC = "org/relibook/markov/language/Arithmetic";
    private static final String MATH = "java/lang/Math";

    /** Terms are dispatched in blocks, as the JIT compiler passes over a method of more than 8,000 bytes. */
    private static final int BLOCK_BITS = 8;

    private final MethodVisitor code;

    private TermCompiler(MethodVisitor code) {
        this.code = code;
    }

    /** Empty if the terms are too large for a class. */
    static Optional<Evaluator> compile(Term[] terms) {
        ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        type.visit(Opcodes.V17, Opcodes.ACC_FINAL, CLASS, null, "java/lang/Object", new String[] {
            "org/relibook/markov/statespace/Evaluator"
        });
        method(type, Opcodes.ACC_PUBLIC, "<init>", "()V", code -> {
            code.visitVarInsn(Opcodes.ALOAD, 0);
            code.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
            code.visitInsn(Opcodes.RETURN);
        });
        int blocks = ((terms.length - 1) >> BLOCK_BITS) + 1;
        method(type, Opcodes.ACC_PUBLIC, "value", "(I[I)D", code -> {
            code.visitVarInsn(Opcodes.ILOAD, 1);
            code.visitLdcInsn(BLOCK_BITS);
            code.visitInsn(Opcodes.ISHR);
            dispatch(code, 0, blocks, block -> {
                code.visitVarInsn(Opcodes.ILOAD, 1);
                code.visitVarInsn(Opcodes.ALOAD, 2);
                code.visitMethodInsn(Opcodes.INVOKESTATIC, CLASS, "block" + block, "(I[I)D", false);
            });
        });
        IntStream.range(0, blocks)
                .forEach(block -> method(type, Opcodes.ACC_STATIC, "block" + block, "(I[I)D", code -> {
                    code.visitVarInsn(Opcodes.ILOAD, 0);
                    dispatch(code, block << BLOCK_BITS, Math.min(terms.length, (block + 1) << BLOCK_BITS), term -> {
                        code.visitVarInsn(Opcodes.ALOAD, 1);
                        code.visitMethodInsn(Opcodes.INVOKESTATIC, CLASS, "term" + term, "([I)D", false);
                    });
                }));
        IntStream.range(0, terms.length)
                .forEach(term -> method(type, Opcodes.ACC_STATIC, "term" + term, "([I)D", code -> {
                    new TermCompiler(code).push(terms[term], true);
                    code.visitInsn(Opcodes.DRETURN);
                }));
        try {
            return Optional.of((Evaluator) MethodHandles.lookup()
                    .defineHiddenClass(type.toByteArray(), true)
                    .lookupClass()
                    .getConstructor()
                    .newInstance());
        } catch (MethodTooLargeException | ClassTooLargeException tooLarge) {
            return Optional.empty();
        } catch (ReflectiveOperationException broken) {
            throw new LinkageError("Compiled terms cannot be loaded", broken);
        }
    }

    private static void method(
            ClassWriter type, int access, String name, String descriptor, Consumer<MethodVisitor> body) {
        MethodVisitor code = type.visitMethod(access, name, descriptor, null, null);
        body.accept(code);
        code.visitMaxs(0, 0);
    }

    private static void dispatch(MethodVisitor code, int from, int to, IntConsumer each) {
        Label[] cases = Stream.generate(Label::new).limit(to - from).toArray(Label[]::new);
        code.visitTableSwitchInsn(from, to - 1, cases[0], cases);
        for (int index = from; index < to; index++) {
            code.visitLabel(cases[index - from]);
            each.accept(index);
            code.visitInsn(Opcodes.DRETURN);
        }
    }

    /** Leaves the value on the stack: as a double if {@code real}, else as an int. */
    private void push(Term term, boolean real) {
        if (term instanceof Term.Constant constant) {
            code.visitLdcInsn(real ? (Object) constant.value() : (Object) (int) constant.value());
            return;
        }
        if (term instanceof Term.Read read) {
            code.visitVarInsn(Opcodes.ALOAD, 0);
            code.visitLdcInsn(read.variable());
            code.visitInsn(Opcodes.IALOAD);
        } else if (term instanceof Term.Call call && call.operator() == Operator.IF) {
            choose(call.parts().get(0), call.parts().get(1), call.parts().get(2), term.type() == Type.DOUBLE);
        } else if (term.type() == Type.BOOL) {
            choose(term, Term.Constant.TRUE, new Term.Constant(Type.BOOL, 0), false);
        } else {
            compute((Term.Call) term);
        }
        if (real && term.type() != Type.DOUBLE) {
            code.visitInsn(Opcodes.I2D);
        }
    }

    private void choose(Term condition, Term yes, Term no, boolean real) {
        Label otherwise = new Label();
        Label end = new Label();
        jump(condition, false, otherwise);
        push(yes, real);
        code.visitJumpInsn(Opcodes.GOTO, end);
        code.visitLabel(otherwise);
        push(no, real);
        code.visitLabel(end);
    }

    /** Goes to {@code target} if the condition is {@code when}, and else falls through. */
    private void jump(Term condition, boolean when, Label target) {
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
                    code.visitInsn(List.of(Opcodes.DADD, Opcodes.DSUB, Opcodes.DMUL, Opcodes.DDIV, Opcodes.DNEG)
                            .get(List.of(
                                            Operator.ADD,
                                            Operator.SUBTRACT,
                                            Operator.MULTIPLY,
                                            Operator.DIVIDE,
                                            Operator.NEGATE)
                                    .indexOf(operator)));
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
                        Opcodes.INVOKESTATIC, standard ? MATH : ARITHMETIC, operator.symbol(), descriptor, false);
            }
        }
    }
}
