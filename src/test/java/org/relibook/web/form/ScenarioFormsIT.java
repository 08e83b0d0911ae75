package org.relibook.web.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.relibook.solver.ModelKind;
import org.relibook.solver.Models;
import org.relibook.web.browser.BrowserTestBase;

/** These tests build and change scenarios in their forms, and type no YAML. */
class ScenarioFormsIT extends BrowserTestBase {
    /** A change gives the form's field at a path a value, after which the scenario's text has {@code written}. */
    private record Change(String kind, String field, String typed, String written) {}

    private static final List<Change> CHANGES = List.of(
            new Change("wirelesshart", "/5:route", "n1 → n4 → G", "route: [n1, n4, G]"),
            new Change("wirelesshart-mesh", ":range_m", "medium", "radio: {range_m: medium}"),
            new Change("grid-tower", "/5:count", "31", "count: 31"),
            new Change("grid-line", "/6:towers", "8", "towers: 8               # the two ends"),
            new Change("grid-system", "/6:towers", "20", "towers: 20"),
            new Change("control-loop", "/2:kp", "1,5", "kp: 1.5"),
            new Change("manet-path", "/5:links", "1", "links: 1"),
            new Change("formula", "", "500", "{t: 500,"),
            new Change("markov", "/4:fail", "0,002", "fail = 0.002;  // a server"));

    /** Finds a control by the end of its id, which holds the field's name whatever its label is. */
    private static Locator input(Locator cell, String idEnd) {
        return cell.locator(
                        ".fields .control" + (idEnd.isEmpty() ? ".number" : "[data-id$='" + idEnd + "']") + " > input")
                .first();
    }

    private static void enter(Locator field, String text) {
        field.fill(text);
        field.press("Enter");
    }

    private static Locator part(Locator cell, String name) {
        return cell.locator(".entry[data-id$=':" + name + "']");
    }

    private static Locator starting(Locator within, String label) {
        return within.locator("[aria-label^='" + label + "']").first();
    }

    private static void paste(Locator target, String text) {
        target.evaluate("""
                (target, text) => {
                  const clipboardData = new DataTransfer();
                  clipboardData.setData('text/plain', text);
                  // Firefox empties the data of a ClipboardEvent that a script makes.
                  target.dispatchEvent(Object.assign(new Event('paste', {bubbles: true, cancelable: true}), {clipboardData}));
                }""", text);
    }

    private Locator last(String role) {
        return page.locator(".cell[data-role=" + role + "]").last();
    }

    @Test
    void aScenarioOfEachKindIsChangedSolvedAndCharted() throws IOException {
        Map<String, String> titles =
                Models.installed().kinds().stream().collect(Collectors.toMap(ModelKind::name, ModelKind::title));
        assertThat(CHANGES).extracting(Change::kind).containsExactlyInAnyOrderElementsOf(titles.keySet());
        importNotebook("# Kinds");
        int built = 0;
        for (Change change : CHANGES) {
            built++;
            button("Scenario").click();
            button(titles.get(change.kind())).click();
            expect(page.locator(".cell[data-role=scenario]")).hasCount(built);
            expect(last("scenario").locator(":is(rb-fields, rb-editor):focus-within"))
                    .isVisible();
            enter(input(last("scenario"), change.field()), change.typed());
            button("Solve").click();
            expect(page.locator(".cell[data-role=solve]")).hasCount(built);
            if (!"fresh".equals(last("solve").getAttribute("data-status"))) {
                button(last("solve"), "Run").click();
            }
            expect(last("solve")).hasAttribute("data-status", "fresh");
            // A table is drawn once it comes into view.
            select(last("solve")).locator("rb-tables").scrollIntoViewIfNeeded();
            button(last("solve"), "Chart this").click();
            expect(page.locator(".cell[data-role=chart]")).hasCount(built);
            expect(last("chart").locator(".apexcharts-series").first()).isAttached();
        }
        Locator solve = select(first("solve"));
        assertThat(solve.locator("rb-form").boundingBox().y)
                .isGreaterThan(solve.locator("rb-summary").boundingBox().y);
        expect(page.locator(".cell[data-status=failed]")).hasCount(0);
        String exported = export();
        assertThat(exported).contains(CHANGES.stream().map(Change::written).toList());
        // The check of the last screen then has no two dozen cells to look at.
        page.navigate(home());
    }

