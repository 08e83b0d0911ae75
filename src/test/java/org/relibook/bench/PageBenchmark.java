package org.relibook.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.relibook.solver.Models;
import org.relibook.testing.Chains;
import org.relibook.testing.Packed;
import org.relibook.testing.Solved;
import org.relibook.testing.programs.Chromium;
import org.relibook.testing.programs.Jar;

/** The packaged server and Chromium, side by side on this machine. */
final class PageBenchmark {
    private static final String SLIDE = """
            async (position) => {
              const slider = document.querySelector('input[type=range]');
              const drawn = new Promise((done) => document.querySelector('rb-chart').addEventListener('drawn', done, {once: true}));
              const start = performance.now();
              slider.focus();
              slider.value = position;
              slider.dispatchEvent(new Event('input'));
              await drawn;
              await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
              return performance.now() - start + 0.001;
            }""";

    private static final String SLIDE_SUMMARY = """
            async (position) => {
              const slider = document.querySelector('input[type=range]');
              const headlines = document.querySelector('rb-summary .headlines');
              const changed = new Promise((done) => new MutationObserver((changes, observer) => done(observer.disconnect()))
                .observe(headlines, {subtree: true, characterData: true, childList: true}));
              const start = performance.now();
              slider.focus();
              slider.value = position;
              slider.dispatchEvent(new Event('input'));
              await changed;
              await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
              return performance.now() - start + 0.001;
            }""";

    private static final String ROUND_TRIP = """
            async () => {
              const start = performance.now();
              await document.querySelector('rb-editor').$server.explain('', 0);
              await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
              return performance.now() - start + 0.001;
            }""";

    private PageBenchmark() {}

    static void run() throws IOException, InterruptedException {
        try (Jar jar = Jar.serve(Files.createTempDirectory(Path.of("target"), "bench"));
                Playwright playwright = Playwright.create()) {
            Page page = Chromium.launch(playwright).newPage(new Browser.NewPageOptions().setViewportSize(1360, 900));
            idle("after the start", jar);
            page.navigate(jar.address());
            page.locator(".card", new Page.LocatorOptions().setHasText("A ten-node plant network"))
                    .click();
            page.locator(".apexcharts-svg").first().waitFor();
            report("Slider to redrawn chart, on a server that has just started", slideTenNodes(page));
            // With another reporting interval, every position is new again.
            page.locator("input[type=range]").nth(1).press("ArrowRight");
            page.waitForTimeout(1000);
            report("  the next 40 moves", slideTenNodes(page));
            report(
                    "  baseline: a call to the server that does nothing",
                    IntStream.range(0, 40).mapToDouble(index -> pausedAfter(page, ROUND_TRIP, index)));
            new EditBenchmark(page, jar).run();
            chain(page, jar);
            survey(page, jar);
            open(page, jar, 20, "Opening 100 cells");
            open(page, jar, 1, "  baseline: opening 5 cells");
            page.close();
            idle("after all that", jar);
        }
    }

    /** Each position is new, so that no result comes from the cache. */
    private static DoubleStream slideTenNodes(Page page) {
        return IntStream.range(0, 40)
                .map(index -> index < 26 ? index : index + 1)
                .mapToDouble(position -> pausedAfter(page, SLIDE, position));
    }

    /** The first summary on the page is the goal's. In the baseline there is no study, and it is the solve cell's. */
    static void runGoal() throws IOException, InterruptedException {
        try (Jar jar = Jar.serve(Files.createTempDirectory(Path.of("target"), "bench"));
                Playwright playwright = Playwright.create()) {
            Page page = Chromium.launch(playwright).newPage(new Browser.NewPageOptions().setViewportSize(1360, 900));
            slideSummary(page, jar, StudyBenchmark.GOAL, "Slider to a goal's answer and picture, on ten nodes");
            slideSummary(page, jar, "", "  baseline: the same slider to one solve's figures");
        }
    }

    private static void slideSummary(Page page, Jar jar, String study, String what) throws IOException {
        // The baseline has another radio, so that it finds none of its solves in the cache.
        String text =
                StudyBenchmark.tenNodes(study).replace("\nber: 2e-4", study.isEmpty() ? "\nber: 3e-4" : "\nber: 2e-4");
        importText(page, jar, text, "rb-summary .headline");
        IntStream.range(40, 100).forEach(position -> pausedAfter(page, SLIDE_SUMMARY, position));
        report(what, IntStream.range(0, 40).mapToDouble(position -> pausedAfter(page, SLIDE_SUMMARY, position)));
    }

