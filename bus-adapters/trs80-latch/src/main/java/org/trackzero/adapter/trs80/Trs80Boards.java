package org.trackzero.adapter.trs80;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import org.osgi.service.component.annotations.Component;
import org.trackzero.api.adapter.Adapter;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.adapter.Board;
import org.trackzero.api.adapter.ChipSocket;
import org.trackzero.api.adapter.Driver;
import org.trackzero.api.adapter.UsualParts;
import org.trackzero.api.bus.AddressRange;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.bus.Memory;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.api.part.ProvidesModels;

/**
 * The Model I's boards {@code trs80-expansion}, {@code trs80-percom} and {@code trs80-tandy}, which drive {@code irq}, and
 * {@code trs80-model-3}, which drives {@code nmi} and {@code wait}. Any thread may use it.
 */
@Component
@ProvidesModels(adapter = {"trs80-expansion", "trs80-model-3", "trs80-percom", "trs80-tandy"})
public final class Trs80Boards implements ModelProvider {
    private static final List<ChipSocket> ONE_SOCKET = List.of(new ChipSocket(Optional.empty(), OptionalLong.empty()));
    private static final List<AdapterModel> MODELS = List.of(
            new Spec(
                    "trs80-expansion",
                    "TRS-80 Model I expansion interface: registers at $37EC, latch at $37E0",
                    ModelOneBoard.RANGES,
                    Set.of(ModelOneBoard.INTERRUPT),
                    ONE_SOCKET,
                    ModelOneBoard::new,
                    ModelOneBoard::driver),
            new Spec(
                    "trs80-model-3",
                    "TRS-80 Model III disk board: registers at port $F0, latch at $F4, NMI mask at $E4",
                    ModelThreeBoard.RANGES,
                    Set.of(ModelThreeBoard.INTERRUPT, ModelThreeBoard.WAIT),
                    ONE_SOCKET,
                    ModelThreeBoard::new,
                    ModelThreeBoard::driver),
            createDoublerModel("trs80-percom", "Percom doubler: commands $FE and $FF change chips", Doubler.PERCOM),
            createDoublerModel("trs80-tandy", "Tandy doubler: sectors $A0 and $80 change chips", Doubler.TANDY));

    private static AdapterModel createDoublerModel(String name, String description, Doubler doubler) {
        return new Spec(
                name,
                "TRS-80 Model I with a " + description,
                ModelOneBoard.RANGES,
                Set.of(ModelOneBoard.INTERRUPT),
                DoublerBoard.SOCKETS,
                board -> new DoublerBoard(board, doubler),
                bus -> new DoublerDriver(bus, doubler));
    }

    private record Spec(
            String name,
            String description,
            List<AddressRange> ranges,
            Set<String> drivenLines,
            List<ChipSocket> sockets,
            Function<Board, Adapter> adapters,
            Function<Bus, Driver> drivers)
            implements AdapterModel {
        @Override
        public int slots() {
            return Ribbon.SLOTS;
        }

        /** 1 MHz for the chips that these boards accept. */
        @Override
        public Optional<UsualParts> usualParts() {
            String chip = ranges.equals(ModelOneBoard.RANGES) ? "fd1771" : "fd1793";
            return Optional.of(new UsualParts(chip, "525-40ds", List.of("jv1", "jv3")));
        }

        @Override
        public Adapter create(Board board) {
            return adapters.apply(board);
        }

        @Override
        public Driver driver(Bus bus, Memory memory) {
            return drivers.apply(bus);
        }
    }

    /**
     * The board with a name.
     *
     * @throws BadInputException if there is none
     */
    public static AdapterModel model(String name) {
        return Model.named(name, MODELS);
    }

    @Override
    public List<AdapterModel> models() {
        return MODELS;
    }
}
