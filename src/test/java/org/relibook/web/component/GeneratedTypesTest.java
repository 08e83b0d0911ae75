package org.relibook.web.component;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** These tests keep the front end's types and elements in step with the Java widgets. */
class GeneratedTypesTest {
    private static final Path GENERATED = Path.of("frontend/src/messages/generated.ts");
    private static final Pattern DEFINITION = Pattern.compile("^@widget\\('([\\w-]+)'\\)", Pattern.MULTILINE);
    private static final List<Class<?>> WIDGETS = new ClassFileImporter()
            .importPackages("org.relibook.web").stream()
                    .filter(type -> type.isAssignableTo(Widget.class) && !type.isEquivalentTo(Widget.class))
                    .<Class<?>>map(JavaClass::reflect)
                    // A test's samples are no part of the page.
                    .filter(type -> !type.getNestHost().getSimpleName().endsWith("Test"))
                    .toList();

    @Test
    void theGeneratedFileMatchesTheWidgets() throws IOException {
        String expected = TypeScriptGenerator.generate(WIDGETS);
        if (Boolean.getBoolean("regenerate")) {
            Files.writeString(GENERATED, expected);
        }
        assertThat(GENERATED)
                .as("to update: " + TypeScriptGenerator.COMMAND)
                .content(UTF_8)
                .isEqualTo(expected);
    }

    @Test
    void eachWidgetHasExactlyOneElement() throws IOException {
        List<String> defined = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Path.of("frontend/src"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                DEFINITION.matcher(Files.readString(file)).results().forEach(found -> defined.add(found.group(1)));
            }
        }
        assertThat(defined)
                .isNotEmpty()
                .doesNotHaveDuplicates()
                .containsExactlyInAnyOrderElementsOf(WIDGETS.stream()
                        .map(widget -> WidgetDeclaration.of(widget).tag())
                        .toList());
    }
}
