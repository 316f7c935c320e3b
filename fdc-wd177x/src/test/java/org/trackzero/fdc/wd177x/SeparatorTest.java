package org.trackzero.fdc.wd177x;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.trackzero.fdc.wd177x.DataSheet.MOTOR_ON;
import static org.trackzero.fdc.wd177x.DataSheet.MULTIPLE;
import static org.trackzero.fdc.wd177x.DataSheet.NOT_FOUND;
import static org.trackzero.fdc.wd177x.DataSheet.NO_PRECOMPENSATION;
import static org.trackzero.fdc.wd177x.DataSheet.NO_SPIN_UP;
import static org.trackzero.fdc.wd177x.DataSheet.READ_ADDRESS;
import static org.trackzero.fdc.wd177x.DataSheet.READ_SECTOR;
import static org.trackzero.fdc.wd177x.DataSheet.READ_TRACK;
import static org.trackzero.fdc.wd177x.DataSheet.WRITE_SECTOR;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.cable.PulseReader;
import org.trackzero.api.cable.Rotation;
import org.trackzero.api.cable.Signal;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.FluxSpan;
import org.trackzero.api.disk.Track;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Sector;
import org.trackzero.codec.SectorId;
import org.trackzero.codec.TrackBuilder;
import org.trackzero.codec.TrackDecoder;
import org.trackzero.drive.Drives;

/** The data separator, on tracks that cannot be read straight from their cells. */
class SeparatorTest {
    private static Disk disk(String layout, byte[] contents) {
        return DiskLayout.named(layout).orElseThrow().disk(contents);
    }

    /** The same reversals with nothing said about cells, which takes them through the loop. */
    static Track asFlux(Track track) {
        PulseReader reader = new PulseReader();
        IntStream.Builder angles = IntStream.builder();
        reader.seek(new Signal(track, Rotation.RPM_300, 0, 0), 0);
        for (; reader.instant() < Track.TURN; reader.next()) {
            if (reader.isPulse()) {
                angles.add((int) reader.instant());
            }
        }
        return Track.of(List.of(FluxSpan.of(0, Track.TURN, angles.build().toArray())));
    }

    @ParameterizedTest
    @ValueSource(doubles = {280, 285, 290, 296.5, 297.5, 303.5, 310, 315, 320})
    void aDiskFrom300RpmReadsFrom280To320(double rpm) {
        for (String layout : List.of("st-720", "dfs-80", "st-880")) {
            DiskLayout diskLayout = DiskLayout.named(layout).orElseThrow();
            List<SectorId> ids = diskLayout.ids(0, 0);
            byte[] contents = Rig.random(3, ids.size() * ids.get(0).size());
            Rig rig = Rig.at(rpm, disk(layout, contents)).density(diskLayout.encoding());
            int first = ids.stream().mapToInt(SectorId::sector).min().orElseThrow();
            assertThat(rig.onSector(READ_SECTOR | MULTIPLE | NO_SPIN_UP, first))
                    .as(layout)
                    .isEqualTo(MOTOR_ON | NOT_FOUND);
            assertThat(rig.received).as(layout).isEqualTo(contents);
        }
    }

