package org.relibook.web.auth;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.relibook.notebook.RefusalException;
import org.relibook.notebook.edit.InvalidEditException;
import org.relibook.workspace.Authenticator;
import org.relibook.workspace.Workspace;
import org.relibook.workspace.model.Person;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.bind.annotation.RestController;

/**
 * This controller serves the forms for signing in, joining a class and setting a password. A form that is refused is
 * shown again with the reason.
 */
@RestController
@ConditionalOnProperty("relibook.accounts")
public final class AuthController {
    private static final String ALLOWED_NEXT_PAGES =
            "/(notebook|read|present|class|shared)/[\\w-]+|/accounts|/password";
    private static final String NEW_PASSWORD =
            "New password, of " + Authenticator.MIN_PASSWORD_LENGTH + " characters or more";

    private final Authenticator authenticator;
    private final CurrentUser currentUser;

    AuthController(Workspace workspace, CurrentUser currentUser) {
        authenticator = workspace.authenticator();
        this.currentUser = currentUser;
    }

    /** Returns the login's address, which leads on to {@code path}. */
    public static String loginAddress(String path) {
        return withNext("/login", path);
    }

    private static String withNext(String form, String next) {
        return next.matches(ALLOWED_NEXT_PAGES) ? form + "?next=" + next : form;
    }

    /** Returns the address of the form that was sent, which still leads on to where it did. */
    static String expiredFormAddress(HttpServletRequest request) {
        String next = parameter(request, "next");
        return request.getRequestURI() + "?expired=true" + (next.matches(ALLOWED_NEXT_PAGES) ? "&next=" + next : "");
    }

    private static String parameter(HttpServletRequest request, String field) {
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
                .field("name", "Name", "username", parameter(request, "name"))
                .field("password", "Password", "current-password", "")
                .button("Sign in")
                .link("Join a class", "/join")
                .link("Come back to a class", withNext("/return", parameter(request, "next")));
        return showOrSubmit(
                form,
                request,
                response,
                () -> new Authenticator.Joined(
                        authenticator.signIn(
                                parameter(request, "name"), parameter(request, "password"), request.getRemoteAddr()),
                        ""));
    }

    @RequestMapping(
            path = "/join",
            method = {RequestMethod.GET, RequestMethod.POST})
    ResponseEntity<String> join(HttpServletRequest request, HttpServletResponse response, CsrfToken csrf) {
        AuthForm form = new AuthForm(
                        "Join a class", "Your teacher has the code, and will see your name and your answers.", csrf)
                .field("code", "Class code", "off", parameter(request, "code"))
                .field("name", "Your name", "name", parameter(request, "name"))
                .button("Join")
                .link("I have joined before", "/return");
        return showOrSubmit(
                form,
                request,
                response,
                () -> authenticator.joinClass(
                        parameter(request, "code"), parameter(request, "name"), request.getRemoteAddr()));
    }

    @RequestMapping(
            path = "/return",
            method = {RequestMethod.GET, RequestMethod.POST})
    ResponseEntity<String> comeBack(HttpServletRequest request, HttpServletResponse response, CsrfToken csrf) {
        String code = parameter(request, "code");
        AuthForm form = new AuthForm("Come back to a class", "You got your return code when you joined.", csrf)
                .field("code", "Return code", "off", code)
                .button("Open my work")
                .link("Join a class", "/join");
        return showOrSubmit(
                form,
                request,
                response,
                () -> new Authenticator.Joined(
                        authenticator.signInByReturnCode(code, request.getRemoteAddr()),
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
        Optional<String> name = authenticator.invitedName(token);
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
                        .field("name", "Name", "username", parameter(request, "name"))
                : new AuthForm("Choose your password", "You will sign in with this name.", csrf)
                        .readOnlyName(name.get());
        form.field("password", NEW_PASSWORD, "new-password", "")
                .field("again", "The same again", "new-password", "")
                .button("Start");
        return showOrSubmit(
                form,
                request,
                response,
                () -> new Authenticator.Joined(
                        authenticator.redeem(token, parameter(request, "name"), newPassword(request)), ""));
    }

    @RequestMapping(
            path = "/password",
            method = {RequestMethod.GET, RequestMethod.POST})
    ResponseEntity<String> changePassword(
            Authentication who, HttpServletRequest request, HttpServletResponse response, CsrfToken csrf) {
        Person person = currentUser.workspace(who, "").person();
        AuthForm form = new AuthForm("Change your password", "This signs you out in other browsers.", csrf)
                .readOnlyName(person.name())
                .field("old", "Present password", "current-password", "")
                .field("password", NEW_PASSWORD, "new-password", "")
                .field("again", "The same again", "new-password", "")
                .button("Change");
        Supplier<Authenticator.Joined> change = () -> new Authenticator.Joined(
                authenticator.changePassword(
                        person, parameter(request, "old"), newPassword(request), request.getRemoteAddr()),
                "");
        return OpenTabs.holdDuring(request.getSession(), () -> showOrSubmit(form, request, response, change));
    }

    private static String newPassword(HttpServletRequest request) {
        if (!parameter(request, "password").equals(parameter(request, "again"))) {
            throw new InvalidEditException("The two passwords differ.");
        }
        return parameter(request, "password");
    }

    private ResponseEntity<String> showOrSubmit(
            AuthForm form,
            HttpServletRequest request,
            HttpServletResponse response,
            Supplier<Authenticator.Joined> authenticate) {
        if (!request.getMethod().equals("POST")) {
            return form.show(
                    parameter(request, "expired").isEmpty()
                            ? ""
                            : "The form was open for too long. Please fill it in again.");
        }
        try {
            Authenticator.Joined joined = authenticate.get();
            currentUser.signIn(joined.person(), joined.returnCode(), request, response);
        } catch (RefusalException refused) {
            return form.show(String.valueOf(refused.getMessage()));
        }
        String next = parameter(request, "next");
        return ResponseEntity.status(HttpStatus.SEE_OTHER)
                .header("Location", next.matches(ALLOWED_NEXT_PAGES) ? next : "/")
                .build();
    }
}
