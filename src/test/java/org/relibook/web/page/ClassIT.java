package org.relibook.web.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.SelectOption;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.relibook.solver.Models;
import org.relibook.testing.Solved;
import org.relibook.web.WebServer;
import org.relibook.web.browser.BrowserTestBase;
import org.relibook.web.browser.ServerTime;
import org.relibook.web.server.ServerConfig;
import org.relibook.workspace.Team;

/** These tests follow a teacher, in {@link #page}, and a student on a phone through a class. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ClassIT extends BrowserTestBase {
    private static final String STUDENT = "Élève Un";

    private WebServer school;
    private boolean hasAdministrator;

    @BeforeAll
    void serve(@TempDir Path data) throws IOException {
        school = WebServer.start(
                new ServerConfig("127.0.0.1", 0, "", true), data, Models.installed(), new ServerTime().environment());
    }

    @AfterAll
    void stop() {
        school.close();
    }

    @Override
    protected String firstPage() {
        return hasAdministrator ? school.address() : school.firstLink().orElseThrow();
    }

    @BeforeEach
    void signIn() {
        field(body(page), "Name").fill("admin");
        page.locator("[name=password]").fill(Team.PASSWORD);
        if (!hasAdministrator) {
            page.locator("[name=again]").fill(Team.PASSWORD);
        }
        page.keyboard().press("Enter");
        expect(page.locator(".welcome")).isVisible();
        hasAdministrator = true;
    }

    private static Locator body(Page tab) {
        return tab.locator("body");
    }

    /** Hands out the open notebook to a new class, and returns the home page of a student who has joined it. */
    private Page handOut(String title, String className) {
        page.locator(".brand").click();
        field(body(page), "Name of a new class").fill(className);
        page.keyboard().press("Enter");
        field(body(page), "Notebook").selectOption(new SelectOption().setLabel(title));
        button("Hand out").click();
        Page student = anotherPerson(school.address() + "/join");
        student.setViewportSize(400, 800);
        field(body(student), "Class code").fill(field(body(page), "Class code").innerText());
        field(body(student), "Your name").fill(STUDENT);
        button(body(student), "Join").click();
        return student;
    }

    private static void answer(Locator question, String given) {
        field(question, "Your answer").fill(given);
        button(question, "Check").click();
    }

    @Test
    void aStudentAddsACaseAlthoughTheTeachersQuestionCannotFollow() {
        importNotebook("# Quarters\n\n"
                + Solved.cell("yaml solve r", "scenario: s")
                + Solved.cell("yaml scenario s", "kind: formula\nformulas: {y: 1 / 4}")
                + Solved.cell("yaml question q", "prompt: Twice {{ r.values.y }}?\nanswer: 0.5"));
        Page student = handOut("Quarters", "Cases");
        student.setViewportSize(1280, 1000);
        button(body(student), "Open").click();
        button(select(first(student, "solve")), "Add a case").click();
        expect(field(first(student, "solve"), "Name of case variant")).isVisible();
        expect(student.getByText("cannot follow its cases")).isVisible();
    }

    @Test
    void aCorrectionAndAReplacementReachTheClassWhenTheTeacherSendsThem() {
        importNotebook("# Pumps\n\n" + Solved.cell("yaml question q", "prompt: How many?\nanswer: 5"));
        Page notebook = tab(page.url());
        Page student = handOut("Pumps", "Corrections");
        button(body(student), "Open").click();
        Locator question = first(student, "question");
        Locator original = first(notebook, "question");
        original.hover();
        button(original, "Edit as text").click();
        expect(original).hasAttribute("data-source", "");
        write(original, "prompt: How many?\nanswer: 6\nhint: Count them.");
        expect(original.locator("rb-question summary")).isVisible();

        answer(question, "6");
        expect(question.locator("output")).hasText("Not that. Try again.");
        expect(notebook.locator(".class-banner")).containsText("only when you send them");
        shoot(notebook, "handed-out");
        page.setViewportSize(400, 1000);
        button("Review unsent changes").click();
        expect(page.locator(".review dd").first()).hasText("5 → 6");
        expect(page.locator(".review li")).hasText(STUDENT + ": 6 becomes right");
        shoot(page, "review-400");
        button("Not now").click();
        expect(page.locator(".review")).hasCount(0);
        expect(page.locator(".register td")).containsText("✗ 6");
        button("Review unsent changes").click();
        button("Send to the class").dblclick();
        expect(page.locator(".register td")).containsText("✓ Right");
        expect(question.locator("output")).hasText("Right.");
        expect(question.getByText("Your teacher has just changed")).isVisible();
        button(question, "Check").click();
        expect(question.getByText("Your teacher has just changed")).hasCount(0);

        write(original, "prompt: How few?\nanswer: 2");
        expect(original.locator("rb-question")).containsText("How few?");
        page.setViewportSize(1280, 1000);
        page.reload();
        button("Review unsent changes").click();
        expect(page.locator(".review")).containsText("no longer count");
        expect(question).containsText("How many?");
        shoot(page, "review");
        button("Send to the class").click();
        expect(question.locator("rb-question")).containsText("How few?");
        expect(question.getByText("Your teacher has just changed")).isVisible();
        expect(field(question, "Your answer")).hasValue("");
        expect(question.locator("output")).hasText("");
        expect(page.locator(".register th[scope=col]"))
                .hasText(new String[] {"Student", "q 0 of 1", "q (earlier) no longer counts"});

        // As if it had been on its way while the question was replaced.
        question.locator("rb-question").evaluate("element => element.emit('answer', {version: 0, given: '6'})");
        expect(student.locator(".toast")).containsText("has just changed");
        expect(page.locator(".register td").first()).hasText("–");
    }

    @Test
    void aCorrectedModelIsReviewedAsItIsMendedAndDisturbsNoOtherQuestion() {
        importNotebook("# Fans\n\n"
                + Solved.cell("yaml scenario s", "kind: formula\nformulas: {y: 2}")
                + Solved.cell("yaml solve r", "scenario: s")
                + Solved.cell("yaml question fixed", "prompt: How many?\nanswer: 5")
                + Solved.cell("yaml question solved", "prompt: What is y?\nanswer: $r.values.y"));
        Page notebook = tab(page.url());
        Page student = handOut("Fans", "Models");
        button(body(student), "Open").click();
        Locator fixed = first(student, "question");
        answer(fixed, "5");
        expect(fixed.locator("output")).hasText("Right.");
        answer(fixed, "4");
        expect(fixed.locator("output")).hasText("Not that. Try again.");

        button("Review changes").click();
        expect(page.locator(".review")).containsText("The class has the notebook as it is now");
        write(first(notebook, "scenario"), "kind: formula\nformulas: {x: 3}");
        expect(page.locator(".review")).containsText("“solved” has a mistake");
        expect(button("Send to the class")).isDisabled();
        write(first(notebook, "scenario"), "kind: formula\nformulas: {y: 3}");
        expect(button("Send to the class")).isEnabled();
        expect(page.locator(".review h4")).hasText("s used by solved");
        shoot(page, "review-model");
        button("Send to the class").click();

        expect(first(student, "solve").locator("td").first()).hasText("3");
        Locator solved = student.locator(".cell[data-role=question]").last();
        answer(solved, "3");
        expect(solved.locator("output")).hasText("Right.");
        expect(fixed.getByText("Your teacher has just changed")).hasCount(0);
        expect(field(fixed, "Your answer")).hasValue("4");
    }

    @Test
    void aStudentIsLedFromTheGalleryToTheClasssCopyWhereTriesCountOnce() throws IOException {
        String title = "1. Reliability, hazard and mean life";
        openExample(title);
        press(page, "Keep a copy");
        page.waitForURL("**/notebook/*");
        Page student = handOut(title, "Gallery");
        student.locator(".card", new Page.LocatorOptions().setHasText(title)).click();
        expect(student.locator(".class-banner")).containsText("not your class's copy");
        shoot(student, "practice-400");
        Locator question = student.locator(".cell[data-role=question]").last();
        answer(question, "0.37");
        expect(question.locator("rb-question")).containsText("your teacher does not get this answer");
        shoot(student, "practice-question-400");
        button(body(student), "Open the class's copy").click();
        expect(student.locator(".class-banner")).isHidden();

        expect(question.locator(".practice")).hasCount(0);
        // A phone gets the reading view, until the student asks for the editor.
        expect(student.locator(".reading")).isVisible();
        student.locator("rb-view-switch a").click();
        expect(student.locator("rb-history")).isAttached();
        question.hover();
        expect(button(question, "Move up")).isVisible();
        expect(button(question, "Delete")).isHidden();
        field(question, "Cell name").fill("mine");
        field(question, "Cell name").press("Enter");
        expect(student.locator(".toast")).containsText("is your teacher's");
        button(student.locator(".toast"), "Dismiss").click();
        answer(question, "1,500");
        expect(question.locator("output")).containsText("Write 1500 or 1.500");
        shoot(student, "locked-400");
        field(question, "Your answer").fill("1/2");
        button(question, "Check").dblclick();
        expect(question.locator("output")).hasText("Not that. Try again.");
        answer(question, "37%");
        expect(question.locator("output")).hasText("Right.");
        expect(page.locator(".register td").last()).hasText("✓ Right 2 tries");

        answer(student.locator(".cell[data-role=question]").nth(1), "1/3");
        expect(page.locator(".register td").nth(1)).hasText("✗ 1/3");
        String csv = new String(download(page.getByText("Results as CSV")), UTF_8);
        assertThat(csv).startsWith("notebook,").contains(STUDENT + ",mean_life,right,2,37%,0.3679,", ",1/3,");
        assertThat(download(page.getByText("CSV for Excel")))
                .isEqualTo(("\uFEFF" + csv.replace(",1/3,", ",'1/3,")).getBytes(UTF_8));
        page.setViewportSize(400, 800);
        page.locator(".register a").click();
        expect(page.locator(".bar .title")).hasText(STUDENT + ": " + title);
        shoot(page, "students-copy-400");
        page.locator(".class-banner a").click();
        button("Take back").click();
        button(page.locator(".toast"), "Take back").click();
        expect(page.locator(".register")).hasCount(0);
        expect(button(question, "Delete")).isAttached();
    }

    @Test
    void aNewReturnCodeAndTrashingAreAskedAboutFirst() {
        importNotebook("# Valves\n\n" + Solved.cell("yaml question q", "prompt: How many?\nanswer: 5"));
        Page student = handOut("Valves", "Warnings");
        page.setViewportSize(400, 900);
        button("New return code").click();
        expect(page.locator(".toast")).containsText("The old one stops working");
        expect(student.locator(".listing")).containsText("0 of 1 right");
        button(body(student), "Open").click();
        student.waitForURL("**/read/*");
        shoot(page, "return-code-warning-400");
        button("Replace the code").click();
        expect(student.locator("h1:visible")).hasText("Sign in");
        Locator code = field(body(page), "Return code of " + STUDENT);
        expect(body(student)).containsText("Students need none");
        student.getByText("Come back to a class").click();
        field(body(student), "Return code").fill(code.innerText());
        button(body(student), "Open my work").click();
        expect(first(student, "question")).containsText("How many?");
        expect(page.locator(".register a")).isVisible();
        page.evaluate("document.getAnimations().forEach(animation => animation.finish())");
        shoot(page, "return-code-400");
        expect(code).isVisible();
        button("Done").click();
        expect(code).hasCount(0);

        page.locator(".brand").click();
        Locator listing = page.locator(".listing", new Page.LocatorOptions().setHasText("Valves"));
        button(listing, "Move to trash").click();
        expect(page.locator(".toast")).containsText("is handed out to Warnings");
        expect(listing).isVisible();
        shoot(page, "trash-warning-400");
        button("Trash it").click();
        expect(listing).hasCount(0);
        button("Undo").click();
        button(listing, "Move to trash").click();
        button("Trash it").click();
        expect(listing).hasCount(0);
        button("Trash").click();
        button(listing, "Delete for good").click();
        expect(page.locator(".toast")).containsText("no more corrections");
        button("Delete").click();
        expect(listing).hasCount(0);
        page.getByText("Warnings").click();
        answer(first(student, "question"), "5");
        expect(page.locator(".register td")).containsText("✓ Right");
        expect(page.locator("h3")).containsText("deleted");

        button("Close joining").click();
        expect(page.locator("rb-class")).containsText("Nobody can join now");
        button("Remove " + STUDENT).click();
        button("Remove").click();
        expect(page.locator("rb-class")).containsText("Nobody has joined yet");
        button("Delete the class").click();
        button("Delete").click();
        expect(page.locator(".welcome")).isVisible();
        expect(page.getByText("Warnings")).hasCount(0);
    }
}
