package org.relibook.web.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.relibook.testing.Solved.cell;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.FilePayload;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.junit.jupiter.api.Test;
import org.relibook.testing.Drawings;
import org.relibook.web.browser.BrowserTestBase;

/** An engineer lays a drawing of 600 by 400 pixels under a map, on which the two nodes are 100 m apart. */
class PlotPlanIT extends BrowserTestBase {
    private static final String PLANT = cell("yaml scenario s", """
            kind: wirelesshart-mesh
            radio: {range_m: 76}
            access_points: [{name: GW, x_m: 0, y_m: 0}]
            devices: [{name: A, x_m: 100, y_m: 0}]""");

    private static void upload(Locator button, String name, byte[] file) {
        button.page()
                .waitForFileChooser(button::click)
                .setFiles(new FilePayload(name, "application/octet-stream", file));
    }

    private static Locator image(Page tab) {
        return tab.locator("rb-map .backdrop image");
    }

    private static double[] onPlan(Page tab, double x, double y) {
        BoundingBox box = image(tab).boundingBox();
        return new double[] {box.x + box.width * x / 600, box.y + box.height * y / 400};
    }

    private static double[] pin(Page tab, String name) {
        BoundingBox box = tab.locator("[data-part=" + name + "] .halo").boundingBox();
        return new double[] {box.x + box.width / 2, box.y + box.height / 2};
    }

    private static void expectOnPlan(Page tab, String name, double x, double y) {
        await().pollInSameThread()
                .untilAsserted(() -> assertThat(pin(tab, name)).containsExactly(onPlan(tab, x, y), within(3.0)));
    }

    private void click(double[] point) {
        page.mouse().click(point[0], point[1]);
    }

    @Test
    void aPlanIsUploadedScaledLinedUpReportedReplacedAndRemoved() throws IOException {
        List<String> fetched = new ArrayList<>();
        page.onRequest(request -> {
            if (request.resourceType().equals("image") && request.url().contains("/dynamic/")) {
                fetched.add(request.url());
            }
        });
        importNotebook(PLANT);
        Locator toast = page.locator(".toast");
        upload(button("Upload a plot plan"), "plan.png", "%PDF-1.7".getBytes(UTF_8));
        expect(toast).containsText("plan.png was not read: this is a PDF; export its page as a PNG");
        upload(button("Upload a plot plan"), "plan.png", Drawings.png(600, 400));
        expect(page.locator("rb-map")).containsText("The plot plan is not to scale yet.");
        expect(first("picture")).containsText("PNG, 600 × 400 pixels");
        expect(first("picture").locator("rb-editor .cm-editor")).hasCount(0);
        expect(first("scenario").locator("select[aria-label$=Picture]")).hasValue("plan");
        expect(button("Move the plan")).isDisabled();

        expect(page.locator(".map-hint")).containsText("Click the first of two points");
        page.keyboard().press("Escape");
        button("Scale the plan").click();
        click(onPlan(page, -15, 100));
        expect(page.locator(".map-hint")).containsText("That is outside the plan.");
        click(onPlan(page, 100, 300));
        click(onPlan(page, 500, 300));
        Locator form = page.locator(".plan-scale");
        expect(form.locator("[name=distance]")).isFocused();
        page.keyboard().type("200 paces\n");
        expect(form.locator("[role=alert]")).containsText("Distance: type a number, alone or with m,");
        shoot(page, "plan-refused");
        form.locator("[name=distance]").fill("0.2 km");
        form.locator("[name=x]").fill("-50");
        form.locator("[name=y]").fill("5000 ft");
        expect(form.locator(".metres")).hasText(new String[] {"= 200 m", "m", "= 1524 m"});
        shoot(page, "plan-scaling");
        button("Set the scale").click();
        expect(page.locator("rb-map")).containsText("The plot plan lies 1.5 km from the nearest node.");
        shoot(page, "plan-astray");
        assertThat(export()).contains("distance_m: 200", "y_m: 1524");
        field(first("scenario"), "Plot plan: Y of the first point").fill("0");
        page.keyboard().press("Enter");
        expect(page.locator("rb-map .doubt")).hasCount(0);
        button("Fit the map").click();
        expectOnPlan(page, "GW", 200, 300);
        expectOnPlan(page, "A", 400, 300);

        button("Move the plan").click();
        double[] crossing = onPlan(page, 100, 200);
        page.mouse().move(crossing[0], crossing[1]);
        page.mouse().down();
        page.mouse().move(pin(page, "GW")[0] + 4, pin(page, "GW")[1]);
        page.mouse().up();
        expect(button("Undo")).hasAttribute("title", "Undo moving the plot plan in s");
        expectOnPlan(page, "A", 300, 200);
        assertThat(fetched).doesNotHaveDuplicates().hasSizeBetween(1, 2);
        assertThat(anotherPerson(home()).request().get(fetched.get(0)).headers().get("content-type"))
                .isNotEqualTo("image/png");

        page.locator("rb-export[data-can-print]").waitFor();
        try (PDDocument paper = Loader.loadPDF(page.pdf())) {
            // Only the plan's corner is red.
            BufferedImage sheet = new PDFRenderer(paper).renderImage(0);
            assertThat(IntStream.of(sheet.getRGB(0, 0, sheet.getWidth(), sheet.getHeight(), null, 0, sheet.getWidth()))
                            .mapToObj(Color::new)
                            .filter(colour -> colour.getRed() > 240 && colour.getGreen() < 150))
                    .hasSizeGreaterThan(100);
        }
        Path report = Files.write(folder.resolve("report.html"), download(exportEntry(page, "HTML")));
        Page exported = context.newPage();
        exported.navigate(report.toUri().toString());
        expectOnPlan(exported, "A", 300, 200);
        exported.close();
        page.locator("rb-view-switch a").click();
        page.locator(".reading").waitFor();
        expectOnPlan(page, "A", 300, 200);
        expect(page.locator(".cell[data-role=picture]:visible, .plan-tools")).hasCount(0);
        page.goBack();

        // A photo that was taken on its side is as large as the browser finds it.
        upload(button("Replace"), "photo.jpg", Drawings.photo(300, 500, 6, ByteOrder.BIG_ENDIAN));
        expect(toast).containsText("had 600 × 400 pixels, and now has 500 × 300 pixels. Scale it again");
        expect(image(page)).hasAttribute("width", "500");
        page.waitForFunction("() => document.querySelector('.kept-picture img')?.naturalWidth === 500");
        button("Remove the plan").click();
        expect(page.locator(".cell[data-role=picture], rb-map image")).hasCount(0);
        expect(button("Upload a plot plan")).isVisible();
        button(toast, "Undo").click();
        expect(image(page)).hasAttribute("width", "500");
    }
}
