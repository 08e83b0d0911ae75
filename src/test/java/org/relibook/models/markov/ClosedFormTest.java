package org.relibook.models.markov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.relibook.testing.Prism.assertBounds;
import static org.relibook.testing.Prism.check;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.testing.Prism;
import org.relibook.testing.Solved;

/** These tests check the model checker against results that are known in closed form. */
class ClosedFormTest {
    private static String unit(double fail, double repair) {
        return "ctmc module m up : bool init true; [] up -> %s : (up'=false); [fix] !up -> %s : (up'=true); endmodule rewards \"up\" up : 1; endrewards rewards \"fixes\" [fix] true : 1; endrewards"
                .formatted(fail, repair);
    }

    /** Independent queues, whose joint chain is far too dense to eliminate. */
    private static String queues(int count, int length, double load) {
        return "ctmc module q0 x0 : [0..%d]; [] x0<%1$d -> %s : (x0'=x0+1); [] x0>0 -> (x0'=x0-1); endmodule rewards true : 1; endrewards"
                        .formatted(length, load)
                + IntStream.range(1, count)
                        .mapToObj(queue -> " module q%d = q0 [x0=x%1$d] endmodule".formatted(queue))
                        .collect(Collectors.joining());
    }

    @Property(seed = "11", tries = 150)
    void aRepairableUnitOverEveryScaleOfRateAndTime(
            @ForAll @IntRange(min = -12, max = 2) int failPower,
            @ForAll @IntRange(min = -3, max = 8) int repairPower,
            @ForAll @IntRange(min = 0, max = 9) int timePower) {
        double fail = 3 * Math.pow(10, failPower);
        double repair = 0.7 * Math.pow(10, repairPower);
        double time = 1.3 * Math.pow(10, timePower);
        double total = fail + repair;
        double settled = -Math.expm1(-total * time);

        assertBounds(
                check(
                        unit(fail, repair),
                        "P=? [ F=%s !up ]\nP=? [ F<=%1$s !up ]\nR{\"up\"}=? [ C<=%1$s ]\nS=? [ !up ]\nR{\"fixes\"}=? [ S ]\nR=? [ F !up ]"
                                .formatted(time)),
                fail / total * settled,
                -Math.expm1(-fail * time),
                repair / total * time + fail / total * settled / total,
                fail / total,
                fail * repair / total,
                1 / fail);
    }

    @Test
    void aTinyProbabilityIsNotZeroAndItsComplementIsNotOne() {
        Solved solved = check(
                "ctmc module m n : [0..6] init 6; [] n>0 -> n*1e-7 : (n'=n-1); endmodule",
                "P=? [ F<=3 n=0 ]\nP=? [ G<=1e8 n=6 ]\nP=? [ G<=3 n>0 ]");

        assertBounds(solved, Math.pow(-Math.expm1(-3e-7), 6), Math.exp(-60), 1);
        assertThat(solved.numbers("r.results", "value")[2]).isLessThan(1);
    }

    @Test
    void aStiffPairHasItsClosedForm() {
        // The decay rates of a pair with failure rate 1 and repair rate 1e9: roots of s² − (3 + 1e9)s + 2.
        double fast = ((3 + 1e9) + Math.sqrt((3 + 1e9) * (3 + 1e9) - 8)) / 2;
        double slow = 2 / fast;
        Solved solved = check(
                "ctmc module m n : [0..2] init 2; [] n>0 -> n : (n'=n-1); [] n=1 -> 1e9 : (n'=2); endmodule",
                "P=? [ G<=1e9 n>0 ]");

        assertBounds(solved, fast / (fast - slow) * Math.exp(-slow * 1e9));
        assertThat(solved.column("r.results", "method")).containsExactly("dense squaring (error estimated)");
    }

    @Test
    void aChainOnWhichIterationStallsIsSolvedExactly() {
        String model =
                "dtmc module m x : [-200..200] init 0; [] x=0 -> 0.2 : (x'=1) + 0.8 : (x'=-1); [] x!=0 & x*x<40000 -> 0.5 : (x'=x+(x>0?1:-1)) + 0.5 : (x'=0); endmodule";

        assertBounds(check(model, "P=? [ F x=200 ]\nP=? [ G x>-200 ]"), 0.2, 0.2);
    }

    @Test
    void periodsAndSeveralClosedClassesHaveTheirLongRun() {
        String model =
                "dtmc module m s : [0..6]; [] s=0 -> 0.25 : (s'=1) + 0.5 : (s'=4) + 0.25 : true; [] s>0 & s<4 -> (s'=mod(s,3)+1); [] s=4 -> (s'=5); [] s=5 -> (s'=4); endmodule rewards true : s; endrewards";

        assertBounds(
                check(model, "S=? [ s=2 ]\nR=? [ S ]\nP=? [ F=2000000001 s=4 ]\nR=? [ C<=2 ]"),
                1.0 / 9,
                2.0 / 3 + 3,
                0.5 / (1 - 1.0 / 16),
                2.25);
    }

    @Test
    void largeChainsAreSolvedByIterationWithinTheirBounds() {
        double load = 0.01;
        double empty = (1 - load) / (1 - Math.pow(load, 10));
        double passage = 0;
        for (int level = 0; level < 9; level++) {
            passage += (1 - Math.pow(load, level + 1)) / (1 - load) / Math.pow(load, level + 1);
        }
        Solved solved = check(
                queues(4, 9, load),
                "S=? [ x0=0 & x1=1 ]\nS=? [ x0=9 & x3=9 ]\nR=? [ F x2=9 ]\nfilter(max, P=? [ x0>0 U x0=9 ], x0=1)");

        assertBounds(
                solved,
                empty * empty * load,
                Math.pow(empty * Math.pow(load, 9), 2),
                passage,
                (1 / load - 1) / (Math.pow(1 / load, 9) - 1));
        assertThat(solved.column("r.results", "method")).containsOnly("BiCGStab");
    }

