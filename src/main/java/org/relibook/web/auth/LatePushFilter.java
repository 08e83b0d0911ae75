package org.relibook.web.auth;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/**
 * This filter keeps the push requests of a tab whose session has ended from starting a new one. Its cookie would displace that
 * of a sign-in which another tab has just made.
 */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 2)
final class LatePushFilter extends HttpFilter {
    private static final long serialVersionUID = 1;

    private static final String PUSH = "/VAADIN/push";

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        boolean isLate = request.getRequestURI().startsWith(PUSH) && request.getSession(false) == null;
        chain.doFilter(isLate ? new WithoutSession(request) : request, response);
    }

    private static final class WithoutSession extends HttpServletRequestWrapper {
        WithoutSession(HttpServletRequest request) {
            super(request);
        }

        @Override
        public @Nullable HttpSession getSession(boolean create) {
            return null;
        }

        @Override
        public @Nullable HttpSession getSession() {
            return null;
        }
    }
}
