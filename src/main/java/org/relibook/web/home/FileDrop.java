package org.relibook.web.home;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;

/** This element passes the files that are dropped anywhere on the page to the upload button beside it. */
@Tag("rb-drop")
public final class FileDrop extends Component {
    private static final long serialVersionUID = 1;
}
