package org.relibook.workspace.upgrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.relibook.notebook.cells.Question.Verdict.RIGHT;
import static org.relibook.notebook.cells.Question.Verdict.WRONG;
import static org.relibook.workspace.StoredFolders.SCHEMA_4;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Properties;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relibook.notebook.Cell;
import org.relibook.notebook.edit.Edit;
import org.relibook.report.CsvReport;
import org.relibook.testing.GatedModel;
import org.relibook.workspace.Classes;
import org.relibook.workspace.Classroom;
import org.relibook.workspace.ManualTicker;
import org.relibook.workspace.OpenNotebook;
import org.relibook.workspace.Sharing;
import org.relibook.workspace.StoredFolders;
import org.relibook.workspace.Team;
import org.relibook.workspace.TestWorkspaces;
import org.relibook.workspace.Workspace;
import org.relibook.workspace.error.AuthenticationException;
import org.relibook.workspace.model.Access;
import org.relibook.workspace.model.AnswerFeedback;
import org.relibook.workspace.model.Gradebook;
import org.relibook.workspace.model.NotebookListing;
import org.relibook.workspace.model.Revision;

/** These tests open a data folder that commit 0fe5c56 wrote. The texts and the CSV beside it are that commit's own. */
class ReleasedFolderTest {
    private final Properties keys = new Properties();

    @TempDir
    Path folder;

    private Workspace stranger;

    @BeforeEach
    void unzip() throws IOException {
        try (Reader text = Files.newBufferedReader(SCHEMA_4.resolve("keys.properties"))) {
            keys.load(text);
        }
        StoredFolders.unzip(SCHEMA_4.resolve("data.zip"), folder);
        startAt("2030-01-02T00:00:00Z");
    }

    @AfterEach
    void stop() {
        stranger.close();
    }

    private void startAt(String time) {
        stranger = TestWorkspaces.withAccounts(
                folder, Clock.fixed(Instant.parse(time), ZoneOffset.UTC), new ManualTicker());
    }

    private String key(String name) {
        return keys.getProperty(name);
    }

    private Workspace member(String name, String password) {
        return stranger.as(stranger.authenticator().signIn(name, password, "here"));
    }

    private Workspace student(int number) {
        return stranger.as(stranger.authenticator().signInByReturnCode(key("return." + number), "here"));
    }

    private OpenNotebook open(Workspace person, String notebook) {
        return person.open(key(notebook)).orElseThrow();
    }

    private static Cell cell(OpenNotebook notebook, String name) {
        return notebook.state().notebook().named(name).orElseThrow();
    }

    private static AnswerFeedback answer(OpenNotebook notebook, String question, String given) {
        Team.settled(notebook);
        return notebook.answer(cell(notebook, question).id(), given);
    }

    private static double uptime(OpenNotebook notebook) {
        notebook.run(notebook.state().stale());
        return Team.settled(notebook).number("uptime.results", "value");
    }

    private static String csv(Classroom classroom) throws IOException {
        StringWriter csv = new StringWriter();
        CsvReport.write(classroom.gradebook().table(), csv);
        return csv.toString();
    }

    @Test
    void itsPeopleSignInAndHaveTheirNotebooks() throws IOException {
        Workspace admin = member("admin", Team.PASSWORD);
        Workspace editor = member("editor", "pässword of the editor");
        assertThatThrownBy(() -> member("disabled", Team.PASSWORD))
                .isInstanceOf(AuthenticationException.class)
                .hasMessageContaining("do not match");
        assertThat(stranger.authenticator().invitedName(key("invitation"))).contains("invited");

        assertThat(admin.search(""))
                .extracting(NotebookListing::title, NotebookListing::trashed)
                .containsExactlyInAnyOrder(
                        tuple("One of each cell", false), tuple("Leçon 1", false), tuple("In the trash", true));
        assertThat(admin.sharing(key("shared")).shares())
                .containsExactly(new Sharing.Share("editor", Access.EDIT), new Sharing.Share("reader", Access.VIEW));
        assertThat(Team.text(open(editor, "shared"))).isEqualTo(Files.readString(SCHEMA_4.resolve("shared.md")));
        assertThat(editor.search("可靠性")).extracting(NotebookListing::title).containsExactly("Mesures à Zürich 📡");
        admin.restore(key("trashed"));
        assertThat(Team.text(open(admin, "trashed"))).isEqualTo("# In the trash\n\nStill here.\n");

        OpenNotebook slow = open(editor, "slow");
        assertThat(Team.text(slow)).isEqualTo(Files.readString(SCHEMA_4.resolve("slow.md")));
        assertThat(cell(slow, "log").collapsed()).isTrue();
        assertThat(Team.settled(slow).number("r.answer", "doubled")).isEqualTo(42);
        assertThat(new GatedModel.Handle("release").started())
                .as("stored, and not solved again")
                .isZero();
    }

