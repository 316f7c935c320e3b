package org.trackzero.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.image.Evidence;
import org.trackzero.api.image.Evidence.Clue;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageContents;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.api.wire.ActivityListener;
import org.trackzero.codec.DiskLayout;

class DisksTest {
    @TempDir
    Path directory;

    private Path image(String name) throws IOException {
        return Files.write(directory.resolve(name), new byte[368_640]);
    }

    private static void write(Guest guest, int sector, int value) {
        guest.driver().write(2, sector);
        guest.run(0xA8, (byte) value);
    }

    @Test
    void oneImageInTwoSlotsIsOneDisk() throws IOException {
        Path image = image("a.st");
        Guest guest = new Guest("bare", "disk.0", image.toString());
        write(guest, 2, 7);

        guest.machine.disks().insert(0, image, false);
        assertThat(guest.run(0x88)).hasSize(512).containsOnly(7);
        guest.machine.disks().insert(1, image, false);

        assertThat(guest.machine.disks().disk(1))
                .isEqualTo(guest.machine.disks().disk(0));
        assertThat(guest.warnings).isEmpty();
    }

    @Test
    void twoDisksChangeTogetherOrNotAtAll() throws IOException {
        String a = image("a.st").toString();
        String b = image("b.st").toString();
        Guest guest = new Guest("bare", "disk.0", a, "disk.1", b);
        Machine machine = guest.machine;
        MachineSpec half = machine.spec().with("disk.0", b, directory);

        CompletableFuture<?> refused = machine.reconfigure(half.with("disk.1", "absent.st", directory));
        machine.applyChanges();
        assertThat(refused).isCompletedExceptionally();
        assertThat(machine.value("disk.0")).isEqualTo(a);

        guest.warnings.clear();
        CompletableFuture<?> crossed = machine.reconfigure(half.with("disk.1", a, directory));
        machine.applyChanges();
        assertThat(crossed).isCompleted();
        assertThat(List.of(machine.value("disk.0"), machine.value("disk.1"))).containsExactly(b, a);
        assertThat(guest.warnings).isEmpty();
    }

    @Test
    void aMotorThatNeverStopsStillSavesWithinTenSeconds() throws IOException {
        Path image = image("a.st");
        Guest guest = new Guest("bare", "chip", "fd1793", "disk.0", image.toString());
        guest.pass(1000 * Guest.MS);
        write(guest, 2, 7);
        guest.pass(10_000 * Guest.MS);
        guest.machine.disks().awaitSaves();
        assertThat(guest.machine.ribbon().motorLine().asserted()).isTrue();
        assertThat(Files.readAllBytes(image)[512]).isEqualTo((byte) 7);
    }

    @Test
    void aWriteWithNoMotorLineIsSavedWithinTenSeconds() throws IOException {
        Guest guest = new Guest(
                "bare",
                "chip",
                "fd1793",
                "drive.0",
                "8-77ds",
                "drive.0.rpm",
                "300",
                "disk.0",
                image("a.st").toString());
        guest.machine.ribbon().motor(false, 0);
        guest.pass(1000 * Guest.MS);
        write(guest, 2, 7);
        guest.pass(10_000 * Guest.MS);
        guest.machine.disks().awaitSaves();
        assertThat(Files.readAllBytes(directory.resolve("a.st"))[512]).isEqualTo((byte) 7);
    }

    @Test
    void aListenerThatThrowsAsDisksMoveCostsNoWrite() throws IOException {
        Path first = image("a.st");
        Path second = image("b.st");
        Guest guest = new Guest("bare", "disk.0", image("c.st").toString(), "disk.1", second.toString());
        guest.machine.backplane().listen(new ActivityListener() {
            @Override
            public void slotChanged(int slot, long at) {
                throw new IllegalStateException("the window has gone");
            }
        });

        assertThatThrownBy(() -> guest.machine.disks().insert(0, first, false)).hasMessage("the window has gone");
        write(guest, 2, 7);
        guest.driver().select(1, 0, Encoding.MFM);
        write(guest, 2, 8);
        assertThatThrownBy(guest.machine::close).hasMessage("the window has gone");

        assertThat(Files.readAllBytes(first)[512]).isEqualTo((byte) 7);
        assertThat(Files.readAllBytes(second)[512]).isEqualTo((byte) 8);
    }

