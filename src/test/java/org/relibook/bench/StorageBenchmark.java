package org.relibook.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.edit.Edit;
import org.relibook.solver.Models;
import org.relibook.testing.Folders;
import org.relibook.testing.Readings;
import org.relibook.testing.Solved;
import org.relibook.testing.programs.Chromium;
import org.relibook.testing.programs.Jar;
import org.relibook.workspace.OpenNotebook;
import org.relibook.workspace.Team;
import org.relibook.workspace.Workspace;

/** This benchmark measures what an unused data cell costs, in a slider's time and on the disk. */
final class StorageBenchmark {
    private static final int DATA_CHARACTERS = 3_000_000;
    private static final int MOVES = 500;
    private static final int DELETIONS = 50;
    private static final int REST_SECONDS = 60;
    private static final int SLIDER_STOPS = 26;
    private static final String SMALL_DATA = Solved.cell("csv data unused", "x\n1");
    private static final String SPARE_CELL = ".cell[aria-label^='chart cell spare_']";

    /** Returns the milliseconds until the server has confirmed the move, and until the chart is painted. */
    private static final String SLIDE = """
            async (position) => {
              const slider = document.querySelector('input[type=range]');
              const drawn = new Promise((done) => document.querySelector('rb-chart').addEventListener('drawn', done, {once: true}));
              const server = slider.closest('rb-params').$server;
              const {change} = server;
              const confirmed = new Promise((done) => {
                server.change = (...values) => change.apply(server, values).finally(done);
              });
              const start = performance.now();
              slider.focus();
              slider.value = position;
              slider.dispatchEvent(new Event('input'));
              await confirmed;
              server.change = change;
              const saved = performance.now() - start;
              await drawn;
              await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
              return [saved + 0.001, performance.now() - start + 0.001];
            }""";

    /** Each side has a server of its own, so that the baseline's database and heap never hold the data. */
    private record Side(Page page, List<Double> saved, List<Double> drawn) {
        static Side open(Browser browser, Jar jar, String text) {
            Page page = browser.newPage(new Browser.NewPageOptions().setViewportSize(1360, 1400));
            page.setDefaultTimeout(120_000);
            page.navigate(jar.address());
            page.locator(".card").first().waitFor();
            page.locator("input[type=file]")
                    .setInputFiles(new FilePayload("bench.md", "text/markdown", text.getBytes(UTF_8)));
            page.locator(".apexcharts-svg").first().waitFor();
            return new Side(page, new ArrayList<>(), new ArrayList<>());
        }

        void upload(String table) {
            Locator cell = page.locator(".cell[aria-label='data cell unused']");
            cell.scrollIntoViewIfNeeded();
            cell.locator("input[type=file]")
                    .setInputFiles(new FilePayload("readings.csv", "text/csv", table.getBytes(UTF_8)));
            cell.locator("rb-table").getByText("reading").first().waitFor();
            page.locator("input[type=range]").first().scrollIntoViewIfNeeded();
        }

        void slide(int position) {
            List<?> millis = (List<?>) page.evaluate(SLIDE, position);
            saved.add(((Number) millis.get(0)).doubleValue());
            drawn.add(((Number) millis.get(1)).doubleValue());
            page.waitForTimeout(100);
        }

        void deleteACell() {
            Locator cell = page.locator(SPARE_CELL).first();
            int before = page.locator(SPARE_CELL).count();
            cell.hover();
            cell.getByLabel("Delete", new Locator.GetByLabelOptions().setExact(true))
                    .click();
            page.waitForCondition(() -> page.locator(SPARE_CELL).count() < before);
            page.locator("input[type=range]").first().scrollIntoViewIfNeeded();
        }
    }

    private StorageBenchmark() {}

    static void run() throws IOException, InterruptedException {
        inTheServer();
        inThePage();
    }

