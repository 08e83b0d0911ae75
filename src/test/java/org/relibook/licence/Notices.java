package org.relibook.licence;

import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** This tells what the third-party notices name. `frontend/notices.js` writes their text. */
final class Notices {
    static final String PATH = "META-INF/resources/relibook/notices.txt";

    private final Set<String> libraries;
    private final Set<String> librariesWithScripts;
    private final Set<String> paths;

    Notices(String text) {
        libraries = all(text, "\\([\\w.-]+:([\\w.-]+:[\\w.-]+) - ").stream()
                .map(library -> "BOOT-INF/lib/" + library.replace(':', '-') + ".jar")
                .collect(Collectors.toSet());
        librariesWithScripts = all(text, "(?m)^---- ([\\w.-]+): ");
        paths = all(text, "(?m)^(\\S+/\\S*): ");
    }

    private static Set<String> all(String text, String pattern) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .collect(Collectors.toSet());
    }

    /** As a library of that very version, by its own path, or by a folder that it is in. */
    boolean name(String path) {
        return libraries.contains(path)
                || paths.contains(path)
                || paths.stream().anyMatch(folder -> folder.endsWith("/") && path.startsWith(folder));
    }

    boolean nameScriptsOf(String libraryPath) {
        return librariesWithScripts.contains(libraryPath.replaceFirst("^BOOT-INF/lib/(.*?)-\\d.*", "$1"));
    }
}
