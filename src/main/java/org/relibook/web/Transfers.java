package org.relibook.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.server.streams.DownloadHandler;
import com.vaadin.flow.server.streams.ElementRequestHandler;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.net.URLDecoder;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.relibook.notebook.TextFiles;
import org.relibook.report.Content;
import org.springframework.http.ContentDisposition;

/** Files on their way to and from the browser. */
final class Transfers {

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

    static Anchor link(String icon, String label, String help, DownloadHandler download) {
        Anchor link = new Anchor(download, "");
        link.add(new Span(label));
        link.getElement().setAttribute("data-icon", icon).setAttribute("title", help);
        return Parts.styled(link, "button");
    }

    record Picker(String label, String accept, boolean multiple) {}

    /** A button that asks for files. The browser posts them one by one, and says how many there are. */
    static Component upload(Picker picker, Toast toast, Consumer<List<TextFiles.File>> receiver) {
        Widget<Picker> button = new Widget<>("rb-upload");
        button.show(picker);
        List<TextFiles.File> files = new CopyOnWriteArrayList<>();
        ElementRequestHandler handler = (request, response, session, owner) -> {
            Consumer<Runnable> inPage = work -> session.accessSynchronously(
                    () -> button.getUI().ifPresent(ui -> ui.accessSynchronously(work::run)));
            String name = URLDecoder.decode(Objects.toString(request.getHeader("X-File-Name"), ""), UTF_8);
            if ("0".equals(request.getHeader("X-File-Index"))) {
                files.clear();
            }
            try {
                files.add(new TextFiles.File(name, TextFiles.read(request.getInputStream())));
            } catch (IOException refused) {
                inPage.accept(() -> toast.say("`" + name + "` was not read: " + refused.getMessage() + "."));
            }
            if (String.valueOf(files.size()).equals(request.getHeader("X-File-Count"))) {
                inPage.accept(() -> toast.attempt(() -> receiver.accept(List.copyOf(files))));
                files.clear();
            }
        };
        button.getElement().setAttribute("target", handler);
        return button;
    }
}
