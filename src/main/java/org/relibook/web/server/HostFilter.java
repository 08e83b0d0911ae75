package org.relibook.web.server;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import java.util.regex.Pattern;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/**
 * This filter refuses requests with a foreign Host or Origin header. Another web site could otherwise reach the server
 * through a user's browser, and without accounts nothing else would stop it.
 */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE)
final class HostFilter extends HttpFilter {
    private static final long serialVersionUID = 1;
    private static final Pattern LOOPBACK =
            Pattern.compile("(localhost|127(\\.\\d{1,3}){3}|\\[::1])(:\\d+)?", Pattern.CASE_INSENSITIVE);

    private final transient ServerConfig config;

    HostFilter(ServerConfig config) {
        this.config = config;
    }

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        String host = Objects.toString(request.getHeader("Host"), "");
        String origin = request.getHeader("Origin");
        if (!isAllowedHost(host)
                || (origin != null
                        && !origin.equalsIgnoreCase("http://" + host)
                        && !origin.equalsIgnoreCase(config.url()))) {
            response.setStatus(HttpServletResponse.SC_FORBIDDEN);
            response.setContentType("text/plain");
            response.getWriter()
                    .println("Relibook answers only its own page, at "
                            + (config.url().isEmpty() ? "localhost or the address given with --url" : config.url())
                            + ".");
            return;
        }
        ContentSecurityPolicy.apply(request, response);
        response.setHeader("X-Content-Type-Options", "nosniff");
        response.setHeader("Referrer-Policy", "same-origin");
        chain.doFilter(request, response);
    }

    /** A server on a network with no stated address has many. A borrowed name gets no cookie, and so only the login. */
    private boolean isAllowedHost(String host) {
        return LOOPBACK.matcher(host).matches()
                || (config.url().isEmpty()
                        ? config.accounts() && config.isPublic()
                        : config.url()
                                .replaceFirst("^https?://", "")
                                .equalsIgnoreCase(host.replaceFirst(":(80|443)$", "")));
    }
}
