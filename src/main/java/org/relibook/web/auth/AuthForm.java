package org.relibook.web.auth;

import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.relibook.web.server.AppShell;
import org.relibook.workspace.Authenticator;
import org.springframework.http.ResponseEntity;
import org.springframework.security.web.csrf.CsrfToken;

/** This class builds a page with one plain form, which needs no script and which password managers understand. */
final class AuthForm {
    private final Document page = Document.createShell("");
    private final Element form;

    AuthForm(String title, String words, CsrfToken csrf) {
        page.child(0).attr("lang", "en");
        page.head().appendElement("meta").attr("charset", "utf-8");
        page.head()
                .appendElement("meta")
                .attr("name", "viewport")
                .attr("content", "width=device-width, initial-scale=1");
        page.head().appendElement("link").attr("rel", "icon").attr("href", "/relibook-icon.svg");
        page.head()
                .appendElement("link")
                .attr("rel", "stylesheet")
                .attr("href", "/relibook/style.css" + AppShell.VERSION);
        page.title(title + " · Relibook");
        Element main = page.body().appendElement("main").addClass("door");
        main.appendElement("a").addClass("brand").attr("href", "/").text("Relibook");
        form = main.appendElement("form").attr("method", "post");
        form.appendElement("h1").text(title);
        form.appendElement("p").text(words);
        form.appendElement("input")
                .attr("type", "hidden")
                .attr("name", csrf.getParameterName())
                .attr("value", csrf.getToken());
    }

    /** Adds a field, which hides its text if {@code autocomplete} names a password. */
    AuthForm field(String name, String label, String autocomplete, String value) {
        Element input = form.appendElement("label").text(label).appendElement("input");
        input.attr("name", name)
                .attr("autocomplete", autocomplete)
                .attr("value", value)
                .attr("required", true)
                .attr("spellcheck", "false");
        input.attr("type", autocomplete.endsWith("password") ? "password" : "text");
        input.attr("autofocus", value.isEmpty() && form.select("[autofocus]").isEmpty());
        if (autocomplete.equals("new-password")) {
            input.attr("minlength", String.valueOf(Authenticator.MIN_PASSWORD_LENGTH));
        }
        return this;
    }

    AuthForm readOnlyName(String name) {
        form.appendElement("label")
                .text("Name")
                .appendElement("input")
                .attr("autocomplete", "username")
                .attr("value", name)
                .attr("readonly", true);
        return this;
    }

    AuthForm button(String label) {
        form.appendElement("button").addClass("primary").text(label);
        return this;
    }

    AuthForm link(String words, String address) {
        form.appendElement("a").attr("href", address).text(words);
        return this;
    }

    ResponseEntity<String> show(String problem) {
        if (!problem.isEmpty()) {
            form.insertChildren(2, new Element("p").attr("role", "alert").text(problem.replace("`", "")));
        }
        return ResponseEntity.ok()
                .header("Content-Type", "text/html;charset=UTF-8")
                .body("<!doctype html>\n" + page.outerHtml());
    }
}
