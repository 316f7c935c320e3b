package org.trackzero.floppy;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.bus.Width;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.cable.DriveOptions;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.CorruptStateException;
import org.trackzero.api.part.MissingFileException;
import org.trackzero.api.part.UnknownModelException;
import org.trackzero.api.wire.ActivityListener;
import org.trackzero.api.wire.Line;
import org.trackzero.media.FileLocation;
import org.trackzero.subsystem.Subsystem;
import org.trackzero.subsystem.catalog.ModelKind;
import org.trackzero.subsystem.disks.DiskSlots;
import org.trackzero.subsystem.port.FittedAdapter;
import org.trackzero.subsystem.port.PartConfiguration;

/**
 * A whole floppy subsystem for an emulator: a board, its chip, drives and disks.
 *
 * <pre>{@code
 * Floppy floppy = Floppy.board("beta-128").cpuHertz(3_500_000).build();
 * floppy.insert(0, Path.of("game.scl"));
 * floppy.tick(cycles);
 * floppy.write(port, value);
 * int value = floppy.read(port);
 * }</pre>
 *
 * <p>The <i>emulation thread</i> is the one that runs the guest, or any one thread while the guest is paused. Its calls
 * take no lock. A change of disk or drive from any thread shows in queries at once, and reaches the guest at the emulation
 * thread's next call.
 *
 * <p>A bad name, image or state throws {@link BadInputException}, whose message is ready to show. A drive index outside 0
 * to 3 throws {@link IndexOutOfBoundsException}, and a call after {@link #close} throws {@link IllegalStateException}.
 */
public final class Floppy extends FastPath implements AutoCloseable {
    /** The model name of an absent drive. */
    public static final String NO_DRIVE = PartConfiguration.NONE;

    private final Subsystem subsystem;
    private final AddressDecoder addresses;
    private final GuestPort port;
    private final DiskSlots disks;
    private final HostLines lines;
    private final HostClock clock;
    private final Ribbon ribbon;
    private final Controller chip;
    private final Line intrq;
    private final AdapterModel board;
    private final String hardware;
    private volatile boolean closed;

    Floppy(Subsystem subsystem, HostClock clock, AdapterModel board, String hardware) {
        this.subsystem = subsystem;
        this.clock = clock;
        this.board = board;
        this.hardware = hardware;
        disks = subsystem.getDisks();
        ribbon = subsystem.getRibbon();
        chip = subsystem.getChips().inUse();
        intrq = chip.line(Controller.Output.INTERRUPT);
        lines = new HostLines(subsystem, board);
        addresses = new AddressDecoder(board);
        port = new GuestPort(this, subsystem, clock, addresses, lines);
    }

    /**
     * Starts building a board with its default chip and drives, from the models on the class path. In an OSGi framework,
     * use {@code FloppyFactory} instead.
     *
     * <p>Thread: any.
     *
     * @param name the board's name, such as {@code beta-128}
     * @return a new builder
     */
    public static FloppyBuilder board(String name) {
        return new FloppyBuilder(name);
    }

    /**
     * Starts building a board of your own.
     *
     * <p>Thread: any.
     *
     * @param model the board, such as a {@code LatchBoard}
     * @return a new builder
     */
    public static FloppyBuilder board(AdapterModel model) {
        return board(model.name()).with(model);
    }

    /**
     * Starts building a chip with no board. The low two bits of an address select its register, and data is true even if
     * its pins are inverted. It starts in MFM with drive 0 selected, ready and, unless the chip has a motor pin, running.
     *
     * <p>Thread: any.
     *
     * @param name the chip's name, such as {@code fd1793}
     * @return a new builder
     */
    public static FloppyBuilder chip(String name) {
        return new FloppyBuilder(null).chip(name);
    }

    /**
     * Advances time. Call it after each instruction. It has no effect while the subsystem {@link #isSuspended}.
     *
     * <p>Thread: the emulation thread.
     *
     * @param cycles the processor cycles that have just passed; a negative count is ignored
     */
    public void tick(int cycles) {
        if (!trySpend(cycles)) {
            port.tickPastBudget(cycles);
        }
    }

