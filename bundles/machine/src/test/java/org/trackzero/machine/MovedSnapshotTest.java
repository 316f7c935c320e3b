package org.trackzero.machine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.codec.DiskLayout;
import org.trackzero.media.DiskFiles;
import org.trackzero.media.Images;

/** A snapshot is taken in the directory A, and restored from a copy of that in B. */
class MovedSnapshotTest {
    private static final int SECOND_SECTOR = 512;

    @TempDir
    Path root;

    private void take(String snapshot, String image, int version) throws IOException {
        Path file = DiskFiles.fileOf(root.resolve("A").resolve(image));
        Files.createDirectories(file.getParent());
        DiskFiles.writeAtomically(
                file,
                Images.onClassPath()
                        .create(
                                DiskLayout.named("st-720").orElseThrow().formatted(),
                                file.toString().endsWith(".zip") ? "g.st.zip" : "g.st"));
        Path target = root.resolve("A").resolve(snapshot);
        Files.createDirectories(target.getParent());
        try (Machine machine =
                new Guest("bare", "disk.0", root.resolve("A").resolve(image).toString()).machine) {
            if (version == 1) {
                Files.write(target, asVersionOne(machine.snapshot().toBytes()));
            } else {
                machine.snapshot().write(target);
            }
        }
    }

    /** Version 2 differs only in what it adds at the end, which a reader of version 1 does not reach. */
    private static byte[] asVersionOne(byte[] bytes) {
        bytes["Trackzero snapshot\032".length()] = 1;
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, bytes.length - 4);
        return ByteBuffer.wrap(bytes)
                .putInt(bytes.length - 4, (int) crc.getValue())
                .array();
    }

    private void copyDirectory() throws IOException {
        try (Stream<Path> files = Files.walk(root.resolve("A"))) {
            for (Path file : files.toList()) {
                Files.copy(file, root.resolve("B").resolve(root.resolve("A").relativize(file)));
            }
        }
    }

    /** Gives the warnings. */
    private List<String> restoreAndWrite(String snapshot) {
        Guest guest = new Guest("bare");
        guest.machine.restore(Snapshot.read(root.resolve(snapshot)));
        guest.driver().write(2, 2);
        guest.run(0xA8, (byte) 7);
        guest.machine.close();
        assertThat(guest.machine.disks().takeFailures()).isEmpty();
        return guest.warnings;
    }

    private boolean isWritten(String image) {
        Guest guest = new Guest("bare", "disk.0", root.resolve(image).toString());
        guest.driver().write(2, 2);
        return guest.run(0x88)[SECOND_SECTOR - 1] == 7;
    }

    @ParameterizedTest
    @CsvSource({
        "s.tzs, g.st",
        "s.tzs, disks/g.st",
        "snaps/s.tzs, g.st",
        "snaps/s.tzs, disks/g.st",
        "s.tzs, g.img@st",
        "s.tzs, g.zip@g.st"
    })
    void aCopyWritesToTheImageThatCameWithIt(String snapshot, String image) throws IOException {
        take(snapshot, image, 2);
        copyDirectory();

        assertThat(restoreAndWrite("B/" + snapshot)).isEmpty();

        assertThat(isWritten("B/" + image)).isTrue();
        assertThat(isWritten("A/" + image)).isFalse();
        assertThat(Path.of(Snapshot.read(root.resolve("B/" + snapshot)).keys().get("disk.0")))
                .isEqualTo(root.toRealPath().resolve("B/" + image));
    }

    @ParameterizedTest
    @CsvSource({"s.tzs, g.st", "s.tzs, disks/g.st", "snaps/s.tzs, g.st", "snaps/s.tzs, disks/g.zip@g.st"})
    void aCopyOfVersionOneDoesSoTooAndSaysThatItGuessed(String snapshot, String image) throws IOException {
        take(snapshot, image, 1);
        copyDirectory();

        assertThat(restoreAndWrite("B/" + snapshot)).singleElement().asString().contains("and has moved");

        assertThat(isWritten("B/" + image)).isTrue();
        assertThat(isWritten("A/" + image)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void theOriginalKeepsItsOwnImage(int version) throws IOException {
        take("snaps/s.tzs", "disks/g.st", version);
        copyDirectory();

        assertThat(restoreAndWrite("A/snaps/s.tzs")).isEmpty();

        assertThat(isWritten("A/disks/g.st")).isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aDirectoryMayBeRenamed(int version) throws IOException {
        take("s.tzs", "g.st", version);
        Files.move(root.resolve("A"), root.resolve("B"));

        restoreAndWrite("B/s.tzs");

        assertThat(isWritten("B/g.st")).isTrue();
    }

    @Test
    void aSnapshotThatMovedAloneSaysWhichImageItUses() throws IOException {
        take("s.tzs", "g.st", 2);
        Files.move(root.resolve("A/s.tzs"), root.resolve("s.tzs"));

        assertThat(restoreAndWrite("s.tzs"))
                .singleElement()
                .asString()
                .contains("has moved", root.resolve("A/g.st").toString());

        assertThat(isWritten("A/g.st")).isTrue();
    }
}
