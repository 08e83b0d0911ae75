package org.relibook.web.cell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.relibook.testing.Solved.cell;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.relibook.testing.GatedModel;
import org.relibook.web.browser.BrowserTestBase;

/** Somebody goes from a result to each study and its picture, without writing YAML. */
class StudyIT extends BrowserTestBase {
    private static final String PUMPS = cell("yaml params", "p: {value: 0.05, min: 1e-4, max: 0.5, scale: log}")
            + cell(
                    "yaml scenario s",
                    "kind: formula\nconstants: {common: 0.0004}\nformulas:\n  loss: p^2 + common\n  cost: 1 / p")
            + cell("yaml solve r", "scenario: s");

    private final GatedModel.Handle gate = GatedModel.create();

    @AfterEach
    void openGate() {
        gate.open();
    }

    private void choose(String entry) {
        page.getByRole(AriaRole.MENUITEM, new Page.GetByRoleOptions().setName(entry))
                .click();
    }

    /** A new study stands just below its solve cell, and so is the first. */
    private Locator ask(String figure, String question) {
        button(first("solve"), figure).first().click();
        choose(question);
        return first("study");
    }

    private void type(Locator cell, String label, String text) {
        field(cell, label).fill(text);
        page.keyboard().press("Enter");
    }

    private static Locator caption(Locator cell) {
        return cell.locator("figcaption").first();
    }

    @Test
    void aFigureLeadsToEachStudyAndItsPictureInThePageAndInTheExport() throws IOException {
        importNotebook(PUMPS);
        Locator study = ask("0.0029", "What matters most?");
        expect(study.locator(".figure").first()).hasText("p");
        expect(study.locator(".row .value")).hasText(new String[] {"0.045", "0.055", "3.6e-4", "4.4e-4"});

        ask("0.0029", "What value do I need?");
        expect(caption(study)).hasText("The requirement holds up to p ≈ 0.04");
        expect(study.locator(".keys")).containsText("limit 0.002");

        ask("0.0029", "What is best?");
        expect(caption(study)).hasText("The best point is p = 1e-4, common = 4e-6");
        expect(study.locator("[data-mark=RING]").first()).isVisible();

        ask("0.0029", "How sure is it?");
        expect(study.locator("figcaption"))
                .hasText(new String[] {"How the measure is spread over 256 samples", "Where the spread comes from"});
        expect(study.locator(".row .name").first()).containsText("p");

        Path file = Files.write(
                folder.resolve("report.html"),
                download(page.getByText("HTML", new Page.GetByTextOptions().setExact(true))));
        button("Undo").click();
        expect(page.locator(".cell[data-role=study]")).hasCount(3);
        page = context.newPage();
        page.setViewportSize(400, 800);
        page.navigate(file.toUri().toString());
        expect(page.locator(".xy")).hasCount(5);
        await().until(() ->
                page.evaluate("document.documentElement.scrollWidth").equals(400));
    }

    @Test
    void aSliderAndANumberInAScenarioEachLeadToAGoalThatFollowsItsInputs() {
        importNotebook(PUMPS);
        expect(button(first("solve").locator("rb-table"), "0.0029")).isVisible();
        text(first("scenario")).getByText("0.0004").hover();
        button(first("scenario"), "What value do I need?").click();
        Locator study = first("study");
        expect(caption(study)).hasText("The requirement holds nowhere in this range");
        type(first("params"), "p, exact value", "0.03");
        expect(caption(study)).containsText("holds up to common");
        expect(study.locator(".figure").first()).hasText("0.0011");

        first("params").locator("[data-input]").first().click();
        choose("What value do I need?");
        expect(field(study, "vary p")).hasValue("1e-4, 0.5");
        type(study, "measure", "values.loss");
        type(study, "at_most", "0.2%");
        expect(study.locator(".figure").first()).hasText("0.04");
        type(study, "measure", "values.los");
        expect(study.locator(".problem")).containsText("did you mean");
        expect(study).hasAttribute("data-stale", "");
        expect(study.locator(".xy")).isVisible();

        text(first("scenario")).getByText("0.0004").click();
        page.keyboard().press("Alt+Enter");
        expect(field(study, "vary common")).hasValue("4e-6, 0.004");
    }

