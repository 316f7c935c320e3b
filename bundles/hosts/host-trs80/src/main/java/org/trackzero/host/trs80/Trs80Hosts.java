package org.trackzero.host.trs80;

import java.util.List;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.trackzero.api.bus.AddressRange;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.host.Backplane;
import org.trackzero.api.host.Firmware;
import org.trackzero.api.host.Host;
import org.trackzero.api.host.HostModel;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.api.part.Preset;
import org.trackzero.api.part.ProvidesModels;

/** Publishes the TRS-80 hosts and the machines built on them. */
@Component
@ProvidesModels(
        host = {"trs80-1", "trs80-3"},
        machine = {"trs80-1", "trs80-3"})
public final class Trs80Hosts implements ModelProvider {
    private record Spec(
            String name, String description, List<AddressRange> ranges, Set<String> inputLines, Design design)
            implements HostModel {
        @Override
        public Host create(Backplane backplane, Firmware firmware) {
            if (firmware.keys().isEmpty()) {
                return new HaltedTrs80(backplane, inputLines);
            }
            for (String key : firmware.keys()) {
                if (!key.equals("rom.os")) {
                    throw new BadInputException(key + ": a TRS-80 accepts only rom.os");
                }
            }
            return new Trs80Computer(backplane, design, design.readRom(firmware), inputLines);
        }
    }

    @Override
    public List<Model> models() {
        return List.of(
                new Spec(
                        "trs80-1",
                        "TRS-80 Model I",
                        List.of(new AddressRange(0x3000, 0x37FF)),
                        Set.of("irq"),
                        Design.MODEL_1),
                new Spec(
                        "trs80-3",
                        "TRS-80 Model III",
                        List.of(new AddressRange(Bus.PORTS, Bus.PORTS + 0xFF)),
                        Set.of("nmi", "wait"),
                        Design.MODEL_3),
                Preset.of(
                        "trs80-1",
                        "TRS-80 Model I with expansion interface",
                        "trs80-1",
                        "trs80-expansion",
                        "fd1771",
                        "525-40ss"),
                Preset.of("trs80-3", "TRS-80 Model III", "trs80-3", "trs80-model-3", "fd1793", "525-40ss"));
    }
}