    /** The page's fixed costs would hide much of a slow save, so the edit is timed alone too. */
    private static void inTheServer() throws IOException, InterruptedException {
        try (Workspace withData = new Workspace(newFolder(), Models.installed());
                Workspace without = new Workspace(newFolder(), Models.installed())) {
            OpenNotebook beside =
                    withData.open(Team.add(withData, notebook(SMALL_DATA))).orElseThrow();
            Cell data = beside.state().notebook().named("unused").orElseThrow();
            beside.apply(new Edit.SetSource(data.id(), data.source(), Readings.csv(DATA_CHARACTERS, 1)));
            List<OpenNotebook> sides = List.of(
                    beside, without.open(Team.add(without, notebook(""))).orElseThrow());
            List<List<Double>> millis = List.of(new ArrayList<>(), new ArrayList<>());
            for (int move = 0; move < MOVES; move++) {
                for (int side : List.of(move % 2, 1 - move % 2)) {
                    millis.get(side).add(timedEdit(sides.get(side), 1 + move % 2));
                }
            }
            compare("An edit of a parameter, in the server alone", millis.get(0), millis.get(1));
        }
    }

    private static double timedEdit(OpenNotebook notebook, int value) throws InterruptedException {
        Cell parameters = notebook.state().notebook().body().stream()
                .filter(cell -> cell.role() == Role.PARAMS)
                .findFirst()
                .orElseThrow();
        long start = System.nanoTime();
        notebook.apply(new Edit.SetParameter(parameters.id(), "interval", Integer.toString(value)));
        double millis = (System.nanoTime() - start) / 1e6;
        // The result is stored in the background.
        Thread.sleep(30);
        return millis;
    }

    private static Path newFolder() throws IOException {
        return Files.createTempDirectory(Path.of("target"), "bench");
    }

    private static void inThePage() throws IOException, InterruptedException {
        Path folder = newFolder();
        try (Jar withData = Jar.serve(folder);
                Jar without = Jar.serve(newFolder());
                Playwright playwright = Playwright.create()) {
            Browser browser = Chromium.launch(playwright);
            Side beside = Side.open(browser, withData, notebook(SMALL_DATA));
            beside.upload(Readings.csv(DATA_CHARACTERS, 1));
            Side baseline = Side.open(browser, without, notebook(""));
            long largest = 0;
            for (int move = 0; move < MOVES; move++) {
                // Whichever goes second might meet the other's work in the background.
                for (Side side : move % 2 == 0 ? List.of(beside, baseline) : List.of(baseline, beside)) {
                    side.slide(move % SLIDER_STOPS);
                    if ((move + 1) % (MOVES / DELETIONS) == 0) {
                        side.deleteACell();
                    }
                }
                largest = Math.max(largest, Folders.size(folder));
            }
            compare("Slider to saved", beside.saved(), baseline.saved());
            compare("Slider to redrawn chart", beside.drawn(), baseline.drawn());
            System.out.printf("The folder during the work: at most %.1f MB%n", largest / 1e6);
            for (int seconds = 10; seconds <= REST_SECONDS; seconds += 10) {
                Thread.sleep(10_000);
                System.out.printf("  after %d s of rest: %.1f MB%n", seconds, Folders.size(folder) / 1e6);
            }
        }
    }

    /** The ten-node example, with {@code data} below its first chart and one-line cells to delete at its end. */
    private static String notebook(String data) throws IOException {
        String example = Files.readString(Path.of("notebooks/plant-network.md"));
        String end = "\n```\n\n";
        int belowChart = example.indexOf(end, example.indexOf("```yaml chart")) + end.length();
        return example.substring(0, belowChart) + data + example.substring(belowChart) + "\n"
                + Solved.cell("csv data few", "x,y\n1,2\n2,3")
                + IntStream.range(0, DELETIONS)
                        .mapToObj(index -> Solved.cell("yaml chart spare_" + index, "{data: few, x: x, y: y}"))
                        .collect(Collectors.joining());
    }

    private static void compare(String what, List<Double> beside, List<Double> baseline) {
        System.out.printf(
                "%s: median %.1f ms beside the data cell, %.1f ms without it, ratio %.2f; ratio of the means %.2f%n",
                what,
                median(beside),
                median(baseline),
                median(beside) / median(baseline),
                mean(beside) / mean(baseline));
    }

    private static double median(List<Double> millis) {
        return millis.stream().sorted().toList().get(millis.size() / 2);
    }

    private static double mean(List<Double> millis) {
        return millis.stream().collect(Collectors.averagingDouble(Double::doubleValue));
    }
}
