package org.relibook.workspace.account;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.time.Duration;
import java.util.Locale;
import java.util.stream.IntStream;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relibook.solver.Limit;
import org.relibook.solver.Limits;
import org.relibook.workspace.Accounts;
import org.relibook.workspace.Authenticator;
import org.relibook.workspace.Classroom;
import org.relibook.workspace.OpenNotebook;
import org.relibook.workspace.Team;
import org.relibook.workspace.TestWorkspaces;
import org.relibook.workspace.Workspace;
import org.relibook.workspace.error.AuthenticationException;
import org.relibook.workspace.error.InvalidInputException;
import org.relibook.workspace.error.UnusableFolderException;
import org.relibook.workspace.model.Access;
import org.relibook.workspace.model.NotebookListing;
import org.relibook.workspace.model.Person;

/** These tests check passwords, one-time links, class codes and the throttling of guesses. */
class AuthenticatorTest {
    @TempDir
    Path folder;

    @Test
    void aDatabaseFromBeforeAccountsOpensWholeAndGoesToTheAdministrator() throws Exception {
        String url = "jdbc:h2:file:" + folder.resolve("relibook");
        Flyway.configure().dataSource(url, "sa", "").target("2").load().migrate();
        try (Connection old = DriverManager.getConnection(url, "sa", "")) {
            old.createStatement().execute("""
                    INSERT INTO notebook VALUES ('n', 'Old', '', 'Old', '', FALSE, CURRENT_TIMESTAMP), ('t', 'Gone', '', 'Gone', '', TRUE, CURRENT_TIMESTAMP);
                    INSERT INTO cell VALUES ('n', 'h', 0, 'HEADER', 'yaml', '', '', FALSE, NULL), ('n', 'p', 1, 'PARAMS', 'yaml', '', 'a: 1', FALSE, NULL);
                    INSERT INTO revision (notebook_id, name, edited_at) VALUES ('n', 'Agreed', CURRENT_TIMESTAMP);
                    INSERT INTO revision_cell SELECT 1, id, place, role, language, name, REPLACE(source, '1', '0'), collapsed, verbatim FROM cell""");
        }
        try (Workspace alone = TestWorkspaces.withoutAccounts(folder)) {
            assertThat(alone.search("")).hasSize(2);
        }
        try (Team team = new Team(folder)) {
            assertThat(team.administrator.search(""))
                    .extracting(NotebookListing::title, NotebookListing::trashed, NotebookListing::access)
                    .containsExactlyInAnyOrder(tuple("Old", false, Access.OWN), tuple("Gone", true, Access.OWN));
            OpenNotebook notebook = team.administrator.open("n").orElseThrow();
            assertThat(Team.text(notebook)).contains("a: 1");
            notebook.restore(1);
            assertThat(Team.text(notebook)).contains("a: 0");
            assertThat(team.member("other").open("n")).isEmpty();
            assertThat(team.authenticator.firstAdministratorToken()).isEmpty();
        }
        assertThatThrownBy(() -> TestWorkspaces.withoutAccounts(folder))
                .isInstanceOf(UnusableFolderException.class)
                .hasMessageContaining("only with --accounts");
    }

    @Test
    void aLinkWorksOnceAndForAWeekAndNoSecretIsStoredAsItIs() throws Exception {
        String waiting;
        try (Team team = new Team(folder)) {
            String token = team.administrator.accounts().invite("Second", false);
            assertThatThrownBy(() -> team.authenticator.signIn("second", "", "here"))
                    .isInstanceOf(AuthenticationException.class)
                    .hasMessageContaining("do not match");
            assertThatThrownBy(() -> team.authenticator.redeem(token, "", "short"))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("at least 10");
            assertThatThrownBy(() -> team.authenticator.redeem(token, "", "é".repeat(37)))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("72 bytes");
            Person second = team.authenticator.redeem(token, "another name", Team.PASSWORD);
            assertThat(team.authenticator.signIn(" SECOND ", Team.PASSWORD, "here"))
                    .isEqualTo(second);
            assertThatThrownBy(() -> team.authenticator.redeem(token, "", Team.PASSWORD))
                    .isInstanceOf(AuthenticationException.class)
                    .hasMessageContaining("has been used");
            assertThatThrownBy(() -> team.administrator.accounts().invite("second", false))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("already");
            waiting = team.administrator.accounts().invite("third", false);
            assertThat(team.authenticator.invitedName(waiting)).contains("third");
            team.clock.pass(Duration.ofDays(7));
            assertThat(team.authenticator.invitedName(waiting)).isEmpty();
        }
        assertThat(Files.readString(folder.resolve("relibook.mv.db"), StandardCharsets.ISO_8859_1))
                .contains("{bcrypt}$2a$")
                .doesNotContain(Team.PASSWORD, waiting);
    }

