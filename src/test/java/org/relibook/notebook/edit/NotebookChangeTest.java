package org.relibook.notebook.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.relibook.testing.Solved.cell;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.RefusalException;
import org.relibook.notebook.Role;

class NotebookChangeTest {
    private static final Notebook START = NotebookReader.read(cell("yaml params", "a: 1\nb: 2\nc: 3")
            + cell("yaml scenario s", "kind: formula")
            + cell("yaml solve r", "scenario: s"));

    private static Notebook after(Edit... edits) {
        Notebook notebook = START;
        for (Edit edit : edits) {
            notebook = edit.apply(notebook);
        }
        return notebook;
    }

    private static NotebookChange.Reversal undo(Edit mine, Edit theirs) {
        return new NotebookChange(START, after(mine)).reversedIn(after(mine, theirs));
    }

    private static List<String> texts(Notebook notebook) {
        return notebook.body().stream()
                .map(cell -> cell.name() + "|" + cell.source())
                .toList();
    }

    @Test
    void anothersLineInTheSameCellStays() {
        Edit theirs = new Edit.SetParameter("c1", "b", "20");

        assertThat(undo(new Edit.SetParameter("c1", "a", "10"), theirs))
                .isEqualTo(new NotebookChange.Reversal(after(theirs), List.of()));
    }

    @Test
    void workInTheSameLineOrInAnAddedCellIsNamedAsOverwritten() {
        Cell added = Cell.create(Role.TEXT, "", "");

        assertThat(undo(new Edit.SetParameter("c1", "a", "10"), new Edit.SetParameter("c1", "a", "11"))
                        .overwritten())
                .extracting(Cell::source)
                .containsExactly("a: 11\nb: 2\nc: 3");
        assertThat(undo(new Edit.Insert(1, added), new Edit.SetSource(added.id(), "", "theirs"))
                        .overwritten())
                .extracting(Cell::source)
                .containsExactly("theirs");
        assertThat(undo(new Edit.Rename("c3", "x"), new Edit.Rename("c3", "y")).overwritten())
                .extracting(Cell::name)
                .containsExactly("y");
    }

    @Test
    void anAgreementDoesNotCoverWhatIsWrittenAfterIt() {
        Edit mine = new Edit.SetParameter("c1", "a", "10");
        Edit theirs = new Edit.SetParameter("c1", "a", "11");
        Edit revert = new Edit.Revert(
                new NotebookChange(START, after(mine)), undo(mine, theirs).overwritten());

        assertThat(revert.apply(after(mine, theirs))).isEqualTo(START);
        assertThatThrownBy(() -> revert.apply(after(mine, theirs, new Edit.SetParameter("c1", "c", "30"))))
                .isInstanceOf(RefusalException.class);
    }

    @Test
    void aReferenceWrittenSinceFollowsItsCellBackToTheOldName() {
        NotebookChange.Reversal reversal = undo(
                new Edit.Rename("c2", "plant"), new Edit.Insert(4, Cell.create(Role.SOLVE, "q", "scenario: plant")));

        assertThat(reversal.overwritten()).isEmpty();
        assertThat(texts(reversal.outcome())).endsWith("s|kind: formula", "r|scenario: s", "q|scenario: s");
    }

    @Test
    void aDragIsOneChangeThoughAnothersEditFallsIntoIt() {
        Edit first = new Edit.SetParameter("c1", "a", "5");
        Edit theirs = new Edit.SetParameter("c1", "c", "30");
        Notebook end = after(first, theirs, new Edit.SetParameter("c1", "a", "6"));

        NotebookChange drag = new NotebookChange(START, after(first))
                .followedBy(new NotebookChange(after(first, theirs), end))
                .orElseThrow();

        assertThat(drag.reversedIn(end).outcome()).isEqualTo(after(theirs));
    }

    /** Each line is written once, so it can be told whose it is. */
    @Property(seed = "14", tries = 2000)
    void undoNeverLosesAnothersLineUnaskedAndLeavesNoneOfItsOwn(@ForAll long seed) {
        Random random = new Random(seed);
        Notebook before = START;
        for (int cell = 0; cell < 3; cell++) {
            before = new Edit.Insert(9, Cell.create(Role.TEXT, "", "1" + cell + "\n2" + cell + "\n3" + cell))
                    .apply(before);
        }
        Notebook left = randomEdit(random, before, "mine");
        Notebook now = left;
        for (int edit = random.nextInt(4); edit > 0; edit--) {
            now = randomEdit(random, now, "theirs" + edit);
        }

        NotebookChange.Reversal reversal = new NotebookChange(before, left).reversedIn(now);

        assertThat(reversal.outcome().cells()).extracting(Cell::id).doesNotHaveDuplicates();
        assertThat(reversal.outcome().header()).isEqualTo(START.header());
        assertThat(lines(reversal.outcome())).doesNotContain("mine");
        List<String> asked = lines(new Notebook(reversal.overwritten()));
        assertThat(lines(now))
                .filteredOn(line -> line.startsWith("theirs") && !asked.contains(line))
                .isSubsetOf(lines(reversal.outcome()));
        List<String> untouched = lines(left);
        assertThat(lines(now))
                .filteredOn(untouched::contains)
                .filteredOn(line -> !line.equals("mine"))
                .isSubsetOf(lines(reversal.outcome()));
    }

    private static List<String> lines(Notebook notebook) {
        return notebook.cells().stream().flatMap(cell -> cell.source().lines()).toList();
    }

    private static Notebook randomEdit(Random random, Notebook notebook, String line) {
        Cell cell = notebook.body().get(random.nextInt(notebook.body().size()));
        List<String> lines = cell.source().lines().toList();
        int place = random.nextInt(lines.size());
        boolean replaces = random.nextBoolean();
        String text = String.join(
                "\n",
                IntStream.range(0, lines.size())
                        .mapToObj(at -> at != place ? lines.get(at) : replaces ? line : line + "\n" + lines.get(at))
                        .toList());
        Edit edit = switch (random.nextInt(6)) {
            case 0 -> new Edit.Insert(random.nextInt(8), Cell.create(Role.TEXT, "", line));
            case 1 -> new Edit.Delete(cell.id());
            case 2 -> new Edit.Move(cell.id(), random.nextInt(7) - 3);
            default -> new Edit.SetSource(cell.id(), cell.source(), text);
        };
        return edit.apply(notebook);
    }
}
