package org.relibook.web.component;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.vaadin.flow.component.Tag;
import com.vaadin.flow.server.VaadinRequest;
import com.vaadin.flow.server.VaadinSession;
import com.vaadin.flow.server.streams.ElementRequestHandler;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.relibook.notebook.data.TextFiles;
import org.relibook.solver.Limit;

/**
 * This button asks for files. The browser posts them one by one, and says how many there are. For another sheet it posts
 * the workbook again, so that the server need not keep it; a header of the answer tells it which file that is.
 */
@Tag("rb-upload")
public final class UploadButton extends Widget<UploadButton.Data> {
    private static final long serialVersionUID = 1;

    public record Picker(String label, String accept, boolean multiple) {}

    /** {@code sheets} are those of the workbook on offer, and {@code sheet} is the one chosen, or empty. */
    record Data(Picker picker, List<String> sheets, String sheet) {}

    private UploadButton(Picker picker) {
        show(new Data(picker, List.of(), ""));
    }

    public UploadButton(Picker picker, Toast toast, Consumer<List<TextFiles.File>> receiver) {
        this(picker);
        List<TextFiles.File> files = new CopyOnWriteArrayList<>();
        Consumer<Object> reached = Listeners.register();
        ElementRequestHandler handler = (request, response, session, owner) -> {
            reached.accept(request);
            Consumer<Runnable> inPage = work -> inPage(session, work);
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
                inPage.accept(() -> show(new Data(picker, sheets, sheet)));
            }
            if (complete) {
                files.clear();
            }
        };
        getElement().setAttribute("target", handler);
    }

    /**
     * Makes a button for one file that is not text. {@code receiver} gets its name and its bytes, of which there is one
     * more than {@code limit} allows if the file is too large.
     */
    public static UploadButton forBytes(Picker picker, Limit limit, Toast toast, BiConsumer<String, byte[]> receiver) {
        UploadButton button = new UploadButton(picker);
        Consumer<Object> reached = Listeners.register();
        ElementRequestHandler handler = (request, response, session, owner) -> {
            reached.accept(request);
            InputStream body = request.getInputStream();
            byte[] file = body.readNBytes((int) Math.min(limit.value() + 1, Integer.MAX_VALUE - 16));
            // A browser that is cut off while it sends reports a failure, and not the reason.
            body.skip(Limit.FILE_BYTES.value());
            button.inPage(session, () -> toast.attempt(() -> receiver.accept(header(request, "X-File-Name"), file)));
        };
        button.getElement().setAttribute("target", handler);
        return button;
    }

    private void inPage(VaadinSession session, Runnable work) {
        session.accessSynchronously(() -> getUI().ifPresent(ui -> ui.accessSynchronously(work::run)));
    }

    private static String header(VaadinRequest request, String name) {
        return URLDecoder.decode(Objects.toString(request.getHeader(name), ""), UTF_8);
    }
}
