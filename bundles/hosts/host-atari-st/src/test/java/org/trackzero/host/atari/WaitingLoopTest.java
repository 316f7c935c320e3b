package org.trackzero.host.atari;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A processor that is asked after each instruction whether to stop skips nothing, so it shows what is right. */
class WaitingLoopTest {
    private static byte[] state(St st) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        st.host.save(new DataOutputStream(bytes));
        return bytes.toByteArray();
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            for ever                       | 60FE
            a flag in RAM                  | 4A38 1000 67FA
            a long counted down            | 203C 0000 1234 5380 66FC 5281 60F2
            a word counted down in threes  | 203C 0007 2345 5740 6AFC 5281 60F2
            a word from beyond its sign    | 303C 8100 5340 66FC 5281 60F4
            DBF                            | 303C 0900 51C8 FFFE 5281 60F4
            a pin, with a time limit       | 2E3C 0000 0800 0839 0005 00FF FA01 6704 5387 66F2 5281 60E8
            a counter that is compared     | 303C 2000 5340 0C40 1000 66F8 5281 60F0
            a counter that is an index     | 307C 1000 117C 0001 0100 303C 1000 5340 4A30 0000 67F8 5281 60F0
            a counter in RAM               | 5278 1000 60FA
            a call that pushes the same    | 6002 4E75 61FC 60FC
            the video counter              | 0C38 0040 8209 66F8 5281 60F4
            a timer                        | 11FC 0007 FA19 0C38 0010 FA1F 66F8 5281 60F4
            """)
    void skippingChangesNothing(String name, String code) throws IOException {
        St skipping = new St(code);
        St stepping = new St(code);
        stepping.host.processor().orElseThrow().stopWhen(() -> false);
        Random random = new Random(1);
        for (int slice = 0; slice < 20; slice++) {
            long nanos = random.nextLong(20_000_000);
            skipping.pass(nanos);
            stepping.pass(nanos);
            assertThat(skipping.host.now()).isEqualTo(stepping.host.now());
            assertThat(skipping.host.processor().orElseThrow().registers())
                    .isEqualTo(stepping.host.processor().orElseThrow().registers());
        }
        assertThat(state(skipping)).isEqualTo(state(stepping));
    }
}
