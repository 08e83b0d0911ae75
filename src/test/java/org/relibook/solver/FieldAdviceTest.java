package org.relibook.solver;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.relibook.testing.Solved;

/** A wrong field is answered with what would be right in its place. */
class FieldAdviceTest {
    private static String problems(String kind, String right, String wrong, String solve) {
        String template = Models.installed().find(kind).orElseThrow().template();
        assertThat(template).contains(right);
        return String.join(
                "\n", Solved.scenario(template.replace(right, wrong), solve).problems());
    }

    @Test
    void parallelGainsAreAnsweredWithTheirConversion() {
        assertThat(problems("control-loop", "ti: 3, td: 0.3", "ki: 0.5, Kd: 1", ""))
                .contains("give `ti`, which is kp / ki", "give `td`, which is kd / kp")
                .doesNotContain("did you mean");
        assertThat(problems("control-loop", "kp: 2, ti: 3", "ki: 0.5", "")).contains("`kp` is missing");
        assertThat(problems("control-loop", "kp", "kp", "analysis: tune\nranges: {ki: [1, 2]}"))
                .contains("give `ti`");
        assertThat(problems("control-loop", "kp", "kp", "sweep: {controller.kd: [1, 2]}"))
                .contains("give `td`")
                .doesNotContain("did you mean");
    }

    @Test
    void aFieldThatIsGivenIsNeverSuggested() {
        assertThat(problems("control-loop", "kp: 2", "kp: 2, kq: 1", ""))
                .endsWith("unknown field `kq`; use `b`, `c` or `limits`");
        assertThat(problems("control-loop", "kp: 2", "kq: 1", "")).endsWith("did you mean `kp`?");
        assertThat(problems("control-loop", "num: [2]", "num: [2], nun: [1]", ""))
                .endsWith("`nun`; remove it");
    }

    @Test
    void aListInPlaceOfARandomQuantityHintsAtTheLaws() {
        assertThat(problems("manet-path", "{uniform: [5, 15]}", "[1, 5]", ""))
                .contains("`{uniform: [1, 5]}`", "`{choice: [1, 5]}`");
        assertThat(problems("manet-path", "{uniform: [5, 15]}", "[5, 1, 3]", ""))
                .contains("`{uniform: [low, high]}`", "`{choice: [5, 1, 3]}`");
        assertThat(problems("manet-path", "range_m: 200", "range_m: [1, 5]", ""))
                .contains("`range_m`")
                .doesNotContain("uniform");
    }
}