    @Test
    void anInterruptedThreadThatClosesStillWaitsForTheOneThatWrites() throws Exception {
        Path image = image("a.st");
        Guest guest = new Guest("bare", "disk.0", image.toString());
        Thread closer = new Thread(() -> {
            Thread.currentThread().interrupt();
            guest.machine.close();
        });
        guest.machine.call(() -> {
            closer.start();
            while (closer.isAlive() && closer.getState() != Thread.State.TIMED_WAITING) {
                Thread.onSpinWait();
            }
            write(guest, 2, 7);
            return guest;
        });
        closer.join();
        assertThat(Files.readAllBytes(image)[512]).isEqualTo((byte) 7);
    }

    @Test
    void closingInTheMiddleOfASectorSavesThoseThatWereFinished() throws IOException {
        Path image = image("a.st");
        Guest guest = new Guest("bare", "disk.0", image.toString());
        write(guest, 2, 7);
        guest.driver().write(2, 3);
        guest.driver().write(0, 0xA8);
        Workout writer = new Workout(guest, 0xA8);
        while (!guest.machine.controller().line(Controller.Output.WRITE_GATE).asserted()) {
            writer.runUntil(writer.now() + Guest.MS);
        }
        writer.runUntil(writer.now() + 5 * Guest.MS);

        guest.machine.close();

        assertThat(guest.machine.disks().takeFailures()).isEmpty();
        assertThat(Files.readAllBytes(image)).contains(7).containsOnly(0, 7);
    }

    @Test
    void aFailedSaveIsAnnouncedWhenItHappensAndOnlyOnce() throws IOException {
        Path image = image("a.st");
        Guest guest = new Guest("bare", "disk.0", image.toString());
        Disks disks = guest.machine.disks();
        List<String> received = new CopyOnWriteArrayList<>();
        disks.onFailure(() -> received.addAll(disks.takeFailures()));
        Files.delete(image);
        write(guest, 2, 7);
        disks.save(0);
        assertThat(received).hasSize(1);
        write(guest, 2, 8);
        guest.machine.close();
        assertThat(received).singleElement().asString().contains("a.st.rescue.tzd");
    }

    /** Its images are {@code .odd} files of any contents, and its tracks can be made only while it is there. */
    private static final class OddFormat implements ImageFormat, ModelProvider {
        private final String throwsIn;
        private boolean gone;

        OddFormat(String throwsIn) {
            this.throwsIn = throwsIn;
        }

        private <T> T unlessFaulty(String method, T result) {
            if (gone || method.equals(throwsIn)) {
                throw new NoClassDefFoundError("planted");
            }
            return result;
        }

        @Override
        public List<ImageFormat> models() {
            return List.of(this);
        }

        @Override
        public String name() {
            return "odd";
        }

        @Override
        public String description() {
            return "";
        }

        @Override
        public List<String> extensions() {
            return List.of("odd");
        }

        @Override
        public boolean writable() {
            return true;
        }

        @Override
        public Evidence evidence(ImageBytes image) {
            return unlessFaulty(
                    "evidence", Evidence.NONE.and(image.extension().equals("odd"), Clue.SIGNATURE, "it is named .odd"));
        }

        @Override
        public ImageContents read(ImageBytes image) {
            Disk real = DiskLayout.named("st-360").orElseThrow().formatted();
            return unlessFaulty(
                    "read",
                    ImageContents.of(
                            Disk.of(80, 1, (cylinder, side) -> unlessFaulty("track", real.track(cylinder, side)))));
        }

        @Override
        public byte[] create(Disk disk, String extension) {
            return unlessFaulty("create", new byte[1]);
        }
    }

    @Test
    void aDiskOutlivesItsFormatAndIsRescued() throws IOException {
        Guest guest = new Guest("bare");
        OddFormat format = new OddFormat("");
        guest.catalog.add(format);
        guest.machine.disks().insert(0, image("a.odd"), false);
        guest.catalog.remove(format);
        guest.machine.catalog().awaitLettingGo();
        format.gone = true;

        assertThat(guest.run(0x88)).hasSize(512);
        write(guest, 2, 7);
        guest.machine.close();

        assertThat(guest.warnings).isEmpty();
        assertThat(guest.machine.disks().takeFailures())
                .singleElement()
                .asString()
                .contains("odd format", "a.odd.rescue.tzd");
    }

