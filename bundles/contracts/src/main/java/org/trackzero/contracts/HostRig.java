package org.trackzero.contracts;

import java.util.List;
import java.util.Map;
import org.trackzero.api.host.Firmware;
import org.trackzero.api.host.Host;
import org.trackzero.api.host.HostModel;

/** Creates a host with no floppy subsystem, for tests of its own devices. Any thread may use it. */
public final class HostRig {
    private HostRig() {}

    /** Takes the ROMs by their keys, such as {@code rom.os}. The host is at time zero. */
    public static Host alone(HostModel model, Map<String, byte[]> roms) {
        return model.create(new StandInBackplane(model), firmware(roms));
    }

    static Firmware firmware(Map<String, byte[]> roms) {
        return new Firmware() {
            @Override
            public List<String> keys() {
                return roms.keySet().stream().sorted().toList();
            }

            @Override
            public byte[] read(String key, int... sizes) {
                byte[] rom = roms.get(key);
                return rom == null ? StandInBackplane.NO_FIRMWARE.read(key) : rom.clone();
            }
        };
    }
}
