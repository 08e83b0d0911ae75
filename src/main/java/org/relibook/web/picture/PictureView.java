package org.relibook.web.picture;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Picture;
import org.relibook.notebook.PictureCells;
import org.relibook.notebook.edit.ConflictException;
import org.relibook.notebook.edit.Edit;
import org.relibook.web.component.UiFactory;
import org.relibook.web.editing.NotebookEditor;

/** This component shows a small copy of a picture cell's picture, and has the button that uploads another. */
public final class PictureView extends Div {
    private static final long serialVersionUID = 1;

    private final String id;
    private final transient NotebookEditor editor;
    private final PictureFile thumbnail;
    private final Span description = new Span();

    public PictureView(String id, NotebookEditor editor) {
        this.id = id;
        this.editor = editor;
        thumbnail = new PictureFile(editor.notebook(), true);
        Component upload = PictureUpload.button("Replace", editor.toast(), this::replace);
        upload.setVisible(!editor.notebook().isReading());
        setClassName("kept-picture");
        add(thumbnail, description, upload);
    }

    public void show(Cell cell) {
        thumbnail.showCell(cell);
        UiFactory.setText(
                description,
                PictureCells.read(cell).optional().map(Picture::describe).orElse(""));
    }

    private void replace(Picture picture, String source) {
        Cell cell = editor.state().notebook().find(id).orElseThrow(ConflictException::cellDeleted);
        editor.applyOrThrow(
                new Edit.SetSource(id, cell.source(), source), "replacing the picture `" + cell.name() + "`", "");
        PictureCells.read(cell)
                .optional()
                .filter(old -> !old.pixels().equals(picture.pixels()))
                .ifPresent(old -> editor.offerUndo("The picture had " + old.pixels() + ", and now has "
                        + picture.pixels() + ". Scale it again under each map that shows it."));
    }
}
