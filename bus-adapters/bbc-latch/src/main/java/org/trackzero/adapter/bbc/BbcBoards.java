package org.trackzero.adapter.bbc;

import static org.trackzero.api.latch.When.asserted;
import static org.trackzero.api.latch.When.high;
import static org.trackzero.api.latch.When.low;

import java.util.List;
import java.util.Locale;
import org.osgi.service.component.annotations.Component;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.controller.Controller.Output;
import org.trackzero.api.latch.LatchBoard;
import org.trackzero.api.latch.When;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.api.part.ProvidesModels;

/** The BBC and Electron boards, by name. Any thread may use it. */
@Component
@ProvidesModels(
        adapter = {
            "acorn-1770",
            "acorn-b-plus",
            "acorn-compact",
            "acorn-master",
            "acorn-plus-3",
            "opus-1770",
            "solidisk-1",
            "solidisk-2",
            "solidisk-dfdc",
            "watford-ddb2",
            "watford-ddb3"
        })
public final class BbcBoards implements ModelProvider {
    private static final String NMI = "nmi";
    private static final When DRQ = asserted(Output.DATA_REQUEST);
    private static final When DRQ_OR_INTRQ = DRQ.or(asserted(Output.INTERRUPT));

    private static final List<AdapterModel> MODELS = List.of(
            createAcornBoard("acorn-1770", "Acorn 1770 upgrade"),
            createAcornBoard("acorn-b-plus", "BBC B+"),
            createMasterBoard("acorn-master", "Master 128", "wd1770", "525-80ds"),
            createMasterBoard("acorn-compact", "Master Compact (WD1772)", "wd1772", "35-80ds"),
            addAcornLatchBits(createBuilder("acorn-plus-3", "Electron Plus 3", 0xFCC4, 0xFCC0, "wd1770", "35-80ds"))
                    .latch(0xFCC0, 1)
                    .build(),
            createModelBBuilder("opus-1770", "Opus, for DDOS", 0xFE80, 0xFE84, "wd1770")
                    .drives(low(0), high(0))
                    .upperSide(high(1))
                    .doubleDensity(high(6))
                    .line(NMI, DRQ)
                    .build(),
            // MAME and b2 treat bit 3 as a reset pulse. b-em ignores it, and DDFS 1.53 writes arbitrary values to it.
            createModelBBuilder("watford-ddb2", "Watford DDB2 (WD1772)", 0xFE84, 0xFE80, "wd1772")
                    .drives(low(2), high(2))
                    .upperSide(high(1))
                    .doubleDensity(low(0))
                    .line(NMI, DRQ_OR_INTRQ)
                    .build(),
            createAcornBoard("watford-ddb3", "Watford DDB3"),
            createSolidiskBoard("solidisk-1", "Solidisk issue 1"),
            createSolidiskBoard("solidisk-dfdc", "Solidisk DFDC"),
            createAcornBoard("solidisk-2", "Solidisk issue 2"));

    /** A drive is selected only while the motor runs: beebjit measured that index and track 0 read 0 after it stops. */
    private static LatchBoard.Builder createBuilder(
            String name, String title, int registers, int latch, String chip, String drive) {
        return LatchBoard.named(
                        name,
                        title + ": registers at " + formatAddress(registers) + ", latch at " + formatAddress(latch))
                .usualParts(chip, drive, "ssd", "dsd", "adfs")
                .chipClock(8_000_000)
                .registers(registers, 1)
                .selectEnable(asserted(Output.MOTOR));
    }

    private static String formatAddress(int address) {
        return "$" + Integer.toHexString(address).toUpperCase(Locale.ROOT);
    }

    /** A Model B leaves address lines 3 and 4 undecoded, so its eight addresses repeat up to $FE9F. */
    private static LatchBoard.Builder createModelBBuilder(
            String name, String title, int registers, int latch, String chip) {
        return createBuilder(name, title, registers, latch, chip, "525-80ds")
                .latch(latch, 4)
                .repeated(4, 8);
    }

    private static LatchBoard.Builder addAcornLatchBits(LatchBoard.Builder board) {
        return board.drives(high(0), high(1))
                .upperSide(high(2))
                .doubleDensity(low(3))
                .reset(low(5));
    }

    private static LatchBoard createAcornBoard(String name, String title) {
        return addAcornLatchBits(createModelBBuilder(name, title, 0xFE84, 0xFE80, "wd1770"))
                .line(NMI, DRQ_OR_INTRQ)
                .build();
    }

    private static LatchBoard createMasterBoard(String name, String title, String chip, String drive) {
        return createBuilder(name, title, 0xFE28, 0xFE24, chip, drive)
                .latch(0xFE24, 4)
                .drives(high(0), high(1), high(3))
                .upperSide(high(4))
                .doubleDensity(low(5))
                .reset(low(2))
                .line(NMI, DRQ_OR_INTRQ)
                .build();
    }

    /** A read of the latch's addresses reaches the chip. */
    private static LatchBoard createSolidiskBoard(String name, String title) {
        return createBuilder(name, title, 0xFE80, 0xFE84, "wd1770", "525-80ds")
                .latch(0xFE84, 4)
                .registersReadAt(0xFE84, 1)
                .repeated(4, 8)
                .drives(low(0), high(0))
                .upperSide(high(1))
                .doubleDensity(low(2))
                .line(NMI, DRQ)
                .build();
    }

    /**
     * The board with a name, such as {@code acorn-1770}.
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
