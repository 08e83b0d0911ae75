package org.relibook.web.browser;

import com.vaadin.flow.component.ClientCallable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.relibook.web.component.Listeners;

/**
 * Finds in the bytecode every place that registers a listener, whether or not it is ever run. Such a place is a call of a
 * registrar: {@link Listeners#register}, or any method that takes a callback and calls a registrar, as {@link org.relibook.web.component.UiFactory#iconButton}
 * does.
 */
final class ListenerSites {
    /** {@code owner} is the internal name of a class. */
    record Method(String owner, String name, String descriptor) {}

    /** One call, by its offset in its method's code. */
    record Site(Method caller, int offset) {}

    /** {@code commands} are the names of an enum's constants, if that is what the listener takes. */
    record Listener(Site site, String description, List<String> commands) {}

    /** A method that the page may call. {@code tag} is that of its widget, and empty if its class names none. */
    record Callable(String tag, String name, String description) {}

    private record Call(Method target, Listener listener) {}

    private final Map<String, String> superclasses = new HashMap<>();
    private final Map<String, String> tags = new HashMap<>();
    private final Set<Method> declared = new HashSet<>();
    private final Set<Method> passingOn = new HashSet<>();
    private final List<Method> callables = new ArrayList<>();
    private final List<Call> calls = new ArrayList<>();
    private final Set<Method> registrars = new HashSet<>();

    private ListenerSites(List<Path> classFiles) throws IOException {
        for (Path file : classFiles) {
            new Reader(Files.readAllBytes(file)).read();
        }
        registrars.add(
                new Method(Type.getInternalName(Listeners.class), "register", "()Ljava/util/function/Consumer;"));
        int known;
        do {
            known = registrars.size();
            listeners().stream()
                    .map(listener -> listener.site().caller())
                    .filter(passingOn::contains)
                    .forEach(registrars::add);
        } while (registrars.size() > known);
    }

    /** Of the product's web package and those under it, and of {@code samples}, which may be test classes. */
    static ListenerSites read(Class<?>... samples) {
        try (Stream<Path> product = Files.walk(fileOf(Listeners.class).getParent())) {
            return new ListenerSites(Stream.concat(
                            product.filter(file -> file.toString().endsWith(".class")),
                            Arrays.stream(samples).map(ListenerSites::fileOf))
                    .toList());
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private static Path fileOf(Class<?> type) {
        try {
            return Path.of(type.getResource("/" + Type.getInternalName(type) + ".class")
                    .toURI());
        } catch (URISyntaxException noFile) {
            throw new IllegalArgumentException(noFile);
        }
    }

    boolean isRegistrar(Method method) {
        return registrars.contains(method);
    }

    List<Listener> listeners() {
        return calls.stream()
                .filter(call -> isRegistrar(declaration(call.target())))
                .map(Call::listener)
                .toList();
    }

    List<Callable> callables() {
        return callables.stream()
                .map(method -> new Callable(
                        tags.getOrDefault(method.owner(), ""),
                        method.name(),
                        simpleName(method.owner()) + "." + method.name() + ": @ClientCallable"))
                .toList();
    }

    /** A call names the class that it is made on, which may have inherited the method. */
    private Method declaration(Method target) {
        String parent = superclasses.get(target.owner());
        return declared.contains(target) || parent == null
                ? target
                : declaration(new Method(parent, target.name(), target.descriptor()));
    }

    private static String simpleName(String internalName) {
        return internalName.substring(internalName.lastIndexOf('/') + 1);
    }

    private static Class<?> load(Type type) {
        try {
            return type.getSort() == Type.OBJECT
                    ? Class.forName(type.getClassName(), false, ListenerSites.class.getClassLoader())
                    : Object.class;
        } catch (ClassNotFoundException missing) {
            throw new IllegalStateException(missing);
        }
    }

    private static boolean isCallback(Type parameter) {
        Class<?> type = load(parameter);
        return type.isInterface()
                && Arrays.stream(type.getMethods())
                                .filter(method -> Modifier.isAbstract(method.getModifiers()))
                                .count()
                        == 1;
    }

    private final class Reader extends ClassReader {
        private int offset;
        private String source = "";

        Reader(byte[] classFile) {
            super(classFile);
        }

        @Override
        protected void readBytecodeInstructionOffset(int next) {
            offset = next;
        }

        void read() {
            superclasses.put(getClassName(), getSuperName());
            accept(
                    new ClassVisitor(Opcodes.ASM9) {
                        @Override
                        public void visitSource(String file, String debug) {
                            source = file;
                        }

                        @Override
                        public MethodVisitor visitMethod(
                                int access, String name, String descriptor, String signature, String[] thrown) {
                            Method method = new Method(getClassName(), name, descriptor);
                            declared.add(method);
                            // A lambda's parameters are what it has captured, and no code calls it by name.
                            if ((access & Opcodes.ACC_SYNTHETIC) == 0
                                    && Arrays.stream(Type.getArgumentTypes(descriptor))
                                            .anyMatch(ListenerSites::isCallback)) {
                                passingOn.add(method);
                            }
                            return new Code(method);
                        }
                    },
                    SKIP_FRAMES);
        }

        /** Notes each call, with the class literal and the latest text that were loaded for it. */
        private final class Code extends MethodVisitor {
            private final Method method;
            private int line;
            private String words = "";
            private List<String> commands = List.of();

            Code(Method method) {
                super(Opcodes.ASM9);
                this.method = method;
            }

            @Override
            public AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
                if (descriptor.equals(Type.getDescriptor(ClientCallable.class))) {
                    callables.add(method);
                }
                return null;
            }

            @Override
            public void visitLineNumber(int number, Label start) {
                line = number;
            }

            @Override
            public void visitLdcInsn(Object constant) {
                if (constant instanceof String text) {
                    words = " \"" + text + "\"";
                    if (method.name().equals("<init>") && text.startsWith("rb-")) {
                        tags.putIfAbsent(method.owner(), text);
                    }
                } else if (constant instanceof Type type && load(type).isEnum()) {
                    commands = Arrays.stream(load(type).getEnumConstants())
                            .map(command -> ((Enum<?>) command).name())
                            .toList();
                }
            }

            @Override
            public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean onInterface) {
                List<Type> parameters = List.of(Type.getArgumentTypes(descriptor));
                boolean takesClass = parameters.contains(Type.getType(Class.class));
                boolean takesText = parameters.contains(Type.getType(String.class));
                calls.add(new Call(
                        new Method(owner, name, descriptor),
                        new Listener(
                                new Site(method, offset),
                                source + ":" + line + ": " + name + (takesText ? words : ""),
                                takesClass ? commands : List.of())));
                commands = takesClass ? List.of() : commands;
                words = takesText ? "" : words;
            }
        }
    }
}
