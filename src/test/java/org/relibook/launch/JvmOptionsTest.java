package org.relibook.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JvmOptionsTest {
    @Test
    void sizesAndPropertiesGoOnInTheOrderInWhichJavaReadsThem() {
        assertThat(JvmOptions.forwardable(
                        List.of("-Xmx2g", "-Da=b c", "-jar", "relibook.jar", "check", "-Dnot=this"),
                        Map.of("_JAVA_OPTIONS", "-Xmx3g", "JAVA_TOOL_OPTIONS", " -Xmx1g  -Dx=1")))
                .containsExactly("-Xmx1g", "-Dx=1", "-Xmx2g", "-Da=b c", "-Xmx3g");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-XX:+UseG1GC",
                "-javaagent:a.jar",
                "-verbose:class",
                "@options",
                "-Dcom.sun.management.jmxremote"
            })
    void anyOtherOptionKeepsTheCallInPlace(String option) {
        assertThat(JvmOptions.forwardable(List.of(option, "-jar", "relibook.jar"), Map.of()))
                .isNull();
        assertThat(JvmOptions.forwardable(List.of("-jar", "relibook.jar"), Map.of("JDK_JAVA_OPTIONS", option)))
                .isNull();
    }

    @Test
    void onlySolvingCommandsWhoseFilesAChildCanOpenAreHandedOn() {
        assertThat(Launcher.canRelaunch(new String[] {"check", "model.sm"})).isTrue();
        assertThat(Launcher.canRelaunch(new String[] {"check", "/dev/fd/63"})).isFalse();
        assertThat(Launcher.canRelaunch(new String[] {"serve"})).isFalse();
    }
}
