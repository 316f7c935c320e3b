package org.trackzero.api.part;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingTest {
    @ParameterizedTest
    @CsvSource({"' 12 ', 12", "0X1f, 31", "$FF, 255", "&10, 16", "256,", "-1,", "1.5,", "0x,"})
    void aNumberIsReadAsPeopleWriteItAndWithinItsRange(String text, Long value) {
        assertThat(Setting.number("n", "A byte", 0, 0, 255).read(text)).isEqualTo(Optional.ofNullable(value));
    }

    @Test
    void valuesComeBackTypedAndAnUnsetOneIsTheDefault() {
        Setting<String> standard = Setting.choice("standard", "The television's", "PAL", "NTSC");
        Setting<Boolean> turbo = Setting.flag("turbo", "Twice the speed", true);
        Settings values = Settings.of(Map.of("standard", "ntsc"));

        assertThat(values.get(standard)).isEqualTo("NTSC");
        assertThat(values.get(turbo)).isTrue();
        assertThat(Settings.of(Map.of("turbo", "Off")).get(turbo)).isFalse();
        assertThatThrownBy(() -> Settings.of(Map.of("turbo", "2")).get(turbo))
                .hasMessage("turbo must be true or false, not '2'");
    }

    @Test
    void aNameMustBeUsableInAKey() {
        assertThatThrownBy(() -> Setting.flag("Two.words", "", false)).isInstanceOf(IllegalArgumentException.class);
    }
}
