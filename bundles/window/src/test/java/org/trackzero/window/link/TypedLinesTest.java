package org.trackzero.window.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.trackzero.api.time.Time;

class TypedLinesTest {
    private final List<String> commands = new ArrayList<>();
    private final TypedLines lines =
            new TypedLines((start, command) -> commands.add(start / Time.MILLISECOND + " " + command));

    /** Each key keeps the guest's keyboard busy for 80 ms. */
    private void typeAt(int millis, String key) {
        lines.addKey(key, millis * Time.MILLISECOND);
        lines.recordIdle((millis + 80) * Time.MILLISECOND);
    }

    @Test
    void aLineIsOneCommandWhoseReturnComesAtTheSameInstant() {
        typeAt(1000, "*");
        typeAt(1500, ".");
        typeAt(2000, TypedLines.RETURN);
        assertThat(commands).containsExactly("1840 type \"*.\\n\"");
    }

    @Test
    void keysThatNoReturnFollowsKeepTheirInstants() {
        typeAt(1000, "N");
        typeAt(2000, " ");
        typeAt(9000, "A");
        typeAt(9100, TypedLines.RETURN);
        typeAt(9500, "\\{escape}");
        lines.flush();
        assertThat(commands)
                .containsExactly(
                        "1000 type \"N\"", "2000 type \" \"", "9020 type \"A\\n\"", "9500 type \"\\{escape}\"");
    }
}
