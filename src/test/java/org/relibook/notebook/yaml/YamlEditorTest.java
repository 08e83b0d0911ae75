package org.relibook.notebook.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** These tests fix the exact text that edits write. {@link RandomYamlEditsTest} covers their meaning more widely. */
class YamlEditorTest {
    private static final YamlPath A = YamlPath.of("a");

    private static YamlEditor in(String source) {
        return YamlEditor.open("", source, false);
    }

    @Test
    void missingParentsFollowTheStyleAroundThem() {
        YamlPath path = YamlPath.of("set").key("paths.0.slots");

        assertThat(in("a: 1").set(path, "[1, 2]")).isEqualTo("a: 1\nset:\n  paths.0.slots: [1, 2]");
        assertThat(in("set:  # none yet\na: 1").set(path, "3")).isEqualTo("set:  # none yet\n  paths.0.slots: 3\na: 1");
        assertThat(in("{a: 1}").set(path, "3")).isEqualTo("{a: 1, set: {paths.0.slots: 3}}");
        assertThat(in("").insert(A.index(0).key("b"), "1")).isEqualTo("a:\n  - b: 1");
    }

    @Test
    void aNewFieldGoesAtTheEndOfTheCell() {
        assertThat(in("# only this").set(A, "1")).isEqualTo("# only this\na: 1");
        assertThat(in("b: 1\n\n# end\n").set(A, "1")).isEqualTo("b: 1\n\n# end\na: 1\n");
        assertThat(in("---\nb: 1\n...").set(A, "1")).isEqualTo("---\nb: 1\na: 1\n...");
        assertThat(in("b: |\n  text").set(A, "1")).isEqualTo("b: |\n  text\na: 1");
        assertThat(in("b: |+\n  text\n\n").set(A, "1")).isEqualTo("b: |+\n  text\n\na: 1\n");
    }

    @Test
    void aListKeepsItsIndentationAndEachItemItsComment() {
        String source = "a:\n# first\n- x: 1  # one\n  y: 2\n# second\n- x: 3";

        assertThat(in(source).insert(A.index(0), "\n  x: 0\n  y: 0"))
                .isEqualTo("a:\n- x: 0\n  y: 0\n# first\n- x: 1  # one\n  y: 2\n# second\n- x: 3");
        assertThat(in(source).insert(A.index(1), "{x: 2}"))
                .isEqualTo("a:\n# first\n- x: 1  # one\n  y: 2\n- {x: 2}\n# second\n- x: 3");
        assertThat(in(source).remove(A.index(0).key("x"))).isEqualTo("a:\n# first\n# one\n- y: 2\n# second\n- x: 3");
        assertThat(in("a:  # few\n- 1\nb: 2").remove(A.index(0))).isEqualTo("a: []  # few\nb: 2");
    }

    @Test
    void bracketsKeepTheirLinesAndTrailingComma() {
        String source = "a: [\n  1,  # one\n  2,  # two\n]";

        assertThat(in(source).insert(A.index(2), "3")).isEqualTo("a: [\n  1,  # one\n  2,  # two\n  3,\n]");
        assertThat(in(source).remove(A.index(0))).isEqualTo("a: [\n  # one\n  2,  # two\n]");
        assertThat(in("a: [\n  1  # one\n]").insert(A.index(1), "2")).isEqualTo("a: [\n  1,  # one\n  2\n]");
        assertThat(in("a: [1, 2, 3]").set(A, "[1]")).isEqualTo("a: [1]");
        assertThat(in("a: [1, 2, 3]").set(A, "[0, 1, 3, 4]")).isEqualTo("a: [0, 1, 3, 4]");
        assertThat(in("a: { x: 1, y: 2 }").set(A, "{z: 3}")).isEqualTo("a: { z: 3 }");
        assertThat(in("a: [1]").insert(A.index(0), "x, y")).isEqualTo("a: [\"x, y\", 1]");
    }

    @Test
    void aSimilarCollectionChangesOnlyWhatDiffers() {
        assertThat(in("a:\n    x: 1  # one\n    y: 2  # two\n    z: 3").set(A, "{x: 5, w: 0, y: 2}"))
                .isEqualTo("a:\n    x: 5  # one\n    w: 0\n    y: 2  # two");
        assertThat(in("a:\n- {n: p, v: 1}  # p\n- {n: q, v: 2}  # q").set(A, "[{n: q, v: 3}]"))
                .isEqualTo("a:\n# p\n- {n: q, v: 3}  # q");
        assertThat(in("a: {x: 1}  # flow").set(A, "\n  x: 2\n  y: [3]")).isEqualTo("a: {x: 2, y: [3]}  # flow");
    }

    @Test
    void theCommentsOfWhatGoesStayOnLinesOfTheirOwn() {
        assertThat(in("b: 1\na: 2  # why\nc: 3").remove(A)).isEqualTo("b: 1\n# why\nc: 3");
        assertThat(in("a:  # all\n  # first\n  x: '# no'  # one\nb: 2").remove(A))
                .isEqualTo("# all\n  # first\n  # one\nb: 2");
        assertThat(in("a:\n  x: 1  # one\nb: 2").set(A, "5")).isEqualTo("a: 5\n  # one\nb: 2");
        assertThat(in("b: |\n  text\na:\n  x: 1  # one").remove(A)).isEqualTo("b: |\n  text\n# one");
        assertThat(in("a: |\n  # text\nb: 1").remove(A)).isEqualTo("b: 1");
    }

