package org.trackzero.contracts;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.controller.ControllerModel;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.time.Time;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Geometry;
import org.trackzero.codec.Sector;
import org.trackzero.codec.TrackDecoder;

/**
 * Tests the behaviour that boards, machines and snapshots require of every chip, whatever its command set. A subclass
 * acts as the guest: it implements starting a command and transferring a byte. The disk has 256-byte sectors, numbered
 * from 1, and the head is on cylinder 0. JUnit runs each test on one thread, in any order.
 */
public abstract class ControllerContract extends ModelContract<ControllerModel> {
    private static final int SIZE = 256;
    private static final int SECTORS = 4;
    private static final int SECTOR = 3;
    private static final int RANDOM_STEPS = 3_000;

    /** A drive that rotates at 300 rpm. */
    protected abstract DriveModel drive();

    /** How many register offsets the chip decodes, from 0. */
    protected abstract int registers();

    /** The offset through which a sector's bytes pass. */
    protected abstract int dataRegister();

    /** Performs all the register writes that a new chip needs to start reading one sector of track 0. */
    protected abstract void beginRead(ChipRig rig, int sector);

    /** As {@link #beginRead}, for writing. */
    protected abstract void beginWrite(ChipRig rig, int sector);

    /** Whether the chip requests a byte transfer. By default this is the level of its DRQ pin. */
    protected boolean wantsByte(ChipRig rig) {
        return rig.asserted(Controller.Output.DATA_REQUEST);
    }

    /** The densities to test. By default FM, and MFM too if the chip has a pin for it. */
    protected List<Encoding> densities() {
        return model().create(model().usualClock()).has(Controller.Input.DOUBLE_DENSITY)
                ? List.of(Encoding.FM, Encoding.MFM)
                : List.of(Encoding.FM);
    }

    private static byte[] contents() {
        return noise(SECTORS * SIZE, 1);
    }

    private static byte[] contentsOfSector() {
        return Arrays.copyOfRange(contents(), (SECTOR - 1) * SIZE, SECTOR * SIZE);
    }

    private static Disk disk(Encoding density) {
        return DiskLayout.of(new Geometry(1, 1, density, SECTORS, SIZE, 1)).disk(contents());
    }

    private ChipRig rig(Disk disk, Encoding density) {
        ChipRig rig = new ChipRig(model(), drive(), disk, density);
        rig.pass(Time.SECOND);
        return rig;
    }

    private ChipRig rig() {
        return rig(disk(densities().get(0)), densities().get(0));
    }

    /** Waits until the chip requests a byte, or has ended its command. */
    private boolean awaitByte(ChipRig rig) {
        rig.await("byte or end of the command", () -> wantsByte(rig) || !rig.asserted(Controller.Output.BUSY));
        return wantsByte(rig);
    }

    private static void awaitStart(ChipRig rig) {
        rig.await("start of the command", () -> rig.asserted(Controller.Output.BUSY));
    }

