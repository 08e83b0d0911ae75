package org.relibook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Definitions;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookFile;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.Role;
import org.relibook.notebook.TextFiles;
import org.relibook.report.Report;
import org.relibook.report.TextReport;
import org.relibook.run.Engine;
import org.relibook.run.ResultStore;
import org.relibook.run.Session;
import org.relibook.solver.Spelling;
import org.relibook.testing.Chains;
import org.relibook.testing.Gate;
import org.relibook.testing.Packed;
import org.relibook.testing.Solved;

/**
 * Mangles real inputs, and requires a result or a located problem. {@code -Dfuzz.seconds} makes the run longer, and {@code
 * -Dfuzz.seed} another.
 */
class FuzzTest {
    private static final int TRIES = 250;
    private static final long SECONDS = Long.getLong("fuzz.seconds", 0);
    private static final Engine ENGINE = new Engine(1).start();
    private static final Pattern PIECE = Pattern.compile("\\w++|\\W");
    private static final String[] ODDITIES = {
        "",
        " ",
        "\n",
        "\r",
        "\t",
        "\"",
        "'",
        "$",
        "$$",
        "`",
        "```",
        "~~~",
        "---",
        "[",
        "]",
        "{",
        "}",
        "(",
        ")",
        ",",
        ";",
        ":",
        ": ",
        "- ",
        "|",
        "&a ",
        "*a",
        "!",
        "#",
        "%",
        ".",
        "..",
        "\\",
        "/",
        "0",
        "-1",
        "0.5",
        "1e308",
        "1e-320",
        "1e999",
        "2147483647",
        "-2147483648",
        "99999999999999999999",
        ".inf",
        "NaN",
        "null",
        "true",
        "~",
        "[]",
        "{}",
        "\u00A0",
        "\uFEFF",
        "\u2028",
        "\u0085",
        "\u0001",
        "−",
        "’",
        "“",
        "😀",
        "\uD83D",
        "٣",
        "İ",
        "sep="
    };

