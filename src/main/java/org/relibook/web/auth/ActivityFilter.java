package org.relibook.web.auth;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.util.Objects;
import java.util.regex.Pattern;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/**
 * This filter tells {@link IdleSessions} which requests a person made, and ends an idle sign-in before a request can
 * use it.
 */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 1)
final class ActivityFilter extends HttpFilter {
    private static final long serialVersionUID = 1;

    /** This matches Flow's requests for opening a page, and for what is done in it. */
    private static final Pattern PAGE_OR_EVENT = Pattern.compile("(^|&)v-r=(init|uidl)(&|$)");

    private static final String UPLOADS_AND_DOWNLOADS = "/VAADIN/dynamic/resource/";

    private final transient IdleSessions idleSessions;

    ActivityFilter(IdleSessions idleSessions) {
        this.idleSessions = idleSessions;
    }

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        HttpSession session = request.getSession(false);
        if (session != null) {
            idleSessions.endIfIdle(session);
            if (isActivity(request)) {
                idleSessions.noteUse(session);
            }
        }
        chain.doFilter(request, response);
    }

    /** A tab sends the rest by itself: heartbeats, reconnections, and requests for what a push has put on the page. */
    private static boolean isActivity(HttpServletRequest request) {
        return PAGE_OR_EVENT
                        .matcher(Objects.toString(request.getQueryString(), ""))
                        .find()
                || request.getRequestURI().startsWith(UPLOADS_AND_DOWNLOADS);
    }
}
