package org.relibook.web;

import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;

@com.vaadin.flow.router.Route("")
public class HomeView extends Div {
    public HomeView() {
        add(
                new Dialog(),
                new com.vaadin.flow.component.upload.Upload(),
                new com.vaadin.flow.component.contextmenu.ContextMenu(),
                new com.vaadin.flow.component.notification.Notification());
    }
}
