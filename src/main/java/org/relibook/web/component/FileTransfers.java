package org.relibook.web.component;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.server.VaadinRequest;
import com.vaadin.flow.server.streams.DownloadHandler;
import com.vaadin.flow.server.streams.ElementRequestHandler;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.relibook.notebook.data.TextFiles;
import org.relibook.report.ReportContent;
import org.springframework.http.ContentDisposition;

/** Files on their way to and from the browser. */
public final class FileTransfers {

    private FileTransfers() {}

    public static DownloadHandler download(Supplier<String> fileName, String type, ReportContent content) {
        Consumer<Object> reached = Listeners.register();
        return event -> {
            reached.accept(event);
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

    public static Anchor link(String icon, String label, String help, DownloadHandler download) {
        Consumer<Object> reached = Listeners.register();
        DownloadHandler observed = event -> {
            reached.accept(event);
            download.handleDownloadRequest(event);
        };
        Anchor link = new Anchor(observed, "");
        link.add(new Span(label));
        link.getElement().setAttribute("data-icon", icon).setAttribute("title", help);
        return UiFactory.withClasses(link, "button");
    }

    public record Picker(String label, String accept, boolean multiple) {}

    /** {@code sheets} are those of the workbook on offer, and {@code sheet} is the one chosen, or empty. */
    record Upload(Picker picker, List<String> sheets, String sheet) {}

    /**
     * A button that asks for files. The browser posts them one by one, and says how many there are. For another sheet it posts
     * the workbook again, so that the server need not keep it; a header of the answer tells it which file that is.
     */
    public static Component upload(Picker picker, Toast toast, Consumer<List<TextFiles.File>> receiver) {
        Widget<Upload> button = new Widget<>("rb-upload");
        button.show(new Upload(picker, List.of(), ""));
        List<TextFiles.File> files = new CopyOnWriteArrayList<>();
        Consumer<Object> reached = Listeners.register();
        ElementRequestHandler handler = (request, response, session, owner) -> {
            reached.accept(request);
            Consumer<Runnable> inPage = work -> session.accessSynchronously(
                    () -> button.getUI().ifPresent(ui -> ui.accessSynchronously(work::run)));
            String name = header(request, "X-File-Name");
            String sheet = header(request, "X-Sheet");
            if (header(request, "X-File-Index").equals("0")) {
                files.clear();
            }
            List<String> sheets = new ArrayList<>();
            try {
                files.add(new TextFiles.File(name, TextFiles.read(request.getInputStream(), sheet, sheets::addAll)));
            } catch (IOException refused) {
                inPage.accept(() -> toast.say("`" + name + "` was not read: " + refused.getMessage() + "."));
            }
            boolean complete = String.valueOf(files.size()).equals(header(request, "X-File-Count"));
            boolean taken = complete && !files.stream().allMatch(TextFiles.File::isEmpty);
            if (taken) {
                inPage.accept(() -> toast.attempt(() -> receiver.accept(List.copyOf(files))));
            } else if (complete) {
                String what = sheet.isEmpty() ? "`" + name + "`" : "The sheet `" + sheet + "`";
                inPage.accept(() -> toast.say(what + " is empty, so nothing was changed."));
            }
            // A workbook whose usual sheet is refused may have another that can be read.
            boolean hasOthers = !complete && sheet.isEmpty() && sheets.size() > 1;
            if (!picker.multiple() && (taken || hasOthers)) {
                response.setHeader("X-Sheets-Listed", "true");
                inPage.accept(() -> button.show(new Upload(picker, sheets, sheet)));
            }
            if (complete) {
                files.clear();
            }
        };
        button.getElement().setAttribute("target", handler);
        return button;
    }

    private static String header(VaadinRequest request, String name) {
        return URLDecoder.decode(Objects.toString(request.getHeader(name), ""), UTF_8);
    }
}
