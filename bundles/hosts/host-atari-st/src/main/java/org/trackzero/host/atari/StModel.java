package org.trackzero.host.atari;

import java.util.List;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.trackzero.api.bus.AddressRange;
import org.trackzero.api.host.Backplane;
import org.trackzero.api.host.Firmware;
import org.trackzero.api.host.Host;
import org.trackzero.api.host.HostModel;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.Configurable;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.api.part.Preset;
import org.trackzero.api.part.ProvidesModels;
import org.trackzero.api.part.Setting;
import org.trackzero.api.part.Settings;

/** Publishes the ST host and the machine built on it. */
@Component(service = ModelProvider.class)
@ProvidesModels(host = "atari-st", machine = "atari-st")
public final class StModel implements ModelProvider, HostModel, Configurable<HostModel> {
    private final Settings values;

    public StModel() {
        this(Settings.DEFAULTS);
    }

    private StModel(Settings values) {
        this.values = values;
    }

    @Override
    public List<Setting<?>> settings() {
        return StSettings.ALL;
    }

    @Override
    public HostModel with(Settings chosen) {
        return new StModel(chosen);
    }

    @Override
    public List<Model> models() {
        return List.of(this, Preset.of("atari-st", "Atari 1040 ST", name(), "atari-dma", "wd1772", "35-80ds"));
    }

    @Override
    public String name() {
        return "atari-st";
    }

    @Override
    public String description() {
        return "Atari ST, with 1 MB of RAM by default (see host.ram)";
    }

    @Override
    public List<AddressRange> ranges() {
        return List.of(Devices.DISK_PAGE);
    }

    @Override
    public Set<String> inputLines() {
        return Set.of(Devices.DISK_INTERRUPT);
    }

    @Override
    public Set<String> outputLines() {
        return Set.copyOf(SoundChip.PORT_A_LINES);
    }

    @Override
    public Host create(Backplane backplane, Firmware firmware) {
        List<String> roms = firmware.keys();
        if (roms.isEmpty()) {
            return new HaltedSt(backplane, values);
        }
        if (!roms.equals(List.of("rom.os"))) {
            throw new BadInputException(roms.get(0) + ": an ST accepts only rom.os");
        }
        return new StComputer(backplane, firmware.read("rom.os", 192 << 10, 256 << 10, 512 << 10), values);
    }
}
