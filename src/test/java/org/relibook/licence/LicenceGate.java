package org.relibook.licence;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * This reads a finished jar, and lists the reasons why it may not be passed on. It looks for the words of licences that
 * we may not ship. A minifier can remove those, so it also asks that the notices account for all foreign code.
 */
final class LicenceGate {
    /** In lower case. They are refused in any file. */
    private static final List<String> PAID = List.of(
            "vaadin commercial license",
            "commercial-license-and-service-terms",
            "vaadin.com/license/cvdl",
            "commercial vaadin",
            "highcharts",
            "highstock",
            "highsoft");

    /** Refused in scripts. Java libraries quote it where they offer a choice, and `pom.xml` judges those. */
    private static final Pattern COPYLEFT = Pattern.compile(
            "GNU (Affero |Lesser |Library )?General Public Licen[cs]e|(@license|Licen[cs]e[\\w-]*:|under( the)?) +[AL]?GPL");

    private static final Pattern FOR_A_BROWSER =
            Pattern.compile("(?i).*\\.([cm]?js|[jt]sx?|css|wasm|woff2?|[ot]tf)(\\.gz)?");

    /** What the build makes from this repository alone. */
    private static final Pattern OWN = Pattern.compile("(BOOT-INF/classes/)?org/relibook/.*\\.class"
            + "|BOOT-INF/classes/(notebooks/[^/]+\\.md|db/migration/[^/]+\\.sql|[^/]+\\.(properties|txt))"
            + "|BOOT-INF/classes/(manual/(README\\.md|docs/.+\\.(md|png))|org/relibook/report/chart/tex-commands\\.txt)"
            + "|(BOOT-INF/classes/)?META-INF/services/[^/]+|BOOT-INF/\\w+\\.idx"
            + "|META-INF/(MANIFEST\\.MF|maven/org\\.relibook/.*|resources/relibook(-icon\\.svg|/notices\\.txt))"
            + "|META-INF/VAADIN/(config/flow-build-info\\.json|webapp/index\\.html)");

    /** Vaadin's release notes call these commercial, although their poms and sources say Apache-2.0. */
    private static final Pattern PAID_FLOW =
            Pattern.compile("BOOT-INF/lib/flow-server-24\\.(9\\.([2-9]\\d|\\d{3})|10\\.(9|\\d{2,}))\\.jar");

    private final Notices notices;
    private final Set<String> faults = new TreeSet<>();

    private LicenceGate(Notices notices) {
        this.notices = notices;
    }

    static List<String> faults(Path jar) throws IOException {
        LicenceGate gate = new LicenceGate(new Notices(noticesOf(jar)));
        ShippedFile.walk(Files.readAllBytes(jar), gate::check);
        return List.copyOf(gate.faults);
    }

    static String noticesOf(Path jar) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            ZipEntry entry = zip.getEntry(Notices.PATH);
            if (entry == null) {
                return "";
            }
            try (InputStream text = zip.getInputStream(entry)) {
                return new String(text.readAllBytes(), UTF_8);
            }
        }
    }

    private void check(ShippedFile file) {
        boolean script = FOR_A_BROWSER.matcher(file.name()).matches();
        paidMark(file).ifPresent(mark -> faults.add(file.place() + " holds paid code: it says \"" + mark + "\""));
        Matcher copyleft = COPYLEFT.matcher(file.content());
        if ((script || file.name().endsWith(".html")) && copyleft.find()) {
            faults.add(file.place() + " holds copyleft code: it says \"" + copyleft.group() + "\"");
        }
        if (file.name().matches("(?i).*\\.(br|zst|xz|bz2|7z)")) {
            faults.add(file.place() + " is packed in a way that cannot be read here");
        }
        if (PAID_FLOW.matcher(file.place()).matches()) {
            faults.add(file.place() + " is a release that Vaadin calls commercial");
        }
        String outermost = file.path().get(0);
        if (!OWN.matcher(outermost).matches() && !notices.name(outermost)) {
            faults.add(outermost + " is not named in the notices");
        }
        if (script && file.isNested() && !notices.nameScriptsOf(outermost)) {
            faults.add(outermost + " has scripts that the notices do not name");
        }
    }

    private static Optional<String> paidMark(ShippedFile file) {
        String text = (file.name() + " " + file.content()).toLowerCase(Locale.ROOT);
        return PAID.stream().filter(text::contains).findFirst();
    }
}
