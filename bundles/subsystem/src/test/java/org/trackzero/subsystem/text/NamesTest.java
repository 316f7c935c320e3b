package org.trackzero.subsystem.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamesTest {
    private static final List<String> KNOWN = List.of("bbc-b", "fd1771", "wd1772");

    @ParameterizedTest
    @CsvSource({"wd1727, wd1772", "FD771, fd1771", "bb, bbc-b"})
    void aSlipGetsASuggestion(String typed, String meant) {
        assertThat(Names.unknownAmongMany("chip", typed, KNOWN)).endsWith("; did you mean '" + meant + "'?");
    }

    @Test
    void anythingElseGetsOnlyTheList() {
        assertThat(Names.unknown("chip", "zzzzzzzzzzzz", KNOWN))
                .isEqualTo("unknown chip 'zzzzzzzzzzzz'. Known: bbc-b, fd1771, wd1772");
    }
}