    @Test
    void theFormCarriesAStudyFromMethodToMethod() throws IOException {
        importNotebook(PUMPS);
        expect(button(first("solve").locator("rb-table"), "0.0029")).isVisible();
        button("Study").click();
        Locator study = first("study");
        field(study, "Pick a figure for measure").selectOption("values.loss");
        field(study, "Add to vary").selectOption("p");
        type(study, "vary p", "0.01 to 0.1");
        expect(study.locator(".row .value")).hasText(new String[] {"0.01", "0.1"});

        field(study, "method").selectOption("optimise");
        expect(field(study, "minimise")).hasValue("values.loss");
        type(study, "subject_to", "values.cost <= 25");
        expect(caption(study)).hasText("The best point is p = 0.04");
        expect(study.locator(".keys")).containsText("breaks a constraint");
        shoot(page, "study-form-optimise");

        field(study, "method").selectOption("uncertainty");
        expect(field(study, "Law of p")).hasValue("uniform");
        field(study, "Law of p").selectOption("normal");
        expect(field(study, "vary p")).hasValue("mean: 0.05, sd: 0.003333");
        type(study, "vary p", "0.05, 0.001");
        type(study, "samples", "2.5");
        expect(study.locator("[data-field=samples] .problem")).containsText("takes a whole number");
        type(study, "samples", "256");
        expect(study.locator(".problem")).hasCount(0);
        type(study, "at_most", "0.0029");
        expect(caption(study)).containsText("50% meet the limit");
        assertThat(export()).contains("p: {normal: {mean: 0.05, sd: 0.001}}");

        button("Requirements").click();
        Locator checks = first("requirements");
        field(checks, "Add to that").selectOption("r.values.loss");
        expect(caption(checks)).hasText("2 of 2 requirements hold");
        button(checks, "Remove cost from that").click();
        expect(checks.locator(".checklist code")).hasText(new String[] {"r.values.loss <= 0.005"});
    }

    @Test
    void theKeyboardRequiresAFigureOfASweepAndStudiesThatRow() throws IOException {
        page.setViewportSize(400, 900);
        importNotebook(PUMPS.replace("scenario: s\n", "scenario: s\nsweep: {p: [0.1, 0.2]}\n"));
        first("solve").scrollIntoViewIfNeeded();
        button(first("solve"), "0.0104").focus();
        page.keyboard().press("ArrowDown");
        page.keyboard().press("Enter");
        expect(page.locator("rb-ask p")).hasText("values.loss at p = 0.2");
        shoot(page, "figure-menu-400");
        page.keyboard().press("Escape");
        expect(button(first("solve"), "0.0404")).isFocused();
        page.keyboard().press("Enter");
        expect(page.getByRole(AriaRole.MENUITEM).first()).isFocused();
        page.keyboard().press("ArrowUp");
        page.keyboard().press("Enter");

        Locator checks = first("requirements");
        expect(checks.locator(".checklist p")).hasText("loss holds 0.0404 against 0.05, with 0.0096 to spare");
        button(first("solve").locator("rb-table"), "10").click();
        choose("Require this");
        type(checks, "that cost", "max(r.values.cost) < 8");
        type(checks, "Name of cost", "budget");
        expect(checks.locator("[data-grade=BAD] p")).hasText("budget does not hold 10 against 8, missed by 2");
        expect(caption(checks)).hasText("1 of 2 requirements holds");
        shoot(page, "checklist-400");

        Locator study = ask("0.0404", "What matters most?");
        expect(study.locator(".figure").last()).hasText("0.0404");
        expect(study.locator("rb-summary")).containsText("The sweep of r does not apply to this study.");
        expect(study.locator(".warning")).hasCount(0);
        requireNoSidewaysScroll(page);
    }

    @Test
    void aStudyShowsItsProgressAndStopsAndAReaderIsOfferedNoNewOne() {
        letTimeRun();
        gate.shutFrom(6);
        importNotebook(cell("yaml params", "a: {value: 4, min: 1, max: 9}")
                + cell("yaml scenario s", gate.scenario("$a"))
                + cell("yaml solve r", "scenario: s"));
        first("solve").locator(".headline .askable").click();
        choose("What value do I need?");
        Locator study = first("study");
        expect(study.locator(".progress")).isVisible();
        button(study, "Stop").click();
        expect(study.locator(".badge")).containsText("Stopped");
        await().until(() -> gate.inside() == 0);
        gate.open();
        button(study, "Run").click();
        expect(study.locator(".figure").first()).hasText("3.6");

        page.navigate(page.url().replace("/notebook/", "/present/"));
        expect(first("solve").locator(".figure")).hasText("8");
        expect(caption(first("study"))).containsText("holds up to a");
        expect(page.locator(".askable, [data-input], rb-form")).hasCount(0);
    }
}
