package org.relibook.web.picture;

import com.vaadin.flow.component.Tag;
import com.vaadin.flow.server.streams.ElementRequestHandler;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Picture;
import org.relibook.notebook.PictureCells;
import org.relibook.notebook.RefusalException;
import org.relibook.report.ShownPicture;
import org.relibook.web.component.Widget;
import org.relibook.workspace.OpenNotebook;

/**
 * This widget gives the page an address for a picture cell's file. The address belongs to this user's page, and changes
 * only with the picture, so the browser fetches the file once however often it is drawn.
 */
@Tag("rb-picture-file")
public final class PictureFile extends Widget<ShownPicture> {
    private static final long serialVersionUID = 1;

    private final transient OpenNotebook notebook;
    private transient @Nullable String served;

    /** Without a {@code thumbnail} it shows nothing itself, and only serves the diagrams beside it. */
    public PictureFile(OpenNotebook notebook, boolean thumbnail) {
        this.notebook = notebook;
        getElement().setAttribute("thumbnail", thumbnail);
    }

    public void showCell(Cell cell) {
        Optional<Picture> picture = PictureCells.read(cell).optional();
        setVisible(picture.isPresent());
        picture.ifPresent(sound -> {
            if (!cell.source().equals(served)) {
                served = cell.source();
                getElement().setAttribute("src", handler(cell, sound));
            }
            show(ShownPicture.of(cell, sound));
        });
    }

    private ElementRequestHandler handler(Cell cell, Picture picture) {
        return (request, response, session, owner) -> {
            try {
                byte[] file = PictureCells.shownFile(notebook.forDownload(cell));
                response.setContentType(picture.mediaType());
                response.setHeader("Cache-Control", "private, max-age=3600");
                response.getOutputStream().write(file);
            } catch (RefusalException lapsed) {
                response.setStatus(403);
            }
        };
    }
}
