package org.relibook.web.server;

import com.vaadin.flow.server.ServiceInitEvent;
import com.vaadin.flow.server.VaadinServiceInitListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.UUID;
import org.springframework.stereotype.Component;

/**
 * This class sets the Content-Security-Policy header. Vaadin evaluates the scripts that the server sends it, and sets
 * styles inline, so those two stay allowed. Its page's own script elements get a nonce, and no other inline script
 * runs.
 */
@Component
final class ContentSecurityPolicy implements VaadinServiceInitListener {
    private static final long serialVersionUID = 1;
    private static final String NONCE = ContentSecurityPolicy.class.getName();

    static void apply(HttpServletRequest request, HttpServletResponse response) {
        String nonce = UUID.randomUUID().toString();
        request.setAttribute(NONCE, nonce);
        response.setHeader(
                "Content-Security-Policy",
                "default-src 'self'; script-src 'self' 'nonce-" + nonce
                        + "' 'unsafe-eval'; style-src 'self' 'unsafe-inline';"
                        + " img-src 'self' data: blob: https:; font-src 'self' data:; object-src 'none'; frame-src 'none';"
                        + " base-uri 'self'; form-action 'self'; frame-ancestors 'none'");
    }

    @Override
    public void serviceInit(ServiceInitEvent event) {
        event.addIndexHtmlRequestListener(page -> page.getDocument()
                .select("script")
                .attr("nonce", String.valueOf(page.getVaadinRequest().getAttribute(NONCE))));
    }
}