    @Test
    void anOverloadedQueueSpansMoreThanADoublesRange() {
        Solved solved = check(queues(1, 6000, 2), "S=? [ x0=6000 ]\nS=? [ x0=5900 ]");

        assertBounds(solved, 0.5, Math.pow(0.5, 101));
        assertThat(check(queues(1, 6000, 2), "S=? [ x0=0 ]").warnings())
                .singleElement()
                .asString()
                .contains("below 1e-290");
    }

    @Test
    void aLargeChainThatSettlesNeedsOnlyItsFirstSteps() {
        assertBounds(
                check(queues(4, 7, 1), "P=? [ F=1e12 x0=3 ]\nP=? [ x0<7 U<=1e12 x0=6 ]\nR=? [ C<=1e12 ]"),
                0.125,
                1,
                1e12);
    }

    @Test
    void aTimeBoundIsAnsweredEvenWhereItsLimitIsBeyondADoublesRange() {
        // The top is reached at once, or by the shortcut on the way down; from the bottom, only after 3^1500 hours.
        String model =
                "ctmc module m x : [0..3000] init 2999; [] x<3000 -> (x'=x+1); [] x>0 -> 3 : (x'=x-1); [] x=1500 -> 1e-9 : (x'=3000); endmodule";

        assertBounds(check(model, "P=? [ F<=20000 x=3000 ]"), 1.0 / 3 + 2.0 / 3 * 1e-9 / 2);
    }

    @Test
    void anInfiniteRewardComesWithItsReason() {
        Solved solved = check(
                "dtmc module m s : [0..2]; [] s=0 -> 0.3 : (s'=1) + 0.7 : (s'=2); [] s>0 -> true; endmodule rewards true : 1; endrewards",
                "R=? [ F s=2 ]");

        assertThat(solved.column("r.results", "value")).containsExactly(Double.POSITIVE_INFINITY);
        assertThat(solved.warnings()).singleElement().asString().endsWith("the target is missed with probability 0.3");
    }

    @Test
    void aDifferenceThatLosesItsDigitsSaysSo() {
        Solved solved = check(unit(1e-13, 1), "1 - P=? [ G<=1 up ]\n1 - P=? [ G<=1e8 up ]");

        assertThat(solved.column("r.results", "method").get(0)).asString().endsWith("accuracy not reached");
        assertThat(solved.warnings()).singleElement().asString().contains("ask for the rare event itself");
        assertThat(solved.numbers("r.results", "value")[1]).isCloseTo(-Math.expm1(-1e-5), withinPercentage(1e-4));
    }

    @Test
    void thresholdsOfZeroAndOneAreDecidedOnTheGraphAndTiesAreFlagged() {
        String model =
                "dtmc module m s : [0..40]; [] s<40 -> 1e-10 : (s'=s+1) + 1-1e-10 : (s'=0); [] s=40 -> true; endmodule";

        assertThat(check(
                                model,
                                "P>0 [ F<=40 s=40 ]\nP>0 [ F<=39 s=40 ]\nP>=1 [ G<=40 s<40 ]\nP>=1 [ G<=39 s<40 ]\nP>=1 [ F s=40 ]")
                        .column("r.results", "value"))
                .containsExactly(true, false, false, true, true);
        Solved tie = check(unit(1, 2), "S>=2/3 [ up ]\nS>2/3 [ up ]");
        assertThat(tie.column("r.results", "value")).containsExactly(true, false);
        assertThat(tie.warnings()).hasSize(2).allMatch(warning -> warning.contains("too close to call"));
    }

    @ParameterizedTest
    @CsvSource({"time: 0.7, 0.7", "time: 1e15, Infinity", "'', Infinity"})
    void theDistributionOfIndependentUnitsIsAProduct(String fields, double time) {
        double down = 0.25 * -Math.expm1(-4 * time);
        String pair = unit(1, 3) + " module n = m [up=other, fix=mend] endmodule";

        Solved joint = Prism.solve(pair, "", "analysis: distribution\n" + fields);

        assertThat(joint.column("r.states", "up")).containsExactly(false, false, true, true);
        assertThat(joint.numbers("r.states", "probability"))
                .containsExactly(
                        new double[] {down * down, down * (1 - down), down * (1 - down), (1 - down) * (1 - down)},
                        within(1e-12));
        assertThat(Prism.solve(pair, "", "analysis: distribution\nby: other\n" + fields)
                        .numbers("r.states", "probability"))
                .containsExactly(new double[] {down, 1 - down}, within(1e-12));
    }

    @Test
    void theLongRunDistributionOfALargeChainHasEveryDigitAskedFor() {
        Solved solved = Prism.solve(queues(4, 9, 0.1), "", "analysis: distribution\nby: x1");

        for (int level = 0; level <= 9; level++) {
            double truth = 0.9 * Math.pow(0.1, level) / (1 - 1e-10);
            assertThat(solved.numbers("r.states", "probability")[level])
                    .isCloseTo(truth, within(solved.numbers("r.states", "error_bound")[level]));
            assertThat(solved.numbers("r.states", "error_bound")[level]).isLessThan(1e-6 * truth);
        }
    }
}
