package org.trackzero.contracts;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Track;
import org.trackzero.api.image.Evidence;
import org.trackzero.api.image.Evidence.Clue;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.api.part.BadInputException;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Gaps;
import org.trackzero.codec.Marks;
import org.trackzero.codec.Sector;
import org.trackzero.codec.TrackBuilder;
import org.trackzero.codec.TrackDecoder;

/**
 * Tests the behaviour that opening and saving require of every image format: above all, that it either preserves every
 * sector or throws. A format that only reads overrides {@link #sampleImages}; the tests of writing are then skipped.
 * JUnit runs each test on one thread, in any order.
 */
public abstract class ImageFormatContract extends ModelContract<ImageFormat> {
    private static final List<String> LAYOUTS = List.of(
            "dfs-40",
            "dfs-40ds",
            "adfs-s",
            "adfs-l",
            "st-360",
            "pc-720",
            "trs80-fm",
            "trs80-mfm",
            "watford-40",
            "watford-80ds",
            "adfs-d");
    private static final int DAMAGED_COPIES = 12;

    /** Disks to write, of which the first that the format accepts is used. By default, those of the common layouts. */
    protected Stream<Disk> sampleDisks() {
        return LAYOUTS.stream().map(name -> {
            DiskLayout layout = DiskLayout.named(name).orElseThrow();
            byte[] data = noise(layout.geometry().size(), 1);
            // Formats look for a file system on the first cylinder, and noise there could mislead them.
            Arrays.fill(data, 0, layout.sides() * layout.geometry().trackSize(), (byte) layout.fill());
            return layout.disk(data);
        });
    }

    /** Valid images to read. By default, one that the format has created itself. */
    protected List<ImageBytes> sampleImages() {
        return List.of(made(model().extensions().get(0)).image());
    }

    private record Made(Disk disk, ImageBytes image) {}

    private Made made(String extension) {
        assumeTrue(model().writable(), model().name() + " images are read-only");
        String refusal = "";
        for (Disk disk : sampleDisks().toList()) {
            try {
                return new Made(disk, ImageBytes.wrap("sample." + extension, model().create(disk.copy(), extension)));
            } catch (BadInputException e) {
                refusal = String.valueOf(e.getMessage());
            }
        }

        throw new AssertionError(
                "no sample disk fits in ." + extension + "; override sampleDisks. The last error: " + refusal);
    }

    /** One line for each sector. Many formats do not keep an ID's side, or the order on the track. */
    private static List<String> contents(Disk disk) {
        List<String> sectors = new ArrayList<>();
        for (int cylinder = 0; cylinder < disk.cylinders(); cylinder++) {
            for (int side = 0; side < disk.sides(); side++) {
                String location = "cylinder " + cylinder + " side " + side + ": ";
                TrackDecoder.sectors(disk.track(cylinder, side)).stream()
                        .map(sector -> String.format(
                                Locale.ROOT,
                                "%s%s track %d sector %03d, mark %X, %s, %d bytes with hash %08X",
                                location,
                                sector.encoding(),
                                sector.id().cylinder(),
                                sector.id().sector(),
                                sector.mark(),
                                sector.state(),
                                sector.data().length,
                                Arrays.hashCode(sector.data())))
                        .sorted()
                        .forEach(sectors::add);
            }
        }
        return sectors;
    }

    private List<String> contents(byte[] image, ImageBytes namedAs) {
        return contents(model().read(ImageBytes.wrap(namedAs.name(), image)).disk());
    }

    @Test
    public void hasExtensionsInLowerCaseWithNoDot() {
        assertFalse(model().extensions().isEmpty(), "the format declares no extension");
        model().extensions()
                .forEach(extension -> assertTrue(
                        extension.matches("[a-z0-9]+"),
                        "invalid extension '" + extension + "', expected lower-case letters and digits"));
    }

    @Test
    public void isNeverSureOfNoiseAndReadsItOrRefuses() {
        for (int size : new int[] {0, 1, 15, 512, 100_001}) {
            ImageBytes foreign = ImageBytes.wrap("noise.other", noise(size, size));
            assertFalse(isClaimed(foreign), "the format recognizes " + size + " random bytes");
            assertReadsOrRefuses(
                    ImageBytes.wrap("noise." + model().extensions().get(0), noise(size, size)), size + " random bytes");
        }
    }

