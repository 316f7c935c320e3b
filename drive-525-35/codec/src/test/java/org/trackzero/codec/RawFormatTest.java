package org.trackzero.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.image.ImageBytes;

class RawFormatTest {
    private static final DiskLayout LAYOUT = DiskLayout.of(new Geometry(2, 2, Encoding.MFM, 5, 512, 0))
            .withInterleave(2)
            .withSideInId(false)
            .numberedAcrossSides();

    private static byte[] noise(int size) {
        byte[] bytes = new byte[size];
        new Random(size).nextBytes(bytes);
        return bytes;
    }

    @Test
    void givesTheDescribedIdsAndGoesBackToBytes() {
        RawFormat raw = RawFormat.of("own", LAYOUT).sidesInSequence();
        byte[] image = noise(raw.size());
        Disk disk = raw.disk(image);
        List<Sector> sectors = TrackDecoder.sectors(disk.track(0, 1));
        assertThat(sectors)
                .extracting(sector -> sector.id().side() + "/" + sector.id().sector())
                .containsExactly("0/5", "0/8", "0/6", "0/9", "0/7");
        assertThat(sectors.get(1).data()).isEqualTo(Arrays.copyOfRange(image, 13 * 512, 14 * 512));
        assertThat(raw.bytes(disk)).isEqualTo(image);
    }

    @Test
    void anEightInchDiskMayBeginInFmAfterAHeader() {
        DiskLayout eightInch = DiskLayout.of(new Geometry(2, 1, Encoding.MFM, 8, 1024, 1), DataRate.EIGHT_INCH);
        RawFormat raw = RawFormat.of("own", eightInch)
                .afterHeader(16)
                .withTrack(0, 0, DiskLayout.named("ibm-3740").orElseThrow());
        byte[] image = noise(16 + 26 * 128 + 8 * 1024);
        Disk disk = raw.disk(image);
        assertThat(TrackDecoder.goodSectors(disk.track(0, 0))).hasSize(26);
        assertThat(TrackDecoder.goodSectors(disk.track(1, 0)).get(0).pitch()).isCloseTo(1_200, within(1.0));

        disk.write(1, 0, eightInch.formatted().track(1, 0));
        byte[] expected = image.clone();
        Arrays.fill(expected, 16 + 26 * 128, expected.length, (byte) 0xE5);
        assertThat(raw.update(disk, ImageBytes.wrap("a.own", image))).isEqualTo(expected);
    }

    @Test
    void refusesWhatItCannotHold() {
        RawFormat raw = RawFormat.of("own", LAYOUT);
        assertThatThrownBy(() -> raw.disk(new byte[20_000])).hasMessageContaining("20000 bytes");
        Disk disk = LAYOUT.formatted();
        disk.write(1, 1, disk.track(1, 0));
        assertThatThrownBy(() -> raw.bytes(disk)).hasMessage("own cannot hold track 1 side 1 sector 5: it is missing");
        assertThatThrownBy(() -> raw.bytes(LAYOUT.disk(new byte[0], cylinder -> Marks.DELETED)))
                .hasMessageContaining("mark");
        assertThatThrownBy(() -> raw.bytes(LAYOUT.resized(3, 2).formatted())).hasMessageContaining("outside");
    }
}
