package org.relibook.web.picture;

import java.util.function.BiConsumer;
import org.relibook.notebook.Picture;
import org.relibook.notebook.PictureCells;
import org.relibook.solver.Limit;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;
import org.relibook.web.component.Toast;
import org.relibook.web.component.UploadButton;

/** This class makes the buttons that ask for a picture. */
public final class PictureUpload {
    private PictureUpload() {}

    /** {@code receiver} gets only a sound picture, with the text of a cell that holds it. */
    public static UploadButton button(String label, Toast toast, BiConsumer<Picture, String> receiver) {
        return UploadButton.forBytes(
                new UploadButton.Picker(label, ".png,.jpg,.jpeg", false), Limit.PICTURE_BYTES, toast, (name, file) -> {
                    Picture picture;
                    try {
                        picture = Picture.read(file, Span.at("", 0, 1));
                    } catch (ProblemException refused) {
                        toast.say("`" + name + "` was not read: " + refused.getMessage() + ".");
                        return;
                    }
                    receiver.accept(picture, PictureCells.source(file));
                });
    }
}