    @Test
    public void readsOrRefusesADamagedImage() {
        Random random = new Random(1);
        for (ImageBytes sample : sampleImages()) {
            for (int copy = 0; copy < DAMAGED_COPIES; copy++) {
                int length = copy % 2 == 0 ? sample.size() : sample.size() >> (1 + copy);
                byte[] bytes = Arrays.copyOf(sample.toArray(), length);
                for (int i = 0; i < copy && length > 0; i++) {
                    bytes[random.nextInt(Math.min(length, 32 << (copy / 2)))] = (byte) random.nextInt();
                }
                assertReadsOrRefuses(
                        ImageBytes.wrap(sample.name(), bytes), "damaged copy " + copy + " of " + sample.name());
            }
        }
    }

    private void assertReadsOrRefuses(ImageBytes image, String what) {

        assertDoesNotThrow(() -> model().evidence(image), "evidence, given " + what);
        assertDoesNotThrow(
                () -> readIfPossible(image).ifPresent(Disk::detach),
                "read() may throw only BadInputException, and reading a track must not throw, given " + what);
    }

    private boolean isClaimed(ImageBytes image) {
        Evidence evidence = model().evidence(image);
        return evidence.has(Clue.SIGNATURE) || evidence.has(Clue.EXTENSION);
    }

    private Optional<Disk> readIfPossible(ImageBytes image) {
        try {
            return Optional.of(model().read(image).disk());
        } catch (BadInputException refusal) {
            return Optional.empty();
        }
    }

    @Test
    public void recognisesItsOwnImagesAndGivesANewDiskEachTime() {
        for (ImageBytes sample : sampleImages()) {
            assertTrue(isClaimed(sample), "the format does not recognize " + sample.name());
            Disk first = model().read(sample).disk();
            assertFalse(first.changed(), "a disk that has just been read counts as changed");
            assertFalse(first.track(0, 0).isBlank(), "the first track of " + sample.name() + " is blank");
            first.write(0, 0, Track.BLANK);
            assertFalse(model().read(sample).disk().track(0, 0).isBlank(), "two reads share a disk");
        }
    }

    @Test
    public void readsBackEverySectorThatItWrote() {
        for (String extension : model().extensions()) {
            Made made = made(extension);
            assertNoneLost(made.disk(), contents(model().read(made.image()).disk()));
        }
    }

    @Test
    public void anUpdateKeepsTheNewDataAndAllTheOld() {
        ImageBytes image = made(model().extensions().get(0)).image();
        Disk disk = model().read(image).disk();
        rewrite(disk, TrackBuilder::crc, Marks.DATA);
        assertIterableEquals(contents(disk), contents(model().update(disk, image), image));
    }

    @Test
    public void keepsADeletedMarkAndABadCrcOrRefuses() {
        ImageBytes image = made(model().extensions().get(0)).image();
        for (boolean deleted : new boolean[] {true, false}) {
            Disk disk = model().read(image).disk();
            rewrite(disk, deleted ? TrackBuilder::crc : TrackBuilder::badCrc, deleted ? Marks.DELETED : Marks.DATA);
            assertKeepsOrRefuses(disk, image, () -> model().update(disk, image));
            assertKeepsOrRefuses(disk, image, () -> model().create(disk, image.extension()));
        }
    }

    private void assertKeepsOrRefuses(Disk disk, ImageBytes original, Supplier<byte[]> save) {
        byte[] saved;
        try {
            saved = save.get();
        } catch (BadInputException refusal) {
            assertFalse(Objects.requireNonNullElse(refusal.getMessage(), "").isBlank(), "an error must have a message");
            return;
        }
        assertNoneLost(disk, contents(saved, original));
    }

    /** A format may pad a disk to one of its standard sizes. */
    private static void assertNoneLost(Disk disk, List<String> readBack) {
        Set<String> kept = new HashSet<>(readBack);
        contents(disk)
                .forEach(sector -> assertTrue(kept.contains(sector), () -> "dropped without an error: " + sector));
    }

    /** Gives the sectors of the last cylinder's first side new data. */
    private static void rewrite(Disk disk, Consumer<TrackBuilder> ending, int mark) {
        int cylinder = disk.cylinders() - 1;
        List<Sector> sectors = TrackDecoder.goodSectors(disk.track(cylinder, 0));
        assertFalse(sectors.isEmpty(), "the sample has no sectors on its last cylinder");
        Encoding encoding = sectors.get(0).encoding();
        Gaps gaps = Gaps.of(encoding, 16, 12);
        TrackBuilder track = new TrackBuilder(encoding).leadIn(gaps);
        for (Sector sector : sectors) {
            track.fill(0, gaps.idZeros()).id(sector.id()).gap(gaps.gap2());
            track.fill(0, gaps.dataZeros())
                    .mark(mark)
                    .bytes(noise(sector.id().size(), sector.id().sector()));
            ending.accept(track);
            track.gap(gaps.gap3());
        }
        disk.write(cylinder, 0, track.buildToFit());
    }
}
