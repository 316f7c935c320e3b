package org.trackzero.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintStream;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;

class PlainStreamTest {
    private final StringBuilder shown = new StringBuilder();
    private final PrintStream stream = PlainStream.wrapTarget(shown::append);

    @Test
    void aLineEndMayComeInTwoWrites() {
        for (char each : "a\033[2J\r\nb\rc\n".toCharArray()) {
            stream.write(each);
        }
        assertThat(shown).hasToString("a\\x1B[2J\r\nb\\x0Dc\n");
    }

    @Test
    void longOutputArrivesWhole() {
        byte[] bytes = "abc\r\n".repeat(10_000).getBytes(Charset.defaultCharset());
        stream.write(bytes, 0, bytes.length);
        assertThat(shown).hasToString("abc\r\n".repeat(10_000));
    }
}
