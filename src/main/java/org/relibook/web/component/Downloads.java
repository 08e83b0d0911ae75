package org.relibook.web.component;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.server.streams.DownloadHandler;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.relibook.report.ReportContent;
import org.relibook.report.TableFormat;
import org.relibook.report.number.ShownValues;
import org.relibook.solver.Table;
import org.springframework.http.ContentDisposition;

/** This class makes the handlers and links through which the browser downloads files. */
public final class Downloads {

    private Downloads() {}

    public static DownloadHandler of(Supplier<String> fileName, String type, ReportContent content) {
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

    /** The name and the table are asked for when the download starts, so it has what the page shows then. */
    public static DownloadHandler table(TableFormat format, Supplier<String> name, Supplier<Table> table) {
        return table(format, name, table, current -> current::get);
    }

    public static DownloadHandler table(
            TableFormat format, Supplier<String> name, Supplier<Table> table, Function<Table, ShownValues> values) {
        return of(() -> format.fileName(name.get()), format.mediaType(), out -> {
            Table current = table.get();
            format.content(current, values.apply(current)).write(out);
        });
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
}
