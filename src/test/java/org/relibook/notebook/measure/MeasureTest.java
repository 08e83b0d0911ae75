package org.relibook.notebook.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.relibook.testing.Solved.cell;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.notebook.resolve.Scope;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;
import org.relibook.solver.Value;
import org.relibook.testing.Solved;

/** These tests name results by their rows, and work out measures over them, against figures that can be checked by hand. */
class MeasureTest {
    private static final String CHAIN = """
            dtmc
            const double p;
            module m s : [0..2]; [] s=0 -> p : (s'=1) + 1-p : (s'=2); [] s>0 -> true; endmodule""";

    private static final String NOTEBOOK = cell("yaml params", "a: 3\nword: wet\nchosen: $links.b.loss\nflag: true")
            + cell(
                    "csv data links",
                    "link,loss,hops,note\na,0.1,1,x\nb,0.4,2,\ntank-2,0.2,3,y\nloss,0.3,4,\nsay \"hi\".x,0,5,")
            + cell("csv data named", "id,name,size\n1,first,10\n2,second,20")
            + cell("csv data twins", "k,v\nx,1\nx,2\ny,")
            + cell("csv data 2nd", "t,v\n0.5,7\n1e-4,8\n2,9")
            + cell(
                    "csv data sampled",
                    "k,p,low,high,cost,rate_low,rate_high\na,0.5,0.4,0.7,10,1,20\nb,0.9,0.8,1,10,1,20\nc,0.2,0.6,0.7,10,1,20")
            + cell("csv data tornado", "input,value,low,high,measure_low,measure_high,swing\nber,2,1,3,0,9,9")
            + cell("yaml scenario s", "kind: formula\nformulas: {y: 2 * a, z: a * a}")
            + cell("yaml solve one", "scenario: s")
            + cell("yaml solve swept", "scenario: s\nsweep: {a: [1, 2.5, 4]}")
            + cell("yaml solve cased", "scenario: s\ncases: {dry: {a: 1}, wet day: {a: 5}}")
            + cell("prism scenario chain", CHAIN)
            + cell("yaml solve both", """
                    scenario: chain
                    cases: {dry: {p: 0.25}, wet: {p: 0.5}}
                    properties: |
                      "up": P=? [F s=1];
                      "down": P=? [F s=2];""");

    private static final Solved SOLVED = Solved.of(NOTEBOOK);
    private static final MeasureScope SCOPE =
            MeasureScope.of(SOLVED.state().definitions(), SOLVED.state().results());

    private static Value written(String text) {
        return Value.Scalar.of(text, new Span("c", 1, 1, 1, 1 + text.length()));
    }

    private static Reading read(String text) {
        return Measure.parse(written(text)).read(SCOPE);
    }

