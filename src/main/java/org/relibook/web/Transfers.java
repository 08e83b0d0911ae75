package org.relibook.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.server.streams.DownloadHandler;
import com.vaadin.flow.server.streams.ElementRequestHandler;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.net.URLDecoder;
import java.util.Objects;
import java.util.function.Supplier;
import org.springframework.http.ContentDisposition;

/** Files on their way to and from the browser. */
final class Transfers {
    interface Content {
        void write(Writer out) throws IOException;
    }

    interface Receiver {
        /** Runs outside the page's lock, and returns what to do in it. */
        Runnable receive(String fileName, InputStream content) throws IOException;
    }

    private Transfers() {}

    static DownloadHandler download(Supplier<String> fileName, String type, Content content) {
        return event -> {
            String name = fileName.get().replaceAll("[^\\p{L}\\p{N}._-]+", "-");
            event.setContentType(type + ";charset=UTF-8");
            event.getResponse()
                    .setHeader(
                            "Content-Disposition",
                            ContentDisposition.attachment()
                                    .filename(name, UTF_8)
                                    .build()
                                    .toString());
            try (Writer out = new BufferedWriter(new OutputStreamWriter(event.getOutputStream(), UTF_8))) {
                content.write(out);
            }
        };
    }

    record Picker(String label, String accept) {}

    /** A button that asks for a file. */
    static Component upload(Picker picker, Toast toast, Receiver receiver) {
        Widget<Picker> button = new Widget<>("rb-upload");
        button.show(picker);
        ElementRequestHandler handler = (request, response, session, owner) -> {
            String name = URLDecoder.decode(Objects.toString(request.getHeader("X-File-Name"), ""), UTF_8);
            Runnable then = receive(receiver, name, request.getInputStream(), toast);
            session.accessSynchronously(() -> button.getUI().ifPresent(ui -> ui.accessSynchronously(then::run)));
        };
        button.getElement().setAttribute("target", handler);
        return button;
    }

    private static Runnable receive(Receiver receiver, String name, InputStream content, Toast toast) {
        try {
            return receiver.receive(name, content);
        } catch (IOException refused) {
            return () -> toast.say("`" + name + "` was not read: " + refused.getMessage() + ".");
        }
    }
}
