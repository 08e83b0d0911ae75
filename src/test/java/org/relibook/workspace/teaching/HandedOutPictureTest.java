package org.relibook.workspace.teaching;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.relibook.notebook.PictureCells;
import org.relibook.testing.Drawings;
import org.relibook.workspace.OpenNotebook;
import org.relibook.workspace.Team;

class HandedOutPictureTest extends ClassTestBase {
    @Test
    void aPictureReachesAStudentsCopyThroughTheStoredHandout() {
        byte[] png = Drawings.png(900, 700);
        String text = Drawings.cell("plan", png) + MODEL;
        handOut(text);
        OpenNotebook copy = start("student");

        assertThat(Team.text(copy)).isEqualTo(text);
        assertThat(PictureCells.shownFile(copy.state().notebook().named("plan").orElseThrow()))
                .isEqualTo(png);
    }
}
