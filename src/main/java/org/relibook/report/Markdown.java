package org.relibook.report;

import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.Node;
import org.commonmark.renderer.NodeRenderer;
import org.commonmark.renderer.html.HtmlRenderer;
import org.commonmark.renderer.html.HtmlWriter;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Entities;
import org.jsoup.safety.Safelist;
import org.relibook.notebook.TextCells;
import org.relibook.notebook.cells.FilledText;
import org.relibook.notebook.cells.LiveValue;
import org.relibook.notebook.markdown.DisplayFormulas;
import org.relibook.notebook.markdown.LiveText;
import org.relibook.notebook.markdown.MarkdownParser;
import org.relibook.notebook.markdown.MarkdownParser.Formula;

/**
 * This class renders Markdown as safe HTML. A user's own HTML stays text, and a formula is left as TeX in a span of
 * class `math`.
 */
public final class Markdown {
    /** This matches a whole tag, in which no value may be put, or else the mark of a value. */
    private static final Pattern TAG_OR_MARK =
            Pattern.compile("<(?:[^>\"]++|\"[^\"]*+\")*+>|" + LiveText.MARKS.pattern());

    private static final HtmlRenderer RENDERER = HtmlRenderer.builder()
            .extensions(MarkdownParser.EXTENSIONS)
            .escapeHtml(true)
            .nodeRendererFactory(context -> new FormulaRenderer(context.getWriter()))
            .build();
    private static final Safelist ALLOWED = Safelist.relaxed()
            .addTags("hr")
            .addAttributes("span", "class")
            .addAttributes("th", "align")
            .addAttributes("td", "align")
            .addProtocols("img", "src", "data")
            .addEnforcedAttribute("a", "rel", "noopener noreferrer")
            .addEnforcedAttribute("a", "target", "_blank");

    private Markdown() {}

    public static String html(String source) {
        if (TextCells.isTooLarge(source)) {
            return "";
        }
        try {
            return Jsoup.clean(
                    RENDERER.render(MarkdownParser.parse(source)).replace(DisplayFormulas.LINE_END, '\n'),
                    "",
                    ALLOWED,
                    new Document.OutputSettings().prettyPrint(false));
        } catch (StackOverflowError nestedTooDeeply) {
            return "<pre>" + Entities.escape(source) + "</pre>";
        }
    }

    /** Renders live text. Each value is in a span of class `live`, and also of class `stale` if it is out of date. */
    public static String html(FilledText text) {
        return withValues(html(text.template().marked()), text);
    }

    /**
     * Puts values into the HTML of a text's {@link LiveText#marked} form. They go in after the Markdown has been read, so
     * that none can be taken for markup or for TeX.
     */
    public static String withValues(String html, FilledText text) {
        if (text.values().isEmpty()) {
            return html;
        }
        return TAG_OR_MARK
                .matcher(html)
                .replaceAll(found -> found.group(1) == null
                        ? "$0"
                        : Matcher.quoteReplacement(text.fill(found.group(), Markdown::span)));
    }

    private static String span(LiveValue value) {
        return switch (value.status()) {
            case AS_TYPED -> Entities.escape(value.text().replace("\\|", "|"));
            case FRESH -> "<span class=\"live\">" + Entities.escape(value.text()) + "</span>";
            case STALE -> "<span class=\"live stale\">" + Entities.escape(value.text()) + "</span>";
        };
    }

    private record FormulaRenderer(HtmlWriter html) implements NodeRenderer {
        @Override
        public Set<Class<? extends Node>> getNodeTypes() {
            return Set.of(Formula.class);
        }

        @Override
        public void render(Node node) {
            Formula formula = (Formula) node;
            html.tag("span", Map.of("class", formula.isDisplayed() ? "math display" : "math"));
            html.text(formula.tex());
            html.tag("/span");
        }
    }
}
