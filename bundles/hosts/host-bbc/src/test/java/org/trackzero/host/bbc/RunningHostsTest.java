package org.trackzero.host.bbc;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.host.HostModel;
import org.trackzero.contracts.HostContract;

/** The hosts that have a processor, on a ROM that counts in a loop. */
@ParameterizedClass
@ValueSource(strings = {"bbc-b", "bbc-master"})
class RunningHostsTest extends HostContract {
    @Parameter
    String name;

    @Override
    protected HostModel model() {
        return (HostModel) new BbcHosts()
                .models().stream()
                        .filter(model ->
                                model instanceof HostModel && model.name().equals(name))
                        .findFirst()
                        .orElseThrow();
    }

    /** SEI, and then INC $70 and a jump back to it. */
    @Override
    protected Map<String, byte[]> roms() {
        ByteBuffer rom = ByteBuffer.allocate(0x4000).put(HexFormat.of().parseHex("78" + "E670" + "4C01C0"));
        return Map.of("rom.os", rom.put(0x3FFD, (byte) 0xC0).array());
    }
}
