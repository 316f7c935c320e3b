package org.trackzero.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Track;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Gaps;
import org.trackzero.codec.Geometry;
import org.trackzero.codec.Marks;
import org.trackzero.codec.SectorId;
import org.trackzero.codec.TrackBuilder;

class ScanTest {
    private static final Gaps MFM_GAPS = Gaps.of(Encoding.MFM, 60, 40);
    private static final Gaps FM_GAPS = Gaps.of(Encoding.FM, 16, 21);

    private static byte[] filled(int... values) {
        byte[] bytes = new byte[values.length * 256];
        for (int i = 0; i < values.length; i++) {
            Arrays.fill(bytes, i * 256, i * 256 + 256, (byte) values[i]);
        }
        return bytes;
    }

    private static TrackBuilder mfm() {
        return new TrackBuilder(Encoding.MFM).leadIn(MFM_GAPS);
    }

    private static TrackBuilder sector(TrackBuilder track, int number, int fill) {
        return track.sector(new SectorId(0, 0, number, 1), Marks.DATA, filled(fill), MFM_GAPS);
    }

    private static TrackBuilder badSector(TrackBuilder track, int number) {
        return track.fill(0, 12)
                .id(new SectorId(0, 0, number, 1))
                .gap(22)
                .fill(0, 12)
                .mark(Marks.DATA)
                .bytes(filled(0xBD))
                .badCrc()
                .gap(40);
    }

    private static void assertScans(Rig rig, byte[] data, int good, int bad) {
        rig.play("scan 0");
        assertThat(rig.fact("good") + " good, " + rig.fact("bad") + " bad").isEqualTo(good + " good, " + bad + " bad");
        assertThat(rig.bytes()).isEqualTo(data);
    }

    @ParameterizedTest
    @CsvSource({
        // machine, drive, double-step, layout, and what is in reach: sides, cylinders and their stride
        "bbc-b, 525-80ds, false, dfs-40ds, 2, 40, 1",
        "bbc-b, 525-80ds, true, dfs-40, 1, 40, 1",
        "bbc-b, 525-40ss, false, dfs-80ds, 1, 40, 2",
        "bbc-master, shugart-sa400, false, adfs-s, 1, 35, 1",
        "bare, shugart-sa400, false, dfs-40, 1, 35, 1",
        "atari-st, 35-80ss, false, st-720, 1, 80, 1",
        "atari-st, atari-sf314, false, st-880, 2, 80, 1",
        "atari-st, 35-80ds, true, adfs-d, 2, 40, 2"
    })
    void readsWhatTheDriveReaches(
            String machine, String drive, boolean doubleStep, String name, int sides, int cylinders, int stride) {
        DiskLayout layout = DiskLayout.named(name).orElseThrow();
        Geometry geometry = layout.geometry();
        byte[] data = new byte[geometry.size()];
        new Random(1).nextBytes(data);
        ByteArrayOutputStream reached = new ByteArrayOutputStream();
        for (int cylinder = 0; cylinder < cylinders; cylinder++) {
            reached.write(
                    data, geometry.offset(cylinder * stride, 0, geometry.firstSector()), geometry.trackSize() * sides);
        }
        try (Rig rig = new Rig(machine).insert(layout.disk(data))) {
            rig.play("set drive.0 " + drive + ";set drive.0.double-step " + doubleStep);
            assertScans(rig, reached.toByteArray(), cylinders * sides * geometry.sectors(), 0);
        }
    }

    @ParameterizedTest
    @CsvSource({"35-80ds, 168", "35-80ss, 84", "525-40ds, 84"})
    void countsEachOfManyIdenticalTracksOnce(String drive, int tracks) {
        Track same = sector(mfm(), 1, 7).build();
        try (Rig rig = new Rig("atari-st").insert(Disk.of(90, 2, (cylinder, side) -> same))) {
            rig.play("set drive.0 " + drive);
            assertScans(rig, filled(IntStream.generate(() -> 7).limit(tracks).toArray()), tracks, 0);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"bare", "atari-st"})
    void takesOddSectorsInOrderAndTheFirstGoodCopy(String machine) {
        TrackBuilder track = sector(mfm(), 9, 0x91);
        badSector(track, 2);
        track.sector(new SectorId(77, 5, 0xF7, 1), Marks.DATA, filled(0xF7), MFM_GAPS);
        sector(track, 2, 0x22);
        sector(track, 9, 0x92);
        sector(track, 2, 0x23);
        track.sector(new SectorId(0, 0, 1, 1), 0xF8, filled(0x11), MFM_GAPS);
        badSector(track, 3);
        track.fill(0, 12).id(new SectorId(0, 0, 4, 1)).gap(100);
        track.fill(0, 12).mark(Marks.ID).bytes(new byte[] {0, 0, 5, 1}).badCrc().gap(100);
        Track odd = track.build();
        Track last = sector(mfm(), 0, 0xEE).build();
        Disk disk = Disk.of(83, 1, (cylinder, side) -> cylinder == 1 ? odd : cylinder == 82 ? last : Track.BLANK);
        try (Rig rig = new Rig(machine).insert(disk)) {
            assertScans(rig, filled(0x11, 0x22, 0x91, 0xF7, 0xEE), 5, 3);
        }
    }

    @Test
    void findsBothDensitiesOnOneDiskAndOnOneTrack() {
        Track fm = new TrackBuilder(Encoding.FM)
                .leadIn(FM_GAPS)
                .sector(new SectorId(0, 0, 0, 1), Marks.DATA, filled(1), FM_GAPS)
                .build();
        Track both = sector(mfm(), 1, 3)
                .encoding(Encoding.FM)
                .gap(30)
                .sector(new SectorId(1, 0, 0, 1), Marks.DATA, filled(2), FM_GAPS)
                .build();
        List<Track> tracks = List.of(fm, both, sector(mfm(), 1, 4).build(), both);
        try (Rig rig = new Rig("bare").insert(Disk.of(4, 1, (cylinder, side) -> tracks.get(cylinder)))) {
            assertScans(rig, filled(1, 2, 3, 4, 2, 3), 6, 0);
        }
    }

    @Test
    void findsNothingOnABlankDisk() {
        try (Rig rig = new Rig("bbc-b").play("insert 0 blank")) {
            assertScans(rig, new byte[0], 0, 0);
        }
    }

    @Test
    void takesOverFromACommandThatIsStillRunning() {
        try (Rig rig = Rig.withDisk("bbc-b", "dfs-40")) {
            rig.play("exec 0xD8;write data 30;exec 0x1B for 300ms;scan 0");
            assertThat(List.of(rig.fact("good"), rig.fact("head.0"))).containsExactly("400", "0");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "bbc-b, eject 0, no disk in drive 0",
        "atari-st, eject 0, no disk in drive 0",
        "bare, set drive.0 none, drive 0 not connected",
        "bare, insert 0 blank;after 20s eject 0, no disk in drive 0"
    })
    void timesOutWithNothingToRead(String machine, String before, String why) {
        try (Rig rig = new Rig(machine)) {
            ScenarioException failure = rig.failure(before + ";scan 0");
            assertThat(failure).hasMessageContaining("timed out with " + why);
            assertThat(failure.exitCode()).isEqualTo(1);
        }
    }
}
