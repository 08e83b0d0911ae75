package org.relibook.report;

import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** This class makes the small elements that every part of an HTML report uses. */
final class HtmlParts {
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
        return section.appendElement("p").addClass("remark").text(text.replace("`", ""));
    }
}
