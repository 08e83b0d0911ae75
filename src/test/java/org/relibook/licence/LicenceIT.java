package org.relibook.licence;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.module.ModuleDescriptor.Version;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** These tests read the jar that was just built, or the one given with `-Dlicence.jar`. */
class LicenceIT {
    private static final Path JAR = Path.of(System.getProperty("licence.jar", "target/relibook.jar"));

    @Test
    void theJarMayBePassedOn() throws IOException {
        List<String> faults = LicenceGate.faults(JAR);

        assertThat(faults)
                .withFailMessage(
                        "%s may not be passed on. Take these out of it, or if their licence allows, name them in"
                                + " frontend/notices.js; our own files are listed in LicenceGate.%n%s",
                        JAR, String.join("\n", faults))
                .isEmpty();
    }

    @Test
    void theNoticesNameFlowsScriptsAndWhatIsBuiltIntoOtherPackages() throws IOException {
        assertThat(LicenceGate.noticesOf(JAR))
                .containsPattern("/FlowClient-\\w+\\.js: flow-client")
                .containsPattern("/style\\.css: .*lucide-static")
                .contains("GWT's runtime", "Atmosphere.js", "==== @vaadin/router ", "==== path-to-regexp ")
                .contains("==== @vaadin/common-frontend ", "==== @svgdotjs/svg.js ", "==== @dagrejs/graphlib ");
    }

    @Test
    void noScriptReportsItsUseToVaadin() throws IOException {
        List<String> reporting = new ArrayList<>();
        ShippedFile.walk(Files.readAllBytes(JAR), file -> {
            if (file.content().contains("tools.vaadin.com/usage-stats")) {
                reporting.add(file.place());
            }
        });

        assertThat(reporting).isEmpty();
    }

    /** Spring Boot would choose earlier ones, and a misspelt property in `pom.xml` would let it. */
    @ParameterizedTest
    @CsvSource({"h2, 2.5.252", "tomcat-embed-core, 10.1.63", "jackson-databind, 2.21.10", "jsoup, 1.24.1"})
    void aLibraryIsNoOlderThanItsFixes(String library, String earliest) throws IOException {
        try (ZipFile jar = new ZipFile(JAR.toFile())) {
            assertThat(jar.stream()
                            .map(ZipEntry::getName)
                            .filter(name -> name.matches("BOOT-INF/lib/" + library + "-\\d.*\\.jar"))
                            .map(name -> Version.parse(name.replaceFirst(".*?-(\\d.*)\\.jar", "$1"))))
                    .singleElement()
                    .satisfies(version -> assertThat(version).isGreaterThanOrEqualTo(Version.parse(earliest)));
        }
    }
}
