package org.relibook.web.manual;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;

/**
 * This class holds the manual's pages as Markdown. A page's name is its path below `docs` without `.md`. The table of
 * pages in the README gives their order, and is the first page.
 */
public final class Manual {
    public static final String HOME = "/manual";

    /** This record is one line of the contents. */
    record Entry(String page, String title) {}

    private static final String REFERENCE = "reference/";
    private static final Pattern TABLE_OF_PAGES = Pattern.compile("(?ms)^## Manual$(.*?)(?=^## |\\z)");
    private static final Pattern LISTED = Pattern.compile("(?m)^\\| *\\[([^]]+)]\\(docs/([\\w/-]+)\\.md\\)");
    private static final Pattern REFERENCE_LINK = Pattern.compile("]\\(" + REFERENCE + "([\\w-]+)\\.md");

    /** The files are read when they are first needed. */
    private static final class Bundled {
        static final Manual MANUAL = new Manual();
    }

    private final Map<String, String> pages = new TreeMap<>();
    private final Map<String, String> pagesOfKinds = new HashMap<>();
    private final String tableOfPages;

    private Manual() {
        try {
            for (String folder : List.of("", REFERENCE)) {
                for (Resource file : new PathMatchingResourcePatternResolver()
                        .getResources("classpath*:manual/docs/" + folder + "*.md")) {
                    pages.put(
                            folder + String.valueOf(file.getFilename()).replaceFirst("\\.md$", ""),
                            file.getContentAsString(UTF_8));
                }
            }
            tableOfPages = TABLE_OF_PAGES
                    .matcher(new ClassPathResource("manual/README.md").getContentAsString(UTF_8))
                    .results()
                    .map(found -> found.group(1))
                    .collect(Collectors.joining());
        } catch (IOException brokenJar) {
            throw new UncheckedIOException(brokenJar);
        }
        findPagesOfKinds();
    }

    public static Manual bundled() {
        return Bundled.MANUAL;
    }

    /** A model's own page links to its reference in its opening lines, and so does that earlier than any other page. */
    private void findPagesOfKinds() {
        Map<String, Integer> earliest = new HashMap<>();
        pages.forEach((page, text) -> {
            for (MatchResult link : REFERENCE_LINK.matcher(text).results().toList()) {
                if (link.start() < earliest.getOrDefault(link.group(1), Integer.MAX_VALUE)) {
                    earliest.put(link.group(1), link.start());
                    pagesOfKinds.put(link.group(1), page);
                }
            }
        });
    }

    public static String address(String page) {
        return page.isEmpty() ? HOME : HOME + "/" + page;
    }

    /** Returns the page that explains a kind of scenario, or else its reference, if the manual has either. */
    public Optional<String> pageOfKind(String kind) {
        return Optional.of(pagesOfKinds.getOrDefault(kind, REFERENCE + kind)).filter(pages::containsKey);
    }

    /** Returns a page's Markdown. The first page has the empty name. */
    Optional<String> text(String page) {
        return page.isEmpty() ? Optional.of("# Manual\n" + tableOfPages) : Optional.ofNullable(pages.get(page));
    }

    /** Lists the pages that explain a topic. Any that the README leaves out come last. */
    List<Entry> topics() {
        Map<String, Entry> entries = new LinkedHashMap<>();
        LISTED.matcher(tableOfPages)
                .results()
                .forEach(row -> entries.put(row.group(2), new Entry(row.group(2), row.group(1))));
        pages.keySet().forEach(page -> entries.computeIfAbsent(page, this::entry));
        return entries.values().stream()
                .filter(entry -> !entry.page().startsWith(REFERENCE))
                .toList();
    }

    List<Entry> references() {
        return pages.keySet().stream()
                .filter(page -> page.startsWith(REFERENCE))
                .map(this::entry)
                .toList();
    }

    private Entry entry(String page) {
        String heading = text(page).flatMap(text -> text.lines().findFirst()).orElse(page);
        return new Entry(page, heading.replaceFirst("^# ", "").replaceFirst(": fields and tables$", ""));
    }
}
