package org.relibook.bench;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.relibook.testing.Solved;
import org.relibook.testing.programs.Jar;

/** This part of the page benchmark times a change in a form and a drag in a picture, until the new result is painted. */
final class EditBenchmark {
    /** The clock starts in the page, at the key or the release that makes the edit, so that Playwright's own time is left out. */
    private static final String START_CLOCK = """
            (event) => {
              const solve = document.querySelector('.cell[data-role=solve]');
              const figures = () => solve.querySelector('.headlines').textContent;
              const before = figures();
              let start;
              window.addEventListener(event, () => (start = performance.now()), {capture: true, once: true});
              window.shown = new Promise((done) => new MutationObserver((changes, observer) => {
                if (figures() === before) return;
                observer.disconnect();
                requestAnimationFrame(() => setTimeout(() => done(performance.now() - start + 0.001)));
              }).observe(solve, {subtree: true, characterData: true, childList: true}));
            }""";

    private static final List<String> TEN_ROUTES =
            List.of("n1", "n2", "n3", "n4, n1", "n5, n1", "n6, n2", "n7, n3", "n8, n3", "n9, n6, n2", "n10, n7, n3");

    private final Page page;
    private final Jar jar;

    EditBenchmark(Page page, Jar jar) {
        this.page = page;
        this.jar = jar;
    }

    void run() {
        open(TEN_ROUTES);
        PageBenchmark.report("A form's change to its result, on ten nodes", changes(40));
        // Each new parent gives the node another number of hops, so that every drag changes the figures.
        PageBenchmark.report(
                "A drag that connects two nodes, to its result",
                List.of("G", "n6", "n1", "n7", "G").stream()
                        .flatMapToDouble(parent ->
                                List.of("n4", "n5", "n8", "n10").stream().mapToDouble(node -> connect(node, parent))));

        open(IntStream.range(0, 500).mapToObj(node -> "n" + node).toList());
        PageBenchmark.report("A change in a form of 500 rows, to its result", changes(15));
        PageBenchmark.report(
                "  loading that page afresh",
                IntStream.range(0, 7).mapToDouble(index -> PageBenchmark.timed(page::reload, slotLength()::waitFor)));
    }

    private void open(List<String> routes) {
        String paths =
                routes.stream().map(route -> "\n  - route: [" + route + ", G]").collect(Collectors.joining());
        String text = Solved.cell(
                        "yaml scenario s",
                        "kind: wirelesshart\nslot_ms: 10\nreporting_interval: 4\nlink: {ber: 2e-4}\npaths:" + paths)
                + Solved.cell("yaml solve r", "scenario: s");
        PageBenchmark.importText(page, jar, text, ".headline");
    }

    private Locator slotLength() {
        return page.locator(".fields .control[data-id$=':slot_ms'] > input");
    }

    private DoubleStream changes(int count) {
        return IntStream.range(0, count).mapToDouble(index -> {
            slotLength().fill(Integer.toString(11 + index));
            return timeFrom("keydown", () -> page.keyboard().press("Enter"));
        });
    }

    private double connect(String node, String parent) {
        Locator from = page.locator("rb-graph [data-node=" + node + "]").first();
        from.hover();
        from.locator(".handle").hover();
        page.mouse().down();
        BoundingBox end =
                page.locator("rb-graph [data-node=" + parent + "]").first().boundingBox();
        page.mouse().move(end.x + end.width / 2, end.y + end.height / 2);
        return timeFrom("pointerup", () -> page.mouse().up());
    }

    private double timeFrom(String event, Runnable edit) {
        page.evaluate(START_CLOCK, event);
        edit.run();
        double millis = ((Number) page.evaluate("() => window.shown")).doubleValue();
        page.waitForTimeout(100);
        return millis;
    }
}