    @Test
    void fieldsAndTablesAreEditedWithoutLosingAnything() throws IOException {
        importNotebook(cell("yaml params", "up: 0.9")
                + cell("yaml scenario s", """
                kind: wirelesshart
                uplink_slots: 90  # plenty
                reporting_interval: 2
                link: {availability: $up}
                paths:
                  - route: [a, G]  # near
                  - route: [b, a, G]""")
                + cell(
                        "yaml scenario m",
                        Models.installed().find("manet-path").orElseThrow().template()));
        Locator network = first("scenario");
        expect(network.locator(".present")).hasText("now 0.9");

        Locator interval = input(network, ":reporting_interval");
        enter(interval, "2.5");
        expect(part(network, "reporting_interval").locator(".problem")).containsText("must be a whole number");
        enter(interval, "3");
        expect(network.locator(".problem")).hasCount(0);
        button(page.locator(".bar"), "Undo").click();
        expect(interval).hasValue("2");

        Page other = tab(page.url());
        interval.fill("5");
        enter(input(first(other, "scenario"), ":reporting_interval"), "6");
        expect(other.locator("rb-saved")).hasText("Saved");
        other.close();
        interval.press("Enter");
        expect(network.locator(".problem")).containsText("set to 6 elsewhere");
        interval.press("Escape");
        expect(interval).hasValue("6");

        expect(network.locator(".offered")).hasCount(0);
        button(network, "Add a field").click();
        network.locator(".offered button", new Locator.LocatorOptions().setHasText("Length of a slot"))
                .click();
        expect(input(network, ":slot_ms")).isFocused();
        enter(input(network, ":slot_ms"), "12,5");

        network.locator("rb-fields").evaluate("form => form.open(['message_bits'])");
        expect(input(network, ":message_bits")).isFocused();

        Locator paths = part(network, "paths");
        Locator routes = paths.locator("td input");
        starting(paths, "Add a row").click();
        expect(routes.nth(2)).isFocused();
        expect(paths.locator(".problem")).containsText("Fill this in");
        expect(network.locator("rb-messages .problem")).hasCount(0);
        page.keyboard().type("c -> G");
        page.keyboard().press("ArrowUp");
        expect(routes.nth(1)).isFocused();
        page.keyboard().press("Alt+ArrowUp");
        expect(routes.first()).hasValue("b, a, G");
        expect(routes.first()).isFocused();
        starting(paths, "Delete row 2").click();
        expect(routes).hasCount(2);

        paste(
                starting(paths, "Paste rows"),
                IntStream.range(3, 31)
                        .mapToObj(row -> "n" + row + "\tG" + (row == 25 ? "\t0.5" : "") + "\r\n")
                        .collect(Collectors.joining()));
        button(paths, "row 25").click();
        expect(paths.locator(".pages")).containsText("21–30 of 30");
        expect(paths.locator("[data-opened] [data-faulty] input")).isFocused();
        expect(paths.locator("[data-faulty] input")).hasValue("0.5");
        shoot(page, "pasted-rows");
        starting(paths, "Remove the column").click();
        expect(network.locator(".problem")).hasCount(0);

        Locator move = part(last("scenario"), "move_s");
        last("scenario").scrollIntoViewIfNeeded();
        move.locator("select").selectOption("uniform");
        enter(move.locator("[data-id$=':high'] > input"), "60");
        expect(page.locator("rb-saved")).hasText("Saved");
        expectFieldsToOpenInTheText(network);
        expect(page.locator("rb-saved")).hasText("Saved");
        assertThat(export())
                .contains(
                        "reporting_interval: 6",
                        "slot_ms: 12.5",
                        "  - route: [b, a, G]\n  # near\n  - {route: [c, G]}\n  - {route: [n3, G]}",
                        "{route: [n25, G]}",
                        "move_s: {uniform: [0, 60]}       # a number");
    }

    private void expectFieldsToOpenInTheText(Locator network) {
        expect(text(network)).isVisible();
        network.locator("rb-fields").evaluate("form => form.open(['link'])");
        expect(network.locator(".cm-content")).isFocused();
        page.keyboard().type("]");
        expect(network.locator(".cm-content")).containsText("]link: {");
        expect(network.locator("rb-fields .note")).containsText("no form while the text cannot be read");
    }
}
