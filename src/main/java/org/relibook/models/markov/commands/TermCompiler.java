package org.relibook.models.markov.commands;

import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.relibook.models.markov.language.Term;

/** This class compiles terms to a JVM class that reads unpacked states. */
final class TermCompiler {
    /** Terms are dispatched in blocks, as the JIT compiler passes over a method of more than 8,000 bytes. */
    private static final int BLOCK_BITS = 8;

    private TermCompiler() {}

    /** Empty if the terms are too large for a class. */
    static Optional<CompiledTerms> compile(Term[] terms) {
        return GeneratedClass.of(CompiledTerms.class, type -> write(type, terms));
    }

    private static void write(GeneratedClass type, Term[] terms) {
        int blocks = ((terms.length - 1) >> BLOCK_BITS) + 1;
        type.method(Opcodes.ACC_PUBLIC, "value", "(I[I)D", code -> {
            code.visitVarInsn(Opcodes.ILOAD, 1);
            code.visitLdcInsn(BLOCK_BITS);
            code.visitInsn(Opcodes.ISHR);
            dispatch(code, 0, blocks, block -> {
                code.visitVarInsn(Opcodes.ILOAD, 1);
                code.visitVarInsn(Opcodes.ALOAD, 2);
                code.visitMethodInsn(Opcodes.INVOKESTATIC, GeneratedClass.NAME, "block" + block, "(I[I)D", false);
            });
        });
        IntStream.range(0, blocks)
                .forEach(block -> type.method(Opcodes.ACC_STATIC, "block" + block, "(I[I)D", code -> {
                    code.visitVarInsn(Opcodes.ILOAD, 0);
                    dispatch(code, block << BLOCK_BITS, Math.min(terms.length, (block + 1) << BLOCK_BITS), term -> {
                        code.visitVarInsn(Opcodes.ALOAD, 1);
                        code.visitMethodInsn(Opcodes.INVOKESTATIC, GeneratedClass.NAME, "term" + term, "([I)D", false);
                    });
                }));
        IntStream.range(0, terms.length)
                .forEach(term -> type.method(Opcodes.ACC_STATIC, "term" + term, "([I)D", code -> {
                    new TermBytecode(code, variable -> {
                                code.visitVarInsn(Opcodes.ALOAD, 0);
                                code.visitLdcInsn(variable);
                                code.visitInsn(Opcodes.IALOAD);
                            })
                            .push(terms[term], true);
                    code.visitInsn(Opcodes.DRETURN);
                }));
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
}
