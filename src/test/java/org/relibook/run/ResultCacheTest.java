package org.relibook.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.relibook.solver.Result;
import org.relibook.testing.GatedModel;
import org.relibook.testing.Solved;

/** These tests check what a full cache keeps. */
class ResultCacheTest {
    @Test
    void newResultsDisplacePopularOnesAndTheWeightStaysBounded() {
        Result result = Solved.scenario(GatedModel.create().scenario("1"), "")
                .cell("r")
                .result()
                .orElseThrow();
        ResultCache cache = new ResultCache(10 * (int) result.weight());
        for (int key = 0; key < 100; key++) {
            cache.put(new Solution("old" + key % 10, result, 0));
        }

        for (int key = 0; key < 5; key++) {
            cache.put(new Solution("new" + key, result, 0));
        }

        assertThat(IntStream.range(0, 5))
                .allMatch(key -> cache.find("new" + key).isPresent());
        assertThat(IntStream.range(0, 10).filter(key -> cache.find("old" + key).isPresent()))
                .hasSize(5);
    }
}
