package org.trackzero.images;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Span;
import org.trackzero.api.disk.Track;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Gaps;
import org.trackzero.codec.Marks;
import org.trackzero.codec.Sector;
import org.trackzero.codec.SectorId;
import org.trackzero.codec.TrackBuilder;
import org.trackzero.codec.TrackDecoder;
import org.trackzero.media.Image;

/** Each format keeps all that it can hold, rejects the rest, and changes only what was written. */
@Tag("slow")
class RoundTripTest {
    private enum Anomaly {
        DELETED,
        RARE_MARK,
        BAD_CRC,
        BAD_ID,
        NO_DATA,
        WEAK,
        WRONG_TRACK,
        DUPLICATE,
        MIXED_SIZES,
        MIXED_DENSITIES
    }

    @TempDir
    Path directory;

    private static Set<Anomaly> heldBy(String format) {
        return switch (format) {
            case "imd" ->
                EnumSet.of(Anomaly.DELETED, Anomaly.BAD_CRC, Anomaly.NO_DATA, Anomaly.WRONG_TRACK, Anomaly.DUPLICATE);
            case "jv3" ->
                EnumSet.complementOf(EnumSet.of(Anomaly.BAD_ID, Anomaly.NO_DATA, Anomaly.WEAK, Anomaly.WRONG_TRACK));
            case "dmk", "hfe1" -> EnumSet.complementOf(EnumSet.of(Anomaly.WEAK));
            default -> EnumSet.allOf(Anomaly.class);
        };
    }

    /** Four sectors, of which the second and third have the oddities. */
    private static Track track(Random random, int cylinder, int side, Set<Anomaly> oddities) {
        boolean fm = oddities.contains(Anomaly.RARE_MARK) || random.nextBoolean();
        Encoding standard = fm ? Encoding.FM : Encoding.MFM;
        TrackBuilder track = new TrackBuilder(standard).gap(16 + random.nextInt(40));
        int sizeCode = random.nextInt(2);
        int first = random.nextInt(200);
        for (int i = 0; i < 4; i++) {
            Set<Anomaly> odd = i == 1 ? oddities : Set.of();
            Encoding encoding = i == 3 && oddities.contains(Anomaly.MIXED_DENSITIES)
                    ? Encoding.values()[1 - standard.ordinal()]
                    : standard;
            Gaps gaps = Gaps.of(encoding, 0, 10 + random.nextInt(40));
            SectorId id = new SectorId(
                    odd.contains(Anomaly.WRONG_TRACK) ? 99 : cylinder,
                    side,
                    odd.contains(Anomaly.DUPLICATE) ? first : first + i * 7 % 4,
                    odd.contains(Anomaly.MIXED_SIZES) ? 3 : sizeCode);
            track.encoding(encoding)
                    .gap(4)
                    .fill(0, gaps.idZeros())
                    .mark(Marks.ID)
                    .bytes(id.toBytes());
            end(track, i == 2 && oddities.contains(Anomaly.BAD_ID)).gap(gaps.gap2());
            if (i == 0 && oddities.contains(Anomaly.NO_DATA)) {
                track.gap(60);
                continue;
            }
            addData(track, id, gaps, odd, random);
            end(track, odd.contains(Anomaly.BAD_CRC)).gap(gaps.gap3());
        }
        return track.buildFrom(random.nextBoolean() ? 0 : random.nextInt(Track.TURN));
    }

    private static void addData(TrackBuilder track, SectorId id, Gaps gaps, Set<Anomaly> odd, Random random) {
        int mark = odd.contains(Anomaly.RARE_MARK) ? 0xFA : Marks.DATA;
        track.fill(0, gaps.dataZeros()).mark(odd.contains(Anomaly.DELETED) ? Marks.DELETED : mark);
        if (odd.contains(Anomaly.WEAK)) {
            track.fill(1, 20).weak(8).fill(2, id.size() - 28);
        } else {
            track.bytes(random.nextInt(4) == 0 ? new byte[id.size()] : Samples.noise(id.size(), random.nextInt()));
        }
    }

    private static TrackBuilder end(TrackBuilder track, boolean bad) {
        return bad ? track.badCrc() : track.crc();
    }

    private static Disk reopened(byte[] file, String name) {
        return Samples.IMAGES.open(file, name).disk();
    }

