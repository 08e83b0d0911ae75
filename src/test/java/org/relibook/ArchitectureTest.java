package org.relibook;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.vaadin.flow.component.dependency.CssImport;
import com.vaadin.flow.component.dependency.JsModule;
import com.vaadin.flow.component.dependency.NpmPackage;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.relibook");
    private static final Map<String, List<String>> MAY_USE = Map.ofEntries(
            Map.entry("markov", List.of("solver", "numerics")),
            Map.entry("numerics", List.of()),
            Map.entry("launch", List.of()),
            Map.entry("solver", List.of("numerics")),
            Map.entry("wirelesshart", List.of("solver", "numerics")),
            Map.entry("smartgrid", List.of("solver", "numerics")),
            Map.entry("sampling", List.of("solver", "numerics")),
            Map.entry("control", List.of("solver", "numerics", "sampling", "wirelesshart")),
            Map.entry("manet", List.of("solver", "numerics", "sampling")),
            Map.entry("expression", List.of("solver", "numerics")),
            Map.entry("formula", List.of("solver", "numerics", "expression")),
            Map.entry("notebook", List.of("solver")),
            Map.entry("run", List.of("notebook", "solver", "numerics")),
            Map.entry("workspace", List.of("notebook", "run", "solver")),
            Map.entry("report", List.of("notebook", "run", "solver")),
            Map.entry("web", List.of("notebook", "run", "solver", "workspace", "report")),
            Map.entry("cli", List.of("notebook", "run", "solver", "report")));

    @Test
    void everyPackageIsInTheTable() {
        assertThat(CLASSES.stream()
                        .map(JavaClass::getPackageName)
                        .filter(name -> !name.equals("org.relibook"))
                        .map(name -> name.split("\\.")[2])
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(MAY_USE.keySet());
    }

    @Test
    void packagesUseOnlyWhatTheTableAllows() {
        MAY_USE.forEach((user, allowed) -> noClasses()
                .that()
                .resideInAPackage("org.relibook." + user + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(MAY_USE.keySet().stream()
                        .filter(other -> !other.equals(user) && !allowed.contains(other))
                        .map(other -> "org.relibook." + other + "..")
                        .toArray(String[]::new))
                .check(CLASSES));
    }

    @Test
    void frameworksStayAtTheEdge() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..workspace", "..web")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.springframework..")
                .check(CLASSES);
        noClasses()
                .that()
                .resideOutsideOfPackage("..web")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.vaadin..")
                .check(CLASSES);
    }

    /** Vaadin's own build does not run, so nothing would read these. */
    @Test
    void noScriptIsAskedForByAnAnnotation() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(JsModule.class, NpmPackage.class, CssImport.class)
                .check(CLASSES);
    }

    @Test
    void onlyTheEntryPointPrints() {
        noClasses()
                .that()
                .doNotBelongToAnyOf(Relibook.class)
                .should()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .check(CLASSES);
    }
}
