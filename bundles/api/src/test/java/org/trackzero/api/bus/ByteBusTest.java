package org.trackzero.api.bus;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ByteBusTest {
    private final List<Integer> reached = new ArrayList<>();

    /** A bus whose addresses, from 0, give these outcomes. */
    private Bus giving(int... outcomes) {
        return new ByteBus() {
            @Override
            protected int readByte(int address) {
                reached.add(address);
                return outcomes[address];
            }

            @Override
            protected int writeByte(int address, int value) {
                return readByte(address) & ~(outcomes[address] < 0 ? 0 : 0xFF);
            }
        };
    }

    @Test
    void aWordWaitsForBothItsBytes() {
        Bus bus = giving(Access.withWait(0x34, 3), Access.withWait(0x12, 4));
        assertThat(bus.read(0, Width.WORD)).isEqualTo(Access.withWait(0x1234, 7));
        assertThat(bus.write(0, Width.WORD, 0)).isEqualTo(Access.withWait(Access.DONE, 7));
    }

    @Test
    void twoLongWaitsAreStillAnAnswer() {
        Bus bus = giving(Access.withWait(0x34, 30_000), Access.withWait(0x12, 30_000));
        assertThat(bus.read(0, Width.WORD)).isEqualTo(Access.withWait(0x1234, 32_767));
    }

    @Test
    void aBusErrorInEitherByteEndsTheWord() {
        Bus bus = giving(0x34, Access.BUS_ERROR, 0x56);
        assertThat(List.of(
                        bus.read(0, Width.WORD),
                        bus.read(1, Width.WORD),
                        bus.write(0, Width.WORD, 0),
                        bus.write(1, Width.WORD, 0)))
                .containsOnly(Access.BUS_ERROR);
        assertThat(reached).doesNotContain(2);
    }
}
