package org.trackzero.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.part.BadInputException;
import org.trackzero.codec.DiskLayout;
import org.trackzero.machine.Machine;
import org.trackzero.scenario.Language;
import org.trackzero.scenario.Player;
import org.trackzero.scenario.Scenario;
import org.trackzero.scenario.ScenarioException;
import org.trackzero.scenario.Surroundings;
import org.trackzero.scenario.View;
import org.trackzero.subsystem.text.Names;

/**
 * A wired machine with a fluent driver. Each step is the scenario command of the same name, so times are emulated and
 * nothing sleeps. One thread at a time uses it, until its {@link TestBench} closes.
 *
 * <p>A step that fails or times out throws an {@link AssertionError} with expected and actual, the status bits by name,
 * and the last few chip commands as text. So does the first step in which a part throws and is disconnected. A step
 * that is invalid, or requires a capability that the machine lacks, throws a {@link ScenarioException};
 * {@link WithMachine} reports the second kind as a skip.
 */
public final class TestMachine {
    private static final HexFormat AS_BYTES = HexFormat.ofDelimiter(" ").withPrefix("0x");

    private final Machine machine;
    private final List<String> warnings;
    private final List<String> printed = new CopyOnWriteArrayList<>();
    private final Player player;
    private @Nullable Path output;
    private boolean faultReported;

    TestMachine(Machine machine, Surroundings surroundings, List<String> warnings) {
        this.machine = machine;
        this.warnings = warnings;
        player = Player.underTest(machine, printed::add, surroundings, this::output);
    }

    /** The underlying machine, for operations that this class has no method for. */
    public Machine machine() {
        return machine;
    }

