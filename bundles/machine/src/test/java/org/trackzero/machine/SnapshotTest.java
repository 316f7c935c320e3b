package org.trackzero.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.part.BadInputException;
import org.trackzero.codec.DiskLayout;
import org.trackzero.subsystem.state.PartStates;

class SnapshotTest {
    private static final long REST = 450 * Guest.MS;

    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(strings = {"bare", "bbc-b", "bbc-master", "atari-st", "trs80-1", "trs80-3"})
    void theRestOfAnyCommandIsTheSameInAFreshMachine(String base) {
        for (int seed = 0; seed < 24; seed++) {
            Random random = new Random(seed * 7919L + base.hashCode());
            int command = Workout.randomCommand(random);
            Workout first = new Workout(new Guest(base), command).begin();
            first.runUntil(first.randomInstant(random));
            Snapshot snapshot = first.guest.machine.snapshot();
            first.trace.clear();
            List<String> expected = List.copyOf(first.finish(REST));

            Workout second = new Workout(new Guest(base), command);
            second.guest.machine.restore(seed % 4 == 0 ? Snapshot.fromBytes(snapshot.toBytes()) : snapshot);
            second.trace.clear();
            assertThat(second.finish(REST))
                    .as("seed %d, command %02X", seed, command)
                    .isEqualTo(expected);

            first.guest.machine.restore(snapshot);
            first.trace.clear();
            assertThat(first.finish(REST))
                    .as("rewound: seed %d, command %02X", seed, command)
                    .isEqualTo(expected);
            assertThat(second.guest.warnings).isEmpty();
        }
    }

    @Test
    void aMachineTakesOnTheSnapshotsParts() {
        Guest first = new Guest("bare", "chip", "fd1793", "drive.0", "525-40ds", "drive.1", "none").with("dfs-40");
        Guest second = new Guest("bare", "drive.2", "8-77ds", "drive.0.rpm", "310");
        second.machine.restore(first.machine.snapshot());
        assertThat(Stream.of("chip", "drive.0", "drive.0.rpm", "drive.1", "drive.2")
                        .map(second.machine::value))
                .containsExactly("fd1793", "525-40ds", "300", "none", "none");
    }

    @Test
    void snapshotsInMemoryShareUnchangedTracks() {
        Guest guest = new Guest("bare").with("st-720");
        Disk before = guest.machine.snapshot().disk(0).orElseThrow();
        write(guest, 1, 9);
        Disk after = guest.machine.snapshot().disk(0).orElseThrow();
        assertThat(after.track(0, 0)).isNotSameAs(before.track(0, 0));
        assertThat(after.track(79, 1)).isSameAs(before.track(79, 1));
    }

    @Test
    void anyDamageIsRefused() {
        byte[] good = new Guest("bare").machine.snapshot().toBytes();
        for (int at = 0; at < good.length; at++) {
            byte[] flipped = good.clone();
            flipped[at] ^= 0x10;
            byte[] cut = Arrays.copyOf(good, at);
            assertThatThrownBy(() -> Snapshot.fromBytes(flipped)).isInstanceOf(BadInputException.class);
            assertThatThrownBy(() -> Snapshot.fromBytes(cut)).isInstanceOf(BadInputException.class);
        }
    }

    @Test
    void aLaterVersionIsNamed() {
        byte[] later = new Guest("bare").machine.snapshot().toBytes();
        later["Trackzero snapshot\032".length()] = 3;
        CRC32 crc = new CRC32();
        crc.update(later, 0, later.length - 4);
        ByteBuffer.wrap(later).putInt(later.length - 4, (int) crc.getValue());
        assertThatThrownBy(() -> Snapshot.fromBytes(later)).hasMessageContaining("version 3");
    }

