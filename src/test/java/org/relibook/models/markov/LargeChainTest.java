package org.relibook.models.markov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.models.markov.checking.ModelChecker;
import org.relibook.models.markov.language.ModelBinder;
import org.relibook.models.markov.language.PropertyList;
import org.relibook.models.markov.language.PropertyResult;
import org.relibook.models.markov.statespace.StateSpaceExplorer;
import org.relibook.models.markov.syntax.PrismParsing;
import org.relibook.solver.Progress;
import org.relibook.testing.Chains;
import org.relibook.testing.Crews;

/** These tests solve chains that are large enough for compiled commands, several slices and a team of threads. */
class LargeChainTest {
    private static PropertyResult answer(String text, String property, int threads) {
        ModelBinder binder = new ModelBinder(PrismParsing.parseModel(text), Map.of());
        PropertyList.Property asked = binder.bindProperties(PrismParsing.parseProperties(property), Map.of())
                .properties()
                .get(0);
        Progress progress = Crews.progress(threads);
        return new ModelChecker(StateSpaceExplorer.explore(binder.model(), Long.MAX_VALUE, progress))
                .answer(asked.term(), asked.span(), 1e-6, progress);
    }

    private static void assertAnswers(String text, String property, double exact) {
        PropertyResult answer = answer(text, property, 1);
        assertThat((Double) answer.value()).isCloseTo(exact, within(answer.error() + 1e-13 * exact));
        assertThat(answer.error()).isLessThan(1e-6 * exact);
        assertThat(answer(text, property, 3)).as("on three threads").isEqualTo(answer);
    }

    @ParameterizedTest
    @CsvSource({"4, 12, 0.7", "2, 150, 0.95", "2, 150, 1.02"})
    void theLongRunOfIndependentPoolsIsAProduct(int pools, int units, double fail) {
        assertAnswers(
                Chains.pools(pools, units, "" + fail),
                "S=? [ \"whole\" ]",
                Chains.whole(units, fail) * Chains.whole(units, fail / 2));
    }

    @Test
    void onePoolsFirstPassageIgnoresTheOthers() {
        String text = Chains.pools(4, 12, "0.5");
        assertAnswers(text, "P=? [ F<=3 down0=1 ]", -Math.expm1(-1.5));
        // Until it reaches 3, the pool spends a mean of 1/0.5 = 2 in state 2, and (1 + 2)/0.5 = 6 in state 1.
        assertAnswers(text, "R=? [ F down0=3 ]", 6 + 2 * 2);
    }

    @Test
    void aTransferLosesNothingIfNoPacketRunsOutOfTries() {
        assertAnswers(Chains.transfer(150), "P=? [ F sent=packets & lost=0 ]", Math.pow(1 - Math.pow(0.4, 3), 150));
    }
}