    @Test
    void swappedItemsTakeTheirCommentsAlong() {
        assertThat(in("a:\n  - x: 1  # one\n    y: 1\n  # second\n  - 2").swapWithNext(A, 0))
                .isEqualTo("a:\n  # second\n  - 2\n  - x: 1  # one\n    y: 1");
        assertThat(in("a: [\n  1,  # one\n  2  # two\n]").swapWithNext(A, 0))
                .isEqualTo("a: [\n  2,  # two\n  1  # one\n]");
        assertThat(in("a: [1, 2, 3]  # all").swapWithNext(A, 1)).isEqualTo("a: [1, 3, 2]  # all");
    }

    @Test
    void itemsAreAppendedAndKeysRenamedInPlace() {
        List<String> items = List.of("{x: 1}", "2");

        assertThat(in("a:\n- 0  # zero\nb: 1").append(A, items)).isEqualTo("a:\n- 0  # zero\n- {x: 1}\n- 2\nb: 1");
        assertThat(in("a: []  # none\nb: 1").append(A, items)).isEqualTo("a:  # none\n  - {x: 1}\n  - 2\nb: 1");
        assertThat(in("a: 1  # one\nb: 2").rename(A, "c: d")).isEqualTo("\"c: d\": 1  # one\nb: 2");
        assertThatThrownBy(() -> in("a: 1\nb: 2").rename(A, "b")).hasMessageContaining("there already is a `b`");
    }

    @Test
    void aLongListCanBeReplacedByAnother() {
        String before = IntStream.range(0, 2000)
                .mapToObj(item -> "\n- " + item + " # c")
                .collect(Collectors.joining());
        String after = before.replace("- ", "- x");

        assertThat(in("a:" + before).set(A, after.replace(" # c", ""))).isEqualTo("a:" + after);
    }

    @Test
    void aBlockScalarKeepsItsCommentAndSwallowsNone() {
        assertThat(in("a: |  # why\n    old\nb: 1").set(A, "|\n  new\n  text"))
                .isEqualTo("a: |  # why\n    new\n    text\nb: 1");
        assertThat(in("a: 1\n    # note").set(A, "|-\n  text")).isEqualTo("a: text\n    # note");
        assertThat(in("b: |\n  text\na:\n  x: 1\n  # y: 2").remove(A)).isEqualTo("b: |\n  text\n# y: 2");
    }

    @Test
    void rareNotationsAreEditedToo() {
        assertThat(in("a: [x: 1]").set(A.index(0).key("x"), "2")).isEqualTo("a: [x: 2]");
        assertThat(in("a: [x: 1]").set(A.index(0).key("y"), "2")).isEqualTo("a: [{x: 1, y: 2}]");
        assertThat(in("a: {x, y: 1}").set(A.key("x"), "2")).isEqualTo("a: {x: 2, y: 1}");
        assertThat(in("? a\n: 1\nb: 2").remove(A)).isEqualTo("b: 2");
        assertThat(in("b: “x”\na:\n  – 1").insert(A.index(1), "2")).isEqualTo("b: “x”\na:\n  – 1\n  - 2");
        assertThat(YamlEditor.open("", "date: !r Sys.Date()\na: !x 1", true).set(A, "2"))
                .isEqualTo("date: !r Sys.Date()\na: 2");
    }

    @Test
    void anAliasBecomesACopyAndItsAnchorIsProtected() {
        String source = "a: &link {ber: 1}\nb: *link  # same";

        assertThat(in(source).set(YamlPath.of("b").key("ber"), "2"))
                .isEqualTo("a: &link {ber: 1}\nb: {ber: 2}  # same");
        assertThatThrownBy(() -> in(source).set(A.key("ber"), "2"))
                .hasMessage(
                        "`a.ber` is shared through the anchor `&link`, so `*link` would change too; edit the cell's text");
    }

    @Test
    void whatCannotBeDoneIsRefusedWithItsReason() {
        assertThatThrownBy(() -> in("a: [1")).hasMessageContaining("closing `]`");
        assertThatThrownBy(() -> in("a: 1").set(A, "2\nb: 3")).hasMessageStartingWith("`b` would start another field");
        assertThatThrownBy(() -> in("a: 1").set(A.key("b"), "2"))
                .hasMessageStartingWith("`a` is not a group of fields");
        assertThatThrownBy(() -> in("a: {}").remove(A.index(0))).hasMessageStartingWith("`a` is not a list");
        assertThatThrownBy(() -> in("a: 1").insert(A, "2")).hasMessage("`a` is already there; set it instead");
        assertThatThrownBy(() -> in("a: [1, 2]").set(A.index(3), "2"))
                .hasMessage("`a` has no entry 3; its entries count from 0 to 1");
        assertThatThrownBy(() -> in("a: []").remove(A.index(0))).hasMessage("`a` has no entry 0; it is empty");
    }
}