    /**
     * As {@link #tick}, for an emulator that keeps a running count of cycles.
     *
     * <p>Thread: the emulation thread.
     *
     * @param counter the count, which may start at any value, be reset, or be restored with a state
     */
    public void tickTo(long counter) {
        long left = clock.getElapsedCycles(counter);
        for (; left > Integer.MAX_VALUE; left -= Integer.MAX_VALUE) {
            tick(Integer.MAX_VALUE);
        }
        tick((int) left);
    }

    /**
     * Returns the cycles until the next event, for an emulator with a scheduler. Call it again after each tick or
     * access.
     *
     * <p>Thread: the emulation thread.
     *
     * @return a positive count: no line changes until this many more cycles have been ticked, or the bus is used
     */
    public int cyclesToNextEvent() {
        return port.getCyclesToNextEvent();
    }

    /**
     * Returns whether the bundle of a part in use is being updated. The subsystem's time is then stopped, and the
     * emulator should not run this machine's guest. The suspension ends when the new part is connected, or the grace
     * period expires. It never blocks.
     *
     * <p>Thread: the emulation thread.
     *
     * @return true while suspended, which happens only to an object from {@code FloppyFactory}
     */
    public boolean isSuspended() {
        return port.isSuspended();
    }

    /**
     * Changes the processor's frequency for all later cycles, as a turbo button does. The disks keep their speed.
     *
     * <p>Thread: the emulation thread.
     *
     * @param hertz from 1 to 1,000,000,000
     * @throws IllegalArgumentException if {@code hertz} is out of range
     */
    public void cpuHertz(long hertz) {
        port.setHertz(hertz);
    }

    /**
     * Switches fast loading, which skips iterations of a loop in which the guest only waits for a busy chip. The chip gives
     * the same bytes and statuses as without it. A timeout or a copy protection that counts those iterations is affected, so it
     * is off by default.
     *
     * <p>Thread: any.
     *
     * @param on whether to skip
     */
    public void fastLoading(boolean on) {
        requireOpen();
        port.setFastLoading(on);
    }

    /**
     * Returns whether the board decodes an address.
     *
     * <p>Thread: any.
     *
     * @param address a memory address or, on a Z80's board, a port, whose upper byte is ignored
     * @return true if the address is the board's
     */
    public boolean decodes(int address) {
        requireOpen();
        return addresses.decode(address) != AddressDecoder.NOT_DECODED;
    }

    /**
     * Reads a byte from the board, with the side effects of a guest's read.
     *
     * <p>Thread: the emulation thread.
     *
     * @param address a memory address or, on a Z80's board, a port, whose upper byte is ignored
     * @return the byte, or 0xFF at an address that the board does not decode
     */
    public int read(int address) {
        return isCached(address) ? getCachedValue() : port.readUncachedByte(address);
    }

    /**
     * Lets an emulator for which a call is expensive answer a guest's polling itself. It has no side effect.
     *
     * <p>Thread: the emulation thread.
     *
     * @param address as for {@link #read(int)}, which must have been called with it
     * @return the byte that {@code read} returns, with no effect, until {@link #cyclesToNextEvent} more cycles have been
     *     ticked or any other call is made; -1 if that is not known
     */
    public int poll(int address) {
        return isCached(address) || port.refreshCache(address) ? getCachedValue() : Controller.NOT_POLLABLE;
    }

    /**
     * Reads a byte or a word from the board.
     *
     * <p>Thread: the emulation thread.
     *
     * @param address a memory address or, on a Z80's board, a port, whose upper byte is ignored
     * @param width the size of the access
     * @return the value, or all ones at an address that the board does not decode
     */
    public int read(int address, Width width) {
        return width == Width.BYTE ? read(address) : port.readBoard(address, width);
    }

