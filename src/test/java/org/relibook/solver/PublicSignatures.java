package org.relibook.solver;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** This class lists what a class offers to code outside its package, one line for each thing, its own name first. */
final class PublicSignatures {
    /** This marks a method that an implementation must have. A new one would break every existing model. */
    static final String REQUIRED = " requires ";

    private PublicSignatures() {}

    static List<String> of(Class<?> type) {
        List<String> lines = new ArrayList<>();
        if (!isVisible(type.getModifiers())) {
            return lines;
        }
        String name = type.getName();
        lines.add(name + " is a subtype of " + type.getGenericSuperclass() + " " + list(type.getGenericInterfaces()));
        for (Field field : type.getDeclaredFields()) {
            if (isVisible(field.getModifiers())) {
                lines.add(name + " has " + scope(field.getModifiers()) + field.getName() + ": "
                        + field.getGenericType().getTypeName());
            }
        }
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (isVisible(constructor.getModifiers())) {
                lines.add(name + " has new" + list(constructor.getGenericParameterTypes()));
            }
        }
        for (Method method : type.getDeclaredMethods()) {
            if (isVisible(method.getModifiers()) && !method.isSynthetic() && !isObjects(method)) {
                String signature = scope(method.getModifiers()) + method.getName()
                        + list(method.getGenericParameterTypes()) + ": "
                        + method.getGenericReturnType().getTypeName();
                lines.add(name + " has " + signature);
                if (Modifier.isAbstract(method.getModifiers()) && !type.isSealed()) {
                    lines.add(name + REQUIRED + signature);
                }
            }
        }
        return lines.stream()
                .map(line -> line.replaceAll("\\b(class|java\\.lang|java\\.util|org\\.relibook)[ .]", ""))
                .sorted()
                .toList();
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static boolean isObjects(Method method) {
        return List.of("equals", "hashCode", "toString").contains(method.getName());
    }

    private static String scope(int modifiers) {
        return Modifier.isStatic(modifiers) ? "static " : "";
    }

    private static String list(Type[] types) {
        return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(", ", "(", ")"));
    }
}
