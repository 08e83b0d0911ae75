package org.relibook.notebook.markdown;

import java.util.List;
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
import org.jspecify.annotations.Nullable;

/** This class parses Markdown as the page shows it, with tables and with formulas in TeX. */
public final class MarkdownParser {
    public static final List<Extension> EXTENSIONS = List.of(TablesExtension.create());

    private static final Parser PARSER = Parser.builder()
            .extensions(EXTENSIONS)
            .customInlineContentParserFactory(new FormulaParserFactory())
            .build();

    /** A formula is TeX between dollar signs. Its line ends are {@link DisplayFormulas#LINE_END}. */
    public static final class Formula extends CustomNode {
        private final String tex;
        private final boolean display;

        private Formula(String tex, boolean display) {
            this.tex = tex;
            this.display = display;
        }

        public String tex() {
            return tex;
        }

        public boolean isDisplayed() {
            return display;
        }
    }

    private MarkdownParser() {}

    public static Node parse(String source) {
        return PARSER.parse(DisplayFormulas.joined(source));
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
                    || (opening == 1 && (!hugs || startsPrice(scanner.peek(), tex)))) {
                return ParsedInline.none();
            }
            return ParsedInline.of(new Formula(tex, opening == 2), scanner.position());
        }

        /** The values in "${{ low }}-${{ high }}" are prices as well. */
        private static boolean startsPrice(char next, String tex) {
            return Character.isDigit(next) || (next == LiveText.MARK && tex.indexOf(LiveText.MARK) == 0);
        }

        /** A displayed formula may hold single marks, as in `\text{if $x > 0$}`. */
        private static boolean atClosingMark(Scanner scanner, int opening) {
            Position here = scanner.position();
            boolean closes = scanner.next("$".repeat(opening));
            scanner.setPosition(here);
            return closes;
        }
    }
}
