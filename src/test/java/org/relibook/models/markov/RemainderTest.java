package org.relibook.models.markov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Prism.assertBounds;
import static org.relibook.testing.Prism.check;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relibook.testing.Prism;
import org.relibook.testing.Solved;

/** A branch that takes what the others leave is no transition when they leave nothing. */
class RemainderTest {
    private static final String LOST = "P=? [ F lost ]";

    private static String link(String declarations, String remainder) {
        return "dtmc " + declarations + " module link lost : bool; sent : bool;"
                + " [] !lost -> ok : (sent'=true) + retry : (sent'=false) + " + remainder + " : (lost'=true);"
                + " [] lost -> true; endmodule";
    }

    @Test
    void everyPairOfTwoDecimalsLeavesNothing() {
        Solved solved = Prism.solve(
                link("const int n; const double ok = n/100; const double retry = (100-n)/100;", "1-ok-retry"),
                LOST,
                "sweep: {n: {from: 1, to: 99, step: 1}}");

        assertThat(solved.numbers("r.results", "value")).hasSize(99).containsOnly(0);
        assertThat(solved.numbers("r.model", "states")).containsOnly(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1-ok-retry",
                "1-(ok+retry)",
                "-ok+1-retry",
                "other-retry",
                "rest",
                "(1-ok-retry)/2",
                "0.1*other-0.1*retry",
                "max(0, 1-ok-retry)",
                "1-pow(ok,2)-2*ok*retry-pow(retry,2)",
                "(sent ? 1-ok : other)-retry"
            })
    void howeverItIsWritten(String remainder) {
        Solved solved = Prism.solve(
                link(
                        "const double ok; const double retry; const double other = 1-ok; formula rest = other-retry;",
                        remainder),
                LOST,
                "cases: {over: {ok: 0.7, retry: 0.3}, under: {ok: 0.9, retry: 0.1}, uneven: {ok: 0.999999, retry: 0.000001}}");

        assertThat(solved.numbers("r.results", "value")).containsExactly(0, 0, 0);
    }

    /** Long enough to be compiled, with chances that depend on the state. */
    private static final String LINE = "dtmc const double scale = 1; formula ok = scale*mod(x,1000)/1000;"
            + " formula retry = 1-scale+scale*(1000-mod(x,1000))/1000;"
            + " module m x : [0..5000]; lost : bool;"
            + " [] x<5000 & !lost -> ok : (x'=x+1) + retry : (x'=x+1) + 1-ok-retry : (lost'=true);"
            + " [] x=5000 | lost -> true; endmodule rewards true : 1-ok-retry; endrewards";

    @Test
    void whenCompiledAndReweighed() {
        Solved solved = Prism.solve(LINE, LOST + "\nR=? [ C<=6000 ]", "sweep: {scale: [1, 0.7, 0.3]}");

        assertThat(solved.numbers("r.results", "value")).hasSize(6).containsOnly(0);
        assertThat(solved.numbers("r.model", "states")).containsOnly(5001);
    }

    @Test
    void whenSimulated() {
        Solved solved = Prism.solve(LINE, "R=? [ C<=5000 ]", "analysis: simulate\nruns: 30");

        assertThat(solved.numbers("r.results", "value")).containsExactly(0);
    }

    @Test
    void aRemainderAppearsAndGoesAsAConstantMoves() {
        Solved solved = Prism.solve(
                link("const double ok; const double retry = 0.3;", "1-ok-retry"),
                LOST,
                "sweep: {ok: [0.6, 0.7, 0.69, 0.699999999999]}");

        assertThat(solved.numbers("r.results", "value")).containsExactly(1, 0, 1, 1);
    }

    @Test
    void aSmallRateIsReal() {
        assertBounds(
                check(
                        "ctmc module m lost : bool; [] !lost -> 3e-30-1e-30 + (1-0.7-0.3) : (lost'=true); [] lost -> true; endmodule",
                        "P=? [ F<=1 lost ]"),
                2e-30);
    }

    @Test
    void aRemainderThatIsTrulyNegativeIsStillRefused() {
        Solved solved = check(link("const double ok = 0.9; const double retry = 0.100000000001;", "1-ok-retry"), LOST);

        assertThat(solved.problems()).singleElement().asString().contains("-1");
    }
}
