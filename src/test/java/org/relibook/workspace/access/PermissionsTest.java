package org.relibook.workspace.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.relibook.notebook.NotebookFile;
import org.relibook.notebook.cells.Question;
import org.relibook.notebook.edit.Edit;
import org.relibook.testing.Solved;
import org.relibook.workspace.Classroom;
import org.relibook.workspace.OpenNotebook;
import org.relibook.workspace.Sharing;
import org.relibook.workspace.Team;
import org.relibook.workspace.Workspace;
import org.relibook.workspace.error.NotFoundException;
import org.relibook.workspace.error.PermissionException;
import org.relibook.workspace.model.Access;
import org.relibook.workspace.model.HandoutReview;

/**
 * This test tries every action in every role. The owner teaches a class too, in which nobody is; the teacher's class
 * has the student.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class PermissionsTest {
    private static final List<String> ROLES =
            List.of("stranger", "link", "viewer", "editor", "owner", "student", "teacher", "administrator");

    private static final String ALLOWED = """
            action                 stranger link viewer editor owner student teacher administrator
            read                   -        x    x      x      x     -       -       -
            export                 -        x    x      x      x     -       -       -
            download-table         -        x    x      x      x     -       -       -
            watch                  -        x    x      x      x     -       -       -
            move-slider            -        x    x      x      x     -       -       -
            run                    -        x    x      x      x     -       -       -
            stop                   -        x    x      x      x     -       -       -
            answer                 -        x    x      x      x     -       -       -
            present                -        -    x      x      x     -       -       -
            find                   -        -    x      x      x     -       -       -
            copy                   -        -    x      x      x     -       -       -
            move-everyones-slider  -        -    -      x      x     -       -       -
            see-answer             -        -    -      x      x     -       -       -
            search-for-answer      -        -    -      x      x     -       -       -
            edit                   -        -    -      x      x     -       -       -
            rename                 -        -    -      x      x     -       -       -
            see-peers              -        -    -      x      x     -       -       -
            enter-cell             -        -    -      x      x     -       -       -
            list-revisions         -        -    -      x      x     -       -       -
            compare                -        -    -      x      x     -       -       -
            name-version           -        -    -      x      x     -       -       -
            compare-versions       -        -    -      x      x     -       -       -
            rename-version         -        -    -      x      x     -       -       -
            delete-version         -        -    -      -      x     -       -       -
            restore-version        -        -    -      x      x     -       -       -
            list-shares            -        -    -      -      x     -       -       -
            list-links             -        -    -      -      x     -       -       -
            list-colleagues        -        -    -      -      x     -       -       -
            share                  -        -    -      -      x     -       -       -
            add-link               -        -    -      -      x     -       -       -
            end-link               -        -    -      -      x     -       -       -
            revoke-link            -        -    -      -      x     -       -       -
            hand-out-anywhere      -        -    -      -      x     -       -       -
            trash                  -        -    -      -      x     -       -       -
            untrash                -        -    -      -      x     -       -       -
            delete                 -        -    -      -      x     -       -       -
            create                 -        -    x      x      x     x       x       x
            import                 -        -    x      x      x     x       x       x
            copy-example           -        -    x      x      x     x       x       x
            see-course-answers     -        -    x      x      x     -       x       x
            share-own              -        -    x      x      x     -       x       x
            make-class             -        -    x      x      x     -       x       x
            start-lesson           -        -    -      -      -     x       -       -
            read-students-copy     -        -    -      -      -     x       x       -
            edit-students-copy     -        -    -      -      -     x       -       -
            trash-students-copy    -        -    -      -      -     -       -       -
            read-handouts-original -        -    -      -      -     -       x       -
            see-gradebook          -        -    -      -      -     -       x       -
            hand-out               -        -    -      -      -     -       x       -
            review-changes         -        -    -      -      -     -       x       -
            send-changes           -        -    -      -      -     -       x       -
            withdraw               -        -    -      -      -     -       x       -
            close-joining          -        -    -      -      -     -       x       -
            new-return-code        -        -    -      -      -     -       x       -
            remove-student         -        -    -      -      -     -       x       -
            delete-class           -        -    -      -      -     -       x       -
            list-accounts          -        -    -      -      -     -       -       x
            back-up                -        -    -      -      -     -       -       x
            invite                 -        -    -      -      -     -       -       x
            reset-password         -        -    -      -      -     -       -       x
            disable                -        -    -      -      -     -       -       x
            """;

    /** The point keeps it from turning up by chance in a key or an id, which are random hexadecimal digits. */
    private static final String ANSWER = "741.3";

    private static final String TEXT = Solved.cell("yaml params", "a: 1")
            + Solved.cell("yaml question q", "{prompt: How many?, answer: " + ANSWER + "}")
            + Solved.cell("csv data d", "x\n1");

    /** These actions only read, or make something new beside the scene. */
    private static final Set<String> LEAVE_THE_SCENE_ALONE = Set.of(
            "read",
            "export",
            "download-table",
            "watch",
            "run",
            "stop",
            "present",
            "find",
            "copy",
            "see-answer",
            "search-for-answer",
            "see-peers",
            "list-revisions",
            "compare",
            "compare-versions",
            "create",
            "import",
            "copy-example",
            "see-course-answers",
            "share-own",
            "make-class",
            "read-students-copy");

    private Team team;
    private final Map<String, Workspace> members = new HashMap<>();

    @BeforeAll
    void start(@TempDir Path folder) {
        team = new Team(folder);
        Stream.of("viewer", "editor", "owner", "teacher", "bystander")
                .forEach(name -> members.put(name, team.member(name)));
        members.put("administrator", team.administrator);
    }

    @AfterAll
    void stop() {
        team.close();
    }

    /** A scene is set up afresh for each action, and again after each attempt that may have changed it. */
    private final class Scene {
        final Workspace owner = members.get("owner");
        final Workspace teacher = members.get("teacher");
        final String id = Team.add(owner, TEXT);
        final String token = owner.sharing(id).addLink(false, null);
        final String original = Team.add(teacher, TEXT);
        final String classId = teacher.classes().create("Class");
        final Workspace student = team.student(teacher.classes().classroom(classId), "student");

        final String copy;
        final long revision;
        String role;
        Workspace actor;

        Scene() {
            owner.sharing(id).share("viewer", Access.VIEW);
            owner.sharing(id).share("editor", Access.EDIT);
            owner.open(id).orElseThrow().nameVersion("first");
            revision = owner.open(id).orElseThrow().revisions().get(0).id();
            teacher.classes().classroom(classId).handOut(original);
            copy = Team.start(student);
        }

        void actAs(String next) {
            role = next;
            actor = role.equals("student") ? student : members.getOrDefault(role, team.stranger);
        }

        OpenNotebook open() {
            return (role.equals("link") ? actor.openLink(token) : actor.open(id))
                    .orElseThrow(PermissionException::denied);
        }

        Classroom classroom() {
            return actor.classes().classroom(classId);
        }

        String bystander() {
            return members.get("bystander").person().id();
        }
    }

    private static void shows(boolean shown) {
        if (!shown) {
            throw PermissionException.denied();
        }
    }

    private static void onNotebook(String action, Scene scene) {
        OpenNotebook notebook = scene.open();
        Edit slide = new Edit.SetParameter("c1", "a", "2");
        switch (action) {
            case "read" -> notebook.state();
            case "export" -> Team.text(notebook);
            case "download-table" ->
                notebook.forDownload(new Solved(notebook.state())
                        .cell("d")
                        .result()
                        .orElseThrow()
                        .tables()
                        .get(0));
            case "watch" -> notebook.watch(() -> {}).run();
            case "move-slider" -> notebook.apply(slide);
            case "run" -> notebook.run(List.of());
            case "stop" -> notebook.stop(List.of());
            case "answer" -> shows(notebook.answer("c2", ANSWER).verdict() == Question.Verdict.RIGHT);
            case "copy" -> notebook.copy();
            case "move-everyones-slider" -> {
                notebook.apply(slide);
                shows(Team.text(scene.owner.open(scene.id).orElseThrow()).contains("a: 2"));
            }
            case "see-answer" -> shows((Team.text(notebook) + notebook.state().cells()).contains(ANSWER));
            case "edit" -> notebook.apply(new Edit.Delete("c1"));
            case "see-peers" -> notebook.peers();
            case "enter-cell" -> notebook.enterCell("c1");
            case "list-revisions" -> notebook.revisions();
            case "compare" -> notebook.changesSince(scene.revision);
            case "name-version" -> notebook.nameVersion("mine");
            case "compare-versions" -> notebook.changesBetween(scene.revision, scene.revision);
            case "rename-version" -> notebook.renameVersion(scene.revision, "mine");
            case "delete-version" -> notebook.deleteVersion(scene.revision);
            case "restore-version" -> notebook.restore(scene.revision);
            default -> throw new IllegalArgumentException(action);
        }
    }

    private static void act(String action, Scene scene) {
        Workspace actor = scene.actor;
        Sharing sharing = actor.sharing(scene.id);
        switch (action) {
            case "present" -> shows(actor.openForReading(scene.id).isPresent());
            case "find" -> shows(actor.find(scene.id).isPresent());
            case "search-for-answer" ->
                shows(actor.search(ANSWER).stream().anyMatch(found -> found.id().equals(scene.id)));
            case "rename" -> actor.rename(scene.id, "Mine");
            case "list-shares" -> sharing.shares();
            case "list-links" -> sharing.links();
            case "list-colleagues" -> sharing.colleagues();
            case "share" -> sharing.share("bystander", Access.EDIT);
            case "add-link" -> sharing.addLink(true, null);
            case "end-link" -> sharing.setEnd(scene.token, null);
            case "revoke-link" -> sharing.revoke(scene.token);
            case "hand-out-anywhere" ->
                actor.classes().classroom(actor.classes().create("Mine")).handOut(scene.id);
            case "trash" -> actor.trash(scene.id);
            case "untrash" -> actor.restore(scene.id);
            case "delete" -> {
                scene.owner.trash(scene.id);
                actor.delete(scene.id);
            }
            case "create" -> actor.create();
            case "import" -> Team.add(actor, TEXT);
            case "copy-example" -> actor.openExample("k-out-of-n").orElseThrow().keep();
            case "see-course-answers" ->
                shows(actor.examples().stream()
                        .anyMatch(example ->
                                new NotebookFile(example.notebook()).text().contains("\nanswer:")));
            case "share-own" -> actor.sharing(actor.create()).addLink(false, null);
            case "make-class" -> actor.classes().create("Mine");
            case "start-lesson" ->
                actor.classes().start(scene.student.classes().lessons().get(0).id());
            case "read-students-copy" -> shows(actor.open(scene.copy).isPresent());
            case "edit-students-copy" -> actor.rename(scene.copy, "Mine");
            case "trash-students-copy" -> actor.trash(scene.copy);
            case "read-handouts-original" -> shows(actor.open(scene.original).isPresent());
            case "see-gradebook" -> scene.classroom().gradebook();
            case "hand-out" -> scene.classroom().handOut(actor.create());
            case "review-changes" ->
                scene.classroom()
                        .review(scene.student.classes().lessons().get(0).id());
            case "send-changes" -> {
                HandoutReview review = scene.teacher
                        .classes()
                        .classroom(scene.classId)
                        .review(scene.student.classes().lessons().get(0).id());
                scene.classroom().send(review.handout(), review.token());
            }
            case "withdraw" ->
                scene.classroom()
                        .withdraw(scene.student.classes().lessons().get(0).id());
            case "close-joining" -> scene.classroom().setOpen(false);
            case "new-return-code" ->
                scene.classroom().newReturnCode(scene.student.person().id());
            case "remove-student" ->
                scene.classroom().remove(scene.student.person().id());
            case "delete-class" -> scene.classroom().delete();
            case "list-accounts" -> actor.accounts().list();
            case "back-up" -> backUp(actor);
            case "invite" -> actor.accounts().invite(UUID.randomUUID().toString(), false);
            case "reset-password" -> actor.accounts().resetPassword(scene.bystander());
            case "disable" -> actor.accounts().setDisabled(scene.bystander(), true);
            default -> onNotebook(action, scene);
        }
    }

    Stream<String> rows() {
        assertThat(ALLOWED.lines().findFirst().orElseThrow().split(" +")).endsWith(ROLES.toArray(String[]::new));
        return ALLOWED.lines().skip(1).map(line -> line.replaceAll(" +", " "));
    }

    @ParameterizedTest
    @MethodSource("rows")
    void eachRoleMayDoWhatTheTableSaysAndNoMore(String row) {
        String action = row.split(" ")[0];
        StringBuilder found = new StringBuilder(action);
        Scene scene = null;
        for (String role : ROLES) {
            if (scene == null) {
                scene = new Scene();
            }
            scene.actAs(role);
            try {
                act(action, scene);
                found.append(" x");
                if (!LEAVE_THE_SCENE_ALONE.contains(action)) {
                    scene = null;
                }
            } catch (PermissionException refused) {
                found.append(" -");
            } catch (NotFoundException hidden) {
                assertThat(action)
                        .as("the actions that open a notebook by its id")
                        .isIn("rename", "edit-students-copy");
                found.append(" -");
            }
        }
        assertThat(found).hasToString(row);
    }

    private static void backUp(Workspace actor) {
        try {
            actor.backUp(OutputStream.nullOutputStream());
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
    }
}
