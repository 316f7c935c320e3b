package org.trackzero.host.atari;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import org.trackzero.api.host.HostModel;
import org.trackzero.contracts.HostContract;

/** The ST with its processor, on a ROM that counts in a loop. */
class RunningHostTest extends HostContract {
    @Override
    protected HostModel model() {
        return new StModel();
    }

    /** The stack pointer and the start, and then ADDQ.L #1,D0 and a branch back to it. */
    @Override
    protected Map<String, byte[]> roms() {
        byte[] code = HexFormat.of().parseHex("00008000" + "00FC0008" + "5280" + "60FC");
        return Map.of("rom.os", Arrays.copyOf(code, 192 << 10));
    }
}
