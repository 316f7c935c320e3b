package org.trackzero.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.trackzero.formats.Specimens.create;
import static org.trackzero.formats.Specimens.first;
import static org.trackzero.formats.Specimens.format;
import static org.trackzero.formats.Specimens.join;
import static org.trackzero.formats.Specimens.noise;
import static org.trackzero.formats.Specimens.pcDisk;
import static org.trackzero.formats.Specimens.put;
import static org.trackzero.formats.Specimens.read;
import static org.trackzero.formats.Specimens.sectors;
import static org.trackzero.formats.Specimens.update;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Track;
import org.trackzero.api.image.ImageContents;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Gaps;
import org.trackzero.codec.Marks;
import org.trackzero.codec.Sector;
import org.trackzero.codec.SectorId;
import org.trackzero.codec.TrackBuilder;
import org.trackzero.codec.TrackDecoder;

/** The traps of the Spectrum's, Oric's, CPC's and other machines' formats. */
class MoreFormatsTest {
    private static final Gaps GAPS = Gaps.of(Encoding.MFM, 60, 40);

    private static List<String> ids(Disk disk, int cylinder, int side) {
        return TrackDecoder.goodSectors(disk.track(cylinder, side)).stream()
                .map(sector -> sector.encoding() + " " + sector.id().side() + "/"
                        + sector.id().sector())
                .toList();
    }

    @Test
    void theSecondSideIsNumberedAsItsMachineDoes() {
        assertThat(ids(read("trd", noise(655_360)).disk(), 1, 1))
                .startsWith("MFM 0/1")
                .endsWith("MFM 0/16");
        assertThat(ids(read("kaypro", noise(409_600)).disk(), 1, 1))
                .startsWith("MFM 0/10")
                .endsWith("MFM 0/19");
        assertThat(ids(read("flex", Specimens.flex(40, 20, 20)).disk(), 1, 1))
                .startsWith("FM 1/11")
                .endsWith("FM 1/20");
    }

    @Test
    void aFlexDiskWithAShortFirstTrackHasItInFm() {
        byte[] file = Specimens.flex(40, 20, 36);
        Disk disk = read("flex", file).disk();
        assertThat(ids(disk, 0, 1)).startsWith("FM 1/11").hasSize(10);
        assertThat(ids(disk, 1, 1)).startsWith("MFM 1/19").hasSize(18);
        assertThat(first(disk, 1, 0).data()).isEqualTo(Arrays.copyOfRange(file, 20 * 256, 21 * 256));
        assertThat(create("flex", disk)).isEqualTo(file);
    }

    @Test
    void anArchiveTakesANewFileButNoStrayData() {
        Disk disk = read("scl", Specimens.scl(3)).disk();
        Disk later = read("scl", Specimens.scl(3, 20)).disk();
        IntStream.range(0, 3).forEach(track -> disk.write(track / 2, track % 2, later.track(track / 2, track % 2)));
        assertThat(update("scl", disk, Specimens.scl(3))).isEqualTo(Specimens.scl(3, 20));

        disk.write(9, 1, read("scl", Specimens.fullScl()).disk().track(9, 1));
        assertThatThrownBy(() -> update("scl", disk, Specimens.scl(3))).hasMessageContaining("track 9 side 1 sector 1");
    }

    @Test
    void anOricsStaleCrcsReadWellAndStayOnOtherTracks() {
        byte[] file = create(
                "oric",
                DiskLayout.named("sedoric-42").orElseThrow().resized(2, 1).formatted());
        int firstData = 256 + 60 + 12 + 10 + 22 + 12 + 4;
        put(file, firstData, "changed by a tool");
        Disk disk = read("oric", file).disk();
        assertThat(first(disk, 0, 0).data()).asString().startsWith("changed by a tool");
        assertThat(sectors(disk)).containsExactly(17, 17);

        disk.write(0, 1, disk.track(1, 0));
        byte[] saved = update("oric", disk, file);
        assertThat(Arrays.copyOfRange(saved, 256, file.length)).isEqualTo(Arrays.copyOfRange(file, 256, file.length));
        assertThat(ids(read("oric", saved).disk(), 0, 1)).hasSize(17);
    }

