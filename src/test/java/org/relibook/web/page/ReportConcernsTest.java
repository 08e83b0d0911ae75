package org.relibook.web.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import org.junit.jupiter.api.Test;
import org.relibook.testing.Solved;

class ReportConcernsTest {
    private static final String HIDDEN = "<!-- show: hidden -->\n";

    private static ReportConcerns of(String text) {
        return ReportConcerns.of(Solved.of(cell("csv data d", "x\n1") + text).state());
    }

    @Test
    void liveTextWithoutAValueIsAConcernWhereTheReportHasIt() {
        assertThat(of("It is {{ d.x }}, not `{{ y }}`.")).isEqualTo(ReportConcerns.NONE);
        assertThat(of("It is {{ y }}.").faults())
                .containsExactly("A text cell has live text without a value, such as `{{ y }}`.");
        String table = cell("yaml table t", "data: d\ntitle: Of {{ y }}");
        assertThat(of(table).faults()).singleElement().asString().startsWith("`t` has live text");
        assertThat(of(HIDDEN + table)).isEqualTo(ReportConcerns.NONE);
    }

    @Test
    void everyProblemIsNamedOnce() {
        ReportConcerns concerns = of(cell("yaml params", "a: $b")
                + cell("yaml table t", "data: nothing")
                + HIDDEN
                + cell("yaml solve r", "scenario: none"));
        assertThat(concerns.faults())
                .containsExactly("A params cell has a problem.", "`t` has a problem.", "`r` has a problem.");
        assertThat(concerns.outdated()).isEmpty();
    }
}
