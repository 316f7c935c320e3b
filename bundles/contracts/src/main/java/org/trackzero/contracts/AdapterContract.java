package org.trackzero.contracts;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.trackzero.api.adapter.Adapter;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.adapter.Driver;
import org.trackzero.api.adapter.Transfer;
import org.trackzero.api.bus.AddressRange;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.controller.ControllerModel;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.host.HostModel;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.time.Time;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Geometry;
import org.trackzero.codec.TrackDecoder;

/**
 * Tests the behaviour that hosts, scenarios and snapshots require of every board and its driver, for chips of the WD
 * family. The board runs in a {@link BoardRig}. JUnit runs each test on one thread, in any order.
 */
public abstract class AdapterContract extends ModelContract<AdapterModel> {
    private static final int SECTOR = 2;
    private static final int DATA = 3;
    private static final int RESTORE = 0x08;
    private static final int READ_SECTOR = 0x88;
    private static final int WRITE_SECTOR = 0xA8;
    private static final int STOP = 0xD0;
    private static final int INTERRUPT_AT_ONCE = 0xD8;

    /** A compatible host. The default is found on the class path. */
    protected HostModel host() {
        return new DefaultParts(model()).findHost();
    }

    /** A chip for each of the adapter's sockets. The defaults are found on the class path. */
    protected List<ControllerModel> chips() {
        return new DefaultParts(model()).findChips();
    }

    /** A double-sided drive that rotates at 300 rpm. The default is {@code 525-40ds}, from the class path. */
    protected DriveModel drive() {
        return new DefaultParts(model()).findDrive();
    }

    /** The parts at time zero, for a subclass's own tests too. */
    protected final BoardRig rig() {
        return new BoardRig(host(), model(), chips(), drive());
    }

    /** Returns a rig with the first drive selected and the chip idle. */
    private BoardRig idle() {
        BoardRig rig = rig();
        select(rig, densities(rig).get(0));
        return rig;
    }

    private static void select(BoardRig rig, Encoding density) {
        rig.driver().select(0, 0, density);
        rig.pass(Time.MILLISECOND);
        rig.driver().write(0, STOP);
        rig.pass(Time.MILLISECOND);
        rig.driver().read(0);
    }

    private List<Encoding> densities(BoardRig rig) {
        boolean chipHasMfm = IntStream.range(0, model().sockets().size())
                .anyMatch(socket -> rig.chips().inSocket(socket).has(Controller.Input.DOUBLE_DENSITY));
        List<Encoding> densities = Stream.of(Encoding.values())
                .filter(rig.driver()::supports)
                .filter(density -> chipHasMfm || density == Encoding.FM)
                .toList();
        assertFalse(densities.isEmpty(), "the driver supports no density that the chips have");
        return densities;
    }

    @Test
    public void declaresSlotsAndAddressesThatItsHostHas() {
        assertTrue(
                model().slots() >= 1 && model().slots() <= Ribbon.SLOTS,
                "slots() must be 1 to 4, not " + model().slots());
        assertFalse(model().ranges().isEmpty(), "ranges() is empty");
        for (AddressRange range : model().ranges()) {
            assertTrue(
                    range.first() <= range.last() && DefaultParts.decodes(host(), range),
                    range + " is empty, or lies outside the host's address ranges");
        }
    }

    @Test
    public void theDriverReachesEachRegister() {
        BoardRig rig = idle();
        List<Integer> values = List.of(0x5A, 0x13, 0x81);
        for (int register = 1; register <= DATA; register++) {
            rig.driver().write(register, values.get(register - 1));
            rig.pass(Time.MILLISECOND);
        }
        Controller chip = rig.chips().inUse();
        for (int register = 1; register <= DATA; register++) {
            int value = values.get(register - 1);
            int held = chip.peek(register, rig.host().now());
            assertTrue(
                    held == value || (chip.invertedBus() && held == (value ^ 0xFF)),
                    "the chip's register " + register + " is " + held + ", expected " + value);
            assertEquals(value, rig.driver().read(register), "register " + register + ", read back");
        }
    }

