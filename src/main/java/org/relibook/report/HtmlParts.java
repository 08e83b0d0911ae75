package org.relibook.report;

import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** This class makes the small elements that every part of an HTML report uses. */
final class HtmlParts {
    /** A longer word may be broken anywhere, since it could otherwise push a table off the page. */
    static final int MAX_WORD = 30;

    private static final Pattern WORD = Pattern.compile("\\S+");

    private HtmlParts() {}

    static Element folded(Element section, String summary, boolean open) {
        Element details = section.appendElement("details").attr("open", open);
        details.appendElement("summary").text(summary);
        return details;
    }

    /** Writes an element with no line breaks added, since those would show as spaces. */
    static String compact(Element element) {
        Document holder = new Document("");
        holder.outputSettings().prettyPrint(false);
        return holder.appendChild(element).html();
    }

    static Element remark(Element section, String text) {
        return words(section.appendElement("p").addClass("remark"), text.replace("`", ""));
    }

    /** Appends text whose lines do not break within a tag such as 20-FT-102, and returns {@code parent}. */
    static Element words(Element parent, String text) {
        int done = 0;
        for (MatchResult word : WORD.matcher(text).results().toList()) {
            boolean tooLong = word.group().length() > MAX_WORD;
            if (tooLong || word.group().contains("-")) {
                parent.appendText(text.substring(done, word.start()));
                parent.appendElement("span")
                        .addClass(tooLong ? "breakable" : "unbroken")
                        .text(word.group());
                done = word.end();
            }
        }
        return parent.appendText(text.substring(done));
    }
}