    @Test
    void itsLinksShowTheirVersionsUntilTheyEnd() {
        OpenNotebook pinned = stranger.openLink(key("link.pinned")).orElseThrow();
        OpenNotebook latest = stranger.openLink(key("link.latest")).orElseThrow();
        // A part that is repaired at the rate 3 fails at 3 in the pinned version, and at 9 in the latest.
        assertThat(uptime(pinned)).isCloseTo(0.5, within(1e-12));
        assertThat(uptime(latest)).isCloseTo(0.25, within(1e-12));
        assertThat(Team.text(pinned)).doesNotContain("answer:");
        assertThat(answer(pinned, "share", "0.5").verdict()).isEqualTo(RIGHT);
        assertThat(answer(latest, "share", "0.5").verdict()).isEqualTo(WRONG);
        assertThat(stranger.openLink(key("link.dated"))).isPresent();

        stranger.close();
        startAt("2030-01-03T00:00:00Z");
        assertThat(stranger.openLink(key("link.dated"))).isEmpty();
        assertThat(stranger.openLink(key("link.pinned"))).isPresent();
    }

    @Test
    void itsHistoryCanBeRestoredAndGoesOn() throws IOException {
        OpenNotebook notebook = open(member("admin", Team.PASSWORD), "shared");
        assertThat(notebook.revisions())
                .filteredOn(revision -> !revision.name().isEmpty())
                .extracting(Revision::name, revision -> String.join(" ", revision.editors()))
                .containsExactly(
                        tuple("Worse parts", "editor"),
                        tuple("Pinned for link " + key("link.pinned").substring(0, 4), "admin"),
                        tuple("As imported", "admin"));

        notebook.restore(notebook.revisions().stream()
                .filter(revision -> revision.name().equals("As imported"))
                .findFirst()
                .orElseThrow()
                .id());
        assertThat(Team.text(notebook)).isEqualTo(Files.readString(StoredFolders.STORED.resolve("format-1.md")));
        notebook.apply(new Edit.SetField(cell(notebook, "share").id(), "tolerance", "0.02"));
        notebook.nameVersion("After the upgrade");
        assertThat(notebook.revisions().get(0).name()).isEqualTo("After the upgrade");
    }

    @Test
    void itsClassKeepsItsAnswersAndIsJudgedAsBefore() throws IOException {
        Workspace teacher = member("admin", Team.PASSWORD);
        Classroom classroom =
                teacher.classes().classroom(teacher.classes().taught().get(0).id());
        assertThat(classroom.gradebook().code()).isEqualTo(key("class.code"));
        assertThat(classroom.gradebook().handouts())
                .extracting(Gradebook.Handout::title, handout -> String.join(" ", handout.questions()))
                .containsExactly(tuple("Leçon 1", "count pick twice"), tuple("Quiz", "spares"));
        assertThat(csv(classroom)).isEqualTo(Files.readString(SCHEMA_4.resolve("class.csv")));
        assertThat(student(1).classes().lessons())
                .extracting(Classes.Lesson::title, Classes.Lesson::right, Classes.Lesson::questions)
                .containsExactly(tuple("Leçon 1", 3, 3), tuple("Quiz", 1, 1));
        OpenNotebook finished = open(student(1), "copy.1");
        Team.settled(finished);
        assertThat(finished.recordedAnswer(cell(finished, "count").id()))
                .contains(new AnswerFeedback(RIGHT, "5", "Count the links."));

        OpenNotebook copy = open(student(2), "copy.2");
        assertThat(Team.text(copy)).isEqualTo(Files.readString(SCHEMA_4.resolve("copy-2.md")));
        // The teacher corrected 4 to 5 after the handout, and this student has moved `a` to 3.
        assertThat(answer(copy, "count", "4").verdict()).isEqualTo(WRONG);
        assertThat(answer(copy, "count", "5").verdict()).isEqualTo(RIGHT);
        assertThat(answer(copy, "twice", "6").verdict()).isEqualTo(RIGHT);
        assertThat(answer(open(student(2), "quiz.2"), "spares", "7").explanation())
                .as("a handout whose original was deleted for good")
                .isEqualTo("One a day.");
        OpenNotebook late = student(3).open(Team.start(student(3))).orElseThrow();
        assertThat(answer(late, "count", "5").verdict()).isEqualTo(RIGHT);
        assertThat(csv(classroom).lines())
                .hasSameSizeAs(Files.readAllLines(SCHEMA_4.resolve("class.csv")))
                .contains(
                        "Leçon 1,student 2,count,right,3,5,5,2030-01-02T00:00:00Z",
                        "Leçon 1,student 2,twice,right,1,6,6,2030-01-02T00:00:00Z",
                        "Leçon 1,student 3,count,right,1,5,5,2030-01-02T00:00:00Z",
                        "Quiz,student 2,spares,right,1,7,7,2030-01-02T00:00:00Z");
    }
}