    /**
     * Performs a bulk transfer, which equals a guest's serving each data request immediately, for an emulator that
     * replaces a ROM's inner loop. The disk's time advances to the last byte.
     *
     * <p>Thread: the emulation thread.
     *
     * @param into receives up to 256 bytes, and none past the end of the sector
     * @param offset the index in {@code into} for the first byte
     * @return the count of bytes; 0 if another event is earlier, or a DMA chip has transferred them
     * @throws IndexOutOfBoundsException if {@code into} is too short
     */
    public int takeRun(byte[] into, int offset) {
        return port.takeRun(into, offset);
    }

    /**
     * Writes a byte to the board. A write to any other address is ignored.
     *
     * <p>Thread: the emulation thread.
     *
     * @param address a memory address or, on a Z80's board, a port, whose upper byte is ignored
     * @param value the byte, in the low 8 bits
     */
    public void write(int address, int value) {
        port.write(address, Width.BYTE, value & 0xFF);
    }

    /**
     * Writes a byte or a word to the board.
     *
     * <p>Thread: the emulation thread.
     *
     * @param address a memory address or, on a Z80's board, a port, whose upper byte is ignored
     * @param width the size of the access
     * @param value the byte or word
     */
    public void write(int address, Width width, int value) {
        port.write(address, width, value);
    }

    /**
     * Pulses the machine's reset line.
     *
     * <p>Thread: the emulation thread.
     */
    public void reset() {
        runNow(subsystem.getBackplane()::reset);
    }

    /**
     * Reads the chip's INTRQ pin.
     *
     * <p>Thread: the emulation thread.
     *
     * @return true if it is asserted
     */
    public boolean intrq() {
        port.applyChanges();
        return intrq.asserted();
    }

    /**
     * Reads the chip's DRQ pin.
     *
     * <p>Thread: the emulation thread.
     *
     * @return true if it is asserted
     */
    public boolean drq() {
        return port.readDrq();
    }

    /**
     * Finds a line to poll or to listen to. Its listeners run on the emulation thread.
     *
     * <p>Thread: the emulation thread.
     *
     * @param name a line that the board drives, such as {@code nmi}, or the chip's {@code intrq} or {@code drq}
     * @return the line, which stays the same object across restores and replacements of parts
     * @throws BadInputException if there is no such line; the message lists the known ones
     */
    public Line line(String name) {
        requireOpen();
        Line line = lines.findOutput(name);
        return line != null ? line : port.run(_ -> lines.getOutput(name));
    }

    /**
     * Drives a line that the board reads.
     *
     * <p>Thread: the emulation thread.
     *
     * @param line its name, such as the ST's {@code port-a0}
     * @param asserted the new level
     * @throws BadInputException if there is no such line; the message lists the known ones
     */
    public void set(String line, boolean asserted) {
        runNow(now -> lines.getInput(line).set(asserted, now));
    }

    /**
     * Drives a pin of a chip that has no board.
     *
     * <p>Thread: the emulation thread.
     *
     * @param pin the pin
     * @param asserted true is asserted, whatever the pin's polarity
     */
    public void set(Controller.Input pin, boolean asserted) {
        runNow(now -> chip.set(pin, asserted, now));
    }

    /**
     * Selects a drive and a side, for a chip that has no board.
     *
     * <p>Thread: the emulation thread.
     *
     * @param drive the index, from 0 to 3, or -1 for none
     * @param side 0 or 1
     * @throws IndexOutOfBoundsException if {@code side} is neither
     */
    public void select(int drive, int side) {
        if (drive != Ribbon.NONE) {
            checkDrive(drive);
        }
        if (side != 0 && side != 1) {
            throw new IndexOutOfBoundsException("the side must be 0 or 1, not " + side);
        }
        runNow(now -> {
            ribbon.select(drive, now);
            ribbon.side(side, now);
        });
    }

    /**
     * Runs or stops the motors, for a chip that has no board and no motor pin.
     *
     * <p>Thread: the emulation thread.
     *
     * @param on whether they run
     */
    public void motor(boolean on) {
        runNow(now -> ribbon.motor(on, now));
    }

    private void runNow(LongConsumer change) {
        port.run(now -> {
            change.accept(now);
            return this;
        });
    }