    @ParameterizedTest
    @ValueSource(strings = {"imd", "jv3", "dmk", "hfe1", "hfe3"})
    void randomTracksKeepAllThatTheFormatCanHold(String format) {
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(seed);
            Disk disk = Disk.blank();
            for (int trackIndex = 0; trackIndex < 6; trackIndex++) {
                Set<Anomaly> some = heldBy(format).stream()
                        .filter(any -> random.nextInt(3) == 0)
                        .collect(Collectors.toSet());
                disk.write(trackIndex / 2, trackIndex % 2, track(random, trackIndex / 2, trackIndex % 2, some));
            }
            String name = "a.bin@" + format;

            Disk again = reopened(Samples.IMAGES.create(disk, name), name);

            for (int trackIndex = 0; trackIndex < 6; trackIndex++) {
                List<String> before = Samples.contents(Samples.diskOf(disk.track(trackIndex / 2, trackIndex % 2)));
                List<String> after = Samples.contents(Samples.diskOf(again.track(trackIndex / 2, trackIndex % 2)));
                // A sector that starts close to the index may end up on its other side.
                Collections.rotate(after, -after.indexOf(before.get(0)));
                assertThat(after).as("seed " + seed).isEqualTo(before);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"imd", "jv3", "dmk", "hfe1"})
    void whatAFormatCannotHoldIsRefusedOrOnRequestLeftOut(String format) {
        for (Anomaly anomaly : EnumSet.complementOf(EnumSet.copyOf(heldBy(format)))) {
            Disk disk = Samples.diskOf(track(new Random(1), 0, 0, Set.of(anomaly)));
            String name = "a.bin@" + format;
            List<String> losses = new ArrayList<>();

            assertThatThrownBy(() -> Samples.IMAGES.create(disk, name), anomaly.name())
                    .hasMessageContaining("cannot hold track 0 side 0 sector");
            assertThat(TrackDecoder.goodSectors(reopened(Samples.IMAGES.createLossy(disk, name, losses::add), name)
                            .track(0, 0)))
                    .hasSizeGreaterThan(2);
            assertThat(losses).hasSize(1);
        }
    }

    @Test
    void hfeIsVersion3OnlyWhenItMustBe() {
        for (Set<Anomaly> oddities : List.of(Set.<Anomaly>of(), Set.of(Anomaly.WEAK))) {
            byte[] file = Samples.IMAGES.create(Samples.diskOf(track(new Random(1), 0, 0, oddities)), "a.hfe");
            assertThat(Samples.IMAGES.open(file, "a.hfe").format()).isEqualTo(oddities.isEmpty() ? "hfe1" : "hfe3");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"imd", "jv3", "dmk", "hfe", "hfe@hfe3"})
    void anEightInchDiskKeepsItsRate(String extension) {
        TrackBuilder track = new TrackBuilder(Encoding.FM).pitch(2_400).gap(40);
        IntStream.rangeClosed(1, 26)
                .forEach(number -> track.sector(
                        new SectorId(0, 0, number, 0),
                        Marks.DATA,
                        Samples.noise(128, number),
                        Gaps.of(Encoding.FM, 0, 27)));
        Disk disk = Samples.diskOf(track.build());
        Disk again = reopened(Samples.IMAGES.create(disk, "a." + extension), "a." + extension);

        assertThat(Samples.contents(again)).isEqualTo(Samples.contents(disk));
        assertThat(TrackDecoder.sectors(again.track(0, 0)).get(0).pitch()).isCloseTo(2_400, within(24.0));
    }

    @ParameterizedTest
    @CsvSource({
        "watford-40, sdd",
        "watford-80ds, ddd",
        "opus-80ds, dds",
        "adfs-m, sdd",
        "st-440, msa",
        "st-400, dim",
        "pc-360, img",
        "trs80-fm-35, jv1"
    })
    void plainFormatsKeepEverySectorAndRefuseAMark(String layout, String extension) {
        Disk disk = Samples.filled(layout, 1);
        String name = "a." + extension;
        Image image = Samples.IMAGES.open(Samples.IMAGES.create(disk, name), name);

        assertThat(Samples.contents(image.disk())).isEqualTo(Samples.contents(disk));
        DiskLayout diskLayout = DiskLayout.named(layout).orElseThrow();
        image.disk()
                .write(
                        5,
                        0,
                        diskLayout.disk(new byte[0], cylinder -> Marks.DELETED).track(5, 0));
        assertThatThrownBy(image::toBytes)
                .hasMessageContaining("track 5 side 0")
                .hasMessageContaining("deleted data mark");
    }

