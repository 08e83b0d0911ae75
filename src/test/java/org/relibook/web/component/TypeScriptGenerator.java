package org.relibook.web.component;

import com.vaadin.flow.component.ClientCallable;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** This class writes what widgets declare as one TypeScript file. */
final class TypeScriptGenerator {
    static final String COMMAND = "mvn test -Dtest=GeneratedTypesTest -Dregenerate";

    private final TypeScriptTypes types = new TypeScriptTypes();

    private TypeScriptGenerator() {}

    static String generate(List<Class<?>> widgets) {
        TypeScriptGenerator generator = new TypeScriptGenerator();
        String elements = widgets.stream()
                .sorted(Comparator.comparing(
                        widget -> WidgetDeclaration.of(widget).tag()))
                .map(generator::element)
                .collect(Collectors.joining());
        return """
        // Generated from the Java widgets: %s

        import type { Json } from './json';

        /** For each tag, this gives the data that the element is drawn from, its events, and the methods that it may call. */
        export interface Elements {
        %s}

        %s""".formatted(COMMAND, elements, generator.types.definitions());
    }

    private String element(Class<?> widget) {
        WidgetDeclaration declaration = WidgetDeclaration.of(widget);
        AnnotatedParameterizedType parent = (AnnotatedParameterizedType) widget.getAnnotatedSuperclass();
        Stream<String> events = declaration.events().stream()
                .map(event -> "'" + event.name() + "': [" + parameters(event.handler()) + "]");
        Stream<String> calls = Arrays.stream(widget.getDeclaredMethods())
                .filter(method -> method.isAnnotationPresent(ClientCallable.class))
                .map(method -> method.getName() + "(" + parameters(method) + "): Promise<" + result(method) + ">")
                .sorted();
        return "  '" + declaration.tag() + "': {\n"
                + "    data: " + types.of(parent.getAnnotatedActualTypeArguments()[0]) + ";\n"
                + "    events: " + object(events) + ";\n"
                + "    server: " + object(calls) + ";\n"
                + "  };\n";
    }

    private static String object(Stream<String> members) {
        String lines = members.map(member -> "      " + member + ";\n").collect(Collectors.joining());
        return lines.isEmpty() ? "Record<never, never>" : "{\n" + lines + "    }";
    }

    private String parameters(Method method) {
        return Arrays.stream(method.getParameters())
                .map(parameter -> parameter.getName() + ": " + types.of(parameter.getAnnotatedType()))
                .collect(Collectors.joining(", "));
    }

    private String result(Method method) {
        ReturnsJson json = method.getAnnotation(ReturnsJson.class);
        return json == null ? types.of(method.getAnnotatedReturnType()) : "Json<" + types.of(json.value()) + ">";
    }
}
