package org.relibook.web.manual;

import java.util.List;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.relibook.web.server.AppShell;

/** This class lays out one page of the manual, with the bar, the page's sections and the contents. */
final class ManualPage {
    /** A page with fewer sections is taken in at a glance. */
    private static final int MIN_LISTED_SECTIONS = 3;

    private ManualPage() {}

    static String html(Manual manual, String page, String markdown) {
        Element text = ManualText.render(page, markdown);
        Document document = Document.createShell("");
        document.outputSettings().prettyPrint(false);
        document.child(0).attr("lang", "en");
        Element head = document.head();
        head.appendElement("meta").attr("charset", "utf-8");
        head.appendElement("meta").attr("name", "viewport").attr("content", "width=device-width, initial-scale=1");
        head.appendElement("link").attr("rel", "icon").attr("href", "/relibook-icon.svg");
        head.appendElement("link").attr("rel", "stylesheet").attr("href", "/relibook/style.css" + AppShell.VERSION);
        head.appendElement("script").attr("type", "module").attr("src", "/relibook/manual.js" + AppShell.VERSION);
        document.title(text.select("h1").text() + " · Relibook");
        Element bar = document.body().addClass("manual").appendElement("header").addClass("bar");
        link(bar, "Relibook", "/").addClass("brand");
        link(bar, "Manual", Manual.HOME).addClass("button quiet");
        bar.appendElement("div").addClass("spacer");
        link(bar, "Contents", "#manual-contents").addClass("button quiet to-contents");
        bar.appendElement("rb-theme");
        listSections(text);
        Element columns = document.body().appendElement("div").addClass("columns");
        columns.appendElement("main").appendChildren(List.copyOf(text.childNodes()));
        Element contents = columns.appendElement("nav").id("manual-contents").attr("aria-label", "Contents");
        listPages(contents, "Contents", manual.topics(), page);
        listPages(contents, "Fields and tables", manual.references(), page);
        return "<!doctype html>\n" + document.outerHtml();
    }

    private static void listSections(Element text) {
        List<Element> headings = text.select("h2");
        if (headings.size() >= MIN_LISTED_SECTIONS) {
            Element sections = new Element("nav").addClass("sections").attr("aria-label", "On this page");
            headings.forEach(heading -> link(sections, heading.text(), "#" + heading.id()));
            headings.get(0).before(sections);
        }
    }

    private static void listPages(Element contents, String heading, List<Manual.Entry> entries, String shown) {
        contents.appendElement("h2").text(heading);
        Element list = contents.appendElement("ul");
        for (Manual.Entry entry : entries) {
            Element link = link(list.appendElement("li"), entry.title(), Manual.address(entry.page()));
            if (entry.page().equals(shown)) {
                link.attr("aria-current", "page");
            }
        }
    }

    private static Element link(Element parent, String words, String address) {
        return parent.appendElement("a").attr("href", address).text(words);
    }
}
