package org.relibook.notebook;

/** A byline holds the front matter's fields that stand under a report's title. Each is empty if it is not given. */
public record Byline(String author, String date, String version) {
    public Byline orDated(String day) {
        return date.isEmpty() ? new Byline(author, day, version) : this;
    }
}