    @Test
    void theNotebookHasNoProblem() {
        assertThat(SOLVED.problems()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '~', textBlock = """
            one.values.y; 6
            links.b.loss; 0.4
            links.links.b.loss; 0.4
            links."tank-2".loss; 0.2
            links.loss.loss; 0.3
            links."say ""hi"".x".hops; 5
            named.second.size; 20
            swept.values."2.5".y; 5
            swept.values.2.5.y; 5
            swept.values.4.z; 16
            cased.values.dry.y; 2
            cased.values."wet day".z; 25
            both.results.dry.up.value; 0.25
            both.results.dry.down.value; 0.75
            both.results.wet.down.value; 0.5
            """)
    void aNamePicksOneValueInAMeasureAndBehindADollarSign(String name, double expected) {
        assertThat(read(name).asDouble()).isCloseTo(expected, within(1e-9));

        Value referred = new Scope(SOLVED.state().definitions(), SOLVED.state().results()).resolve(written("$" + name));
        assertThat(((Value.Scalar) referred).value()).isEqualTo(read(name).value());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '~', textBlock = """
            "2nd"."0.0001".v; 8
            "2nd".0.5.v + a + chosen + flag; 11.4
            max(links.loss); 0.4
            min(links.loss); 0
            sum(links.loss); 1
            mean(links.hops); 3
            count(links.loss); 5
            count(links.note); 2
            count(twins.v); 2
            count(links.loss * 2); 5
            count(links.loss > 0.15); 3
            count((links.loss > 0.15) * (links.hops > 2)); 2
            count((links.loss > 0.15) + (links.hops > 2)); 4
            count(links.loss > mean(links.loss)); 2
            mean(links.loss > 0.15); 0.6
            sum(links.loss * links.hops); 2.7
            sum(links.hops * a); 45
            sum(links.hops * links.b.loss); 6
            max(links.hops, named.size, 7); 20
            max(links.loss) - min(links.hops); -0.6
            sum(twins.x.v); 3
            argmax(swept.values.y); 4
            argmin(swept.values.y) + 1; 2
            sum(both.results.up.value); 0.75
            sum(both.results.wet.value); 1
            max(both.results.wet.value - both.results.dry.value); 0.25
            """)
    void aggregatesTakeWholeColumns(String measure, double expected) {
        assertThat(read(measure).asDouble()).isCloseTo(expected, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '~', textBlock = """
            argmax(links.loss); b
            argmin(-links.loss * links.hops); loss
            argmax(named.size); second
            argmax(cased.values.y); wet day
            argmax(both.results.dry.value); down
            argmax(both.results.value); dry, down
            links.a.note; x
            word; wet
            flag; true
            max(links.loss) <= 0.3; false
            0.1 + links."tank-2".loss == 0.3; true
            """)
    void aMeasureMayGiveAKeyATextOrAFlag(String measure, String expected) {
        assertThat(read(measure).value()).isNotInstanceOf(Double.class).hasToString(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            links.loss | A key here is `a`, `b`, `"tank-2"`, `loss` or
            both.results.value | `dry.up`, `dry.down`, `wet.up` or `wet.down`
            both.results.up.value | has 2 rows with that key
            links.tank2.loss | has no row `tank2`; did you mean `"tank-2"`?
            swept.values.8.z | has no row `8`
            cased.values.2.z | has no row `2`
            named.1.size | has no row `1`
            links.b.los | no column `los`; did you mean `loss`?
            links.b | a column is missing after the row `b`
            one.values | a column is missing after `one.values`
            one.value.y | has no table `value`
            one | `one` is a cell; name one of its results
            nothing | there is no parameter `nothing`
            twins.x.v | do not tell apart
            max(twins.v) | has no value in the row `y`
            sum(links.loss * named.size) | cannot be paired
            links.a.note + 1 | this needs a number
            argmax(links.loss) + 1 | has no value
            argmax(a) | takes one column of a result
            sqrt(-a) | has no value
            $a + 1 | without `$`
            """)
    void aMistakeSaysWhatWouldBeRight(String measure, String message) {
        assertThatThrownBy(() -> read(measure))
                .isInstanceOf(ProblemException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aMistakeIsPlacedAtItsName() {
        assertThatThrownBy(() -> read("1 + links.c.loss"))
                .isInstanceOfSatisfying(
                        ProblemException.class,
                        refused -> assertThat(refused.problems().get(0).span()).isEqualTo(new Span("c", 1, 5, 1, 17)));
    }

    @Test
    void aColumnWhoseWholeNameMatchesWinsOverARow() {
        Solved solved =
                Solved.of(cell("csv data d", "k,ber,link.ber\nlink,1,2") + cell("yaml params", "p: $d.link.ber"));

        MeasureScope scope =
                MeasureScope.of(solved.state().definitions(), solved.state().results());

        assertThat(Measure.parse(written("10 * p + d.link.ber")).read(scope).asDouble())
                .isEqualTo(22);
    }

    @Test
    void aSweepWhoseValuesComeFromAParameterHasKeysToo() {
        Solved solved = Solved.of(cell("yaml params", "a: 1\nall: [5, 6]")
                + cell("yaml scenario s", "kind: formula\nformulas: {y: 2 * a}")
                + cell("yaml solve r", "scenario: s\nsweep: {a: $all}"));

        MeasureScope scope =
                MeasureScope.of(solved.state().definitions(), solved.state().results());

        assertThat(Measure.parse(written("r.values.6.y")).read(scope).asDouble())
                .isEqualTo(12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            sampled.a.p; 0.4; 0.7
            1 - sampled.a.p; 0.3; 0.6
            max(sampled.p); 0.8; 1
            sum(sampled.p); 1.4; 1.9
            count(sampled.p > 0.45); 1; 2
            sampled.c.p; 0.2; 0.2
            sampled.a.cost; 10; 10
            tornado.ber.value; 2; 2
            tornado.ber.high; 3; 3
            """)
    void aFigureHasTheIntervalThatIsItsOwn(String measure, double low, double high) {
        assertThat(read(measure).interval().low()).isCloseTo(low, within(1e-12));
        assertThat(read(measure).interval().high()).isCloseTo(high, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            sampled.a.p <= 0.6; true; true
            sampled.a.p <= 0.7; true; false
            sampled.a.p < 0.7; true; true
            sampled.b.p <= 1; true; false
            sampled.a.p >= 0.75; false; false
            sampled.a.p < sampled.b.p; true; false
            sampled.a.p == 0.6; false; true
            max(links.loss) <= 0.4; true; false
            """)
    void aVerdictIsInDoubtOnlyIfTheIntervalsAllowTheOpposite(String comparison, boolean holds, boolean inDoubt) {
        Measure.Verdict verdict = Measure.parseComparison(written(comparison)).judge(SCOPE);

        assertThat(List.of(verdict.holds(), verdict.isInDoubt())).containsExactly(holds, inDoubt);
    }
}
