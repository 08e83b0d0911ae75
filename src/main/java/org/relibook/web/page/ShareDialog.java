package org.relibook.web.page;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.RefusalException;
import org.relibook.web.component.Widget;
import org.relibook.web.server.ServerConfig;
import org.relibook.workspace.access.Sharing;

/** The people and the links with which a notebook is shared. Times travel as milliseconds. */
final class ShareDialog extends Widget<ShareDialog.Data> {
    private static final long serialVersionUID = 1;

    record Link(String token, boolean pinned, @Nullable Long ends) {}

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
        super("rb-share");
        this.sharing = sharing;
        url = config.url();
        on("open", Boolean.class, opened -> change(() -> {}));
        on("share", Sharing.Share.class, share -> change(() -> sharing.share(share.name(), share.access())));
        on("link", Link.class, link -> change(() -> sharing.addLink(link.pinned(), end(link))));
        on("end", Link.class, link -> change(() -> sharing.setEnd(link.token(), end(link))));
        on("revoke", String.class, token -> change(() -> sharing.revoke(token)));
        change(() -> {});
    }

    private static @Nullable Instant end(Link link) {
        return link.ends() == null ? null : Instant.ofEpochMilli(link.ends());
    }

    /** A toast would lie behind the dialog. */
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
