package org.trackzero.host.bench;

import java.util.List;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.trackzero.api.bus.AddressRange;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.host.Backplane;
import org.trackzero.api.host.Firmware;
import org.trackzero.api.host.Host;
import org.trackzero.api.host.HostModel;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.api.part.Preset;
import org.trackzero.api.part.ProvidesModels;

/** Publishes the bench, and the machine {@code bare}. */
@Component(service = ModelProvider.class)
@ProvidesModels(host = "bench", machine = "bare")
public final class BenchModel implements ModelProvider, HostModel {
    @Override
    public List<Model> models() {
        return List.of(
                this,
                Preset.of(
                        "bare",
                        "Any chip and four drives on a plain board",
                        name(),
                        "bare-board",
                        "wd1772",
                        "35-80ds"));
    }

    @Override
    public String name() {
        return "bench";
    }

    @Override
    public String description() {
        return "RAM and no processor; a board may use any 16-bit address or port";
    }

    @Override
    public List<AddressRange> ranges() {
        return List.of(new AddressRange(0, 0xFFFF), new AddressRange(Bus.PORTS, Bus.PORTS + 0xFFFF));
    }

    @Override
    public Set<String> inputLines() {
        return Set.of("irq", "nmi", "halt");
    }

    @Override
    public Host create(Backplane backplane, Firmware firmware) {
        return new Bench(backplane, inputLines());
    }
}
