package org.relibook.web.auth;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.VaadinSession;
import com.vaadin.flow.server.communication.PushConnection;
import jakarta.servlet.http.HttpSession;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;

/**
 * This class tells a session's open tabs that their sign-in has ended. `frontend/src/page/sign-in-ended.ts` is its
 * other half.
 */
public final class OpenTabs {
    private static final String HELD = OpenTabs.class.getName();

    private OpenTabs() {}

    /**
     * Keeps the tabs from going to the login while the session is being replaced. Their requests would carry the old
     * cookie, and be answered with one that displaces the new sign-in's.
     */
    static <T> T holdDuring(HttpSession session, Supplier<T> replacement) {
        Collection<VaadinSession> all = VaadinSession.getAllSessions(session);
        all.forEach(tabs -> tabs.accessSynchronously(() -> tabs.setAttribute(HELD, true)));
        try {
            return replacement.get();
        } finally {
            all.forEach(tabs -> tabs.accessSynchronously(() -> tabs.setAttribute(HELD, null)));
        }
    }

    public static boolean isHeld(UI tab) {
        return tab.getSession().getAttribute(HELD) != null;
    }

    static void announceSignInEnded(HttpSession session) {
        for (VaadinSession tabs : VaadinSession.getAllSessions(session)) {
            tabs.accessSynchronously(() -> {
                for (UI tab : List.copyOf(tabs.getUIs())) {
                    tab.accessSynchronously(() -> announceSignInEnded(tab));
                }
            });
        }
    }

    private static void announceSignInEnded(UI tab) {
        // Left running, Flow would reload the page once it missed its session, and with that drop unsaved text.
        tab.getPage().executeJs("this.stopApplication(); window.dispatchEvent(new Event('sign-in-ended'))");
        PushConnection connection = tab.getInternals().getPushConnection();
        if (connection != null && connection.isConnected()) {
            tab.push();
            // This waits for the message to be written, which the end of the session would not.
            connection.disconnect();
        }
    }
}
