package org.relibook.web.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.JSHandle;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ViewportSize;
import java.nio.file.Path;
import java.util.List;

/** This class checks that an open dialog or menu loses none of its controls and words on a phone's screen. */
public final class NarrowDialogs {
    public static final int NARROW = 400;
    private static final int WIDE = 1280;
    private static final String OPEN = "dialog[open], :popover-open";
    private static final String FAULTS = PageWatcher.script("dialog-faults.js");
    private static final String SHOWN = """
            open => {
              const dialog = document.querySelector(open);
              const hasWords = part => [...part.childNodes].some(node => node instanceof Text && node.data.trim());
              const parts = [...dialog.querySelectorAll('*')].filter(part =>
                (part.matches('button, a, input, select, textarea') || hasWords(part)) && part.offsetWidth > 1);
              return {dialog, parts};
            }""";

    private NarrowDialogs() {}

    /** Does nothing if no dialog is open. The window gets its size back. */
    static void requireUsable(Page tab, String shot, ControlCoverage coverage) {
        if (!(Boolean) tab.evaluate("open => document.querySelector(open) !== null", OPEN)) {
            return;
        }
        ViewportSize before = tab.viewportSize();
        try {
            tab.setViewportSize(WIDE, before.height);
            JSHandle wide = tab.evaluateHandle(SHOWN, OPEN);
            tab.setViewportSize(NARROW, 800);
            tab.screenshot(new Page.ScreenshotOptions().setPath(Path.of("target/screenshots", shot + "-400.png")));
            String dialog = (String) wide.evaluate("({dialog}) => watchedDialogName(dialog)");
            coverage.tried(dialog);
            assertThat((List<?>) wide.evaluate(FAULTS))
                    .as("faults of the open dialog at %d px", NARROW)
                    .isEmpty();
        } finally {
            tab.setViewportSize(before.width, before.height);
        }
    }
}
