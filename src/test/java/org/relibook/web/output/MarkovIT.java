package org.relibook.web.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;
import static org.relibook.testing.Solved.cell;

import com.microsoft.playwright.options.FilePayload;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.relibook.web.browser.BrowserTestBase;

class MarkovIT extends BrowserTestBase {
    private static final String PAIR =
            "ctmc\nconst double wear;\nmodule fans\n  on : [0..2] init 2;\n  [] on>0 -> on*wear : (on'=on-1);\nendmodule\nlabel \"hot\" = on=0;";

    @Test
    void aPastedModelIsSweptOverTimeAndCharted() {
        button("New notebook").click();
        button("Scenario").click();
        button("Markov chain (PRISM)").click();
        expect(first("scenario").locator(".node")).hasCount(4);
        write(first("scenario"), PAIR.replace("on-1", "no-1"));
        expect(first("scenario").locator(".cm-lintRange-error")).hasText("no");
        write(first("scenario"), PAIR);
        expect(first("scenario").locator(".tok-keyword").first()).hasText("ctmc");
        button("Add a slider for wear").click();
        expect(first("scenario").locator(".edge text")).hasText(new String[] {"0.2", "0.1"});
        button("Solve").click();
        expect(first("solve").locator("tbody tr")).hasCount(2);

        write(
                first("solve"),
                "scenario: model\nsweep: {T: {from: 0, to: 10, step: 1}}\nproperties: |\n  const double T;\n  P=? [ F<=T ");
        page.keyboard().type("\"h");
        page.locator(".cm-tooltip-autocomplete").getByText("hot").click();
        page.keyboard().press("End");
        page.keyboard().type(" ]");
        expect(first("solve").locator(".figure").first()).hasText("0 to 0.3996");
        button("Chart this").click();

        expect(first("chart").locator(".apexcharts-series-markers .apexcharts-marker"))
                .hasCount(11);
        page.getByLabel("wear, exact value").fill("0.2");
        page.keyboard().press("Enter");
        expect(first("solve").locator(".figure").first()).hasText("0 to 0.7476");
    }

    @Test
    void aModelIsUploadedWithItsPropertiesAndABadOneIsUnderlined() {
        page.locator("input[type=file]").setInputFiles(new FilePayload[] {
            new FilePayload("fans.csl", "text/plain", "S=? [ \"hot\" ]\r\nS=? [ \"cold\" ]\r\n".getBytes(UTF_8)),
            new FilePayload(
                    "fans.sm", "text/plain", PAIR.replace("wear;", "wear=1;").getBytes(UTF_8))
        });

        expect(page.getByLabel("Notebook title")).hasValue("fans");
        expect(first("solve").locator(".figure").first()).hasText("1");
        expect(first("solve").locator(".cm-lintRange-error")).hasText("\"cold\"");
        first("scenario")
                .locator("input[type=file]")
                .setInputFiles(new FilePayload("more.props", "text/plain", "P=? [ X on=1 ]".getBytes(UTF_8)));
        expect(page.locator(".cell[data-role=solve]")).hasCount(2);
    }

    @Test
    void aLongSolutionShowsItsStepsAndStops() {
        letTimeRun();
        importNotebook(cell(
                        "prism scenario m",
                        "dtmc module m n : [0..200000]; [] n<200000 -> (n'=n+1); [] n>0 -> (n'=n-1); endmodule rewards true : n; endrewards")
                + cell("yaml solve r", "scenario: m\nproperties: R=? [ I=1000000 ]"));
        expect(page.locator(".progress")).containsText("Steps done");

        button("Stop").click();

        expect(first("solve").locator(".badge")).hasText("Not solved · Stopped");
        await().until(() -> Thread.getAllStackTraces().values().stream()
                .flatMap(Arrays::stream)
                .noneMatch(frame -> frame.getClassName().endsWith("Uniformisation")));
    }

    @Test
    void aWirelessHartPathOpensAsPrismTextWithTheSameReachability() {
        importNotebook(
                cell(
                        "yaml scenario s",
                        "kind: wirelesshart\nuplink_slots: 7\nreporting_interval: 4\nlink: {fail: 0.3}\npaths: [{route: [n1, n2, n3, G], slots: [3, 6, 7]}]"));

        page.getByLabel("Open as PRISM text…").selectOption("path n1");

        expect(first("solve").locator(".headline").first()).hasText("reachability0.9624");
    }
}
