package org.relibook.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.relibook.solver.ModelKind;
import org.relibook.solver.Models;

class FieldReferenceTest {
    @Test
    void eachModelsReferencePageMatchesItsDeclaration() throws IOException {
        for (ModelKind<?> kind : Models.installed().kinds()) {
            Path page = Path.of("docs/reference", kind.name() + ".md");
            if (Boolean.getBoolean("regenerate")) {
                Files.writeString(page, FieldReference.of(kind));
            }
            assertThat(page)
                    .as("to update: mvn test -Dtest=FieldReferenceTest -Dregenerate")
                    .content(UTF_8)
                    .isEqualTo(FieldReference.of(kind));
        }
    }
}