    @ParameterizedTest
    @CsvSource({"host, host 'bench'", "absent, drive.0 'mine'", "state, drive.0 'mine' cannot load"})
    void aRefusedSnapshotLeavesACommandRunningAsItWas(String fault, String message) {
        Guest other = new Guest(fault.equals("host") ? "bare" : "bbc-b");
        other.catalog.add(Copies.drive("mine", (method, real) -> method.equals("save") ? null : real.get()));
        other.machine.set("drive.0", "mine");
        Snapshot snapshot = other.machine.snapshot();
        Workout disturbed = new Workout(new Guest("bbc-b"), 0xA8).begin();
        Workout calm = new Workout(new Guest("bbc-b"), 0xA8).begin();
        for (Workout each : List.of(disturbed, calm)) {
            while (!each.guest
                    .machine
                    .controller()
                    .line(Controller.Output.WRITE_GATE)
                    .asserted()) {
                each.runUntil(each.now() + Guest.MS);
            }
        }
        if (fault.equals("state")) {
            disturbed.guest.catalog.add(Copies.drive("mine", (method, real) -> real.get()));
        }

        assertThatThrownBy(() -> disturbed.guest.machine.restore(snapshot))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);

        assertThat(disturbed.guest.machine.spec()).isEqualTo(calm.guest.machine.spec());
        assertThat(disturbed.finish(REST)).isEqualTo(calm.finish(REST));
    }

    @Test
    void firmwareIsKnownByItsContentsAndRunsOnAsItWould() throws IOException {
        // INC &70; BNE start; INC &71; JMP start. Every vector leads there.
        byte[] rom = Arrays.copyOf(HexFormat.of().parseHex("E670D0FCE6714C00C0"), 16_384);
        IntStream.of(0x3FFB, 0x3FFD, 0x3FFF).forEach(high -> rom[high] = (byte) 0xC0);
        Guest first = new Guest(
                "bbc-b", "rom.os", Files.write(directory.resolve("a.rom"), rom).toString());
        Guest second = new Guest(
                "bbc-b", "rom.os", Files.write(directory.resolve("b.rom"), rom).toString());
        first.write(0xFE80, 0x29);
        first.write(0xFE84, 0xD8);
        first.pass(3 * Guest.MS + 1);
        assertThat(first.line("nmi").asserted()).isTrue();
        Snapshot snapshot = Snapshot.fromBytes(first.machine.snapshot().toBytes());

        second.machine.restore(snapshot);
        first.pass(Guest.MS);
        second.pass(Guest.MS);

        assertThat(first.read(0x71)).isPositive();
        assertThat(PartStates.save("host", second.machine.host()))
                .isEqualTo(PartStates.save("host", first.machine.host()));
        rom[100] = 1;
        Guest other = new Guest(
                "bbc-b", "rom.os", Files.write(directory.resolve("a.rom"), rom).toString());
        assertThatThrownBy(() -> other.machine.restore(snapshot)).hasMessageContaining("rom.os");
        assertThatThrownBy(() -> new Guest("bbc-b").machine.restore(snapshot)).hasMessageContaining("rom.os");
    }

    private static void write(Guest guest, int sector, int value) {
        guest.driver().write(2, sector);
        guest.run(0xA8, (byte) value);
    }

    private static byte[] firstBytes(Path image) throws IOException {
        byte[] bytes = Files.readAllBytes(image);
        return new byte[] {bytes[512], bytes[1024], bytes[1536]};
    }

    private Path image() throws IOException {
        return Files.write(directory.resolve("disk.st"), new byte[368_640]);
    }

    @ParameterizedTest(name = "the first machine saved: {0}")
    @ValueSource(booleans = {false, true})
    void aRestoredDiskGoesBackToAFileThatIsAsItWasOrHoldsIt(boolean saved) throws IOException {
        Path image = image();
        Guest first = new Guest("bare", "disk.0", image.toString());
        write(first, 2, 7);
        byte[] snapshot = first.machine.snapshot().toBytes();
        first.machine.close();
        if (!saved) {
            image();
        }

        Guest second = new Guest("bare");
        second.machine.restore(Snapshot.fromBytes(snapshot));
        write(second, 3, 8);
        second.machine.close();

        assertThat(second.warnings).isEmpty();
        assertThat(second.machine.disks().takeFailures()).isEmpty();
        assertThat(firstBytes(image)).containsExactly(7, 8, 0);
    }

    @Test
    void aFileThatAnotherProcessHasChangedIsReportedAndLeftAlone() throws IOException {
        Path image = image();
        Guest guest = new Guest("bare", "disk.0", image.toString());
        write(guest, 2, 7);
        byte[] snapshot = guest.machine.snapshot().toBytes();
        guest.machine.disks().eject(0);
        guest.machine.disks().awaitSaves();
        byte[] modified = Files.readAllBytes(image);
        modified[1024] = 8;
        Files.write(image, modified);

        guest.machine.restore(Snapshot.fromBytes(snapshot));
        assertThat(guest.warnings).singleElement().asString().contains("disk.st has changed since the snapshot");
        write(guest, 4, 9);
        guest.machine.close();

        assertThat(firstBytes(image)).containsExactly(7, 8, 0);
        assertThat(guest.machine.disks().takeFailures())
                .singleElement()
                .asString()
                .contains("disk.st.rescue.tzd");
        Guest reader = new Guest("bare", "disk.0", image + ".rescue.tzd");
        reader.driver().write(2, 2);
        byte[] sectors = reader.run(0x98);
        assertThat(new byte[] {sectors[0], sectors[512], sectors[1024]}).containsExactly(7, 0, 9);
    }

    @Test
    void aRewindTakesTheMachinesOwnFileBackAndSaysSo() throws IOException {
        Path image = image();
        Guest guest = new Guest("bare", "disk.0", image.toString());
        write(guest, 2, 7);
        Snapshot snapshot = guest.machine.snapshot();
        guest.machine.restore(snapshot);
        assertThat(guest.warnings).isEmpty();
        write(guest, 3, 8);

        guest.machine.disks().save(0);

        guest.machine.restore(snapshot);
        guest.machine.disks().awaitSaves();

        assertThat(guest.warnings).singleElement().asString().contains("disk.st was reverted", "disk.st.backup.st");
        assertThat(firstBytes(directory.resolve("disk.st.backup.st"))).containsExactly(7, 8, 0);
        assertThat(firstBytes(image)).containsExactly(7, 0, 0);
    }

    /** A BBC Micro that has read 100 bytes of a sector, which it had filled with 0 to 255. */
    @Test
    void aSnapshotOfVersionOneStillRestores() throws IOException {
        Guest guest = new Guest("bbc-b");
        try (InputStream in = SnapshotTest.class.getResourceAsStream("version-1.tzs")) {
            guest.machine.restore(Snapshot.fromBytes(in.readAllBytes()));
        }
        Workout rest = new Workout(guest, 0x88);
        rest.runUntil(rest.now() + 20 * Guest.MS);

        assertThat(rest.trace.stream().filter(line -> line.startsWith("read")))
                .containsExactlyElementsOf(IntStream.range(100, 256)
                        .mapToObj(value -> "read " + value)
                        .toList());
        assertThat(guest.driver().read(0)).isEqualTo(0x80);
    }

    @ParameterizedTest(name = "put back in: {0}")
    @ValueSource(booleans = {false, true})
    void aRewindPastAnEjectTakesTheFileBackAndKeepsABackup(boolean again) throws IOException {
        Path image = image();
        Guest guest = new Guest("bare", "disk.0", image.toString());
        Snapshot snapshot = guest.machine.snapshot();
        write(guest, 2, 7);
        guest.machine.set("disk.0", again ? image.toString() : "none");

        guest.machine.restore(snapshot);
        guest.machine.close();

        assertThat(guest.warnings).singleElement().asString().contains("disk.st was reverted");
        assertThat(firstBytes(image)).containsExactly(0, 0, 0);
        assertThat(firstBytes(directory.resolve("disk.st.backup.st"))).containsExactly(7, 0, 0);
    }

    @Test
    void aRewindPastAFormatThatTheFileCannotHoldLeavesNothingToRescue() throws IOException {
        Path image = image();
        Guest guest = new Guest("bare", "disk.0", image.toString());
        write(guest, 2, 7);
        Snapshot snapshot = guest.machine.snapshot();
        guest.run(0xF8, DiskLayout.named("adfs-s").orElseThrow().writeTrackBytes(0, 0));

        guest.machine.restore(snapshot);
        guest.machine.close();

        assertThat(guest.machine.disks().takeFailures()).isEmpty();
        assertThat(firstBytes(image)).containsExactly(7, 0, 0);
    }
}