    /**
     * Gives temporary access to the parts, for operations that this class has no method for. Do not change disks or
     * drives through them.
     *
     * <p>Thread: the emulation thread.
     *
     * @param <T> the type of the result
     * @param work called at once
     * @return the result of {@code work}
     * @throws IllegalStateException if the board's bundle has been removed
     */
    public <T> T withParts(Function<Parts, T> work) {
        return port.run(now -> work.apply(getParts(now)));
    }

    /**
     * As {@link #withParts}, for a user interface. It does not wait: {@code work} runs on the emulation thread, at its next
     * call. It is dropped if this object is closed, or has no board, by then.
     *
     * <p>Thread: any.
     *
     * @param work must return quickly, and change nothing that the guest can see
     */
    public void postToEmulationThread(Consumer<Parts> work) {
        subsystem.getChanges().post(() -> subsystem.getAdapter().ifPresent(_ -> work.accept(getParts(clock.now()))));
    }

    private Parts getParts(long now) {
        port.markPartsLent();
        FittedAdapter adapter = subsystem
                .getAdapter()
                .orElseThrow(() -> new IllegalStateException("board '" + board.name() + "' is not available"));
        return new Parts(adapter.part(), chip, ribbon, now);
    }

    /**
     * Inserts an image file, replacing any other disk. The file is saved automatically, and reloaded if another program
     * changes it. It is write-protected if it is read-only, or open in another subsystem. The call blocks for file I/O.
     *
     * <p>Thread: any.
     *
     * @param drive the index, from 0 to 3
     * @param image the path, which may end in selectors such as {@code games.zip@one.st}
     * @throws MissingFileException if there is no such file; the old disk then stays inserted
     * @throws BadInputException if the image cannot be opened; the old disk then stays inserted
     */
    public void insert(int drive, Path image) {
        disks.insertFile(checkDrive(drive), new FileLocation(image), false, false);
    }

    /**
     * Inserts an image from its bytes. Export the guest's writes with {@link #bytes(int)} or {@link #eject}: a disk
     * that is removed with unexported writes is saved to a rescue file.
     *
     * <p>Thread: any.
     *
     * @param drive the index, from 0 to 3
     * @param image the file's contents, which are copied
     * @param name the file's name, whose extension helps to identify the format
     * @throws BadInputException if the image cannot be opened; the old disk then stays inserted
     */
    public void insert(int drive, byte[] image, String name) {
        disks.insertImage(checkDrive(drive), image, name);
    }

    /**
     * Inserts a disk that has no image. Its writes are treated as those of an image that was given as bytes.
     *
     * <p>Thread: any.
     *
     * @param drive the index, from 0 to 3
     * @param disk such as {@link Disk#blank}
     */
    public void insert(int drive, Disk disk) {
        disks.insertDisk(checkDrive(drive), disk);
    }

    /**
     * Ejects any disk. One that has a file starts saving.
     *
     * <p>Thread: any.
     *
     * @param drive the index, from 0 to 3
     * @return the disk's {@link #bytes(int)}, if it has no file and has writes that were not exported
     * @throws BadInputException if its format cannot hold those writes; it then stays inserted for {@link #bytes(int,
     *     String)}
     */
    public Optional<byte[]> eject(int drive) {
        return disks.eject(checkDrive(drive));
    }

    /**
     * Returns whether a drive's disk has unsaved writes.
     *
     * <p>Thread: any.
     *
     * @param drive the index, from 0 to 3
     * @return true if it has writes that are neither queued for saving nor exported; false if it is empty
     */
    public boolean changed(int drive) {
        return disks.hasUnsavedWrites(checkDrive(drive));
    }

    /**
     * Returns whether a drive has a disk.
     *
     * <p>Thread: any.
     *
     * @param drive the index, from 0 to 3
     * @return true if a disk is inserted
     */
    public boolean hasDisk(int drive) {
        return disks.findDisk(checkDrive(drive)).isPresent();
    }

