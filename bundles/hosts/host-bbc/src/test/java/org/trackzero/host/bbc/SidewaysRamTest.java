package org.trackzero.host.bbc;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SidewaysRamTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"none|none|0", "4|4|0x10", "4,5, 6 7|4-7|0xF0", "15 0..1|0-1 15|0x8003"})
    void theSettingNamesSlots(String typed, String normalized, int slots) {
        assertThat(SidewaysRam.SLOTS.read(typed)).contains(slots);
        assertThat(SidewaysRam.SLOTS.write(slots)).isEqualTo(normalized);
    }

    @ParameterizedTest
    @ValueSource(strings = {"16", "4-", "all", ""})
    void otherTextIsNoValue(String typed) {
        assertThat(SidewaysRam.SLOTS.read(typed)).isEmpty();
    }
}
