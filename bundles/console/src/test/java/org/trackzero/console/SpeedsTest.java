package org.trackzero.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.part.BadInputException;

class SpeedsTest {
    @ParameterizedTest
    @CsvSource({"2, 2", "0.5x, 0.5", "x4, 4", "10%, 0.1", "1/100, 0.01", ".25, 0.25", "MAX, Infinity"})
    void aSpeedIsReadAsPeopleTypeIt(String typed, double multiple) {
        assertThat(Speeds.parse(typed)).isEqualTo(multiple);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fast", "-1", "1/0", "NaN", ""})
    void anythingElseIsRefused(String typed) {
        assertThatThrownBy(() -> Speeds.parse(typed))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("is not a speed");
    }
}
