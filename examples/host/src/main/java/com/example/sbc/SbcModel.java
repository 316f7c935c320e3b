package com.example.sbc;

import java.util.List;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.trackzero.api.bus.AddressRange;
import org.trackzero.api.host.Backplane;
import org.trackzero.api.host.Firmware;
import org.trackzero.api.host.Host;
import org.trackzero.api.host.HostModel;
import org.trackzero.api.part.Configurable;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.api.part.Preset;
import org.trackzero.api.part.Setting;
import org.trackzero.api.part.Settings;

/** Publishes the host, and a machine that gives it a plain board, a WD1772 and two drives. */
@Component(service = ModelProvider.class)
public final class SbcModel implements ModelProvider, HostModel, Configurable<HostModel> {
    private static final Setting<Long> MHZ = Setting.number("mhz", "The processor's clock", 2, 2, 8);

    private final Settings values;

    public SbcModel() {
        this(Settings.DEFAULTS);
    }

    private SbcModel(Settings values) {
        this.values = values;
    }

    @Override
    public List<Model> models() {
        return List.of(this, Preset.of("sbc", description(), name(), "bare-board", "wd1772", "35-80ds"));
    }

    @Override
    public String name() {
        return "sbc";
    }

    @Override
    public String description() {
        return "A 6502 single-board computer that boots from disk";
    }

    @Override
    public List<AddressRange> ranges() {
        return List.of(Sbc.EXPANSION);
    }

    @Override
    public Set<String> inputLines() {
        return Set.of("irq");
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(MHZ);
    }

    @Override
    public HostModel with(Settings chosen) {
        return new SbcModel(chosen);
    }

    @Override
    public Host create(Backplane backplane, Firmware firmware) {
        return new Sbc(backplane, values.get(MHZ) * 1_000_000);
    }
}
