package org.relibook.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.TextCells;

class MarkdownTest {
    @Test
    void formulasKeepTheirTexAndPricesStayText() {
        assertThat(Markdown.html("$a_1 * b_2 * c < d$ and $$\\{x\\}$$"))
                .contains(
                        "<span class=\"math\">a_1 * b_2 * c &lt; d</span>",
                        "<span class=\"math display\">\\{x\\}</span>");
        assertThat(Markdown.html("from $5 to $6, `$x$` or \\$y$")).doesNotContain("math");
    }

    @ParameterizedTest
    @ValueSource(strings = {"- b", "+ b", "* b", "=", "-", "---", "1. b", "> b", "# b", "", "<b> c", "\\text{if $b$}"})
    void aFormulaOfSeveralLinesStaysWhole(String line) {
        String tex = "\na % note\n" + line + "\nc\n";
        for (String margin : List.of("", "> ", "   ")) {
            String source = ("1. Text\n\n" + ("$$" + tex + "$$ {#eq}").replaceAll("(?m)^", margin)) + "\n\n# After";
            Document page = Jsoup.parse(Markdown.html(source));

            assertThat(page.select(".math.display"))
                    .singleElement()
                    .extracting(Element::wholeText)
                    .isEqualTo(tex);
            assertThat(page.select("h1, h2, li, hr"))
                    .extracting(Element::tagName)
                    .containsExactly("li", "h1");
            assertThat(TextCells.headings(Cell.create(Role.TEXT, "", source)))
                    .containsExactly(new TextCells.Heading(1, "After"));
        }
    }

    @Test
    void aFormulaMayStartAndEndInMidLine() {
        assertThat(Jsoup.parse(Markdown.html("So $$a\n- b$$ and $$c\n=\nd$$.")).select("p > .math"))
                .extracting(Element::wholeText)
                .containsExactly("a\n- b", "c\n=\nd");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "$$\nnever closed\n- item",
                "- cheap: $$\n- dear: $$",
                "Costs $$\n\n- item $$",
                "Write `$$`\n- item `$$`",
                "```\n$$\n```\n- item $$",
                "$$\nstray\n\n# Heading\n\n- item $$"
            })
    void aStrayMarkSwallowsNothing(String source) {
        assertThat(Markdown.html(source)).contains("<li>").doesNotContain("math");
    }

    @Test
    void theOutlineHasThePagesHeadings() {
        String source = "One\n===\n\n> ## Two $x$ ##\n\n<!--\n# none\n-->\n\n    # none\n\n### Three";

        assertThat(TextCells.headings(Cell.create(Role.TEXT, "", source)))
                .extracting(TextCells.Heading::text)
                .containsExactly("One", "Two $x$", "Three");
        assertThat(Jsoup.parse(Markdown.html(source)).select("h1, h2, h3")).hasSize(3);
    }

    @Test
    void tablesAreTables() {
        assertThat(Markdown.html("| a |\n|--:|\n| 1 |")).contains("<td align=\"right\">1</td>");
    }

    @Test
    void markupStaysText() {
        String html = Markdown.html(
                "<script>alert(1)</script>\n\nA <img src=x onerror=alert(1)> [link](javascript:alert(1)) $</span><b>$");

        assertThat(html).doesNotContain("<script", "<img", "javascript:", "<b>").contains("&lt;script&gt;");
    }

    @Test
    void deepNestingStillShowsTheText() {
        assertThat(Markdown.html(">".repeat(50_000) + " deep")).contains("deep");
        assertThat(TextCells.headings(Cell.create(Role.TEXT, "", ">".repeat(50_000) + " deep\n\n# Top")))
                .hasSize(1);
    }
}