    /** One track, whose sectors each have an ID, two status bytes and the given number of bytes of noise. */
    private static byte[] dsk(String signature, int[]... sectors) {
        byte[] list = put(put(new byte[256], 0, "Track-Info\r\n"), 0x14, 1, sectors.length);
        int length = 0;
        for (int i = 0; i < sectors.length; i++) {
            int[] sector = sectors[i];
            put(
                    list,
                    0x18 + 8 * i,
                    0,
                    0,
                    i + 1,
                    1,
                    sector[0],
                    sector[1],
                    0,
                    signature.startsWith("MV") ? 0 : sector[2] / 256);
            length += sector[2];
        }
        return join(
                put(put(new byte[256], 0, signature), 0x30, 1, 1, 0, 1 + length / 256, 1 + length / 256),
                list,
                noise(length));
    }

    @Test
    void aDskTellsErrorsInItsStatusBytes() {
        byte[] file = dsk(
                "EXTENDED CPC",
                new int[] {0, 0x40, 256},
                new int[] {0x20, 0x20, 256},
                new int[] {0x20, 0, 256},
                new int[] {1, 1, 0},
                new int[] {0x20, 0x20, 768});
        assertThat(TrackDecoder.sectors(read("edsk", file).disk().track(0, 0)))
                .extracting(sector -> sector.state() + (sector.mark() == Marks.DELETED ? " deleted" : ""))
                .containsExactly("GOOD deleted", "BAD_DATA_CRC", "BAD_ID_CRC", "NO_DATA", "WEAK");
    }

    @Test
    void theOlderDskStaysSoUntilATrackOutgrowsIt() {
        byte[] file = dsk("MV - CPCEMU", new int[] {0, 0, 256}, new int[] {0, 0, 256});
        Disk disk = read("edsk", file).disk();
        disk.write(1, 0, disk.track(0, 0));
        assertThat(update("edsk", disk, file)).asString().startsWith("MV - CPCEMU");
        disk.write(1, 0, pcDisk(2).track(1, 0));
        byte[] grown = update("edsk", disk, file);
        assertThat(grown).asString().startsWith("EXTENDED CPC DSK File");
        assertThat(sectors(read("edsk", grown).disk())).containsExactly(2, 9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"udi", "d88", "scp"})
    void bothDensitiesShareATrack(String format) {
        Gaps fm = Gaps.of(Encoding.FM, 16, 21);
        Track track = new TrackBuilder(Encoding.FM)
                .leadIn(fm)
                .sector(new SectorId(0, 0, 1, 1), Marks.DATA, noise(256), fm)
                .encoding(Encoding.MFM)
                .gap(21)
                .sector(new SectorId(0, 0, 2, 2), Marks.DATA, noise(512), GAPS)
                .encoding(Encoding.FM)
                .sector(new SectorId(0, 0, 3, 0), Marks.DELETED, noise(128), fm)
                .build();
        Disk again = read(format, create(format, Disk.of(1, 1, (cylinder, side) -> track)))
                .disk();
        assertThat(ids(again, 0, 0)).containsExactly("FM 0/1", "MFM 0/2", "FM 0/3");
    }

    @Test
    void theDisksAfterTheFirstInAD88AreKept() {
        byte[] second = create("d88", pcDisk(1));
        byte[] file = join(create("d88", pcDisk(2)), second);
        ImageContents contents = read("d88", file);

        contents.disk().write(2, 0, pcDisk(3).track(2, 0));
        assertThat(update("d88", contents.disk(), file)).endsWith(second);
    }

    @Test
    void aJvcGetsAHeaderOnlyIfItNeedsOne() {
        assertThat(create("jvc", DiskLayout.named("coco-35").orElseThrow().formatted()))
                .hasSize(161_280);
        assertThat(create("jvc", DiskLayout.named("coco-40ds").orElseThrow().formatted()))
                .hasSize(368_642)
                .startsWith(18, 2);
    }

    @Test
    void anScpKeepsWeakBitsAndTheSpeedOfAnEightInchDisk() {
        Track weak = new TrackBuilder(Encoding.MFM)
                .leadIn(GAPS)
                .fill(0, 12)
                .id(new SectorId(0, 0, 1, 1))
                .gap(22)
                .fill(0, 12)
                .mark(Marks.DATA)
                .fill(1, 100)
                .weak(50)
                .build();
        assertThat(TrackDecoder.sectors(read("scp", create("scp", Disk.of(1, 1, (cylinder, side) -> weak)))
                        .disk()
                        .track(0, 0)))
                .extracting(Sector::state)
                .containsExactly(Sector.State.WEAK);

        byte[] file = create(
                "scp", DiskLayout.named("ibm-3740").orElseThrow().resized(1, 1).formatted());
        assertThat(ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getInt(688 + 4) * 25L)
                .isCloseTo(166_666_667L, within(100L));
    }
}
