package org.relibook.report.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import org.relibook.run.Output;
import org.relibook.solver.Decimals;
import org.relibook.testing.Solved;

/** This class spells a cell's answer with four digits in each figure, however the page would write them. */
final class Said {
    private Said() {}

    static Output.Tables output(Solved solved, String cell) {
        assertThat(solved.problems()).isEmpty();
        return (Output.Tables) solved.cell(cell).output();
    }

    static String by(String scenario, String solve) {
        return of(output(Solved.scenario(scenario, solve), "r"));
    }

    static String of(Output.Tables output) {
        return AnswerText.of(output).stream()
                .map(piece -> piece.exact().matches("-?[\\d.]+(e-?\\d+)?")
                        ? Decimals.rounded(Double.parseDouble(piece.exact()), 4)
                        : piece.exact().isEmpty() ? piece.text() : piece.exact())
                .collect(Collectors.joining());
    }
}
