package org.trackzero.window.drive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Track;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Sector;
import org.trackzero.codec.TrackDecoder;
import org.trackzero.floppy.Floppy;

class DriveWatcherTest {
    private static final int READ = 0x80;
    private static final int WRITE = 0xA0;

    private final Disk disk = DiskLayout.named("pc-720").orElseThrow().disk(new byte[737_280]);
    private final Floppy floppy =
            Floppy.chip("fd1793").drives(1, "35-80ds").cpuHertz(1_000_000).build();
    private final DriveWatcher watcher =
            floppy.withParts(parts -> new DriveWatcher(parts.chip(), parts.ribbon(), () -> true));

    DriveWatcherTest() {
        floppy.insert(0, disk);
        floppy.tick(1_000_000);
        floppy.write(3, 5);
        run(0x18, 0);
    }

    private void run(int command, int sector) {
        floppy.write(2, sector);
        floppy.tick(100);
        floppy.write(0, command);
        do {
            floppy.tick(4);
            if (floppy.drq() && command == WRITE) {
                floppy.write(3, 0x55);
            } else if (floppy.drq()) {
                floppy.read(3);
            }
        } while (!floppy.intrq());
        floppy.read(0);
        floppy.tick(100);
    }

    private DriveState look() {
        return floppy.withParts(parts -> watcher.look(0, parts.now()));
    }

    @Test
    void aReadLightsItsSectorsData() {
        run(READ, 4);

        Sector sector = TrackDecoder.sectors(disk.track(5, 0)).get(3);
        assertThat(look().glows()).singleElement().satisfies(glow -> {
            assertThat(List.of(glow.kind(), glow.cylinder())).containsExactly(Glow.Kind.READ, 5);
            assertThat(glow.from()).isCloseTo((double) sector.dataStart() / Track.TURN, within(0.002));
            assertThat(glow.length()).isCloseTo(512 / 6_250.0, within(0.002));
        });
    }

    @Test
    void aWriteHasItsOwnColourAndLeavesTheDiskUnsaved() {
        assertThat(look().disk().orElseThrow().unsaved()).isFalse();

        run(WRITE, 2);

        assertThat(look().glows()).extracting(Glow::kind).containsExactly(Glow.Kind.WRITTEN);
        assertThat(look().disk().orElseThrow().unsaved()).isTrue();
    }

    @Test
    void aMissingSectorLightsTheWholeTrackForAWhile() {
        run(READ, 99);

        assertThat(look().glows()).singleElement().satisfies(glow -> {
            assertThat(glow.kind()).isEqualTo(Glow.Kind.FAILED);
            assertThat(glow.length()).isEqualTo(1);
        });
        floppy.tick(3_000_000);
        assertThat(look().glows()).isEmpty();
    }

    @Test
    void theDiskTurnsAQuarterInFiftyMilliseconds() {
        double before = look().angle();

        floppy.tick(50_000);

        assertThat((look().angle() - before + 1) % 1).isCloseTo(0.25, within(0.001));
    }
}
