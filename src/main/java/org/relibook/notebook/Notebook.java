package org.relibook.notebook;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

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
                        .flatMap(cell -> TextCells.headings(cell).stream())
                        .map(TextCells.Heading::text)
                        .filter(text -> !text.isEmpty())
                        .findFirst());
    }

    /** A line on the question that the notebook answers. */
    public String description() {
        return FrontMatter.field(header(), "description").orElse("");
    }

    public Notebook map(UnaryOperator<Cell> change) {
        return new Notebook(cells.stream().map(change).toList());
    }
}
