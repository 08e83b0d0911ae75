package org.relibook.web.browser;

import com.vaadin.flow.component.ClientCallable;
import com.vaadin.flow.component.Tag;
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
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.relibook.web.WebServer;
import org.relibook.web.component.Listeners;
import org.relibook.web.component.OnEvent;

/**
 * This class finds in the bytecode every place that registers a listener, whether or not it is ever run. Such a place
 * is a call of a registrar: {@link Listeners#register}, or any method that takes a callback and calls a registrar, as
 * {@code UiFactory.iconButton} does. It also lists the widgets' events and callable methods.
 */
final class ListenerSites {
    /** {@code owner} is the internal name of a class. */
    record Method(String owner, String name, String descriptor) {}

    /** One call, by its offset in its method's code. */
    record Site(Method caller, int offset) {}

    record Listener(Site site, String description) {}

    /** This is a method that the page may call, or an event that it may emit. {@code tag} is empty if the class has none. */
    record Callable(String tag, String name, String description) {}

    private record Call(Method target, Listener listener) {}

    private final Map<String, String> superclasses = new HashMap<>();

    private final Set<Method> declared = new HashSet<>();
    private final Set<Method> passingOn = new HashSet<>();
    private final List<Callable> callables = new ArrayList<>();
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

    /** Reads the sites of the product's web package and those under it, and of {@code samples}, which may be test classes. */
    static ListenerSites read(Class<?>... samples) {
        try (Stream<Path> product = Files.walk(fileOf(WebServer.class).getParent())) {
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
        return callables;
    }

    /** Returns the name of the {@link Callable} that an event has reached. */
    static String eventName(Listeners.WidgetEvent event) {
        return eventName(
                event.name(), event.payload().isEmpty() ? "" : event.payload().get(0));
    }

    private static String eventName(String event, Object payload) {
        return "event:" + event + (payload instanceof Enum<?> command ? ":" + command.name() : "");
    }

    /** Each constant of an enum that an event carries counts by itself. */
    private void addCallables(Class<?> type, String source) {
        String tag = type.isAnnotationPresent(Tag.class)
                ? type.getAnnotation(Tag.class).value()
                : "";
        for (java.lang.reflect.Method method : type.getDeclaredMethods()) {
            String place = source + ":" + method.getName() + ": ";
            if (method.isAnnotationPresent(ClientCallable.class)) {
                callables.add(new Callable(tag, method.getName(), place + "@ClientCallable"));
            }
            if (method.isAnnotationPresent(OnEvent.class)) {
                boolean takesEnum = method.getParameterCount() == 1 && method.getParameterTypes()[0].isEnum();
                for (Object payload :
                        takesEnum ? method.getParameterTypes()[0].getEnumConstants() : new Object[] {""}) {
                    String name = eventName(method.getAnnotation(OnEvent.class).value(), payload);
                    callables.add(new Callable(tag, name, place + name));
                }
            }
        }
    }

    /** A call names the class that it is made on, which may have inherited the method. */
    private Method declaration(Method target) {
        String parent = superclasses.get(target.owner());
        return declared.contains(target) || parent == null
                ? target
                : declaration(new Method(parent, target.name(), target.descriptor()));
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
            addCallables(load(Type.getObjectType(getClassName())), source);
        }

        /** Notes each call, with the latest text that was loaded for it. */
        private final class Code extends MethodVisitor {
            private final Method method;
            private int line;
            private String words = "";

            Code(Method method) {
                super(Opcodes.ASM9);
                this.method = method;
            }

            @Override
            public void visitLineNumber(int number, Label start) {
                line = number;
            }

            @Override
            public void visitLdcInsn(Object constant) {
                if (constant instanceof String text) {
                    words = " \"" + text + "\"";
                }
            }

            @Override
            public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean onInterface) {
                List<Type> parameters = List.of(Type.getArgumentTypes(descriptor));

                boolean takesText = parameters.contains(Type.getType(String.class));
                calls.add(new Call(
                        new Method(owner, name, descriptor),
                        new Listener(
                                new Site(method, offset),
                                source + ":" + line + ": " + name + (takesText ? words : ""))));

                words = takesText ? "" : words;
            }
        }
    }
}
