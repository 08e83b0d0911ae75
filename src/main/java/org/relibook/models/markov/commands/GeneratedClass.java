package org.relibook.models.markov.commands;

import java.lang.invoke.MethodHandles;
import java.util.Optional;
import java.util.function.Consumer;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * This class writes and loads another at run time, in this package. It gets numbers and indices, and never a name from
 * a model.
 */
final class GeneratedClass {
    static final String NAME = "org/relibook/models/markov/commands/Generated";

    private final ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);

    private GeneratedClass() {}

    /** Empty if the code is too large for a class. */
    static <T> Optional<T> of(Class<T> role, Consumer<GeneratedClass> methods) {
        GeneratedClass generated = new GeneratedClass();
        generated.type.visit(Opcodes.V17, Opcodes.ACC_FINAL, NAME, null, "java/lang/Object", new String[] {
            role.getName().replace('.', '/')
        });
        generated.method(Opcodes.ACC_PUBLIC, "<init>", "()V", code -> {
            code.visitVarInsn(Opcodes.ALOAD, 0);
            code.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
            code.visitInsn(Opcodes.RETURN);
        });
        try {
            methods.accept(generated);
            return Optional.of(role.cast(MethodHandles.lookup()
                    .defineHiddenClass(generated.type.toByteArray(), true)
                    .lookupClass()
                    .getConstructor()
                    .newInstance()));
        } catch (MethodTooLargeException | ClassTooLargeException tooLarge) {
            return Optional.empty();
        } catch (ReflectiveOperationException broken) {
            throw new LinkageError("Generated code cannot be loaded", broken);
        }
    }

    void method(int access, String name, String descriptor, Consumer<MethodVisitor> body) {
        MethodVisitor code = type.visitMethod(access, name, descriptor, null, null);
        body.accept(code);
        code.visitMaxs(0, 0);
    }
}
