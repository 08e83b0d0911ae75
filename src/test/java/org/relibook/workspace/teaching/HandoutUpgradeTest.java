package org.relibook.workspace.teaching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.relibook.workspace.teaching.ClassTestBase.copyOf;
import static org.relibook.workspace.teaching.ClassTestBase.isRight;
import static org.relibook.workspace.teaching.ClassTestBase.results;
import static org.relibook.workspace.teaching.ClassTestBase.score;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relibook.workspace.Classroom;
import org.relibook.workspace.DataFolder;
import org.relibook.workspace.OpenNotebook;
import org.relibook.workspace.Team;
import org.relibook.workspace.TestWorkspaces;
import org.relibook.workspace.Workspace;
import org.relibook.workspace.model.AnswerFeedback;
import org.relibook.workspace.model.HandoutReview;

/**
 * Opens a class that was stored under schema 4. Its notebook Pumps was pinned with `count` (c4) at 5, which was corrected to 6
 * and yet reached the class as 5. `which` (c6) was reworded between the starts of two students. The later one deleted `count`
 * and rewrote `twice` (c5), whose solve cell the teacher then renamed. Valves was handed out, answered and deleted.
 */
class HandoutUpgradeTest {
    private Path folder;
    private Workspace stranger;
    private Workspace teacher;
    private Classroom classroom;

    @BeforeEach
    void restore(@TempDir Path data) throws IOException {
        folder = data;
        new DataFolder(data).restore(Path.of("src/test/resources/stored/class-schema-4.zip"));
        open();
    }

    private void open() {
        stranger = TestWorkspaces.withAccounts(folder);
        teacher = stranger.as(stranger.authenticator().signIn("admin", Team.PASSWORD, "here"));
        classroom =
                teacher.classes().classroom(teacher.classes().taught().get(0).id());
    }

    @AfterEach
    void close() {
        stranger.close();
    }

    private Workspace student(String name) {
        String id = classroom.gradebook().students().stream()
                .filter(student -> student.name().equals(name))
                .findFirst()
                .orElseThrow()
                .id();
        return stranger.as(stranger.authenticator().signInByReturnCode(classroom.newReturnCode(id), "here"));
    }

    @Test
    void everyMarkStaysAndEachWordingHasItsColumn() {
        List<String> upgraded = results(classroom);
        assertThat(upgraded)
                .filteredOn(row -> !row.contains("unanswered"))
                .containsExactly(
                        "early,count,wrong,2,6,5",
                        "early,twice,right,1,2,2",
                        "early,which (earlier),right,2,b,b",
                        "late,count,right,1,5,5",
                        "late,twice,right,1,2,2",
                        "late,which,right,1,c,c",
                        "early,open,wrong,1,9,8");
        assertThat(List.of(score(student("early")), score(student("late")))).containsExactly("2 of 3", "3 of 3");

        stranger.close();
        assertThat(DeletedKeysTest.stored(folder))
                .as("the key of a notebook that was only read, and then deleted")
                .doesNotContain("Forgotten?");
        open();
        assertThat(results(classroom)).isEqualTo(upgraded);
    }

    @Test
    void copiesAndLinksAreStillJudgedAndTriesStillCount() {
        Workspace early = student("early");
        OpenNotebook copy = copyOf(early);
        String pumps = classroom.gradebook().handouts().get(0).notebook();
        OpenNotebook pinned =
                stranger.openLink(teacher.sharing(pumps).links().get(0).token()).orElseThrow();
        OpenNotebook taken = teacher.open(teacher.search("(copy)").get(0).id()).orElseThrow();
        OpenNotebook valves = early.open(
                        early.classes().start(early.classes().lessons().get(1).id()))
                .orElseThrow();

        assertThat(copy.recordedAnswer("c6").map(AnswerFeedback::given)).contains("b");
        assertThat(isRight(copy, "c6", "b")).isTrue();
        assertThat(isRight(copy, "c5", "2")).as("after the teacher's rename").isTrue();
        assertThat(isRight(pinned, "c4", "5")).isTrue();
        assertThat(isRight(taken, "c4", "5")).isTrue();
        assertThat(isRight(valves, "c1", "8")).isTrue();
        assertThat(isRight(copyOf(student("idle")), "c6", "c")).isTrue();
        assertThat(results(classroom)).contains("early,open,right,2,8,8", "idle,which,right,1,c,c");
    }

    @Test
    void aKeyThatWasWrongIsOfferedAsACorrection() {
        assertThat(classroom.handoutsWithUnsentChanges()).hasSize(1);

        assertThat(Team.send(classroom).changes())
                .extracting(HandoutReview.Change::kind, HandoutReview.Change::name)
                .containsExactly(
                        tuple(HandoutReview.Kind.CORRECTED, "count"), tuple(HandoutReview.Kind.REMOVED, "which"));

        assertThat(results(classroom)).contains("early,count,right,2,6,6", "late,count,wrong,1,5,6");
        OpenNotebook late = copyOf(student("late"));
        assertThat(isRight(late, "c4", "6")).isTrue();
        assertThat(isRight(late, "c5", "2")).isTrue();
        assertThat(Team.text(late)).contains("My own?");
        assertThat(isRight(copyOf(student("early")), "c6", "c")).isTrue();
    }
}