    @Test
    public void theDriverSelectsEachSlotAndSideOrRefuses() {
        BoardRig rig = idle();
        for (int index = model().slots() * 2 - 1; index >= 0; index--) {
            try {
                rig.driver().select(index / 2, index % 2, densities(rig).get(0));
                assertEquals(
                        index, rig.ribbon().selected() * 2 + rig.ribbon().selectedSide(), "2 * drive index + side");
            } catch (BadInputException refusal) {
                assertEquals(1, index % 2, "only the second side may be refused: " + refusal.getMessage());
            }
        }
    }

    @Test
    public void movesDataBothWaysInEachDensity() {
        for (Encoding density : densities(rig())) {
            BoardRig rig = rig();
            Driver driver = rig.driver();
            byte[] data = noise(512, density.name().length());
            Disk disk = DiskLayout.of(new Geometry(1, 1, density, 4, data.length, 1))
                    .formatted();
            rig.ribbon().slot(0).insert(disk, 0);
            select(rig, density);
            rig.pass(Time.SECOND);
            select(rig, density);
            rig.run(RESTORE, driver.receive(DATA));
            driver.write(SECTOR, 1);
            rig.pass(Time.MILLISECOND);
            rig.run(WRITE_SECTOR, driver.send(DATA, data));
            assertArrayEquals(
                    data, TrackDecoder.goodSectors(disk.track(0, 0)).get(0).data(), density + " on the disk");
            Transfer reading = driver.receive(DATA);
            rig.run(READ_SECTOR, reading);
            assertArrayEquals(data, reading.received(), density + ", read back");
        }
    }

    @Test
    public void nothingThatAGuestDoesThrows() {
        BoardRig rig = idle();
        rig.ribbon()
                .slot(0)
                .insert(
                        DiskLayout.named("pc-360").orElseThrow().formatted(),
                        rig.host().now());
        assertDoesNotThrow(() -> accessRandomly(rig.host(), model().ranges(), 1));
    }

    @Test
    public void savingAndDescribingChangeNothing() {
        List<BoardRig> twins = List.of(idle(), idle());
        twins.forEach(rig -> accessRandomly(rig.host(), model().ranges(), 2));
        Adapter watched = twins.get(0).adapter();
        watched.describe();
        load(watched, state(watched));
        assertEquals(
                accessRandomly(twins.get(1).host(), model().ranges(), 3),
                accessRandomly(twins.get(0).host(), model().ranges(), 3),
                "what reads give after describe, save and load");
    }

    @Test
    public void anotherAdapterTakesOnItsSavedState() {
        BoardRig old = idle();
        BoardRig next = idle();
        old.driver().select(model().slots() - 1, 0, densities(old).get(0));
        load(next.host(), state(old.host()));
        load(next.ribbon(), state(old.ribbon()));
        load(next.adapter(), state(old.adapter()));
        assertEquals(old.adapter().describe(), next.adapter().describe(), "the result of describe()");
        assertArrayEquals(state(old.adapter()), state(next.adapter()), "the state, saved again");
    }

    @Test
    public void hearsNothingOnceItIsPulledOut() {
        BoardRig rig = idle();
        rig.pullOut();
        Supplier<List<Long>> edges = () -> model().drivenLines().stream()
                .sorted()
                .map(name -> rig.line(name).edges())
                .toList();
        List<Long> before = edges.get();
        Controller chip = rig.chips().inUse();
        chip.write(
                0,
                chip.invertedBus() ? INTERRUPT_AT_ONCE ^ 0xFF : INTERRUPT_AT_ONCE,
                rig.host().now());
        rig.await("interrupt", chip.line(Controller.Output.INTERRUPT)::asserted);
        assertEquals(
                before,
                edges.get(),
                "the disconnected board still drives the host's lines: add listeners only through Board");
    }
}