    @ParameterizedTest
    @ValueSource(strings = {"evidence", "read", "track", "create"})
    void aFormatThatThrowsIsNamedAndHarmsNothingElse(String method) throws IOException {
        Guest guest = new Guest("bare");
        guest.catalog.add(new OddFormat(method));
        List<String> messages = guest.warnings;
        try {
            guest.machine.disks().insert(0, image(method.equals("evidence") ? "a.st" : "a.odd"), false);
            write(guest, 2, 7);
            guest.machine.disks().save(0);
        } catch (BadInputException e) {
            messages.add(e.getMessage());
        }
        messages.addAll(guest.machine.disks().takeFailures());

        assertThat(messages).singleElement().asString().contains("image format 'odd' failed", "planted");
        assertThat(guest.machine.firstFault().isPresent()).isEqualTo(method.matches("evidence|track"));
        assertThat(guest.with("st-720").run(0x88)).hasSize(512);
        guest.machine.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"nothing", "scratch", "eject", "blank", "other", "protect", "restore"})
    void settingADiskKeyToTheValueItHasPutsThatImageIn(String between) throws IOException {
        Path image = image("a.st");
        Guest guest = new Guest("bare", "disk.0", image.toString());
        Disks disks = guest.machine.disks();
        switch (between) {
            case "scratch" -> disks.insert(0, image, true);
            case "eject" -> disks.eject(0);
            case "blank" -> disks.insert(0, Disk.blank());
            case "other" -> disks.insert(0, image("b.st"), false);
            case "protect" -> disks.disk(0).orElseThrow().setWriteProtected(true);
            case "restore" ->
                guest.machine.restore(new Guest("bare").with("st-720").machine.snapshot());
            default -> assertThat(disks.writesBack(0)).isTrue();
        }

        guest.machine.set("disk.0", image.toString());
        write(guest, 2, 7);
        guest.machine.close();

        assertThat(Files.readAllBytes(image)[512]).isEqualTo((byte) 7);
        assertThat(guest.warnings).isEmpty();
    }

    @Test
    void settingAnUnsetDiskKeyToNoneEmptiesTheSlot() {
        Guest guest = new Guest("bare").with("st-720");
        guest.machine.set("disk.0", "none");
        assertThat(guest.machine.disks().disk(0)).isEmpty();
    }

    @Test
    void aReadOnlyImageIsWriteProtectedUnlessItIsScratch() throws IOException {
        Path image = image("a.st");
        assertThat(image.toFile().setReadOnly()).isTrue();
        Guest guest = new Guest("bare");
        Disks disks = guest.machine.disks();

        assertThat(disks.insert(0, image, true).writeProtected()).isFalse();
        assertThat(disks.insert(0, image, false).writeProtected()).isTrue();
        disks.protect(0, false);

        assertThat(guest.warnings)
                .satisfiesExactly(
                        warning -> assertThat(warning).contains("read-only", "write-protected"),
                        warning -> assertThat(warning).contains("read-only", "a.st.rescue.tzd"));
    }

    /** xtrs gives a JV1's directory the mark FA, which an FD1771 shows as 0x20, and shows it to an FD179x as deleted. */
    @ParameterizedTest
    @CsvSource({"trs80-1, trs80-expansion", "trs80-1, trs80-percom", "trs80-3, trs80-model-3"})
    void anImageIsOpenedForTheMarksThatTheChipCanTellApart(String base, String adapter) throws IOException {
        byte[] bytes = new byte[35 * 2560];
        bytes[1] = (byte) 0xFE;
        Path image = Files.write(directory.resolve("a.jv1"), bytes);
        Guest guest = new Guest(base, "adapter", adapter, "disk.0", image.toString());
        guest.driver().select(0, 0, Encoding.FM);
        guest.pass(50 * Guest.MS);
        guest.driver().write(3, 17);
        guest.run(0x10);

        assertThat(guest.run(0x88)).hasSize(256);
        assertThat(guest.driver().read(0)).isEqualTo(0x20);
    }
}
