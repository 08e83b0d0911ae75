package org.relibook.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.Role;
import org.relibook.testing.Packed;

/** Fuzzes one reader with Jazzer, which keeps the inputs that reach new code. All that it writes goes in target/fuzz. */
public final class Campaign {
    /** Between a model and its properties, in one input. */
    private static final String DIVIDER = "\n@@\n";

    private static UnaryOperator<String> place = UnaryOperator.identity();

    private Campaign() {}

    /** Takes the reader's name and a number of seconds. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        String reader = arguments[0];
        List<byte[]> samples = samples(reader);
        Path corpus = Files.createDirectories(Path.of("target/fuzz", reader, "corpus"));
        for (int index = 0; index < samples.size(); index++) {
            Files.write(corpus.resolve("sample-" + index), samples.get(index));
        }
        Path findings = Files.createTempDirectory(corpus.getParent(), "findings-");
        int status = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx1g",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "com.code_intelligence.jazzer.Jazzer",
                        "--target_class=" + Campaign.class.getName(),
                        "--target_args=" + reader,
                        "--instrumentation_includes=org.relibook.**",
                        // The kernels would crawl, and the checks here would teach it the words that they look for.
                        "--instrumentation_excludes="
                                + String.join(
                                        File.pathSeparator,
                                        "org.relibook.numerics.**",
                                        "org.relibook.sampling.**",
                                        "org.relibook.fuzz.**"),
                        "--custom_hook_includes=org.relibook.**",
                        "--custom_hook_excludes=org.relibook.fuzz.**",
                        "--keep_going=50",
                        "-artifact_prefix=" + findings.toAbsolutePath() + File.separator,
                        "-max_total_time=" + arguments[1],
                        "-timeout=30",
                        "-print_final_stats=1",
                        "corpus")
                .directory(corpus.getParent().toFile())
                .inheritIO()
                .start()
                .waitFor();
        // Jazzer ends with 0 after findings that it went on past.
        try (Stream<Path> inputs = Files.list(findings)) {
            long found = inputs.filter(input -> !input.getFileName().toString().startsWith("slow-unit"))
                    .count();
            System.out.println(found + " findings in " + findings);
            System.exit(found > 0 ? 1 : status);
        }
    }

    private static List<byte[]> samples(String reader) throws IOException {
        List<byte[]> files = new ArrayList<>();
        switch (reader) {
            case "notebook" -> {
                // Prose would draw most of the changes, so only the first two cells may be any.
                for (String notebook : Samples.notebooks()) {
                    List<Cell> cells = NotebookReader.read(notebook).cells();
                    files.add(cells.stream()
                            .filter(cell -> cell.role() != Role.TEXT || cells.indexOf(cell) < 2)
                            .map(Cell::verbatim)
                            .collect(Collectors.joining())
                            .getBytes(UTF_8));
                }
            }
            case "prism" -> {
                for (String model : Samples.MODELS) {
                    Samples.PROPERTIES.forEach(property -> files.add((model + DIVIDER + property).getBytes(UTF_8)));
                }
            }
            case "data" -> {
                for (String table : Samples.TABLES) {
                    files.addAll(List.of(
                            table.getBytes(UTF_8),
                            table.getBytes(StandardCharsets.UTF_16),
                            Packed.gzip(table.getBytes(UTF_8)),
                            Packed.workbook(table, sheet -> sheet)));
                }
            }
            default -> throw new IllegalArgumentException("The readers are notebook, prism and data, not " + reader);
        }
        return files;
    }

    public static void fuzzerInitialize(String[] arguments) {
        place = switch (arguments[0]) {
            case "prism" ->
                text -> {
                    String[] parts = (text + DIVIDER).split(DIVIDER, -1);
                    return Readers.prism(parts[0], parts[1], text.length() % 8 == 0);
                };
            case "data" -> Readers::data;
            default -> UnaryOperator.identity();
        };
    }

    public static void fuzzerTestOneInput(byte[] file) throws InterruptedException, IOException {
        Readers.assertAnswered(file, place);
    }
}
