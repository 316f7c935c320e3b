package org.trackzero.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.trackzero.machine.Guest.MS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.cable.Drive;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.cable.DriveOptions;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.drive.Drives;

class MachineTest {
    @TempDir
    Path directory;

    private record OneDrive(String name, String description) implements ModelProvider, DriveModel {
        @Override
        public List<DriveModel> models() {
            return List.of(this);
        }

        @Override
        public Drive create(DriveOptions options) {
            return Drives.model("35-80ds").create(options);
        }
    }

    @Test
    void aModelThatLeavesTheCatalogIsPulledOutAndWiredAgainWhenItReturns() {
        Guest guest = new Guest("bare").with("st-720");
        OneDrive mine = new OneDrive("mine", "");
        guest.catalog.add(mine);
        guest.machine.set("drive.0", "mine");

        guest.catalog.remove(mine);
        assertThat(guest.machine.value("drive.0"))
                .as("until the queue is drained")
                .isEqualTo("mine");
        guest.machine.applyChanges();
        assertThat(guest.machine.value("drive.0")).isEqualTo("none");

        guest.catalog.add(mine);
        guest.machine.applyChanges();
        assertThat(guest.run(0x88)).hasSize(512);
    }

    @Test
    void aReplacementThatIsBoundFirstSurvivesTheOldOnesUnbinding() {
        Guest guest = new Guest("bare");
        OneDrive old = new OneDrive("mine", "");
        guest.catalog.add(old);
        guest.machine.set("drive.0", "mine");
        guest.catalog.add(new OneDrive("mine", ""));
        guest.catalog.remove(old);
        guest.machine.applyChanges();
        assertThat(guest.machine.value("drive.0")).isEqualTo("mine");
    }

    @ParameterizedTest
    @ValueSource(strings = {"chip", "adapter"})
    void anAbsentChipOrAdapterIsAnOpenBusWithItsLinesReleased(String key) {
        Guest guest = new Guest("bbc-b").with("dfs-80");
        guest.write(0xFE80, 0x29);
        guest.run(0x08);
        assertThat(guest.line("nmi").asserted()).isTrue();
        guest.machine.set(key, "none");
        assertThat(guest.line("nmi").asserted()).isFalse();
        assertThat(guest.read(0xFE84)).isEqualTo(0xFE);
    }

    @Test
    void aChangeThatCannotBeMadeLeavesTheMachineAsItWas() {
        Guest guest = new Guest("bare").with("st-720");
        MachineSpec before = guest.machine.spec();
        assertThatThrownBy(() -> guest.machine.set("drive.0", "35-80")).hasMessageContaining("35-80ds");
        assertThatThrownBy(() -> guest.machine.set("disk.0", "absent.st")).hasMessageContaining("absent.st");
        assertThatThrownBy(() -> guest.machine.set("host", "bbc-b")).hasMessageContaining("cannot change");
        assertThat(guest.machine.spec()).isEqualTo(before);
        assertThat(guest.run(0x88)).hasSize(512);
    }

    @Test
    void aDiskIsWrittenBackWhenItsMotorStops() throws IOException {
        Path image = Files.write(directory.resolve("disk.st"), new byte[737_280]);
        Guest guest = new Guest("atari-st", "disk.0", image.toString());
        guest.driver().select(0, 0, Encoding.MFM);
        guest.driver().write(2, 2);
        guest.run(0xA8, (byte) 7);
        Disk disk = guest.machine.disks().disk(0).orElseThrow();
        guest.pass(1700 * MS);
        assertThat(disk.changed()).isTrue();
        guest.pass(300 * MS);
        assertThat(disk.changed()).isFalse();
        guest.machine.close();
        assertThat(Arrays.copyOfRange(Files.readAllBytes(image), 512, 1024)).containsOnly(7);
    }

    @Test
    void closingFromAnotherThreadStopsTheOneThatRunsIt() {
        Machine machine = new Guest("bare").machine;
        CompletableFuture<Boolean> running = new CompletableFuture<>();
        CompletableFuture<Boolean> runner = CompletableFuture.supplyAsync(() -> machine.call(() -> {
            running.complete(true);
            while (true) {
                machine.applyChanges();
            }
        }));
        running.join();
        machine.close();
        assertThatThrownBy(runner::join).hasCauseInstanceOf(MachineClosedException.class);
    }
}
