package org.relibook.web.server;

import com.vaadin.flow.server.CustomizedSystemMessages;
import com.vaadin.flow.server.ServiceInitEvent;
import com.vaadin.flow.server.VaadinServiceInitListener;
import org.apache.catalina.Container;
import org.apache.catalina.Context;
import org.springframework.boot.web.context.WebServerInitializedEvent;
import org.springframework.boot.web.embedded.tomcat.TomcatWebServer;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** This class names the session's cookie, and words the message for a tab that has lost it. */
@Component
public final class SessionCookie implements VaadinServiceInitListener {
    private static final long serialVersionUID = 1;

    /** Browsers share cookies between ports, so with one name two servers on a host would end each other's sessions. */
    public static String name(int port) {
        return "relibook-" + port;
    }

    /** Port 0 stands for any free one, and which is known only now. */
    @EventListener
    void rename(WebServerInitializedEvent started) {
        TomcatWebServer server = (TomcatWebServer) started.getWebServer();
        for (Container application : server.getTomcat().getHost().findChildren()) {
            ((Context) application).setSessionCookieName(name(server.getPort()));
        }
    }

    /** The tab does not reload by itself: in a browser that refuses cookies, it would never stop. */
    @Override
    public void serviceInit(ServiceInitEvent event) {
        CustomizedSystemMessages messages = new CustomizedSystemMessages();
        messages.setCookiesDisabledCaption("This tab has lost its session");
        messages.setCookiesDisabledMessage(
                "Click here to reload; what you typed in a cell is kept. If this comes back, allow cookies for this site.");
        event.getSource().setSystemMessagesProvider(request -> messages);
    }
}
