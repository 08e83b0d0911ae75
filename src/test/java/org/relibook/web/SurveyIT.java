package org.relibook.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.relibook.testing.Packed;
import org.relibook.testing.Solved;
import org.relibook.workspace.DataFolder;

class SurveyIT extends InBrowser {
    @Test
    void theExampleShowsItsWeakNodes() {
        openExample("site survey");
        expect(first("scenario").locator(".node[data-grade=BAD]").first()).isVisible();
        expect(first("chart").locator(".apexcharts-bar-area").first()).isVisible();
    }

    @Test
    void aWholeTraceIsUploadedCompressedOrPasted() throws IOException {
        importNotebook(Solved.cell(
                        "yaml scenario s",
                        "kind: wirelesshart\nmeasured: d\ngateway: 0\nmax_hops: 9\nreporting_interval: 3")
                + Solved.cell("csv data d", "src,dst,pdr\n1,0,0.5")
                + Solved.cell("yaml solve r", "scenario: s"));
        first("data")
                .locator("input[type=file]")
                .setInputFiles(new FilePayload(
                        "hall.k7.gz",
                        "application/gzip",
                        Packed.gzip(Packed.survey(110_000).getBytes(UTF_8))));
        expect(first("data")).containsText("110,000");
        expect(first("scenario").locator(".node")).hasCount(50);
        expect(first("solve")).containsText("49");
        page.reload();
        expect(first("data")).containsText("110,000");
        assertThat((String) first("data").locator("rb-editor").evaluate("editor => editor.saved"))
                .as("not sent until it is shown")
                .isEmpty();

        first("data").hover();
        first("data").locator("rb-head [data-icon=code]").click();
        first("data").locator(".cm-content").click();
        page.keyboard().press("ControlOrMeta+A");
        first("data").locator(".cm-content").evaluate("""
                (editor, text) => {
                  const clipboardData = new DataTransfer();
                  clipboardData.setData('text/plain', text);
                  editor.dispatchEvent(new ClipboardEvent('paste', {clipboardData, bubbles: true, cancelable: true}));
                }""", Packed.survey(109_000));
        expect(first("data")).containsText("109,000");
        expect(page.locator("rb-saved")).hasText("Saved");
    }

    @Test
    void theHomePageGivesABackupAndTheNotices() throws IOException {
        Path zip = Files.write(folder.resolve("b.zip"), download(page.getByText("Back up everything")));
        assertThat(new DataFolder(folder.resolve("restored")).restore(zip)).isEmpty();
        assertThat(page.request()
                        .get(home() + "/"
                                + page.getByText("Third-party notices").getAttribute("href"))
                        .text())
                .contains("com.h2database:h2", "==== apexcharts 4.7.0 (MIT)", "Permission is hereby granted");
    }

    @Test
    void anInjectedScriptWouldNotRun() {
        Page tab = context.newPage();
        tab.navigate(home());
        assertThat(tab.evaluate("""
                () => new Promise(done => {
                  document.addEventListener('securitypolicyviolation', event => done(event.violatedDirective));
                  window.ran = () => done('it ran');
                  document.body.insertAdjacentHTML('beforeend', '<img src="data:," onerror="ran()">');
                })""")).isEqualTo("script-src-attr");
    }
}
