package org.trackzero.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.trackzero.formats.Specimens.format;
import static org.trackzero.formats.Specimens.pcDisk;
import static org.trackzero.formats.Specimens.put;
import static org.trackzero.formats.Specimens.read;
import static org.trackzero.formats.Specimens.sectors;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Track;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageContents;
import org.trackzero.codec.Sector;
import org.trackzero.codec.TrackDecoder;

/** What the real images of the formats that are only read do not show. */
class CapturedTest {
    private static List<Sector> sectorsOf(ImageContents contents) {
        return TrackDecoder.sectors(contents.disk().track(0, 0));
    }

    @Test
    void telediskHasThreeCodingsAndFlags() {
        ImageContents contents = read("td0", Captured.teledisk(0x82, 0x06));
        assertThat(contents.doubts()).isEmpty();
        assertThat(sectorsOf(contents))
                .allSatisfy(sector -> assertThat(sector.data()).asString().isEqualTo("ab".repeat(64)))
                .allMatch(sector -> sector.encoding() == Encoding.FM && Math.round(sector.pitch()) == 2_400)
                .extracting(sector -> sector.state() + " " + sector.mark())
                .containsExactly("GOOD 251", "BAD_DATA_CRC 248", "GOOD 251");
    }

    @Test
    void telediskOnePacksWithLzw() {
        byte[] plain = Captured.teledisk(0, 0);
        List<String> phrases = new ArrayList<>();
        IntStream.range(0, 256).forEach(value -> phrases.add(Character.toString(value)));
        String rest = new String(plain, 12, plain.length - 12, StandardCharsets.ISO_8859_1);
        BigInteger codes = BigInteger.ZERO;
        int nibbles = 0;
        for (; !rest.isEmpty(); nibbles += 3) {
            String longest = phrases.stream()
                    .filter(rest::startsWith)
                    .max(Comparator.comparingInt(String::length))
                    .orElseThrow();
            codes = codes.or(BigInteger.valueOf(phrases.indexOf(longest)).shiftLeft(4 * nibbles));
            phrases.add(rest.substring(0, Math.min(rest.length(), longest.length() + 1)));
            rest = rest.substring(longest.length());
        }
        byte[] file =
                put(put(put(Arrays.copyOf(plain, 14 + (nibbles + 1) / 2), 0, "td"), 4, 11), 12, nibbles, nibbles >> 8);
        for (int at = 14; at < file.length; at++) {
            file[at] = codes.shiftRight(8 * (at - 14)).byteValue();
        }
        assertThat(sectorsOf(read("td0", file)))
                .hasSize(3)
                .allSatisfy(sector -> assertThat(sector.data()).asString().isEqualTo("ab".repeat(64)));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void bothKindsOfMfiGiveTheTrack(boolean older) {
        assertThat(sectorsOf(read("mfi", Captured.mfi(pcDisk(1).track(0, 0), older))))
                .hasSize(9)
                .allMatch(Sector::good);
    }

    @Test
    void aSingleKryoFluxStreamKeepsItsTrackNumber() {
        Track track = pcDisk(1).track(0, 0);
        ImageContents contents = format("kryoflux").read(ImageBytes.wrap("disk00.0.raw", Captured.kryoFlux(track)));
        assertThat(contents.doubts()).singleElement().asString().contains("one track");
        assertThat(sectorsOf(contents)).hasSize(9).allMatch(Sector::good);
        assertThat(sectorsOf(contents).get(8).start())
                .isCloseTo(TrackDecoder.sectors(track).get(8).start(), within(2_000));
    }

    @Test
    void anIpfTrackMayStartAnywhereAndHaveWeakBits() {
        List<Sector> sectors = sectorsOf(read("ipf", Captured.ipf(2, 97_000, true)));
        assertThat(sectors)
                .extracting(sector -> sector.id().sector() + " " + sector.state())
                .containsExactly("2 GOOD", "3 GOOD", "4 GOOD", "5 GOOD", "6 GOOD", "7 WEAK", "1 GOOD");
    }

    @Test
    void anIpfCrcOfZeroIsNotVerified() {
        byte[] file = ByteBuffer.wrap(Captured.ipf(2, 0, false)).putInt(8, 0).array();

        assertThat(read("ipf", file).damage()).isEmpty();
    }

    @Test
    void anIpfTrackDataCrcMismatchGivesTheOffsetOfTheData() {
        byte[] bytes = Captured.ipf(2, 0, false);
        int record = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("DATA");
        // The record's own CRC is at offset 8, that of its data at 20, and the data at 28.
        ByteBuffer.wrap(bytes).putInt(record + 8, 0).putInt(record + 20, 0x1234);

        assertThat(read("ipf", bytes).damage())
                .singleElement()
                .asString()
                .startsWith("the track data at byte offset " + (record + 28)
                        + " has a checksum mismatch: stored 0x00001234");
    }

    /** 0x1CD573BA is the CRC of the CAPS record in real IPF files. */
    @Test
    void anIpfRecordCrcMismatchGivesTheOffsetAndBothValues() {
        ByteBuffer file = ByteBuffer.wrap(Captured.ipf(2, 0, false));
        assertThat(read("ipf", file.array().clone()).damage()).isEmpty();

        // The INFO record is at offset 12, and this changes one bit of its first field.
        file.put(24, (byte) 1);
        ImageContents contents = read("ipf", file.array().clone());
        assertThat(contents.damage())
                .singleElement()
                .asString()
                .startsWith("the record at byte offset 12 has a checksum mismatch: ");
        assertThat(sectorsOf(contents)).hasSize(7).allMatch(Sector::good);

        assertThat(read("ipf", file.putInt(8, 0x1234).array()).damage())
                .containsExactly(
                        "the record at byte offset 0 has a checksum mismatch: stored 0x00001234, computed 0x1CD573BA",
                        "2 records in total have a checksum mismatch");
    }

    @Test
    void copylocksSixthBlockIsSlower() {
        List<Sector> sectors = sectorsOf(read("ipf", Captured.ipf(5, 0, false)));
        assertThat(sectors).hasSize(7).allMatch(Sector::good);
        assertThat(sectors.get(5).pitch() / sectors.get(4).pitch()).isCloseTo(1.05, within(0.002));
    }
}