    private static void chain(Page page, Jar jar) {
        String text = Solved.cell("yaml params", "fail: {value: 0.9, min: 0.1, max: 0.9, step: 0.02}")
                + Solved.cell("yaml chart", "{data: r.results, x: t, y: value, series: property}")
                + Solved.cell("prism scenario pools", Chains.pools(4, 9, ""))
                + Solved.cell(
                        "yaml solve r",
                        "scenario: pools\nsweep: {t: {from: 1, to: 20, step: 1}}\nproperties: |\n  const double t;\n  P=? [ F<=t down0+down1>6 ]\n  S=? [ \"whole\" ]");
        importText(page, jar, text);
        report(
                "Slider on a rate of 10,000 states",
                IntStream.range(0, 40).mapToDouble(position -> pausedAfter(page, SLIDE, position)));
    }

    private static void survey(Page page, Jar jar) throws IOException {
        String text = Solved.cell("yaml params", "slot: {value: 41, min: 1, max: 41, step: 1}")
                + Solved.cell("yaml chart", "{data: r.paths, x: path, y: mean_delay_ms}")
                + Solved.cell("csv data d", "src,dst,pdr\n1,0,0.5")
                + Solved.cell(
                        "yaml scenario s",
                        "kind: wirelesshart\nmeasured: d\ngateway: 0\nmax_hops: 9\nreporting_interval: 2\nslot_ms: $slot")
                + Solved.cell("yaml solve r", "scenario: s");
        importText(page, jar, text);
        FilePayload trace = new FilePayload(
                "hall.k7.gz",
                "application/gzip",
                Packed.gzip(Packed.survey(110_000).getBytes(UTF_8)));
        Runnable drawn =
                () -> page.waitForFunction("() => document.querySelectorAll('.apexcharts-bar-area').length === 49");
        report(
                "Uploading a survey of 110,000 rows",
                DoubleStream.of(timed(() -> page.locator("input[type=file]").setInputFiles(trace), drawn)));
        report("  loading that page afresh", IntStream.range(0, 7).mapToDouble(index -> timed(page::reload, drawn)));
        report("  a slider in it", IntStream.range(0, 40).mapToDouble(position -> pausedAfter(page, SLIDE, position)));
    }

    private static void importText(Page page, Jar jar, String text) {
        importText(page, jar, text, ".apexcharts-svg");
    }

    static void importText(Page page, Jar jar, String text, String awaited) {
        page.navigate(jar.address());
        page.locator(".card").first().waitFor();
        page.locator("input[type=file]")
                .setInputFiles(new FilePayload("bench.md", "text/markdown", text.getBytes(UTF_8)));
        page.locator(awaited).first().waitFor();
    }

    private static double pausedAfter(Page page, String script, int argument) {
        double millis = ((Number) page.evaluate(script, argument)).doubleValue();
        page.waitForTimeout(100);
        return millis;
    }

    /** From the request for the page until every cell is in it and the first chart is drawn. */
    private static void open(Page page, Jar jar, int groups, String what) {
        String text = IntStream.range(0, groups)
                .mapToObj(group -> "## Part " + group + "\n\nText with $x^2$.\n\n"
                        + Solved.cell(
                                "yaml params", "p" + group + ": {value: " + (group + 1) + ", min: 1, max: 20, step: 1}")
                        + Solved.cell("yaml chart", "{data: r" + group + ".paths, x: path, y: loss}")
                        + Solved.cell(
                                "yaml scenario s" + group,
                                Models.installed()
                                        .find("wirelesshart")
                                        .orElseThrow()
                                        .template()
                                        .replace("interval: 4", "interval: $p" + group))
                        + Solved.cell("yaml solve r" + group, "scenario: s" + group))
                .collect(Collectors.joining());
        page.navigate(jar.address());
        page.locator(".card").first().waitFor();
        Runnable shown = () -> page.waitForFunction(
                "count => document.querySelectorAll('.cell[data-status=fresh]').length >= count && document.querySelector('.apexcharts-bar-area')",
                5 * groups);
        report(
                what + ", imported and solved",
                DoubleStream.of(timed(
                        () -> page.locator("input[type=file]")
                                .setInputFiles(new FilePayload("cells.md", "text/markdown", text.getBytes(UTF_8))),
                        shown)));
        report(what + ", page loaded afresh", IntStream.range(0, 7).mapToDouble(index -> timed(page::reload, shown)));
    }

    static double timed(Runnable action, Runnable wait) {
        long start = System.nanoTime();
        action.run();
        wait.run();
        return (System.nanoTime() - start) / 1e6;
    }

    static void report(String what, DoubleStream millis) {
        double[] sorted = millis.sorted().toArray();
        System.out.printf(
                "%s: median %.0f ms, slowest %.0f ms, of %d%n",
                what, sorted[sorted.length / 2], sorted[sorted.length - 1], sorted.length);
    }

    private static void idle(String when, Jar jar) throws IOException, InterruptedException {
        Thread.sleep(40_000);
        Process ps = new ProcessBuilder(
                        "ps", "-o", "rss=", "-p", Long.toString(jar.process().pid()))
                .start();
        System.out.printf(
                "Resident memory, idle %s: %.0f MB%n",
                when, Long.parseLong(ps.inputReader().readLine().strip()) * 1024 / 1e6);
    }
}
