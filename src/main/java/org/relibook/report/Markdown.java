package org.relibook.report;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.CustomNode;
import org.commonmark.node.Node;
import org.commonmark.parser.Parser;
import org.commonmark.parser.beta.InlineContentParser;
import org.commonmark.parser.beta.InlineContentParserFactory;
import org.commonmark.parser.beta.ParsedInline;
import org.commonmark.parser.beta.Position;
import org.commonmark.parser.beta.Scanner;
import org.commonmark.renderer.NodeRenderer;
import org.commonmark.renderer.html.HtmlRenderer;
import org.commonmark.renderer.html.HtmlWriter;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Entities;
import org.jsoup.safety.Safelist;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.TextCells;
import org.relibook.notebook.markdown.DisplayFormulas;

/**
 * This class renders Markdown as safe HTML. A user's own HTML stays text, and a formula is left as TeX in a span of
 * class `math`.
 */
public final class Markdown {
    private static final List<Extension> EXTENSIONS = List.of(TablesExtension.create());
    private static final Parser PARSER = Parser.builder()
            .extensions(EXTENSIONS)
            .customInlineContentParserFactory(new FormulaParserFactory())
            .build();
    private static final HtmlRenderer RENDERER = HtmlRenderer.builder()
            .extensions(EXTENSIONS)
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
                    RENDERER.render(PARSER.parse(DisplayFormulas.joined(source)))
                            .replace(DisplayFormulas.LINE_END, '\n'),
                    "",
                    ALLOWED,
                    new Document.OutputSettings().prettyPrint(false));
        } catch (StackOverflowError nestedTooDeeply) {
            return "<pre>" + Entities.escape(source) + "</pre>";
        }
    }

    private static final class Formula extends CustomNode {
        private final String tex;
        private final boolean display;

        Formula(String tex, boolean display) {
            this.tex = tex;
            this.display = display;
        }
    }

    /** `$x$` hugs its formula and has no digit behind it, so that "$5 or $6" stays a pair of prices. */
    private static final class FormulaParserFactory implements InlineContentParserFactory {
        @Override
        public Set<Character> getTriggerCharacters() {
            return Set.of('$');
        }

        @Override
        public InlineContentParser create() {
            return state -> parse(state.scanner());
        }

        private static @Nullable ParsedInline parse(Scanner scanner) {
            int opening = scanner.matchMultiple('$');
            Position start = scanner.position();
            if (opening > 2 || (opening == 1 && Character.isWhitespace(scanner.peek()))) {
                return ParsedInline.none();
            }
            while (scanner.hasNext() && !atClosingMark(scanner, opening) && scanner.peek() != '`') {
                scanner.next('\\');
                scanner.next();
            }
            boolean hugs = !Character.isWhitespace(scanner.peekPreviousCodePoint());
            String tex = scanner.getSource(start, scanner.position()).getContent();
            if (scanner.matchMultiple('$') != opening
                    || (opening == 1 && (!hugs || Character.isDigit(scanner.peek())))) {
                return ParsedInline.none();
            }
            return ParsedInline.of(new Formula(tex, opening == 2), scanner.position());
        }

        /** A displayed formula may hold single marks, as in `\text{if $x > 0$}`. */
        private static boolean atClosingMark(Scanner scanner, int opening) {
            Position here = scanner.position();
            boolean closes = scanner.next("$".repeat(opening));
            scanner.setPosition(here);
            return closes;
        }
    }

    private record FormulaRenderer(HtmlWriter html) implements NodeRenderer {
        @Override
        public Set<Class<? extends Node>> getNodeTypes() {
            return Set.of(Formula.class);
        }

        @Override
        public void render(Node node) {
            Formula formula = (Formula) node;
            html.tag("span", Map.of("class", formula.display ? "math display" : "math"));
            html.text(formula.tex);
            html.tag("/span");
        }
    }
}