    private static List<String> examples() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("notebooks"))) {
            List<String> texts = new ArrayList<>();
            for (Path file : files.sorted().toList()) {
                texts.add(Files.readString(file));
            }
            return texts;
        }
    }

    private static String mangled(String text, List<String> others, Random random) {
        List<String> pieces = new ArrayList<>(
                PIECE.matcher(text).results().map(MatchResult::group).toList());
        for (int left = 1 + (random.nextInt(3) == 0 ? random.nextInt(6) : 0); left > 0 && !pieces.isEmpty(); left--) {
            int at = random.nextInt(pieces.size());
            List<String> stretch = pieces.subList(at, Math.min(pieces.size(), at + 1 + random.nextInt(12)));
            String other = others.get(random.nextInt(others.size()));
            int from = random.nextInt(other.length());
            switch (random.nextInt(8)) {
                case 0 -> stretch.clear();
                case 1 ->
                    pieces.add(
                            at,
                            String.join("", stretch)
                                    .repeat(
                                            random.nextInt(10) == 0
                                                            && String.join("", stretch)
                                                                            .length()
                                                                    < 200
                                                    ? 3000
                                                    : 1));
                case 2 -> pieces.set(at, pieces.get(random.nextInt(pieces.size())));
                case 3 -> pieces.add(at, other.substring(from, Math.min(other.length(), from + random.nextInt(80))));
                case 4 -> pieces.add(at, ODDITIES[random.nextInt(ODDITIES.length)]);
                default -> {
                    // Mostly a whole word or number, which leaves the text readable and so reaches the models.
                    while (at + 1 < pieces.size() && !pieces.get(at).matches(left % 2 == 1 ? "\\d+" : "\\w+")) {
                        at++;
                    }
                    pieces.set(at, ODDITIES[random.nextInt(ODDITIES.length)]);
                }
            }
        }
        return String.join("", pieces);
    }

    /** Solving is cut short, as a mangled number may ask for hours of honest work. */
    private static void assertAnswered(String text) throws InterruptedException, IOException {
        Notebook notebook = NotebookReader.read(text);
        assertThat(new NotebookFile(notebook).text()).isEqualTo(text);
        Session session =
                new Session(new Definitions(notebook, Gate.models(), Map.of()), ENGINE, ResultStore.NONE, false);
        session.run(notebook.cells());
        session.awaitIdle(Duration.ofMillis(40));
        session.stop(notebook.cells());
        Solved solved = new Solved(session.state());
        assertThat(solved.problems())
                .noneMatch(problem -> problem.contains("Relibook failed"))
                .allMatch(problem -> problem.matches("(?s)[1-9]\\d*:[1-9]\\d*: .+"));
        Report report = Report.of(
                session.state(),
                notebook.cells().stream().collect(Collectors.toMap(Cell::id, cell -> Set.of())),
                Report.locator("n.md", notebook));
        TextReport.write(report, Writer.nullWriter());
        notebook.title();
    }

    private interface Trial {
        void run(Random random, Consumer<String> tried) throws Exception;
    }

    private static void fuzz(String name, Trial trial) throws IOException {
        long seed = Long.getLong("fuzz.seed", 1);
        long end = System.nanoTime() + SECONDS * 1_000_000_000;
        Map<String, Path> findings = new TreeMap<>();
        int tries = 0;
        for (; tries < TRIES || System.nanoTime() < end; tries++) {
            String[] input = {""};
            try {
                trial.run(new Random(new SplittableRandom((seed << 32) + tries).nextLong()), text -> input[0] = text);
            } catch (Exception | AssertionError | VirtualMachineError fault) {
                Matcher cause = Pattern.compile("Relibook failed.{0,90}").matcher(String.valueOf(fault.getMessage()));
                Path kept = Files.createDirectories(Path.of("target/fuzz"))
                        .resolve(name + "-" + seed + "-" + tries + ".md");
                String kind = cause.find()
                        ? cause.group()
                        : fault.getClass() + " "
                                + Spelling.shortened(
                                        String.valueOf(fault.getMessage()).strip());
                if (findings.putIfAbsent(kind.replaceAll("\\d+", "#"), kept) == null) {
                    Files.write(kept, input[0].getBytes(UTF_8));
                }
            }
        }
        System.out.println("Fuzzed the " + name + " reader " + tries + " times");
        assertThat(findings).isEmpty();
    }

    @Test
    void notebooks() throws IOException {
        List<String> examples = examples();
        fuzz("notebook", (random, tried) -> {
            Notebook example = NotebookReader.read(examples.get(random.nextInt(examples.size())));
            List<Cell> code = example.cells().stream()
                    .filter(cell -> random.nextInt(cell.role() == Role.TEXT ? 8 : 1) == 0)
                    .toList();
            Cell chosen = code.get(random.nextInt(code.size()));
            String text = example.cells().stream()
                    .map(cell -> cell == chosen ? mangled(cell.verbatim(), examples, random) : cell.verbatim())
                    .collect(Collectors.joining());
            tried.accept(text);
            assertAnswered(text);
        });
    }

    @Test
    void prism() throws IOException {
        List<String> models = List.of(
                Chains.pools(2, 2, "0.5"),
                Chains.transfer(3) + "label \"whole\" = lost=0;\nrewards \"r\" [] true : 1; endrewards",
                """
                ctmc
                global g : [0..2];
                const bool b = true; formula f = mod(x + 1, 3) + floor(pow(2, y) / 3) + (b ? min(x, y) : ceil(log(8, 2)));
                module a x : [0..3]; [go] x<3 & f>=0 -> 2 : (x'=x+1) + 1 : true; [] x=3 => g<2 -> (g'=max(0, g-1)); endmodule
                module c = a [x=y, y=x, go=on] endmodule
                init x<=1 & y=0 & g=0 endinit
                system (a {go<-on} |[on]| c) / {on} endsystem
                label "whole" = x=0 <=> y!=1;
                rewards "r" x>0 : 1.5; endrewards""");
        List<String> properties = List.of(
                "P=? [ F<=2 \"whole\" ]",
                "S>0.5 [ !\"whole\" ]",
                "\"n\": R{1}=? [ F \"deadlock\" ]; \"n\"*2",
                "const int k = 2; P=? [ true U[1,k] \"whole\" ]",
                "filter(avg, R=? [ C<=3 ], \"init\")",
                "P>=1 [ G P<0.3 [ X \"whole\" ] ]",
                "R=? [ I=2 ] + R=? [ S ] / R=? [ C ]",
                "P=? [ \"whole\" W<=4 false {\"init\"}{max} ]");
        fuzz("prism", (random, tried) -> {
            String model = models.get(random.nextInt(models.size()));
            String property = properties.get(random.nextInt(properties.size()));
            boolean inModel = random.nextInt(3) > 0;
            String text = Solved.cell("prism scenario m", inModel ? mangled(model, models, random) : model)
                    + Solved.cell(
                            "yaml solve r",
                            "scenario: m\n"
                                    + (random.nextInt(8) == 0 ? "analysis: simulate\nruns: 30\nmax_steps: 100\n" : "")
                                    + "properties: |\n"
                                    + (inModel ? property : mangled(property, properties, random)).indent(2));
            tried.accept(text);
            assertAnswered(text);
        });
    }

    @Test
    void data() throws IOException {
        List<String> tables = List.of(
                Packed.survey(12),
                "sep=;\nHall 3\n\n\"Src\";Dst;PDR %;delay ms\n1;0;99,5;1.200,5\n2;1;;n/a\n2;0;50;7\n",
                "delay_ms\n1\n\n2.5\n3\n4\n2\n5\n6\n3\n2\n4\n1",
                "from\tto\tpdr\n1\t0\t5%\n");
        String users =
                Solved.cell("yaml scenario s", "kind: wirelesshart\nmeasured: d\ngateway: 0\nreporting_interval: 2")
                        + Solved.cell("yaml solve r", "scenario: s")
                        + Solved.cell("yaml chart", "{data: d, x: src, y: pdr}")
                        + Solved.cell("yaml scenario l", "kind: control-loop")
                        + Solved.cell("yaml solve f", "scenario: l\nanalysis: fit\ndata: d");
        fuzz("data", (random, tried) -> {
            String table = mangled(tables.get(random.nextInt(tables.size())), tables, random);
            byte[] bytes = switch (random.nextInt(6)) {
                case 0 -> Packed.gzip(table.getBytes(UTF_8));
                case 1 ->
                    Packed.workbook(table, sheet -> random.nextBoolean() ? sheet : mangled(sheet, tables, random));
                case 2 -> table.getBytes(StandardCharsets.UTF_16);
                default -> table.getBytes(UTF_8);
            };
            if (bytes.length > 0 && random.nextInt(5) == 0) {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            }
            tried.accept(Base64.getEncoder().encodeToString(bytes));
            String text;
            try {
                text = Solved.cell("csv data d", TextFiles.read(new ByteArrayInputStream(bytes))) + users;
            } catch (IOException refused) {
                assertThat(refused).hasMessageMatching("(this|the|decompressed)\\b.*");
                return;
            }
            tried.accept(text);
            assertAnswered(text);
        });
    }
}
