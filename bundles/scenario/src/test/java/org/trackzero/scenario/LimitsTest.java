package org.trackzero.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class LimitsTest {
    private static Scenario read(String text) {
        return Scenario.read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "big.tz", Path.of(""));
    }

    private static void assertRefused(ThrowingCallable work, String... words) {
        assertThatThrownBy(work)
                .isInstanceOfSatisfying(
                        ScenarioException.class, e -> assertThat(e.exitCode()).isEqualTo(2))
                .hasMessageContainingAll(words);
    }

    @Test
    void linesAreLimitedWhateverEndsThem() {
        assertThat(read("\r\n".repeat(500_000)).origin()).isEqualTo("big.tz");
        assertRefused(() -> read("\r".repeat(500_001)), "big.tz: ", "500,000 lines");
        assertRefused(() -> Scenario.parse("\n".repeat(500_001), "big.tz", Path.of("")), "500,000 lines");
    }

    @Test
    void wordsAreLimitedEvenWithNoSpaceBetweenThem() {
        assertRefused(() -> read("poke 0" + " 1".repeat(999_999)), "big.tz: ", "1,000,000 words");
        assertRefused(() -> read("poke 0 " + "\"a\"".repeat(999_999)), "1,000,000 words");
        assertRefused(() -> read("wait " + "9".repeat(70_000)), "big.tz:1: ", "65,536 characters");
    }

    @Test
    void inputThatNeverEndsIsRefused() {
        InputStream endless = new InputStream() {
            @Override
            public int read() {
                return '#';
            }

            @Override
            public int read(byte[] bytes, int offset, int length) {
                Arrays.fill(bytes, offset, offset + length, (byte) '#');
                return length;
            }
        };
        assertRefused(() -> Scenario.read(endless, "pipe", Path.of("")), "pipe: ", "16,777,216 bytes");
    }

    @Test
    void onlyPendingAfterCommandsCount() {
        try (Rig rig = new Rig("bare")) {
            rig.play("repeat 100000; after 1ms read track; end; wait 1ms; repeat 100000; after 1s read track; end");
            assertRefused(() -> rig.play("after 1 bytes read track"), "test.tz:1: ", "100,000");
        }
    }

    @Test
    void aLineEndInANameDoesNotBreakTheMessage() {
        assertRefused(() -> Scenario.parse("nonsense", "a\nb\033.tz", Path.of("")), "a\\x0Ab\\x1B.tz:1: ");
    }
}
