package org.relibook.models.markov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.relibook.testing.Prism.assertBounds;
import static org.relibook.testing.Prism.check;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.Test;
import org.relibook.testing.Prism;
import org.relibook.testing.Solved;

/** These tests solve chains that are too large for dense squaring, and need billions of steps. */
class StiffChainTest {
    private static final String KRYLOV = "shift-and-invert Krylov (error estimated)";

    /** It flips between two modes in microseconds, breaks in one of them in years, and is mended in days. */
    private static String flipping(int unit) {
        return " module m%1$d s%1$d : [0..2]; [] s%1$d=0 -> %1$de6 : (s%1$d'=1); [] s%1$d=1 -> %2$de6 : (s%1$d'=0) + %1$de-5 : (s%1$d'=2); [] s%1$d=2 -> %1$de-2 : (s%1$d'=0); endmodule"
                .formatted(unit, 2 * unit + 1);
    }

    private static String units(int count) {
        return "ctmc"
                + IntStream.rangeClosed(1, count)
                        .mapToObj(StiffChainTest::flipping)
                        .collect(Collectors.joining()) + " rewards s1=2 : 1; endrewards";
    }

    @Test
    void unitsThatDoNotMatterChangeNothingThoughTheyMakeTheChainLarge() {
        String properties =
                "R=? [ I=100 ]\nR=? [ C<=1e5 ]\nP=? [ F<=1000 s1=2 & s2=2 & s3=2 ]\nP=? [ G<=1e7 s1!=2 ]\nP=? [ F<=0.01 s1=2 & s2=2 & s3=2 ]";
        Solved small = check(units(3), properties);
        Solved large = check(units(8), properties);

        assertThat(small.column("r.results", "method")).noneMatch(KRYLOV::equals);
        assertThat(large.column("r.results", "method").subList(0, 4)).containsOnly(KRYLOV);
        assertBounds(large, small.numbers("r.results", "value"));
    }

    @Test
    void aRareSwitchBesideBusyQueues() {
        String queues = IntStream.range(0, 4)
                .mapToObj(
                        " module q%1$d x%1$d : [0..7]; [] x%1$d<7 -> (x%1$d'=x%1$d+1); [] x%1$d>0 -> (x%1$d'=x%1$d-1); endmodule"
                                ::formatted)
                .collect(Collectors.joining());

        assertBounds(
                check(
                        "ctmc" + queues + " module slow s : bool; [] !s -> 1e-12 : (s'=true); endmodule",
                        "P=? [ F<=1e12 s ]"),
                -Math.expm1(-1));
    }

    @Test
    void aLongWearOutNeedsSeveralLegsAndStillHasItsDigits() {
        Solved solved = check(
                "ctmc module wear k : [0..200]; [] k<200 -> 0.01 : (k'=k+1); endmodule module q x : [0..15]; [] x<15 -> 1e6 : (x'=x+1); [] x>0 -> 2e6 : (x'=x-1); endmodule",
                "P=? [ F<=20000 k=200 ]");

        assertThat(solved.column("r.results", "method")).containsOnly(KRYLOV);
        assertBounds(solved, RegularizedGamma.P.value(200, 200));
    }

    @Test
    void aSweepOverTimeCrossesSeveralSpaces() {
        String properties = "const double T;\nR=? [ C<=T ]";
        String sweep = "sweep: {T: {from: 10, to: 1e6, count: 11, scale: log}}";

        assertBounds(
                Prism.solve(units(8), properties, sweep),
                Prism.solve(units(1), properties, sweep).numbers("r.results", "value"));
    }

    @Test
    void theDistributionIsThatOfTheUnitsAlone() {
        String fields = "analysis: distribution\ntime: 300\nby: [s1, s2]";
        Solved large = Prism.solve(units(8), "", fields);
        double[] truths = Prism.solve(units(2), "", fields).numbers("r.states", "probability");

        assertThat(large.warnings()).isEmpty();
        assertThat(large.column("r.states", "method")).containsOnly(KRYLOV);
        for (int row = 0; row < truths.length; row++) {
            assertThat(large.numbers("r.states", "probability")[row])
                    .isCloseTo(truths[row], within(large.numbers("r.states", "error_bound")[row]));
        }
    }

    /** The references are the clock's Fourier series, and a Poisson sum. */
    @Test
    void chainsThatCycleKeepTheirPhase() {
        assertBounds(
                check(
                        "ctmc module week k : [0..999]; failed : bool; [] k<999 -> 1000/168 : (k'=k+1); [] k=999 -> 1000/168 : (k'=0) & (failed'=false); [] !failed -> 1e-5 : (failed'=true); endmodule"
                                + " module load on : bool; [] !on -> 1e-3 : (on'=true); [] on -> 1e5 : (on'=false); endmodule",
                        "P=? [ F=17520 failed ]"),
                7.737974963715e-4);
        assertBounds(
                check(
                        "ctmc module m k : [0..2999]; [] true -> (k'=mod(k+1,3000)); endmodule",
                        "P=? [ F=900750 k<1500 ]"),
                0.5882882971674);
    }

    @Test
    void ratesTooFarApartForADoubleAreRefusedAndNotGuessed() {
        Solved solved =
                check(units(8) + " module slow s : bool; [] !s -> 1e-40 : (s'=true); endmodule", "P=? [ F<=1e40 s ]");

        assertThat(solved.problems()).singleElement().asString().contains("too far apart");
    }
}