    private byte[] receive(ChipRig rig, int max) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        while (bytes.size() < max && awaitByte(rig)) {
            bytes.write(rig.read(dataRegister()));
        }
        return bytes.toByteArray();
    }

    private void send(ChipRig rig, byte[] data) {
        for (int i = 0; i < data.length && awaitByte(rig); i++) {
            rig.write(dataRegister(), data[i] & 0xFF);
        }
    }

    /** Acts as a guest that makes random accesses at random times, and returns the values that it observed. */
    private List<Long> runRandomCommands(ChipRig rig, long seed, Consumer<ChipRig> betweenSteps) {
        Random random = new Random(seed);
        List<Controller.Input> pins = List.of(Controller.Input.values());
        List<String> named = rig.chip().inputPins().stream().sorted().toList();
        List<Long> seen = new ArrayList<>();
        for (Controller.Output pin : Controller.Output.values()) {
            rig.chip().line(pin).listen((level, at) -> seen.add(level ? at : -at));
        }
        for (int step = 0; step < RANDOM_STEPS; step++) {
            int choice = random.nextInt(100);
            if (choice < 50) {
                seen.add((long) rig.read(random.nextInt(registers())));
            } else if (choice < 97) {
                rig.write(random.nextInt(registers()), random.nextInt(0x100));
            } else if (choice == 97 && !named.isEmpty()) {
                rig.chip().setPin(named.get(random.nextInt(named.size())), random.nextBoolean(), rig.now());
            } else {
                rig.chip().set(pins.get(random.nextInt(pins.size())), random.nextInt(3) == 0, rig.now());
            }
            long end = rig.now() + random.nextLong(choice % 10 == 0 ? 50 * Time.MILLISECOND : 100_000) + 1_000;
            betweenSteps.accept(rig);
            rig.pass(end - rig.now());
        }
        return seen;
    }

    @Test
    public void namesItsCommandSetAndClock() {
        assertFalse(model().commandSet().isBlank(), "the command set has no name");
        assertTrue(model().usualClock() > 0, "usualClock() must be positive, not " + model().usualClock());
    }

    @Test
    public void eachPinIsOneLineAndThoseThatItLacksStayReleased() {
        ChipRig rig = rig();
        Controller chip = rig.chip();
        chip.outputPins().forEach(name -> assertSame(chip.pin(name), chip.pin(name), "pin " + name));
        runRandomCommands(rig, 1, any -> {
            for (Controller.Output pin : Controller.Output.values()) {
                assertSame(chip.line(pin), chip.line(pin), "pin " + pin);
                assertTrue(chip.has(pin) || !rig.asserted(pin), pin + " is asserted on a chip that lacks it");
            }
        });
    }

    @Test
    public void readsASectorInEachDensity() {
        for (Encoding density : densities()) {
            Disk disk = disk(density);
            ChipRig rig = rig(disk, density);
            beginRead(rig, SECTOR);
            awaitStart(rig);
            assertArrayEquals(contentsOfSector(), receive(rig, SIZE + 1), density.name());
            assertFalse(disk.changed(), "a read modified the disk");
        }
    }

    @Test
    public void writesASectorInEachDensityAndLeavesTheOthers() {
        for (Encoding density : densities()) {
            byte[] data = noise(SIZE, 2);
            Disk disk = disk(density);
            write(rig(disk, density), data);
            byte[] expected = contents();
            System.arraycopy(data, 0, expected, (SECTOR - 1) * SIZE, SIZE);
            ByteArrayOutputStream found = new ByteArrayOutputStream();
            TrackDecoder.goodSectors(disk.track(0, 0)).stream()
                    .map(Sector::data)
                    .forEach(found::writeBytes);
            assertArrayEquals(expected, found.toByteArray(), "the good sectors in " + density);
        }
    }

    private void write(ChipRig rig, byte[] data) {
        beginWrite(rig, SECTOR);
        awaitStart(rig);
        send(rig, data);
        rig.await("end of the command", () -> !rig.asserted(Controller.Output.BUSY));
    }

    @Test
    public void aWriteThatLosesItsCableEndsThere() {
        Disk disk = disk(densities().get(0));
        ChipRig rig = rig(disk, densities().get(0));
        beginWrite(rig, SECTOR);
        awaitStart(rig);
        send(rig, noise(SIZE / 2, 2));
        rig.chip().connect(null, rig.now());
        long revision = disk.revision();
        assertEquals(SECTORS - 1, TrackDecoder.goodSectors(disk.track(0, 0)).size(), "good sectors after half a write");
        rig.pass(Time.SECOND);
        assertEquals(revision, disk.revision(), "the chip still writes through its previous cable");
    }

    @Test
    public void nothingThatAGuestDoesThrows() {
        assertDoesNotThrow(() -> runRandomCommands(rig(), 2, rig -> {}), "with a disk");
        ChipRig empty = rig();
        empty.ribbon().slot(0).insert(null, empty.now());
        assertDoesNotThrow(() -> runRandomCommands(empty, 3, rig -> {}), "with no disk");
        ChipRig alone = rig();
        alone.chip().connect(null, alone.now());
        assertDoesNotThrow(() -> runRandomCommands(alone, 4, rig -> {}), "with no cable");
    }

    @Test
    public void aPeekGivesWhatAReadWould() {
        Random random = new Random(1);
        runRandomCommands(rig(), 5, rig -> {
            int register = random.nextInt(registers());
            assertEquals(rig.chip().peek(register, rig.now()), rig.chip().read(register, rig.now()), "at " + register);
        });
    }

    @Test
    public void lookingAtItAndSlicingTimeChangeNothing() {
        ChipRig watched = rig();
        watched.chip().logTo((start, end, words) -> assertTrue(start <= end && !words.isBlank(), "logged: " + words));
        assertEquals(runRandomCommands(rig(), 6, rig -> {}), runRandomCommands(watched, 6, rig -> {
            rig.pass(500);
            for (int register = 0; register < registers(); register++) {
                rig.chip().peek(register, rig.now());
            }
            rig.chip().describe(rig.now());
            state(rig.chip());
        }));
    }

    @Test
    public void anotherChipEndsAReadFromItsSavedState() {
        ChipRig old = rig();
        beginRead(old, SECTOR);
        awaitStart(old);
        receive(old, SIZE / 2);
        ChipRig next = rig();
        next.restore(old);
        byte[] rest = Arrays.copyOfRange(contentsOfSector(), SIZE / 2, SIZE);
        assertArrayEquals(rest, receive(next, SIZE), "the rest of the sector");
        assertArrayEquals(rest, receive(old, SIZE), "the same bytes from the chip that was saved");
        assertEquals(old.now(), next.now(), "the instant at which the command ends");
    }
}