    @ParameterizedTest
    @CsvSource({"st-720, MFM", "dfs-80, FM"})
    void aDiskFrom300RpmFailsAt360(String layout, Encoding encoding) {
        Rig rig = Rig.at(360, disk(layout, Rig.random(3, 8192))).density(encoding);
        for (int sector = 1; sector <= 9; sector++) {
            assertThat(rig.onSector(READ_SECTOR | NO_SPIN_UP, sector) & NOT_FOUND)
                    .as("Record Not Found")
                    .isNotZero();
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {285, 300, 315})
    void aSectorWrittenAtAnotherSpeedReadsBackAt300(double rpm) {
        Disk disk = disk("st-720", new byte[0]);
        byte[] data = Rig.random(4, 512);
        assertThat(Rig.at(rpm, disk).onSector(WRITE_SECTOR | NO_SPIN_UP, 5, data))
                .isEqualTo(MOTOR_ON);
        Rig rig = Rig.at(300, disk);
        assertThat(rig.onSector(READ_SECTOR | NO_SPIN_UP, 5)).isEqualTo(MOTOR_ON);
        assertThat(rig.received).isEqualTo(data);
    }

    @ParameterizedTest
    @CsvSource({"st-720, MFM, 2000", "adfs-l, MFM, 2000", "dfs-80, FM, 4000"})
    void bothPathsGiveTheSameBytesAndStatusWithinACell(String layout, Encoding encoding, long cell) {
        Random random = new Random(5);
        for (int round = 0; round < 12; round++) {
            Track track = disk(layout, Rig.random(round, 8192)).track(0, 0);
            Rig even = new Rig("wd1772", Rig.diskOf(track)).density(encoding);
            Rig flux = new Rig("wd1772", Rig.diskOf(asFlux(track))).density(encoding);
            int command = new int[] {
                        READ_SECTOR | NO_SPIN_UP,
                        READ_SECTOR | MULTIPLE | NO_SPIN_UP,
                        READ_ADDRESS | NO_SPIN_UP,
                        READ_TRACK | NO_SPIN_UP
                    }
                    [round % 4];
            int sector = 1 + random.nextInt(9);
            even.pass(random.nextInt(Track.TURN));
            flux.pass(even.now);
            assertThat(flux.onSector(command, sector)).isEqualTo(even.onSector(command, sector));
            // A byte that ends exactly at the index may fall on either side of it.
            int shared = Math.min(flux.received.length, even.received.length);
            assertThat(flux.received.length)
                    .isCloseTo(even.received.length, within(command == (READ_TRACK | NO_SPIN_UP) ? 1 : 0));
            assertThat(Arrays.copyOf(flux.received, shared)).isEqualTo(Arrays.copyOf(even.received, shared));
            for (int i = 0; i < shared; i++) {
                assertThat(Math.abs(flux.requestTimes.get(i) - even.requestTimes.get(i)))
                        .isLessThan(cell);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"true, 125", "false, 0"})
    void precompensationMovesAReversalTowardsItsCloseNeighbour(boolean precompensates, int shift) {
        int command = WRITE_SECTOR | NO_SPIN_UP | (precompensates ? 0 : NO_PRECOMPENSATION);
        Disk disk = disk("st-720", new byte[0]);
        new Rig("wd1772", disk).onSector(command, 1, (byte) 0x66);
        Sector sector = TrackDecoder.sectors(disk.track(0, 0)).get(0);
        PulseReader reader = new PulseReader();
        reader.seek(new Signal(disk.track(0, 0), Rotation.RPM_300, 0, 0), sector.dataStart() + 1_000_000L);
        Set<Long> gaps = new TreeSet<>();
        for (int i = 0; i < 20; i++) {
            long last = reader.instant();
            reader.next();
            gaps.add(reader.instant() - last);
        }
        // 0x66 repeats the bits 0110, whose reversals are 4, 6 and 6 us apart.
        assertThat(gaps).containsExactly(4000L - 2 * shift, 6000L + shift);
    }

    @ParameterizedTest
    @EnumSource(Encoding.class)
    void anUnformattedTrackHasNoIdsAndReadsDifferentlyEachTurn(Encoding encoding) {
        Rig rig = new Rig("wd1772", Disk.blank()).density(encoding);
        for (int attempt = 0; attempt < 10; attempt++) {
            assertThat(rig.run(READ_ADDRESS | NO_SPIN_UP)).isEqualTo(MOTOR_ON | NOT_FOUND);
        }
        rig.run(READ_TRACK | NO_SPIN_UP);
        byte[] first = rig.received;
        rig.run(READ_TRACK | NO_SPIN_UP);
        assertThat(rig.received).isNotEqualTo(first);
    }

    @Test
    void aWd1772At16MegahertzReadsHighDensityAndAt8DoesNot() {
        byte[] data = Rig.random(6, 512);
        TrackBuilder track = new TrackBuilder(Encoding.MFM).pitch(1000).gap(80);
        for (int number = 1; number <= 18; number++) {
            track.fill(0, 12).id(new SectorId(0, 0, number, 2)).gap(22);
            track.fill(0, 12).mark(0xFB).bytes(data).crc().gap(84);
        }
        Disk disk = Rig.diskOf(track.build());
        Rig fast = new Rig(WdControllers.model("wd1772").create(16_000_000), Drives.create("35-80ds"), disk);
        assertThat(fast.onSector(READ_SECTOR | NO_SPIN_UP, 18)).isEqualTo(MOTOR_ON);
        assertThat(fast.received).isEqualTo(data);
        assertThat(fast.requestTimes.get(1) - fast.requestTimes.get(0)).isEqualTo(16 * Rig.US);
        assertThat(new Rig("wd1772", disk).onSector(READ_SECTOR | NO_SPIN_UP, 18))
                .isEqualTo(MOTOR_ON | NOT_FOUND);
    }
}
