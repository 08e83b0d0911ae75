package org.relibook.web.manual;

import java.net.URI;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.Node;
import org.commonmark.renderer.NodeRenderer;
import org.commonmark.renderer.html.HtmlRenderer;
import org.commonmark.renderer.html.HtmlWriter;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.relibook.notebook.markdown.DisplayFormulas;
import org.relibook.notebook.markdown.MarkdownParser;

/** This class turns a page's Markdown into HTML, with the anchors that git hosts give and with links that work on the server. */
final class ManualText {
    private static final Pattern IN_DOCS = Pattern.compile("docs/(.+?)(\\.md)?");
    private static final Pattern EXAMPLE = Pattern.compile("notebooks/(.+)\\.md");

    private static final HtmlRenderer RENDERER = HtmlRenderer.builder()
            .extensions(MarkdownParser.EXTENSIONS)
            .escapeHtml(true)
            .percentEncodeUrls(true)
            .nodeRendererFactory(context -> new FormulasAndComments(context.getWriter()))
            .build();

    private ManualText() {}

    static Element render(String page, String markdown) {
        Element body = Jsoup.parseBodyFragment(RENDERER.render(MarkdownParser.parse(markdown)))
                .body();
        Map<String, Integer> taken = new HashMap<>();
        for (Element heading : body.select("h1, h2, h3, h4, h5, h6")) {
            String anchor = heading.text()
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\p{L}\\p{N}_ -]", "")
                    .replace(' ', '-');
            int earlier = taken.merge(anchor, 1, Integer::sum) - 1;
            heading.id(earlier == 0 ? anchor : anchor + "-" + earlier);
        }
        URI file = URI.create(page.isEmpty() ? "README.md" : "docs/" + page + ".md");
        for (Element link : body.select("a[href], img[src]")) {
            String attribute = link.hasAttr("href") ? "href" : "src";
            address(file, link.attr(attribute)).ifPresentOrElse(address -> link.attr(attribute, address), link::unwrap);
        }
        // What scrolls sideways must take the focus, or the keyboard could not scroll it.
        body.select("table").wrap("<div class=wide></div>");
        body.select(".wide, pre").attr("tabindex", "0");
        return body;
    }

    /** Returns empty for a file of the repository that the server does not have. */
    private static Optional<String> address(URI file, String written) {
        URI target = file.resolve(written);
        if (target.isAbsolute() || written.startsWith("#")) {
            return Optional.of(written);
        }
        Matcher inDocs = IN_DOCS.matcher(target.getPath());
        Matcher example = EXAMPLE.matcher(target.getPath());
        if (inDocs.matches()) {
            return Optional.of(
                    Manual.address(inDocs.group(1)) + (target.getFragment() == null ? "" : "#" + target.getFragment()));
        }
        return example.matches() ? Optional.of("/example/" + example.group(1)) : Optional.empty();
    }

    /** A formula is left for the page's script to typeset, and a comment is left out. */
    private record FormulasAndComments(HtmlWriter html) implements NodeRenderer {
        @Override
        public Set<Class<? extends Node>> getNodeTypes() {
            return Set.of(MarkdownParser.Formula.class, HtmlBlock.class);
        }

        @Override
        public void render(Node node) {
            if (node instanceof MarkdownParser.Formula formula) {
                html.tag("span", Map.of("class", formula.isDisplayed() ? "math display" : "math"));
                html.text(formula.tex().replace(DisplayFormulas.LINE_END, '\n'));
                html.tag("/span");
            } else if (node instanceof HtmlBlock block && !block.getLiteral().startsWith("<!--")) {
                html.text(block.getLiteral());
            }
        }
    }
}
