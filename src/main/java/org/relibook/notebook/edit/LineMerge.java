package org.relibook.notebook.edit;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** This class merges two edits of one text, provided that they touch different lines. */
final class LineMerge {
    /** Finding the least change takes time and memory with the square of the lines. */
    private static final int MAX_LINES = 2000;

    /** Lines {@code from} up to {@code to} of the common text give way to {@code lines}. */
    private record Hunk(int from, int to, List<String> lines) {}

    private LineMerge() {}

    /** Empty if the edits collide, or the texts are too long to tell. */
    static Optional<String> of(String base, String one, String other) {
        if (one.equals(base) || one.equals(other)) {
            return Optional.of(other);
        }
        if (other.equals(base)) {
            return Optional.of(one);
        }
        if (Stream.of(base, one, other).anyMatch(text -> text.lines().count() > MAX_LINES)) {
            return Optional.empty();
        }
        List<String> common = lines(base);
        List<Hunk> hunks = Stream.of(one, other)
                .flatMap(text -> DiffUtils.diff(common, lines(text)).getDeltas().stream())
                .flatMap(LineMerge::hunks)
                .distinct()
                .sorted(Comparator.comparingInt(Hunk::from).thenComparingInt(Hunk::to))
                .toList();
        List<String> merged = new ArrayList<>();
        int done = 0;
        for (Hunk hunk : hunks) {
            if (hunk.from() < done) {
                return Optional.empty();
            }
            merged.addAll(common.subList(done, hunk.from()));
            merged.addAll(hunk.lines());
            done = hunk.to();
        }
        merged.addAll(common.subList(done, common.size()));
        return Optional.of(String.join("\n", merged));
    }

    /** Lines that were rewritten one for one count singly, so that an edit which both sides made is seen as one. */
    private static Stream<Hunk> hunks(AbstractDelta<String> delta) {
        int from = delta.getSource().getPosition();
        List<String> lines = delta.getTarget().getLines();
        if (lines.size() != delta.getSource().size()) {
            return Stream.of(new Hunk(from, from + delta.getSource().size(), lines));
        }
        return Stream.iterate(0, line -> line < lines.size(), line -> line + 1)
                .map(line -> new Hunk(from + line, from + line + 1, List.of(lines.get(line))));
    }

    private static List<String> lines(String text) {
        return List.of(text.split("\n", -1));
    }
}
