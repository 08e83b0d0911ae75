package org.relibook.web.output;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Picture;
import org.relibook.notebook.PictureCells;
import org.relibook.notebook.edit.ConflictException;
import org.relibook.notebook.edit.Edit;
import org.relibook.run.CellState;
import org.relibook.web.component.UiFactory;
import org.relibook.web.editing.NotebookEditor;
import org.relibook.web.picture.PictureFile;
import org.relibook.web.picture.PictureUpload;

/** This output shows a small copy of a picture cell's picture, and has the button that uploads another. */
final class PictureOutput implements CellOutput {
    private final String id;
    private final NotebookEditor editor;
    private final PictureFile thumbnail;
    private final Span description = new Span();
    private final Div box;

    PictureOutput(String id, NotebookEditor editor) {
        this.id = id;
        this.editor = editor;
        thumbnail = new PictureFile(editor.notebook(), true);
        Component upload = PictureUpload.button("Replace", editor.toast(), this::replace);
        upload.setVisible(!editor.notebook().isReading());
        box = UiFactory.div("kept-picture", thumbnail, description, upload);
    }

    @Override
    public Component component() {
        return box;
    }

    @Override
    public void show(Cell cell, CellState state) {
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
