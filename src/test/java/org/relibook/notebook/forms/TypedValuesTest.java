package org.relibook.notebook.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** These tests check that a comma within a typed number is never taken for one between two values. */
class TypedValuesTest {
    @ParameterizedTest
    @ValueSource(strings = {"0,0001, 0,01", "0,5; 0,9", "0,5 to 2", "1 - 2,5", "100, 1,000", "1,000"})
    void aCommaWithinANumberIsRefused(String typed) {
        assertThatThrownBy(() -> TypedValues.range(typed, true)).hasMessageContaining("with a point");
        assertThatThrownBy(() -> TypedValues.law(typed, "uniform")).hasMessageContaining("with a point");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1,5        | [1, 5]
            1e-6,0.01  | [1e-6, 0.01]
            0.5, 0.9   | [0.5, 0.9]
            1,2,4      | {options: [1, 2, 4]}
            """)
    void commasBetweenValuesNeedNoSpace(String typed, String yaml) {
        assertThat(TypedValues.range(typed, true)).isEqualTo(yaml);
    }
}