    /**
     * Exports a drive's disk in its original format, or as {@code .tzd} if it has none. A disk that has no file then
     * counts as saved.
     *
     * <p>Thread: any.
     *
     * @param drive the index, from 0 to 3
     * @return the image with every completed write
     * @throws BadInputException if the drive is empty, or the format cannot hold the disk
     */
    public byte[] bytes(int drive) {
        return disks.export(checkDrive(drive));
    }

    /**
     * Exports a copy of a drive's disk in another format. It has no side effect.
     *
     * <p>Thread: any.
     *
     * @param drive the index, from 0 to 3
     * @param name a file name, whose extension selects the format; {@code .tzd} holds any disk
     * @return the image with every completed write
     * @throws BadInputException if the drive is empty, or the format cannot hold the disk
     */
    public byte[] bytes(int drive, String name) {
        return disks.getImages().create(disks.requireDisk(checkDrive(drive)).copyCompletedWrites(), name);
    }

    /**
     * Sets or clears the write-protect tab of a drive's disk.
     *
     * <p>Thread: any.
     *
     * @param drive the index, from 0 to 3
     * @param on true to protect it
     * @throws BadInputException if the drive is empty
     */
    public void protect(int drive, boolean on) {
        disks.setProtected(checkDrive(drive), on);
    }

    /**
     * Saves every write that has completed to its file, and waits for that, but not for later writes.
     *
     * <p>Thread: any.
     *
     * @return false if a file could not be saved completely, on every call until it can; a warning has named the rescue
     *     file
     */
    public boolean save() {
        requireOpen();
        return disks.saveAll();
    }

    /**
     * Replaces a drive. Its disk stays inserted.
     *
     * <p>Thread: any.
     *
     * @param drive the index, from 0 to 3
     * @param model one of {@link #driveModels}, or {@link #NO_DRIVE}
     * @throws UnknownModelException if there is no such model
     */
    public void drive(int drive, String model) {
        drive(drive, model, DriveOptions.DEFAULT.withSeed(drive));
    }

    /**
     * As {@link #drive(int, String)}, with options such as another speed or double stepping.
     *
     * <p>Thread: any.
     *
     * @param drive the index, from 0 to 3
     * @param model one of {@link #driveModels}, or {@link #NO_DRIVE}
     * @param options the drive's parameters
     * @throws UnknownModelException if there is no such model
     */
    public void drive(int drive, String model, DriveOptions options) {
        subsystem.updateConfiguration(
                FloppyBuilder.withDrive(checkDrive(drive), model, options, subsystem.getModels()));
    }

    /**
     * Returns a drive's model.
     *
     * <p>Thread: any.
     *
     * @param drive the index, from 0 to 3
     * @return the model's name; {@link #NO_DRIVE} if there is none, its bundle has been removed, or it has failed
     */
    public String drive(int drive) {
        String key = PartConfiguration.getDriveKey(checkDrive(drive));
        Optional<String> name = subsystem.hasPendingReplacement()
                ? subsystem.getConfiguration().getModelName(key).filter(this::isDriveAvailable)
                : subsystem.findFittedSpec(key).map(spec -> spec.model().name());
        return name.orElse(NO_DRIVE);
    }

    private boolean isDriveAvailable(String name) {
        return subsystem
                .getModels()
                .findEntry(ModelKind.DRIVE, name)
                .filter(entry -> entry.model() != null || entry.graceLeft() > 0)
                .isPresent();
    }

    /**
     * Lists the drive models, for a menu.
     *
     * <p>Thread: any.
     *
     * @return their names, sorted
     */
    public List<String> driveModels() {
        requireOpen();
        return subsystem.getModels().models(DriveModel.class).stream()
                .map(DriveModel::name)
                .toList();
    }

    /**
     * Returns whether a drive's light is on.
     *
     * <p>Thread: any.
     *
     * @param drive the index, from 0 to 3
     * @return true if it is selected and the motors run, as of the emulation thread's last event
     */
    public boolean light(int drive) {
        return checkDrive(drive) == ribbon.selected() && ribbon.motorLine().asserted();
    }

    /**
     * Returns the position of a drive's head.
     *
     * <p>Thread: any.
     *
     * @param drive the index, from 0 to 3
     * @return the physical cylinder, as of the emulation thread's last event
     */
    public int cylinder(int drive) {
        return ribbon.slot(checkDrive(drive)).cylinder();
    }

