package org.relibook.web.server;

import com.vaadin.flow.component.page.AppShellConfigurator;
import com.vaadin.flow.component.page.Inline;
import com.vaadin.flow.component.page.Push;
import com.vaadin.flow.server.AppShellSettings;

/** This is the document around every view. It links the one bundle, which holds Flow's client and our elements. */
@Push
public final class AppShell implements AppShellConfigurator {
    private static final long serialVersionUID = 1;

    /** A browser must not keep an older release's script. */
    public static final String VERSION = "?v=" + System.currentTimeMillis();

    @Override
    public void configurePage(AppShellSettings settings) {
        settings.setPageTitle("Relibook");
        settings.addFavIcon("icon", "relibook-icon.svg", "any");
        settings.addLink("stylesheet", "relibook/style.css" + VERSION);
        settings.addInlineWithContents(
                "<script type=\"module\" src=\"relibook/page.js" + VERSION + "\"></script>", Inline.Wrapping.NONE);
    }
}
