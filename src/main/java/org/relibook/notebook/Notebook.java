package org.relibook.notebook;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.relibook.expression.Name;
import org.relibook.notebook.markdown.LiveText;
import org.relibook.notebook.markdown.Placeholder;

/** A notebook is an immutable list of cells in their order on the page. The first is the front matter. */
public record Notebook(List<Cell> cells) {
    public Notebook {
        cells = List.copyOf(cells);
    }

    public static Notebook empty() {
        return NotebookReader.read("");
    }

    public Cell header() {
        return cells.get(0);
    }

    /** The cells after the front matter. */
    public List<Cell> body() {
        return cells.subList(1, cells.size());
    }

    public Optional<Cell> find(String id) {
        return cells.stream().filter(cell -> cell.id().equals(id)).findFirst();
    }

    public Optional<Cell> named(String name) {
        return cells.stream()
                .filter(cell -> !name.isEmpty() && cell.name().equals(name))
                .findFirst();
    }

    public List<String> names(Role... roles) {
        return cells.stream()
                .filter(cell ->
                        List.of(roles).contains(cell.role()) && !cell.name().isEmpty())
                .map(Cell::name)
                .toList();
    }

    /** {@code stem}, with a number behind it if a cell already has that name. */
    public String freeName(String stem) {
        return freeName(stem, name -> named(name).isPresent());
    }

    public static String freeName(String stem, Predicate<String> isTaken) {
        String name = stem;
        for (int number = 2; isTaken.test(name); number++) {
            name = stem.replaceFirst("_\\d+$", "") + "_" + number;
        }
        return name;
    }

    /** The front matter's title, or else the first heading. */
    public Optional<String> title() {
        return FrontMatter.field(header(), "title")
                .or(() -> cells.stream()
                        .flatMap(cell -> TextCells.headings(cell).stream().map(heading -> withoutValues(cell, heading)))
                        .filter(text -> !text.isEmpty())
                        .findFirst());
    }

    /** Tells whether the front matter gives the title. */
    public boolean hasOwnTitle() {
        return FrontMatter.field(header(), "title").isPresent();
    }

    /** A title is stored, and names files and copies, so it must not hold a value that would go out of date there. */
    public String withoutValues(Cell cell, TextCells.Heading heading) {
        LiveText text = TextCells.liveText(cell);
        return text.fill(heading.text(), number -> {
            Placeholder placeholder = text.placeholders().get(number);
            return placeholder.names().stream().allMatch(this::defines) ? LiveText.NO_VALUE : placeholder.typed();
        });
    }

    private boolean defines(Name name) {
        String first = name.segments().get(0).text();
        return name.isDotted()
                ? named(first).filter(cell -> cell.role().givesTables()).isPresent()
                : cells.stream()
                        .filter(cell -> cell.role() == Role.PARAMS)
                        .flatMap(cell -> Checked.of(cell::parseFields).optional().stream())
                        .anyMatch(parameters -> parameters.get(first) != null);
    }

    /** A line on the question that the notebook answers. */
    public String description() {
        return FrontMatter.field(header(), "description").orElse("");
    }

    public Byline byline() {
        return FrontMatter.byline(header());
    }

    /** Returns the group that the notebook has in the gallery, or an empty text. */
    public String topic() {
        return FrontMatter.field(header(), "topic").orElse("");
    }

    public Notebook map(UnaryOperator<Cell> change) {
        return new Notebook(cells.stream().map(change).toList());
    }
}