    @Test
    void aResetOrADisablingEndsTheAccountsSessionsAndLinks() {
        try (Team team = new Team(folder)) {
            Accounts accounts = team.administrator.accounts();
            Workspace member = team.member("member");
            OpenNotebook held = member.open(member.create()).orElseThrow();
            String link = member.sharing(held.id()).addLink(false, null);
            String token = accounts.resetPassword(member.person().id());
            assertThat(held.hasAccessChanged()).isTrue();
            assertThatThrownBy(() -> team.authenticator.signIn("member", Team.PASSWORD, "here"))
                    .isInstanceOf(AuthenticationException.class);
            Workspace again = team.stranger.as(team.authenticator.redeem(token, "", "a new password"));
            assertThat(again.open(held.id())).isPresent();
            assertThat(member.open(held.id())).isEmpty();

            accounts.setDisabled(member.person().id(), true);
            assertThat(again.isSignedIn()).isFalse();
            assertThat(team.stranger.openLink(link)).isEmpty();
            assertThatThrownBy(() -> team.authenticator.signIn("member", "a new password", "here"))
                    .isInstanceOf(AuthenticationException.class);
            accounts.setDisabled(member.person().id(), false);
            assertThat(again.isSignedIn()).isFalse();
            assertThat(team.stranger.openLink(link)).isPresent();
            assertThatThrownBy(() ->
                            accounts.setDisabled(team.administrator.person().id(), true))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("another");
        }
    }

    @Test
    void guessingIsThrottledWithoutLockingTheOwnerOut() {
        try (Team team = new Team(folder)) {
            for (int guess = 0; guess < 5; guess++) {
                assertThatThrownBy(() -> team.authenticator.signIn("Admin", "guess", "there"))
                        .isInstanceOf(AuthenticationException.class)
                        .hasMessageContaining("do not match");
            }
            assertThatThrownBy(() -> team.authenticator.signIn("admin", Team.PASSWORD, "there"))
                    .isInstanceOf(AuthenticationException.class)
                    .hasMessage("Too many wrong tries. Try again in 60 s.");
            assertThat(team.authenticator.signIn("admin", Team.PASSWORD, "here").name())
                    .isEqualTo("admin");
            team.clock.pass(Duration.ofMinutes(1));
            assertThat(team.authenticator
                            .signIn("admin", Team.PASSWORD, "there")
                            .name())
                    .isEqualTo("admin");

            Classroom classroom = team.administrator
                    .classes()
                    .classroom(team.administrator.classes().create("Class"));
            IntStream.range(0, 70).forEach(student -> team.student(classroom, "student " + student));
            for (int guess = 0; guess < 30; guess++) {
                assertThatThrownBy(() -> team.authenticator.joinClass("AAAA-AAAA", "x", "here"))
                        .isInstanceOf(AuthenticationException.class)
                        .hasMessageContaining("No class");
                assertThatThrownBy(() -> team.authenticator.signInByReturnCode("AAAA-AAAA-AAAA", "here"))
                        .isInstanceOf(AuthenticationException.class)
                        .hasMessageContaining("Nobody has");
            }
            assertThatThrownBy(() -> team.student(classroom, "late"))
                    .isInstanceOf(AuthenticationException.class)
                    .hasMessageContaining("Too many");
        }
    }

    @Test
    void aFullClassRefusesAnotherStudentAndNamesTheLimit() {
        try (Team team = new Team(folder, Limits.current().with(Limit.STUDENTS, 2))) {
            Classroom classroom = team.administrator
                    .classes()
                    .classroom(team.administrator.classes().create("Class"));
            team.student(classroom, "first");
            team.student(classroom, "second");

            assertThatThrownBy(() -> team.student(classroom, "third"))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessage("This class has as many students as the limit of 2 (`-Drelibook.limit.students`).");
        }
    }

    @Test
    void aStudentComesBackByTheirCodeAndNeverByTheirName() {
        try (Team team = new Team(folder)) {
            Classroom classroom = team.administrator
                    .classes()
                    .classroom(team.administrator.classes().create("Class"));
            String code = classroom.gradebook().code();
            Authenticator.Joined joined = team.authenticator.joinClass(
                    code.toLowerCase(Locale.ROOT).replace('-', ' '), "Student One", "here");
            assertThatThrownBy(() -> team.authenticator.joinClass(code, " student\u00a0 one\u200b", "here"))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("has that name");
            assertThatThrownBy(() -> team.authenticator.signIn("Student One", joined.returnCode(), "here"))
                    .isInstanceOf(AuthenticationException.class)
                    .hasMessageContaining("do not match");
            classroom.setOpen(false);
            assertThatThrownBy(() -> team.authenticator.joinClass(code, "late", "here"))
                    .isInstanceOf(AuthenticationException.class)
                    .hasMessageContaining("No class");
            assertThatThrownBy(() -> team.authenticator.joinClass("", "late", "here"))
                    .isInstanceOf(AuthenticationException.class)
                    .hasMessageContaining("No class");
            assertThat(team.authenticator.signInByReturnCode(joined.returnCode().replace("-", ""), "there"))
                    .isEqualTo(joined.person());
            String renewed = classroom.newReturnCode(joined.person().id());
            assertThatThrownBy(() -> team.authenticator.signInByReturnCode(joined.returnCode(), "there"))
                    .isInstanceOf(AuthenticationException.class)
                    .hasMessageContaining("Nobody has");
            assertThat(team.authenticator.signInByReturnCode(renewed, "there").id())
                    .isEqualTo(joined.person().id());
        }
    }
}
