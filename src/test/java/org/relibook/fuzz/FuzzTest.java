package org.relibook.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.Role;
import org.relibook.testing.Packed;

/** A short, seeded run of each reader on mangled samples. {@link Campaign} is the long one. */
class FuzzTest {
    @Property(seed = "1", tries = 250)
    void notebookIsAnswered(@ForAll("notebooks") String notebook) throws InterruptedException, IOException {
        Readers.assertAnswered(notebook);
    }

    @Property(seed = "2", tries = 250)
    void prismIsAnswered(@ForAll("chains") String notebook) throws InterruptedException, IOException {
        Readers.assertAnswered(notebook);
    }

    @Property(seed = "3", tries = 250)
    void dataIsAnswered(@ForAll("tables") byte[] file) throws InterruptedException, IOException {
        Readers.assertAnswered(file, Readers::data);
    }

    @Provide
    Arbitrary<String> notebooks() throws IOException {
        List<String> examples = Samples.notebooks();
        return Arbitraries.randomValue(random -> {
            Notebook example = NotebookReader.read(any(examples, random));
            Cell chosen = any(
                    example.cells().stream()
                            .filter(cell -> cell.role() != Role.TEXT || random.nextInt(8) == 0)
                            .toList(),
                    random);
            return example.cells().stream()
                    .map(cell -> cell == chosen ? Mangler.mangled(cell.verbatim(), examples, random) : cell.verbatim())
                    .collect(Collectors.joining());
        });
    }

    @Provide
    Arbitrary<String> chains() {
        return Arbitraries.randomValue(random -> {
            boolean inModel = random.nextInt(3) > 0;
            return Readers.prism(
                    inModel ? spoilt(Samples.MODELS, random) : any(Samples.MODELS, random),
                    inModel ? any(Samples.PROPERTIES, random) : spoilt(Samples.PROPERTIES, random),
                    random.nextInt(8) == 0);
        });
    }

    @Provide
    Arbitrary<byte[]> tables() {
        return Arbitraries.randomValue(random -> {
            byte[] bytes = saved(spoilt(Samples.TABLES, random), random);
            if (bytes.length > 0 && random.nextInt(5) == 0) {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            }
            return bytes;
        });
    }

    private static byte[] saved(String table, Random random) {
        try {
            return switch (random.nextInt(6)) {
                case 0 -> Packed.gzip(table.getBytes(UTF_8));
                case 1 ->
                    Packed.workbook(
                            table,
                            sheet -> random.nextBoolean() ? sheet : Mangler.mangled(sheet, Samples.TABLES, random));
                case 2 -> table.getBytes(StandardCharsets.UTF_16);
                default -> table.getBytes(UTF_8);
            };
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
    }

    private static String spoilt(List<String> samples, Random random) {
        return Mangler.mangled(any(samples, random), samples, random);
    }

    private static <T> T any(List<T> items, Random random) {
        return items.get(random.nextInt(items.size()));
    }
}
