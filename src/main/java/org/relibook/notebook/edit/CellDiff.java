package org.relibook.notebook.edit;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Picture;
import org.relibook.notebook.PictureCells;
import org.relibook.notebook.Role;

/**
 * A cell diff shows how one cell differs between two versions of a notebook. Each line starts with `+`, `-` or a space,
 * or is `…`.
 */
public record CellDiff(String cell, String kind, List<String> lines) {
    private static final int CONTEXT = 2;
    private static final int MAX_LINES = 200;
    /** Finding the least change takes time and memory with the square of the lines. */
    private static final int MAX_COMPARED = 1000;

    /** In the order of the later state, with the cells that it has lost at the end. */
    public static List<CellDiff> between(Notebook before, Notebook after) {
        Set<String> moved = new HashSet<>();
        DiffUtils.diff(ids(before), ids(after))
                .getDeltas()
                .forEach(delta -> moved.addAll(delta.getTarget().getLines()));
        List<CellDiff> changes = new ArrayList<>();
        for (Cell cell : after.cells()) {
            Cell earlier = before.find(cell.id()).orElse(null);
            String kind = earlier == null
                    ? "added"
                    : Stream.of(
                                    earlier.source().equals(cell.source()) ? "" : "edited",
                                    earlier.name().equals(cell.name()) ? "" : "renamed from " + earlier.label(),
                                    earlier.show() == cell.show()
                                            ? ""
                                            : "marked as " + cell.show().label(),
                                    moved.contains(cell.id()) ? "moved" : "")
                            .filter(part -> !part.isEmpty())
                            .collect(Collectors.joining(", "));
            if (!kind.isEmpty()) {
                changes.add(new CellDiff(label(cell), kind, lines(earlier == null ? "" : text(earlier), text(cell))));
            }
        }
        before.cells().stream()
                .filter(cell -> after.find(cell.id()).isEmpty())
                .forEach(cell -> changes.add(new CellDiff(label(cell), "deleted", lines(text(cell), ""))));
        return changes;
    }

    /** The lines of a picture's base 64 would tell a reader nothing. */
    private static String text(Cell cell) {
        return cell.role() == Role.PICTURE
                ? PictureCells.read(cell).optional().map(Picture::describe).orElse("A picture that cannot be shown")
                : cell.source();
    }

    private static List<String> ids(Notebook notebook) {
        return notebook.cells().stream().map(Cell::id).toList();
    }

    private static String label(Cell cell) {
        return cell.role() == Role.HEADER ? "front matter" : (cell.role().word() + " " + cell.name()).strip();
    }

    private static List<String> lines(String before, String after) {
        List<String> old = before.lines().limit(MAX_COMPARED + 1).toList();
        List<String> now = after.lines().limit(MAX_COMPARED + 1).toList();
        List<String> all = UnifiedDiffUtils.generateUnifiedDiff("", "", old, DiffUtils.diff(old, now), CONTEXT).stream()
                .skip(3)
                .map(line -> line.startsWith("@@") ? "…" : line)
                .toList();
        boolean cut =
                all.size() > MAX_LINES || (!before.equals(after) && Math.max(old.size(), now.size()) > MAX_COMPARED);
        return Stream.concat(all.stream().limit(MAX_LINES), cut ? Stream.of("…") : Stream.empty())
                .toList();
    }
}
