package org.relibook.web.page;

import com.vaadin.flow.component.Tag;
import org.relibook.web.component.Widget;

/** This widget presents a reading page one section at a time. */
@Tag("rb-present")
final class SlideShow extends Widget<SlideShow.Data> {
    private static final long serialVersionUID = 1;

    /** If {@code back} is not empty, the show starts at once and leads to that address when it ends. */
    record Data(String back) {}

    SlideShow(String back) {
        show(new Data(back));
    }
}
