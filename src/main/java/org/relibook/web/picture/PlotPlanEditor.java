package org.relibook.web.picture;

import com.vaadin.flow.component.Tag;
import java.util.List;
import java.util.function.Function;
import org.relibook.notebook.Picture;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.edit.PlotPlanEdits;
import org.relibook.solver.Diagram;
import org.relibook.web.component.OnEvent;
import org.relibook.web.component.UploadButton;
import org.relibook.web.component.Widget;
import org.relibook.web.editing.EditDescriptions;
import org.relibook.web.editing.NotebookEditor;

/** This widget adds, scales, moves and removes the plot plan under a scenario's map. Readers get none. */
@Tag("rb-plan-editor")
public final class PlotPlanEditor extends Widget<PlotPlanEditor.Data> {
    private static final long serialVersionUID = 1;

    /** {@code answered} counts the edits that have been made or refused, so that the page can drop its preview of them. */
    record Data(int answered) {}

    private final String id;
    private final transient NotebookEditor editor;
    private final UploadButton upload;
    private int answered;

    public PlotPlanEditor(String id, NotebookEditor editor) {
        this.id = id;
        this.editor = editor;
        upload = PictureUpload.button("Upload a plot plan", editor.toast(), this::add);
        show(new Data(0));
    }

    /** Returns the element that uploads a plan, which must stand beside this one. */
    public UploadButton upload() {
        return upload;
    }

    /** Offers the upload under a map that has no plan. */
    public void follow(List<Diagram> diagrams) {
        List<Diagram.ScaleMap> maps = diagrams.stream()
                .filter(Diagram.ScaleMap.class::isInstance)
                .map(Diagram.ScaleMap.class::cast)
                .toList();
        setVisible(!maps.isEmpty());
        upload.setVisible(maps.stream().anyMatch(map -> map.plan() == null));
    }

    @OnEvent("scale")
    void scale(PlotPlanEdits.Scale scale) {
        answer("scaling", edits -> edits.scale(scale));
    }

    @OnEvent("shift")
    void shift(Diagram.Position place) {
        answer("moving", edits -> edits.move(place));
    }

    @OnEvent("remove")
    void remove() {
        if (answer("removing", PlotPlanEdits::remove)) {
            editor.offerUndo("Removed the plot plan.");
        }
    }

    private void add(Picture picture, String source) {
        apply("adding", edits -> edits.add(source));
        editor.toast().say("The plot plan (" + picture.describe() + ") is kept in the notebook's last cell.");
    }

    private boolean answer(String doing, Function<PlotPlanEdits, Edit> edit) {
        show(new Data(++answered));
        return editor.toast().attempt(() -> apply(doing, edit));
    }

    private void apply(String doing, Function<PlotPlanEdits, Edit> edit) {
        editor.applyOrThrow(
                edit.apply(new PlotPlanEdits(editor.state().definitions(), id)),
                doing + " the plot plan in "
                        + EditDescriptions.cell(editor.state().notebook(), id),
                "");
    }
}
