package org.trackzero.host.bbc;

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
import org.trackzero.api.part.ProvidesModels;
import org.trackzero.api.part.Setting;
import org.trackzero.api.part.Settings;

/** Publishes the Acorn hosts and the machines built on them. */
@Component
@ProvidesModels(
        host = {"bbc-b", "bbc-master", "electron"},
        machine = {"bbc-b", "bbc-compact", "bbc-master", "electron"})
public final class BbcHosts implements ModelProvider {
    private static final AddressRange EXPANSION = new AddressRange(0xFC00, 0xFDFF);

    private enum Design {
        MODEL_B,
        MASTER,
        ELECTRON
    }

    private record Spec(String name, String description, Design design, List<AddressRange> ranges, Settings values)
            implements HostModel, Configurable<HostModel> {
        Spec(String name, String description, Design design, List<AddressRange> ranges) {
            this(name, description, design, ranges, Settings.DEFAULTS);
        }

        @Override
        public List<Setting<?>> settings() {
            return design == Design.MODEL_B ? List.of(SidewaysRam.SLOTS) : List.of();
        }

        @Override
        public HostModel with(Settings chosen) {
            return new Spec(name, description, design, ranges, chosen);
        }

        @Override
        public Set<String> inputLines() {
            return Set.of(IoPages.NMI);
        }

        @Override
        public Host create(Backplane backplane, Firmware firmware) {
            if (design == Design.ELECTRON || firmware.keys().isEmpty()) {
                return new HaltedBbc(backplane);
            }
            PagedMemory memory = new PagedMemory(design == Design.MASTER, firmware);
            memory.fitRam(values.get(SidewaysRam.SLOTS));
            return new BbcComputer(backplane, memory);
        }
    }

    @Override
    public List<Model> models() {
        return List.of(
                new Spec(
                        "bbc-b",
                        "BBC Micro Model B",
                        Design.MODEL_B,
                        List.of(EXPANSION, new AddressRange(0xFE80, 0xFE9F))),
                new Spec(
                        "bbc-master",
                        "BBC Master 128 or Compact",
                        Design.MASTER,
                        List.of(EXPANSION, new AddressRange(0xFE24, 0xFE2B))),
                new Spec("electron", "Acorn Electron, with no processor", Design.ELECTRON, List.of(EXPANSION)),
                Preset.of(
                        "bbc-b",
                        "BBC Micro Model B with Acorn's 1770 upgrade",
                        "bbc-b",
                        "acorn-1770",
                        "wd1770",
                        "525-80ds"),
                Preset.of("bbc-master", "BBC Master 128", "bbc-master", "acorn-master", "wd1770", "525-80ds"),
                Preset.of("bbc-compact", "BBC Master Compact", "bbc-master", "acorn-compact", "wd1772", "35-80ds"),
                Preset.of("electron", "Acorn Electron with a Plus 3", "electron", "acorn-plus-3", "wd1770", "35-80ds"));
    }
}