    /**
     * The directory for the files that commands such as {@code trace} and {@code save} write. It is created on first
     * use, under {@code target} if the working directory has one and otherwise as a temporary directory. It is never
     * deleted.
     */
    public Path output() {
        if (output == null) {
            Path target = Path.of("target");
            try {
                output = Files.isDirectory(target)
                        ? Files.createTempDirectory(target, "trackzero-output-")
                        : Files.createTempDirectory("trackzero-output-");
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return output;
    }

    /** Runs scenario lines. Paths in them are relative to the working directory. */
    public TestMachine play(String... lines) {
        return play(Scenario.parse(String.join("\n", lines), "", Path.of("")));
    }

    public TestMachine play(Scenario scenario) {
        return play(scenario, failed -> String.valueOf(failed.getMessage()));
    }

    private TestMachine play(Scenario scenario, Function<ScenarioException, String> wording) {
        try {
            player.play(scenario);
        } catch (ScenarioException e) {
            failIfAPartThrew(e);
            if (e.kind() == ScenarioException.Kind.FAILED) {
                throw failure(wording.apply(e), e);
            }
            throw e;
        }
        failIfAPartThrew(null);
        return this;
    }

    /** Fails the test if an {@code expect} that {@code after} has scheduled never ran. */
    void requireNoPendingExpectations() {
        try {
            if (!machine.isClosed()) {
                player.requireNoPendingExpectations();
            }
        } catch (ScenarioException e) {
            throw failure(String.valueOf(e.getMessage()), e);
        }
    }

    /**
     * The machine disconnects such a part and continues, so the step could pass, or be skipped because the part is
     * absent.
     */
    private void failIfAPartThrew(@Nullable ScenarioException consequence) {
        Optional<String> fault = machine.firstFault();
        if (fault.isPresent() && !faultReported) {
            faultReported = true;
            throw failure(fault.get(), consequence);
        }
    }

    private AssertionError failure(String message, @Nullable ScenarioException cause) {
        List<String> lines = new ArrayList<>(List.of(message));
        lines.addAll(player.explain());
        if (output != null) {
            lines.add("output directory: " + output);
        }
        return new AssertionError(String.join("\n  ", lines), cause);
    }

    /** Changes a machine key while the machine runs. */
    public TestMachine set(String key, String value) {
        return play("set " + key + " \"" + value + "\"");
    }

    public TestMachine insert(int slot, Disk disk) {
        machine.call(() -> machine.disks().insert(slot, disk));
        return this;
    }

    /** Inserts an image file as a scratch disk, so the file is never modified. */
    public TestMachine insert(int slot, Path image) {
        machine.call(() -> machine.disks().insert(slot, image, true));
        return this;
    }

    /** Inserts a new disk of a standard layout, such as {@code dfs-80}. Unlike {@code format}, it takes no time. */
    public TestMachine insertFormatted(int slot, String layout) {
        List<String> known = Language.choices("LAYOUT");
        DiskLayout found = DiskLayout.named(layout)
                .orElseThrow(() -> new BadInputException(Names.unknown("layout", layout, known)));
        return insert(slot, found.formatted());
    }

    public TestMachine eject(int slot) {
        return play("eject " + slot);
    }

    /** Sets the board's latch, and releases the chip's reset. */
    public TestMachine select(int slot, int side, Encoding density) {
        return play("select " + slot + " side " + side + " " + density);
    }

    public TestMachine write(ChipRegister register, int value) {
        return play("write " + register + " " + value);
    }

    /** Writes a byte to an address on the host's bus. */
    public TestMachine write(int address, int value) {
        return play("write " + Integer.toUnsignedString(address) + " " + value);
    }

    /** Reads a register, with the side effects of a guest's read. */
    public int read(ChipRegister register) {
        return Integer.decode(play("read " + register).fact("value"));
    }

    /** Reads a byte from an address on the host's bus, with the side effects of a guest's read. */
    public int read(int address) {
        return Integer.decode(play("read " + Integer.toUnsignedString(address)).fact("value"));
    }

    /**
     * Writes a command, serves every data request until it ends, and reads the status.
     *
     * @param bytes for a command that writes; after the end of the array, the last byte repeats
     */
    public TestMachine exec(int command, byte... bytes) {
        return play("exec " + command + " " + AS_BYTES.formatHex(bytes));
    }

    /** Moves the head by a Seek at the slowest rate, with no verify. */
    public TestMachine seek(int track) {
        return write(ChipRegister.DATA, track).exec(0x1B);
    }

    /** Reads a sector of the track that the track register names. Its data is then in {@link #bytes}. */
    public TestMachine readSector(int sector) {
        return write(ChipRegister.SECTOR, sector).exec(0x88);
    }

    /**
     * Writes a sector of the track that the track register names. After the end of {@code bytes}, the last byte
     * repeats.
     */
    public TestMachine writeSector(int sector, byte... bytes) {
        return write(ChipRegister.SECTOR, sector).exec(0xA8, bytes);
    }

    /** Advances emulated time by {@code time}. */
    public TestMachine pass(Duration time) {
        return play("wait " + time.toNanos() + "ns");
    }

    /** Advances time until a line such as {@code intrq} is asserted, with a timeout of ten emulated seconds. */
    public TestMachine await(String line) {
        return play("await " + line);
    }

    /** A fact such as {@code head.0}, as {@code print} gives it. */
    public String fact(String name) {
        return player.fact(name);
    }

    /** The bytes that crossed the data register since the last command, or those of the last {@code scan} or {@code peek}. */
    public byte[] bytes() {
        return HexFormat.of().parseHex(fact("bytes"));
    }

    /** The output of {@code print} so far. */
    public List<String> printed() {
        return List.copyOf(printed);
    }

    /** The machine's warnings so far. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Describes the wiring, the chip or the drives, as the console does. */
    public String describe(View view) {
        return String.join("\n", player.describe(view));
    }

    /** Asserts that the status has these bits and no others. */
    public TestMachine assertStatus(StatusBit... bits) {
        return play("expect status " + StatusBit.mask(bits));
    }

    /** Asserts that the status has these bits, whatever the others are. */
    public TestMachine assertStatusHas(StatusBit... bits) {
        return assertBits(StatusBit.mask(bits), "set", bits);
    }

    /** Asserts that the status has none of these bits. */
    public TestMachine assertStatusLacks(StatusBit... bits) {
        return assertBits(0, "clear", bits);
    }

    private TestMachine assertBits(int value, String state, StatusBit... bits) {
        if (bits.length == 0) {
            throw new IllegalArgumentException("at least one status bit is required");
        }
        return play(
                Scenario.parse("expect status " + value + " mask " + StatusBit.mask(bits), "", Path.of("")),
                failed -> "status: expected " + Arrays.toString(bits) + " " + state + ", actual "
                        + failed.actual().orElseThrow());
    }

    /** Asserts that the last read or write has ended with none of the error bits. */
    public TestMachine assertTransferred() {
        return assertStatusLacks(
                StatusBit.BUSY,
                StatusBit.LOST_DATA,
                StatusBit.CRC_ERROR,
                StatusBit.RECORD_NOT_FOUND,
                StatusBit.WRITE_PROTECT);
    }

    /** Asserts that {@link #bytes} equals {@code expected}. */
    public TestMachine assertBytes(byte... expected) {
        return play(expected.length == 0 ? "expect count 0" : "expect bytes " + AS_BYTES.formatHex(expected));
    }

    /** Asserts a fact's value or range, as {@code expect} does: {@code assertFact("took", "1ms..2ms")}. */
    public TestMachine assertFact(String name, Object expected) {
        return play("expect " + name + " " + expected);
    }
}
