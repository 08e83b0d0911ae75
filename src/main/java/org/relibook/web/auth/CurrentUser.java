package org.relibook.web.auth;

import com.vaadin.flow.server.VaadinSession;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.relibook.web.server.ServerConfig;
import org.relibook.workspace.Workspace;
import org.relibook.workspace.model.Person;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.web.context.HttpSessionSecurityContextRepository;
import org.springframework.stereotype.Component;

/** This class signs a browser's session in and out, and gives each request the workspace of the person who made it. */
@Component
public final class CurrentUser {
    private static final String RETURN_CODE = "relibook.return-code";

    private final Workspace workspace;
    private final ServerConfig config;
    private final IdleSessions idleSessions;

    CurrentUser(Workspace workspace, ServerConfig config, IdleSessions idleSessions) {
        this.workspace = workspace;
        this.config = config;
        this.idleSessions = idleSessions;
    }

    public ServerConfig config() {
        return config;
    }

    /** Returns the workspace of whoever asks for the view that is being made. */
    public Workspace workspace() {
        return workspace(
                SecurityContextHolder.getContext().getAuthentication(),
                VaadinSession.getCurrent().getSession().getId());
    }

    Workspace workspace(@Nullable Authentication who, String sessionId) {
        if (!config.accounts()) {
            return workspace;
        }
        return who != null
                        && who.getPrincipal() instanceof Person person
                        && workspace.as(person).isSignedIn()
                ? workspace.as(person)
                : workspace.as(Person.stranger(sessionId));
    }

    /** Signs in to a new session, so that nothing of the browser's last user, or planted by another, carries over. */
    void signIn(Person person, String returnCode, HttpServletRequest request, HttpServletResponse response) {
        signOut(request);
        idleSessions.begin(request.getSession());
        request.getSession().setAttribute(RETURN_CODE, returnCode);
        SecurityContext context = SecurityContextHolder.createEmptyContext();
        context.setAuthentication(UsernamePasswordAuthenticationToken.authenticated(person, null, List.of()));
        new HttpSessionSecurityContextRepository().saveContext(context, request, response);
    }

    void signOut(HttpServletRequest request) {
        HttpSession session = request.getSession(false);
        if (session != null) {
            idleSessions.end(session);
        }
    }

    /** Returns a student's return code. Only its hash is stored, so it can be shown only while they stay signed in. */
    public String returnCode() {
        return Objects.toString(VaadinSession.getCurrent().getSession().getAttribute(RETURN_CODE), "");
    }
}
