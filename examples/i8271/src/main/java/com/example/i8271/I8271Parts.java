package com.example.i8271;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.controller.ControllerModel;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.api.part.Preset;

/** Publishes the chip, its board, and a Model B that has both. */
@Component
public final class I8271Parts implements ModelProvider {
    static final ControllerModel CHIP = new ControllerModel() {
        @Override
        public String name() {
            return "i8271";
        }

        @Override
        public String description() {
            return "Intel 8271: FM only, selects two drives itself";
        }

        @Override
        public String commandSet() {
            return "8271";
        }

        /** For 5.25 inch drives. Those of 8 inches take twice this. */
        @Override
        public long usualClock() {
            return 2_000_000;
        }

        @Override
        public Controller create(long clockHertz) {
            return new I8271(clockHertz);
        }
    };

    @Override
    public List<Model> models() {
        return List.of(
                CHIP,
                new AcornBoardModel(),
                Preset.of("bbc-b-8271", "BBC Micro Model B with its 8271", "bbc-b", "acorn-8271", "i8271", "525-80ds"));
    }
}