    /**
     * Adds a listener for the audible events: the motor, each step, and each insert and eject.
     *
     * <p>Thread: any.
     *
     * @param listener called on the emulation thread, with no lock held; it must return quickly
     */
    public void listen(ActivityListener listener) {
        requireOpen();
        subsystem.getBackplane().listen(listener);
    }

    /**
     * Removes a listener. It may be called after {@link #close}.
     *
     * <p>Thread: any.
     *
     * @param listener one that {@link #listen} was given
     */
    public void unlisten(ActivityListener listener) {
        subsystem.getBackplane().unlisten(listener);
    }

    /**
     * Lists the extensions of the supported image files, for a file dialog.
     *
     * <p>Thread: any.
     *
     * @return the extensions, sorted, in lower case and without the dot
     */
    public List<String> extensions() {
        requireOpen();
        return disks.getImages().extensions();
    }

    /**
     * Captures the whole subsystem, for rewind or run-ahead. The first call for a disk creates all its tracks; later
     * ones take microseconds, and do no file I/O.
     *
     * <p>Thread: the emulation thread.
     *
     * @return the immutable state
     * @throws BadInputException if a part cannot save its state
     * @throws IllegalStateException if it is called from a listener
     */
    public FloppyState captureState() {
        return port.captureState(hardware);
    }

    /**
     * Restores a state, with its drives and disks. If that changes the tracks of a disk that has a file, the file is
     * reverted too, and the discarded contents are written to the image's single backup. Otherwise there is no file
     * I/O.
     *
     * <p>Thread: the emulation thread.
     *
     * @param state from any {@code Floppy} with the same board and chip
     * @throws UnknownModelException if a part's model is not available; nothing has then changed
     * @throws BadInputException if the state is for other hardware, or a part rejects it; nothing has then changed
     * @throws IllegalStateException if it is called from a listener
     */
    public void restoreState(FloppyState state) {
        StateFormat.requireHardware(state.hardware, hardware);
        port.restoreState(state);
    }

    /**
     * Captures the whole subsystem as bytes, to be stored.
     *
     * <p>Thread: the emulation thread.
     *
     * @return the {@link FloppyState#toBytes} of {@link #captureState}
     * @throws BadInputException if a part cannot save its state
     * @throws IllegalStateException if it is called from a listener
     */
    public byte[] snapshot() {
        return captureState().toBytes();
    }

    /**
     * As {@link #restoreState}, from bytes. An image file that has changed since is not modified, unless this process
     * read or wrote its present contents; later writes to that disk then go to a rescue file.
     *
     * <p>Thread: the emulation thread.
     *
     * @param snapshot from {@link #snapshot} or {@link FloppyState#toBytes}, of this release or an earlier one
     * @throws CorruptStateException if the bytes are not an intact state; nothing has then changed
     * @throws BadInputException as for {@link #restoreState}
     * @throws IllegalStateException if it is called from a listener
     */
    public void restore(byte[] snapshot) {
        requireOpen();
        restoreState(StateFormat.read(snapshot, hardware, board, subsystem));
    }

    /**
     * Saves the files, rescues any other disk that has unexported writes, and waits for that. A second call has no effect.
     *
     * <p>Thread: any.
     */
    @Override
    public void close() {
        port.stop();
        try {
            subsystem.close();
        } finally {
            closed = true;
        }
    }

    /** As {@link #save}, but it does nothing after {@link #close}. */
    void saveIfOpen() {
        disks.saveAll();
    }

    boolean isClosed() {
        return closed;
    }

    private void requireOpen() {
        if (closed) {
            throw GuestPort.createClosedException();
        }
    }

    private int checkDrive(int drive) {
        requireOpen();
        if (drive < 0 || drive >= Ribbon.SLOTS) {
            throw new IndexOutOfBoundsException(
                    "the drive index must be 0 to " + (Ribbon.SLOTS - 1) + ", not " + drive);
        }
        return drive;
    }
}
