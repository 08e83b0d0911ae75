package org.relibook.licence;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** These tests spoil a small jar that passes the gate, in one way each. */
class LicenceGateTest {
    private static final String PAGE = "META-INF/resources/relibook/page.js";
    private static final String PLAIN = "BOOT-INF/lib/plain-1.0.jar";
    private static final String SCRIPTED = "BOOT-INF/lib/scripted-2.0.jar";
    private static final String NOTICES = """
            (MIT) Plain (org.example:plain:1.0 - no address)
            (MIT) Scripted (org.example:scripted:2.0 - no address)
            ---- scripted: one script (MIT)
            org/example/loader/: a loader (MIT)
            META-INF/resources/relibook/page.js: Relibook
            """;

    @TempDir
    Path folder;

    private static byte[] text(String text) {
        return text.getBytes(UTF_8);
    }

    private static byte[] zip(Map<String, byte[]> files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue());
            }
        }
        return bytes.toByteArray();
    }

    private List<String> faultsWith(String name, byte[] content) throws IOException {
        Map<String, byte[]> files = new HashMap<>();
        files.put(Notices.PATH, text(NOTICES));
        files.put(PAGE, text("draw()"));
        files.put("BOOT-INF/classes/org/relibook/Relibook.class", text("ours"));
        files.put("org/example/loader/Loader.class", text("named by its folder"));
        files.put(PLAIN, zip(Map.of("META-INF/LICENSE", text("EPL, or the GNU General Public License"))));
        files.put(SCRIPTED, zip(Map.of("push.js", text("push()"))));
        files.put(name, content);
        return LicenceGate.faults(Files.write(folder.resolve("test.jar"), zip(files)));
    }

    @Test
    void aJarWhoseNoticesNameEverythingPasses() throws IOException {
        assertThat(faultsWith(PAGE, text("/** @license MIT */ const gpl = 1"))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "Highstock JS, paid",
        "available under Vaadin Commercial License, paid",
        "@license GPL-3.0, copyleft",
        "SPDX-License-Identifier: AGPL-3.0-only, copyleft",
        "the GNU Affero General Public License, copyleft"
    })
    void aScriptUnderARefusedLicenceIsFoundWhereverItLies(String comment, String kind) throws IOException {
        byte[] script = text("/* " + comment + " */");
        ByteArrayOutputStream gzipped = new ByteArrayOutputStream();
        try (GZIPOutputStream gzip = new GZIPOutputStream(gzipped)) {
            gzip.write(script);
        }
        byte[] library = zip(Map.of("data.bin", zip(Map.of("deep.js.gz", gzipped.toByteArray()))));

        assertThat(faultsWith(PAGE, script)).singleElement().asString().startsWith(PAGE + " holds " + kind);
        assertThat(faultsWith(SCRIPTED, library))
                .singleElement()
                .asString()
                .startsWith(SCRIPTED + "!/data.bin!/deep.js.gz holds " + kind);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "META-INF/VAADIN/webapp/VAADIN/build/stripped.js",
                "META-INF/resources/relibook/font.woff2",
                "META-INF/resources/logo.png",
                "BOOT-INF/classes/org/example/Copied.class",
                "BOOT-INF/lib/plain-1.1.jar"
            })
    void whatTheNoticesDoNotNameIsRefused(String name) throws IOException {
        assertThat(faultsWith(name, text("no licence stated"))).containsExactly(name + " is not named in the notices");
    }

    @Test
    void aLibrarysScriptsNeedANoticeOfTheirOwn() throws IOException {
        assertThat(faultsWith(PLAIN, zip(Map.of("chart.js", text("chart()")))))
                .containsExactly(PLAIN + " has scripts that the notices do not name");
    }

    @Test
    void whatCannotBeReadIsRefused() throws IOException {
        assertThat(faultsWith(SCRIPTED, zip(Map.of("chart.js.br", text("unknown")))))
                .containsExactly(SCRIPTED + "!/chart.js.br is packed in a way that cannot be read here");
    }

    @ParameterizedTest
    @CsvSource({"24.9.19, false", "24.9.20, true", "24.10.8, false", "24.10.9, true", "24.10.12, true"})
    void flowsCommercialReleasesAreRefused(String version, boolean refused) throws IOException {
        String library = "BOOT-INF/lib/flow-server-" + version + ".jar";

        assertThat(faultsWith(library, text("classes"))
                        .contains(library + " is a release that Vaadin calls commercial"))
                .isEqualTo(refused);
    }
}
