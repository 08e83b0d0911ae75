package org.relibook.web.auth;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.relibook.notebook.RefusalException;
import org.relibook.notebook.edit.InvalidEditException;
import org.relibook.workspace.Workspace;
import org.relibook.workspace.account.Authenticator;
import org.relibook.workspace.account.Person;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.bind.annotation.RestController;

/** The pages through which people come in. Each shows its form, and shows it again with the reason if it is refused. */
@RestController
@ConditionalOnProperty("relibook.accounts")
public final class AuthController {
    private static final String OUR_PAGES = "/(notebook|present|class|shared)/[\\w-]+|/accounts|/password";
    private static final String NEW_PASSWORD =
            "New password, of " + Authenticator.MIN_PASSWORD_LENGTH + " characters or more";

    private final Authenticator door;
    private final CurrentUser visitors;

    AuthController(Workspace workspace, CurrentUser visitors) {
        door = workspace.door();
        this.visitors = visitors;
    }

    /** The login's address, from which one goes on to {@code path}. */
    public static String login(String path) {
        return leadingOn("/login", path);
    }

    private static String leadingOn(String form, String next) {
        return next.matches(OUR_PAGES) ? form + "?next=" + next : form;
    }

    /** The address of the form that was sent, which still leads on to where it did. */
    static String afresh(HttpServletRequest request) {
        String next = given(request, "next");
        return request.getRequestURI() + "?expired=true" + (next.matches(OUR_PAGES) ? "&next=" + next : "");
    }

    private static String given(HttpServletRequest request, String field) {
        return Objects.toString(request.getParameter(field), "");
    }

    @RequestMapping(
            path = "/login",
            method = {RequestMethod.GET, RequestMethod.POST})
    ResponseEntity<String> signIn(HttpServletRequest request, HttpServletResponse response, CsrfToken csrf) {
        AuthForm form = new AuthForm(
                        "Sign in",
                        "With the account that your administrator made for you. Students need none: they use a code, by the links below.",
                        csrf)
                .field("name", "Name", "username", given(request, "name"))
                .field("password", "Password", "current-password", "")
                .button("Sign in")
                .link("Join a class", "/join")
                .link("Come back to a class", leadingOn("/return", given(request, "next")));
        return pass(
                form,
                request,
                response,
                () -> new Authenticator.Joined(
                        door.signIn(given(request, "name"), given(request, "password"), request.getRemoteAddr()), ""));
    }

    @RequestMapping(
            path = "/join",
            method = {RequestMethod.GET, RequestMethod.POST})
    ResponseEntity<String> join(HttpServletRequest request, HttpServletResponse response, CsrfToken csrf) {
        AuthForm form = new AuthForm(
                        "Join a class", "Your teacher has the code, and will see your name and your answers.", csrf)
                .field("code", "Class code", "off", given(request, "code"))
                .field("name", "Your name", "name", given(request, "name"))
                .button("Join")
                .link("I have joined before", "/return");
        return pass(
                form,
                request,
                response,
                () -> door.join(given(request, "code"), given(request, "name"), request.getRemoteAddr()));
    }

    @RequestMapping(
            path = "/return",
            method = {RequestMethod.GET, RequestMethod.POST})
    ResponseEntity<String> comeBack(HttpServletRequest request, HttpServletResponse response, CsrfToken csrf) {
        String code = given(request, "code");
        AuthForm form = new AuthForm("Come back to a class", "You got your return code when you joined.", csrf)
                .field("code", "Return code", "off", code)
                .button("Open my work")
                .link("Join a class", "/join");
        return pass(
                form,
                request,
                response,
                () -> new Authenticator.Joined(
                        door.comeBack(code, request.getRemoteAddr()),
                        code.strip().toUpperCase(Locale.ROOT)));
    }

    @RequestMapping(
            path = "/welcome/{token}",
            method = {RequestMethod.GET, RequestMethod.POST})
    ResponseEntity<String> welcome(
            @PathVariable("token") String token,
            HttpServletRequest request,
            HttpServletResponse response,
            CsrfToken csrf) {
        Optional<String> name = door.invited(token);
        if (name.isEmpty()) {
            return new AuthForm(
                            "This link no longer works",
                            "It has been used, or is too old. Ask your administrator for a new one.",
                            csrf)
                    .link("Sign in", "/login")
                    .show("");
        }
        AuthForm form = name.get().isEmpty()
                ? new AuthForm(
                                "Make the administrator",
                                "This account invites the others, and gets the notebooks that are already here.",
                                csrf)
                        .field("name", "Name", "username", given(request, "name"))
                : new AuthForm("Choose your password", "You will sign in with this name.", csrf).fixed(name.get());
        form.field("password", NEW_PASSWORD, "new-password", "")
                .field("again", "The same again", "new-password", "")
                .button("Start");
        return pass(
                form,
                request,
                response,
                () -> new Authenticator.Joined(door.redeem(token, given(request, "name"), newPassword(request)), ""));
    }

    @RequestMapping(
            path = "/password",
            method = {RequestMethod.GET, RequestMethod.POST})
    ResponseEntity<String> changePassword(
            Authentication who, HttpServletRequest request, HttpServletResponse response, CsrfToken csrf) {
        Person person = visitors.workspace(who, "").person();
        AuthForm form = new AuthForm("Change your password", "This signs you out in other browsers.", csrf)
                .fixed(person.name())
                .field("old", "Present password", "current-password", "")
                .field("password", NEW_PASSWORD, "new-password", "")
                .field("again", "The same again", "new-password", "")
                .button("Change");
        Supplier<Authenticator.Joined> change = () -> new Authenticator.Joined(
                door.changePassword(person, given(request, "old"), newPassword(request), request.getRemoteAddr()), "");
        return OpenTabs.holdDuring(request.getSession(), () -> pass(form, request, response, change));
    }

    private static String newPassword(HttpServletRequest request) {
        if (!given(request, "password").equals(given(request, "again"))) {
            throw new InvalidEditException("The two passwords differ.");
        }
        return given(request, "password");
    }

    private ResponseEntity<String> pass(
            AuthForm form,
            HttpServletRequest request,
            HttpServletResponse response,
            Supplier<Authenticator.Joined> entry) {
        if (!request.getMethod().equals("POST")) {
            return form.show(
                    given(request, "expired").isEmpty()
                            ? ""
                            : "The form was open for too long. Please fill it in again.");
        }
        try {
            Authenticator.Joined joined = entry.get();
            visitors.signIn(joined.person(), joined.returnCode(), request, response);
        } catch (RefusalException refused) {
            return form.show(String.valueOf(refused.getMessage()));
        }
        String next = given(request, "next");
        return ResponseEntity.status(HttpStatus.SEE_OTHER)
                .header("Location", next.matches(OUR_PAGES) ? next : "/")
                .build();
    }
}
