package org.relibook.workspace.start;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.Role;
import org.relibook.notebook.data.TextFiles;
import org.relibook.notebook.edit.ModelImport;
import org.relibook.solver.Models;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.workspace.error.InvalidInputException;

/** This class tells what some files are, by their names and their contents, and makes a notebook of them. */
public final class FileImport {
    /** The title serves while the notebook has none of its own. */
    public record Imported(Notebook notebook, String title) {}

    private static final List<String> NOTEBOOKS = List.of("md", "markdown", "rmd", "qmd", "ipynb");
    private static final List<String> TABLES = List.of("csv", "tsv", "xlsx", "xlsm");
    private static final List<String> PAGES = List.of("html", "htm", "xhtml");

    /** Such a file may be a notebook or a table. */
    private static final List<String> PLAIN = List.of("txt", "log", "dat", "out");

    private static final Pattern PAGE_START = Pattern.compile(
            "(?is)[\\s\\uFEFF]*+(<\\?xml[^>]*+>\\s*+)?+(<!--.{0,2000}?-->\\s*+)?<(!doctype\\s++html|html[\\s>])");

    private static final String CHOICES =
            "choose one notebook, one table or log, or one model together with its properties";

    private final Models models;

    public FileImport(Models models) {
        this.models = models;
    }

    /** Lists the extensions as a file picker wants them. */
    public static String extensions(Models models) {
        return Stream.of(NOTEBOOKS, TABLES, PAGES, PLAIN, List.of("gz"))
                        .flatMap(List::stream)
                        .map(extension -> "." + extension + ",")
                        .collect(Collectors.joining())
                + ModelImport.extensions(models);
    }

    /** Throws {@link InvalidInputException} if the files are nothing that a notebook can be made of. */
    public Imported read(List<TextFiles.File> chosen) {
        // A file's text has been unpacked already, so the extension that counts is the one before `.gz`.
        List<TextFiles.File> files = chosen.stream()
                .map(file -> file.extension().equals("gz") ? new TextFiles.File(file.stem(), file.text()) : file)
                .toList();
        Optional<ModelImport> model = ModelImport.of(models, files);
        if (model.isPresent() && files.stream().noneMatch(FileImport::standsAlone)) {
            TextFiles.File named = files.stream()
                    .filter(file -> model.get().language().extensions().contains(file.extension()))
                    .findFirst()
                    .orElseThrow();
            return new Imported(model.get().withStarterQuestions().notebook("model", "result"), named.stem());
        }
        if (files.size() != 1 || ModelImport.holdsQuestions(models, files.get(0))) {
            throw refusal(CHOICES);
        }
        return new Imported(read(files.get(0)), files.get(0).stem());
    }

    private static boolean standsAlone(TextFiles.File file) {
        return NOTEBOOKS.contains(file.extension()) || TABLES.contains(file.extension()) || isPage(file);
    }

    private static boolean isPage(TextFiles.File file) {
        return PAGES.contains(file.extension())
                || PAGE_START.matcher(file.text()).lookingAt();
    }

    private Notebook read(TextFiles.File file) {
        if (isPage(file)) {
            return notebook(embeddedSource(file.text()));
        }
        if (NOTEBOOKS.contains(file.extension())) {
            return notebook(file.text());
        }
        TableImport table = new TableImport(models, file.text());
        if (TABLES.contains(file.extension())) {
            return notebook(table);
        }
        Notebook notebook = notebook(file.text());
        if (!notebook.header().source().isEmpty()
                || notebook.body().stream().anyMatch(cell -> cell.role() != Role.TEXT)) {
            return notebook;
        }
        if (table.hasNumbers()) {
            return notebook(table);
        }
        if (file.extension().equals("txt")) {
            return notebook;
        }
        throw refusal("`" + file.name() + "` is no notebook, and cannot be read as a table of numbers"
                + table.problem().map(problem -> " (" + located(problem) + ")").orElse("")
                + "; " + CHOICES);
    }

    private static String embeddedSource(String page) {
        Element script = Jsoup.parse(page).selectFirst("script#relibook-source");
        if (script == null) {
            throw refusal("this HTML page holds no notebook: it is no export of Relibook, or one of its first release."
                    + " Import the notebook's Markdown file, or save a table as CSV");
        }
        // The parser closes an element that the file leaves open, and a part of the text would decode without a fault.
        if (!script.data().isBlank() && page.contains(script.data() + "</")) {
            try {
                return new String(Base64.getDecoder().decode(script.data().replaceAll("\\s", "")), UTF_8);
            } catch (IllegalArgumentException damaged) {
                throw damagedExport();
            }
        }
        throw damagedExport();
    }

    private static InvalidInputException damagedExport() {
        return refusal("the notebook in this HTML export is damaged or cut short; export it again");
    }

    private static Notebook notebook(String text) {
        try {
            return NotebookReader.readWithinLimits(text);
        } catch (ProblemException refused) {
            throw refusal(located(refused.problems().get(0)));
        }
    }

    private static Notebook notebook(TableImport table) {
        try {
            return table.notebook();
        } catch (ProblemException refused) {
            throw refusal(located(refused.problems().get(0)));
        }
    }

    private static String located(Problem problem) {
        return "at line " + problem.span().line() + ", " + problem.message();
    }

    private static InvalidInputException refusal(String reason) {
        return new InvalidInputException("Not imported: " + reason + ".");
    }
}
