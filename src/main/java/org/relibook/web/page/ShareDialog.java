package org.relibook.web.page;

import com.vaadin.flow.component.Tag;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.RefusalException;
import org.relibook.web.component.OnEvent;
import org.relibook.web.component.Widget;
import org.relibook.web.server.ServerConfig;
import org.relibook.workspace.Sharing;

/** This dialog manages the people and the links with which a notebook is shared. Times travel as milliseconds. */
@Tag("rb-share")
final class ShareDialog extends Widget<ShareDialog.Data> {
    private static final long serialVersionUID = 1;

    record Link(String token, boolean pinned, @Nullable Long ends) {}

    record NewLink(boolean pinned, @Nullable Long ends) {}

    record LinkEnd(String token, @Nullable Long ends) {}

    /**
     * {@code url} is empty if the browser's own address serves. {@code replies} counts up, so that a refusal is sent even
     * if it is the same as the last.
     */
    record Data(
            String url,
            List<String> colleagues,
            List<Sharing.Share> shares,
            List<Link> links,
            String problem,
            int replies) {}

    private final transient Sharing sharing;
    private final String url;
    private int replies;

    ShareDialog(Sharing sharing, ServerConfig config) {
        this.sharing = sharing;
        url = config.url();
        refresh();
    }

    @OnEvent("open")
    void refresh() {
        change(() -> {});
    }

    @OnEvent("share")
    void share(Sharing.Share share) {
        change(() -> sharing.share(share.name(), share.access()));
    }

    @OnEvent("link")
    void addLink(NewLink link) {
        change(() -> sharing.addLink(link.pinned(), instant(link.ends())));
    }

    @OnEvent("end")
    void setEnd(LinkEnd link) {
        change(() -> sharing.setEnd(link.token(), instant(link.ends())));
    }

    @OnEvent("revoke")
    void revoke(String token) {
        change(() -> sharing.revoke(token));
    }

    private static @Nullable Instant instant(@Nullable Long millis) {
        return millis == null ? null : Instant.ofEpochMilli(millis);
    }

    /** A refusal is shown in the dialog itself, because a toast would lie behind it. */
    private void change(Runnable change) {
        String problem = "";
        try {
            change.run();
        } catch (RefusalException refused) {
            problem = String.valueOf(refused.getMessage()).replace("`", "");
        }
        List<Link> links = sharing.links().stream()
                .map(link -> new Link(
                        link.token(),
                        !link.version().isEmpty(),
                        link.ends() == null ? null : link.ends().toEpochMilli()))
                .toList();
        show(new Data(url, sharing.colleagues(), sharing.shares(), links, problem, ++replies));
    }
}
