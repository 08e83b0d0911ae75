package org.relibook.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MarkdownTest {
    @Test
    void formulasKeepTheirTexAndPricesStayText() {
        assertThat(Markdown.html("$a_1 * b_2 * c < d$ and $$\\{x\\}$$"))
                .contains(
                        "<span class=\"math\">a_1 * b_2 * c &lt; d</span>",
                        "<span class=\"math display\">\\{x\\}</span>");
        assertThat(Markdown.html("from $5 to $6, `$x$` or \\$y$")).doesNotContain("math");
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
    }
}