    /** The offset is that of a header byte which no reader uses, and {@code reach} is the most that a track takes. */
    @ParameterizedTest
    @CsvSource({
        "imd, 35, 4700",
        "dmk, -1, 6400",
        "hfe, 17, 25100",
        "hfe@hfe3, 17, 25100",
        "jv3, -1, 512",
        "msa, -1, 4700",
        "dim, 20, 512",
        "img, -1, 512"
    })
    void writingOneSectorThroughTheChipLeavesTheRestOfTheFile(String extension, int spare, int reach)
            throws IOException {
        String name = "a." + extension;
        Path file = directory.resolve(name.split("@")[0]);
        Disk disk = Samples.filled("pc-360", 2);
        byte[] made = Samples.IMAGES.create(disk, name);
        byte[] before = Arrays.copyOf(made, made.length + 5);
        Arrays.fill(before, made.length, before.length, (byte) 0x1A);
        if (spare >= 0) {
            before[spare] = '!';
        }
        Files.write(file, before);
        byte[] sector = Samples.noise(512, 3);
        Files.write(directory.resolve("sector"), sector);
        try (Guest guest = new Guest(directory, Map.of("base", "bare"))) {
            guest.play(
                    "insert 0 " + file.getFileName()
                            + ";select 0 side 1;write data 7;exec 0x10;write sector 4;exec 0xA8 @sector;expect status 0 mask 0x5C;eject 0");
        }
        byte[] after = Files.readAllBytes(file);
        Disk again = reopened(after, name);
        byte[] expected = Samples.data(disk);
        System.arraycopy(sector, 0, expected, ((7 * 2 + 1) * 9 + 3) * 512, 512);

        assertThat(Samples.data(again)).isEqualTo(expected);
        assertThat(after).hasSameSizeAs(before);
        int[] changed = IntStream.range(0, before.length)
                .filter(i -> before[i] != after[i])
                .toArray();
        assertThat(changed[changed.length - 1] - changed[0]).isLessThan(reach);
        if (extension.startsWith("hfe")) {
            assertThat(IntStream.of(changed))
                    .as("only side 1's half of each block")
                    .allMatch(at -> at % 512 >= 256);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"imd", "jv3", "dmk", "hfe", "hfe@hfe3", "msa", "dim"})
    void aDiskGrowsBySidesAndCylinders(String extension) {
        Disk whole = DiskLayout.named("st-720").orElseThrow().resized(4, 2).disk(Samples.noise(4 * 2 * 9 * 512, 1));
        String name = "a." + extension;
        Image image = Samples.IMAGES.open(
                Samples.IMAGES.create(Samples.diskOf(whole.track(0, 0), whole.track(1, 0)), name), name);
        IntStream.of(1, 3, 4, 5, 6, 7)
                .forEach(trackIndex -> image.disk()
                        .write(trackIndex / 2, trackIndex % 2, whole.track(trackIndex / 2, trackIndex % 2)));

        assertThat(Samples.data(reopened(image.toBytes(), name))).startsWith(Samples.data(whole));
    }

    @Test
    void bytesThatDifferBetweenRevolutionsBecomeWeakAndAGoodTurnIsKept() {
        Track first = Samples.track(Encoding.MFM, 0, 3, 2).build();
        List<Sector> sectors = TrackDecoder.sectors(first);
        BiFunction<Integer, Integer, Span> hole = (sector, offset) -> new Span.Silent(
                sectors.get(sector).dataStart() + offset, sectors.get(sector).dataStart() + offset + 64_000);
        byte[] scp = Samples.scp(
                first.with(hole.apply(0, 1_000_000)).with(hole.apply(2, 1_000_000)),
                first.with(hole.apply(1, 1_000_000)).with(hole.apply(2, 2_000_000)));
        Disk disk = reopened(Samples.IMAGES.create(reopened(scp, "a.scp"), "a.hfe"), "a.hfe");

        assertThat(TrackDecoder.sectors(disk.track(0, 0)))
                .extracting(Sector::state)
                .containsExactly(Sector.State.GOOD, Sector.State.GOOD, Sector.State.WEAK);
    }

    @Test
    void aWriteToFluxGoesToASidecarThatTheNextInsertContinuesFrom() throws IOException {
        byte[] scp = Samples.scp(Samples.track(Encoding.MFM, 0, 3, 2).build());
        Files.write(directory.resolve("a.scp"), scp);
        try (Guest guest = new Guest(directory, Map.of("base", "bare"))) {
            guest.play("insert 0 a.scp;select 0;exec 0;write sector 2;exec 0xA8 7;eject 0");
            guest.machine.disks().awaitSaves();
            assertThat(guest.machine.disks().takeFailures()).isEmpty();
            assertThat(directory).isDirectoryContaining("glob:**/a.scp.saved-*.tzd");
            guest.play("insert 0 a.scp;exec 0x88;expect bytes 7*512");
        }
        assertThat(directory.resolve("a.scp")).hasBinaryContent(scp);
    }

    @ParameterizedTest
    @CsvSource({"35", "96"})
    void jv1HasOneSideAndItsDirectorysMark(int tracks) throws IOException {
        byte[] file = new byte[tracks * 2_560];
        file[1] = (byte) 0xFE;
        Files.write(directory.resolve("a.dsk"), file);
        assertThat(reopened(file, "a.dsk"))
                .extracting(Disk::cylinders, Disk::sides)
                .containsExactly(tracks, 1);
        try (Guest guest = new Guest(directory, Map.of("base", "bare", "chip", "fd1771"))) {
            guest.play(
                    "insert 0 a.dsk;select 0 fm;write sector 0;write data 17;exec 0x10;exec 0x88;expect status 0x20 mask 0x7C;"
                            + "write data 16;exec 0x10;exec 0x88;expect status 0 mask 0x7C");
        }
    }
}
