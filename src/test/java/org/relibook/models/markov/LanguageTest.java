package org.relibook.models.markov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.relibook.testing.Prism.assertBounds;
import static org.relibook.testing.Prism.check;

import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.solver.Limit;
import org.relibook.solver.Table;
import org.relibook.testing.LimitOverrides;
import org.relibook.testing.Solved;

/** These tests check what the PRISM language means, and how its mistakes are reported. */
class LanguageTest {
    private static final String COUNTER =
            "dtmc\nmodule m\n  x : [0..3];\n  [] x<3 -> 0.5 : (x'=x+1) + 0.5 : true;\n  [] x=3 -> true;\nendmodule\nlabel \"top\" = x=3;\nrewards \"r\" true : 1; endrewards";

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            -2^2 + 2^3^2                        # 516.0
            2-3-4 + 7/2                         # -1.5
            false => false => false             # true
            !true = false & 1<2 = true          # true
            true | false <=> false              # false
            false ? 1 : true ? 2 : 3.5          # 2.0
            mod(-7, 3) + round(-1.5) + ceil(.2) # 2.0
            func(max, 1, 7, 2) + min(4) + log(8, 2) # 14.0
            x>0 & mod(1, x)=0                   # false
            x=0 ? 1 : pow(2, -1)                # 1.0
            filter(sum, x) / filter(count, !"top") # 2.0
            filter(first, x, x>1)               # 2.0
            filter(count, filter(argmax, mod(x, 2))) # 2.0
            filter(forall, "init" <=> x=0) & !"deadlock" # true
            P=? [ X x=3 {x=2} ]                 # 0.5
            P=? [ X "top" {x>0}{max} ]          # 1.0
            P=? [ !(X x=1) ] + Pmax=? [ F x=9 ] # 0.5
            P>=1 [ F P>0.6 [ X "top" ] ]        # true
            """)
    void expressionsHaveTheirValues(String property, String value) {
        assertThat(check(COUNTER, property).column("r.results", "value"))
                .singleElement()
                .hasToString(value);
    }

    @Test
    void declarationsComeInAnyOrderAndPropertiesReferToEachOther() {
        String model =
                "label \"on\" = ready; formula ready = n=top; module m n : int init -1; [] !ready -> r : (n'=n+1); endmodule const top = half*2; rate r = 4; const int half = 1; stochastic rewards true : 1; endrewards";

        assertBounds(
                check(model, "2 * \"wait\"; \"wait\": R=? [ F \"done\" ]\nlabel \"done\" = \"on\" & k>0; const k = 1;"),
                1.5,
                0.75);
    }

    @Test
    void aRenamingReachesIntoFormulasAndMaySwap() {
        String model =
                "ctmc const double a=1; const double b=3; formula free = !p & !q; formula speed = a; module m p : bool; [] free -> speed : (p'=true); endmodule module n = m [p=q, q=p, a=b] endmodule";

        assertBounds(check(model, "P=? [ F q ]"), 0.75);
    }

    @Test
    void synchronisedRatesMultiplyAndADtmcChoosesEvenly() {
        String modules =
                " module m x : [0..2]; [go] x=0 -> %s; [] x=0 -> (x'=2); endmodule module n y : bool; [go] !y -> %s; [go] true -> true; endmodule";

        assertBounds(
                check("ctmc" + modules.formatted("2 : (x'=1)", "3 : (y'=true)"), "P=? [ X y ]\nP=? [ X x=1 ]"),
                6.0 / 9,
                8.0 / 9);
        assertBounds(
                check(
                        "dtmc" + modules.formatted("0.5 : (x'=1) + 0.5 : true", "(y'=true)"),
                        "P=? [ X y ]\nP=? [ X x=1 ]"),
                1.0 / 3,
                1.0 / 3);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "m || n # 2",
                "m ||| n # 4",
                "m |[b]| n # 4",
                "m/{a} || n # 4",
                "m{a<-b} |[b]| n # 2",
                "m{a<-b} |[a,b]| n # 1"
            })
    void theSystemBlockSaysWhatSynchronises(String system, double states) {
        String model = "ctmc module m x : bool; [a] true -> (x'=!x); endmodule module n = m [x=y] endmodule system "
                + system + " endsystem";

        assertThat(check(model, "").number("r.model", "states")).isEqualTo(states);
    }

    private static final String THREE_MODULES =
            "ctmc module m x : bool; [a] true -> (x'=!x); endmodule module n = m [x=y] endmodule module o = m [x=z] endmodule\n";

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            system "pair" ||| o endsystem system "pair" m || n endsystem                       # 4
            system "pair" m ||| n endsystem system "pair" ||| o endsystem                      # 8
            system "all" "pair"/{a} || o endsystem system "pair" (m || n) endsystem            # 4
            system "one" m || n || o endsystem system "two" m ||| n ||| o endsystem            # 2
            system "all" endsystem system "all" m ||| "rest" endsystem system "rest" n ||| o endsystem # 8
            """)
    void systemBlocksMayNameOneAnother(String blocks, double states) {
        assertThat(check(THREE_MODULES + blocks, "").number("r.model", "states"))
                .isEqualTo(states);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            system "pear" || o endsystem system "pair" m || n endsystem    # 3:8: there is no `system` block "pear"
            system "all" m || n || o || "all" endsystem                    # 3:29: the `system` block "all" is a part of itself
            system "p" || "p" endsystem system "p" m || n || o endsystem   # 3:15: the `system` block "p" is used twice
            system "p" m endsystem system "p" n endsystem                  # 3:31: there already is a `system` block "p"
            system m || n || o endsystem system m endsystem                # 3:30: this is a second `system` block with no name
            """)
    void mistakesInSystemBlocksAreLocated(String blocks, String problem) {
        assertThat(check(THREE_MODULES + blocks, "").problems())
                .singleElement()
                .asString()
                .startsWith(problem);
    }

    @Test
    void severalInitialStatesGiveARangeOrAValueThatTheyShare() {
        Solved solved = check(
                COUNTER + "\ninit x=0 | x=2 endinit",
                "P=? [ X \"top\" ]\nP=? [ F \"top\" ]\nP>0 [ X \"top\" ]\nfilter(range, x)");

        assertThat(solved.column("r.results", "value")).containsExactly(null, 1.0, false, null);
        assertThat(solved.column("r.results", "high")).containsExactly(0.5, null, null, 3.0);
    }

    @Test
    void anInitBlockOverManyVariablesIsNotEnumerated() {
        String variables = IntStream.range(0, 70)
                .mapToObj(index -> "v" + index + " : [0..9];")
                .collect(Collectors.joining(" "));
        String condition = IntStream.range(0, 70)
                .mapToObj(index -> "v" + index + (index == 69 ? ">7" : "=5"))
                .collect(Collectors.joining(" & "));

        assertBounds(
                check(
                        "dtmc module m " + variables + " [] true -> (v40'=v69); endmodule init " + condition
                                + " endinit",
                        "filter(sum, v40)"),
                27);
    }

    @Test
    void aDeadlockLoopsEarnsNothingOnItsLoopAndIsShownWithAPath() {
        Solved solved = check(
                "dtmc module m x : [0..2]; [] x<2 -> (x'=x+1); endmodule rewards [] true : 1; endrewards",
                "R=? [ C<=10 ]\nP=? [ F=5 \"deadlock\" ]");

        assertBounds(solved, 2, 1);
        assertThat(solved.number("r.model", "transitions")).isEqualTo(3);
        assertThat(solved.warnings()).singleElement().asString().endsWith("(x=0) → (x=1) → (x=2)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '~', textBlock = """
            x+1)           # x+2)             # 5:23: in state (x=2), this takes `x` to 4, outside its range 0..3
            0.5 : true     # 0.4 : true       # 5:3: in state (x=0), this command's probabilities sum to 0.9
            0.5 : true     # 0.49999 : true   # 5:3: in state (x=0), this command's probabilities sum to 0.99999; they must sum to 1 exactly
            0.5 : true     # 0.5-x : true     # 5:30: in state (x=1), this probability is -0.5
            x<3            # x*2147483647*2=0 # 5:6: in state (x=1), integer overflow
            x<3            # mod(1,x)=0       # 5:6: in state (x=0), `mod` by 0
            x<3            # x                # 5:6: a guard must be true or false, but this is an integer
            x<3            # y<3              # 5:6: nothing is called `y`
            x<3            # x==3             # 5:8: write a single `=`
            x<3            # abs(x)<3         # 5:6: there is no function `abs`
            x<3            # "top"            # 5:6: a label can be used only in properties
            x+1)           # x/2)             # 5:23: the new value of `x` must be an integer, but this is a real number
            x'             # x°               # 5:21: the character `°` (U+00B0) has no meaning here
            [0..3];        # [0..3]           # 4:12: a `;` is missing
            [0..3];        # [0..3] init 4;   # 4:19: `x` starts at 4, outside its range
            [0..3];        # [0..x];          # 4:11: a range's end must be constant
            [0..3];        # [0..3]; x : bool; # 4:15: `x` is already declared
            [0..3];        # [0..3]; S : bool; # 4:15: `S` is a reserved word
            module m       # module A         # 3:8: `A` is a reserved word
            endmodule      # endmodule module clock endmodule # 7:18: `clock` is a reserved word
            [0..3];        # [0..3]; c : clock; # 4:19: `clock` belongs to PTA
            dtmc           # mdp              # 2:1: MDP models are not offered
            dtmc           # pta              # 2:1: PTA models are not offered
            dtmc           # const z=1;       # 2:1: the model has no type
            dtmc           # dtmc const a=a+1; # 2:14: these are defined by each other: `a` → `a`
            dtmc           # dtmc const a=65536*65536; # 2:14: integer overflow
            endmodule      # endmodule module n [] true -> (x'=0); endmodule # 7:32: `x` belongs to module `m`
            true : 1;      # true : 1-x;      # 9:20: in state (x=2), this reward is -1
            true : 1;      # [og] true : 1;   # 9:14: no command has the action `og`
            """)
    void aMistakeInTheModelIsReportedAtItsPlace(String written, String mistake, String problem) {
        assertThat(check(COUNTER.replace(written, mistake), "R=? [ F \"top\" ]").problems())
                .singleElement()
                .asString()
                .startsWith(problem);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            P=? [ G F "top" ]             # 11: LTL is not offered
            P=? [ (F x=1) & (F x=2) ]     # 17: LTL is not offered
            R=? [ X "top" ]               # 9: LTL is not offered
            P=? [ "top" ]                 # 15: `]` does not fit here; a path reads `F target`, `G safe`, `X next` or `safe U target`; LTL is not offered
            R=? [ x=0 U "top" ]           # 9: `x` does not fit here; a reward is over `F target`
            E [ F "top" ]                 # 3: the path quantifiers `E` and `A` are not offered
            P=? [ F "tpo" ]               # 11: there is no label `"tpo"`; did you mean `"top"`?
            P=? [ F top ]                 # 11: `top` is a label
            P=? [ F[3,1] "top" ]          # 13: the time interval is empty
            P=? [ F<0 "top" ]             # 11: the time interval is empty
            P=? [ F<=-1 "top" ]           # 12: the bound is -1
            P=? [ F<=1.5 "top" ]          # 12: the bound is 1.5; it must be a whole number of steps
            P=? [ F<=x "top" ]            # 12: a time bound must be constant
            P>95 [ F "top" ]              # 5: the threshold is 95
            R{"s"}=? [ C ]                # 5: there are no rewards called `s`
            filter(state, x, x>0)         # 3: 3 states satisfy
            filter(max, x, x>3)           # 3: no reachable state satisfies
            const T; P=? [ F<=T "top" ]   # 21: the constant `T` has no value
            P=? [ F "top"                 # 11: a closing bracket is missing
            x y                           # 5: `y` does not fit here
            0/0 + x                       # 3: the value is not a number
            """)
    void aBadPropertyFailsAloneAndKeepsItsRow(String property, String problem) {
        Solved solved = check(COUNTER, "P=? [ X x=1 ]\n" + property + "\nP=? [ F \"top\" ]");
        Table results = solved.cell("r").result().orElseThrow().tables().get(0);

        assertThat(solved.problems()).singleElement().asString().matches("16:" + Pattern.quote(problem) + ".*");
        assertThat(IntStream.range(0, results.rows()).mapToObj(row -> results.get(row, 2)))
                .containsExactly(0.5, null, 1.0);
        assertThat(results.text(1, 5)).startsWith(problem.replaceFirst("\\d+: ", ""));
    }

    @Test
    void expressionsUpToTheDepthLimitAreSolvedAndDeeperOnesNameIt() {
        String model =
                "ctmc module m x : [0..1]; [] true -> 1+%1$s : (x'=1-x); endmodule rewards true : %1$s; endrewards";
        String sum = "x" + "+x".repeat(4989);
        assertThat(check(model.formatted(sum), "R=? [ S ]").number("r.results", "value"))
                .isCloseTo(4990.0 / 4992, within(1e-12));
        assertThat(check(model.formatted("0"), "0" + "+S=? [ x=1 ]".repeat(4990))
                        .number("r.results", "value"))
                .isCloseTo(2495, within(1e-9));
        assertThat(check(model.formatted(sum + "+x".repeat(30_000)), "R=? [ S ]")
                        .problems())
                .isNotEmpty()
                .allMatch(problem -> problem.contains("limit.expression-depth"));
    }

    @Test
    void aFaultInALongChainOfFormulasIsReportedOnce() {
        String chain = IntStream.range(1, 30_000)
                .mapToObj(line -> "formula f%d = f%d + 1;".formatted(line, line - 1))
                .collect(Collectors.joining("\n"));
        Map.of("x", "limit.expression-depth", "y", "nothing is called `y`", "f2", "defined by each other")
                .forEach((first, fault) -> assertThat(check(
                                        "dtmc module m x : [0..1]; [] true -> true; endmodule formula f0 = " + first
                                                + ";\n" + chain,
                                        "P=? [ F x=1 ]")
                                .problems())
                        .singleElement()
                        .asString()
                        .contains(fault));
    }

    @Test
    void namedPropertiesThatDoubleAreStoppedAsFormulasAre() {
        String doubling = IntStream.range(1, 60)
                .mapToObj(line -> "\"a%d\": P>0 [ \"a%d\" U \"a%2$d\" ];".formatted(line, line - 1))
                .collect(Collectors.joining("\n", "\"a0\": x=1;\n", ""));
        LimitOverrides.with(
                Limit.EXPANDED_PARTS,
                1000,
                () -> assertThat(check(COUNTER, doubling).problems())
                        .isNotEmpty()
                        .allMatch(problem -> problem.contains("limit.expanded-parts")));
    }

    @Test
    void runawayTextAndChainsAreStoppedWithAReason() {
        String doubling = IntStream.range(1, 60)
                .mapToObj(line -> "formula f%d = f%d + f%2$d;".formatted(line, line - 1))
                .collect(Collectors.joining("\n", "\nformula f0 = x;\n", ""));
        String endless = "ctmc module m n : int; [] true -> (n'=n+1); endmodule";

        assertThat(check(COUNTER + doubling, "").problems())
                .singleElement()
                .asString()
                .contains("more than 1,000,000 parts");
        assertThat(check(COUNTER.replace("x<3", "(".repeat(50_000)), "").problems())
                .singleElement()
                .asString()
                .contains("nested more than");
        LimitOverrides.with(
                Limit.STATES,
                5000,
                () -> assertThat(check(endless, "").problems())
                        .singleElement()
                        .asString()
                        .contains("relibook.limit.states", "analysis: simulate"));
        LimitOverrides.with(
                Limit.MEMORY_BYTES,
                1_000_000,
                () -> assertThat(check(endless, "").problems())
                        .singleElement()
                        .asString()
                        .contains("relibook.limit.memory-bytes", "analysis: simulate"));
    }

    @Property(seed = "15", tries = 1500)
    void noSlipOfTheKeyboardBreaksTheEngine(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder(
                COUNTER
                        + "@\"p\": P=? [ x<2 U[1,4] \"top\" {x=0}{min} ];\nconst k=2; filter(avg, R{\"r\"}=? [ C<=k ] / \"p\", S>0.5 [ x=3 ])");
        for (int slips = 1 + random.nextInt(2); slips > 0; slips--) {
            int place = random.nextInt(text.length());
            text.replace(
                    place,
                    place + random.nextInt(3),
                    random.nextBoolean() ? "" : String.valueOf(text.charAt(random.nextInt(text.length()))));
        }
        String[] parts = (text + "@").split("@", -1);

        assertThat(check(parts[0], parts[1].strip()).problems())
                .noneMatch(problem -> problem.contains("Relibook failed"));
    }
}
