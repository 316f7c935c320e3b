package org.trackzero.host.bbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.Width;
import org.trackzero.api.host.Backplane;
import org.trackzero.api.host.Firmware;
import org.trackzero.api.host.Host;
import org.trackzero.api.time.Deadline;
import org.trackzero.api.wire.ActivityListener;
import org.trackzero.api.wire.Line;

class WaitStatesTest {
    private static final int WAIT = 3;

    private final SlowBoard board = new SlowBoard();

    @Test
    void theProcessorWaitsForASlowBoard() {
        // LDA $FE80, STA $FE80, LDA $FE80: four cycles each, of 500 ns.
        Host host = computer("AD80FE" + "8D80FE" + "AD80FE");
        while (board.accesses.size() < 3) {
            host.runUntil(host.now() + 1);
        }
        long first = board.accesses.get(0);
        assertThat(board.accesses).containsExactly(first, first + (4 + WAIT) * 500, first + 2 * (4 + WAIT) * 500);
        assertThat(board.written).isEqualTo(0x5A);
    }

    @Test
    void theBusTellsOfTheWaitWithOrWithoutFirmware() {
        for (Host host : List.of(new HaltedBbc(board), computer(""))) {
            assertThat(host.bus().read(0xFE80, Width.WORD)).isEqualTo(Access.withWait(0x5A5A, 2 * WAIT));
            assertThat(host.bus().write(0xFE80, Width.BYTE, 0)).isEqualTo(Access.withWait(Access.DONE, WAIT));
        }
    }

    private Host computer(String program) {
        byte[] rom = new byte[0x4000];
        byte[] code = HexFormat.of().parseHex(program);
        System.arraycopy(code, 0, rom, 0, code.length);
        rom[0x3FFD] = (byte) 0xC0;
        return new BbcComputer(board, new PagedMemory(false, new Firmware() {
            @Override
            public List<String> keys() {
                return List.of("rom.os");
            }

            @Override
            public byte[] read(String key, int... sizes) {
                return rom;
            }
        }));
    }

    private static final class SlowBoard implements Backplane {
        final List<Long> accesses = new ArrayList<>();
        int written;
        private final Deadline deadline = new Deadline();

        @Override
        public int read(int address, Width width, long now) {
            accesses.add(now);
            return Access.withWait(0x5A, WAIT);
        }

        @Override
        public int write(int address, Width width, int value, long now) {
            accesses.add(now);
            written = value;
            return Access.withWait(Access.DONE, WAIT);
        }

        @Override
        public Line line(String name) {
            return new Line();
        }

        @Override
        public Deadline deadline() {
            return deadline;
        }

        @Override
        public boolean hasChanges() {
            return false;
        }

        @Override
        public void reset(long now) {}

        @Override
        public void runUntil(long now) {}

        @Override
        public void applyChanges() {}

        @Override
        public void onChangeQueued(Runnable wake) {}

        @Override
        public void listen(ActivityListener listener) {}

        @Override
        public void unlisten(ActivityListener listener) {}
    }
}
