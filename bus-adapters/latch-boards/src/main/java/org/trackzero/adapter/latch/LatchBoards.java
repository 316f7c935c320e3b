package org.trackzero.adapter.latch;

import java.util.List;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.adapter.UsualParts;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.api.part.Preset;
import org.trackzero.api.part.ProvidesModels;

/** Publishes the boards, and for each a machine of the same name. */
@Component
@ProvidesModels(
        adapter = {"beta-128", "kaypro-84", "msx-philips", "oric-microdisc", "sam-coupe", "tandy-fd502"},
        machine = {"beta-128", "kaypro-84", "msx-philips", "oric-microdisc", "sam-coupe", "tandy-fd502"})
public final class LatchBoards implements ModelProvider {
    private static final List<AdapterModel> BOARDS = List.of(
            SpectrumBoards.BETA_128,
            OricBoards.MICRODISC,
            KayproBoards.KAYPRO_84,
            ColorComputerBoards.FD_502,
            MsxBoards.PHILIPS,
            new SamCoupe());
    private static final List<Model> MODELS = Stream.<Model>concat(
                    BOARDS.stream(), BOARDS.stream().map(LatchBoards::createBenchPreset))
            .toList();

    private static Preset createBenchPreset(AdapterModel board) {
        UsualParts parts = board.usualParts().orElseThrow();
        String title = board.description().substring(0, board.description().indexOf(':'));
        return Preset.of(
                board.name(), title + ", with no processor", "bench", board.name(), parts.chip(), parts.drive());
    }

    @Override
    public List<Model> models() {
        return MODELS;
    }
}
