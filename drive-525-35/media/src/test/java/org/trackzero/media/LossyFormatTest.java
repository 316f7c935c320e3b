package org.trackzero.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.trackzero.api.disk.CellSpan;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Pitch;
import org.trackzero.api.disk.Track;
import org.trackzero.api.image.Evidence;
import org.trackzero.api.image.Evidence.Clue;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageContents;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.api.image.ImageFormat.Detail;
import org.trackzero.codec.Gaps;
import org.trackzero.codec.Marks;
import org.trackzero.codec.SectorId;
import org.trackzero.codec.TrackBuilder;
import org.trackzero.media.roundtrip.Recordings;
import org.trackzero.media.tzd.NativeFormat;

/** A format that spoils the disk as it writes, and says nothing, cannot lose a write. */
class LossyFormatTest {
    private static final Gaps GAPS = Gaps.of(Encoding.MFM, 40, 60);
    private static final Set<Detail> NOTHING = Set.of();
    private static final Set<Detail> PLAIN = Set.of(Detail.ORDER, Detail.GAPS);

    /** A tzd behind one more byte, so that only what {@code spoil} does is lost. */
    private record Lossy(Consumer<Disk> spoil, Set<Detail> drops) implements ImageFormat {
        @Override
        public String name() {
            return "lossy";
        }

        @Override
        public String description() {
            return "";
        }

        @Override
        public List<String> extensions() {
            return List.of("lossy");
        }

        @Override
        public boolean writable() {
            return true;
        }

        @Override
        public Evidence evidence(ImageBytes image) {
            return Evidence.NONE.and(image.extension().equals("lossy"), Clue.SIGNATURE, "it is named .lossy");
        }

        @Override
        public ImageContents read(ImageBytes image) {
            return new NativeFormat().read(image.withBytes(Fixtures.put(image.toArray(), 0, "T")));
        }

        @Override
        public byte[] create(Disk disk, String extension) {
            Disk spoiled = disk.copy();
            spoil.accept(spoiled);
            return Fixtures.put(new NativeFormat().create(spoiled, "tzd"), 0, "?");
        }
    }

    @TempDir
    private Path directory;

    private static TrackBuilder sector(TrackBuilder track, int side, int number, int mark, int value) {
        return track.sector(new SectorId(3, side, number, 1), mark, Fixtures.filled(256, value), GAPS);
    }

    /** Three sectors and a message between them, but for one thing that the word names. */
    private static Track track(String change) {
        TrackBuilder track = new TrackBuilder(Encoding.MFM).pitch(change.equals("rate") ? 2_120 : 2_000);
        track.leadIn(GAPS).gap(change.equals("place") ? 1_000 : 0);
        sector(track, 0, change.equals("order") ? 2 : 1, Marks.DATA, change.equals("order") ? 2 : 1);
        track.bytes(change.equals("message") ? Fixtures.filled(40, 0x4E) : Fixtures.random(40));
        sector(track, 0, change.equals("order") ? 1 : 2, Marks.DATA, change.equals("order") ? 1 : 2);
        int mark = change.equals("mark") ? Marks.DATA : change.equals("kind") ? 0xFA : Marks.DELETED;
        if (!change.equals("missing")) {
            sector(track, change.equals("side") ? 1 : 0, 3, mark, change.equals("data") ? 0 : 3);
        }
        return (change.equals("extra") ? sector(track, 0, 4, Marks.DATA, 4) : track).build();
    }

    private static Consumer<Disk> giving(String change) {
        return disk -> disk.write(3, 0, track(change));
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                arguments("sector 3: its data would change", giving("data"), PLAIN),
                arguments("sector 3: it would be missing", giving("missing"), PLAIN),
                arguments("sector 3: it would be missing", giving("side"), PLAIN),
                arguments("sector 3: its data mark 0xF8 would be 0xFB", giving("mark"), Set.of(Detail.values())),
                arguments("sector 3: its data mark 0xF8 would be 0xFA", giving("kind"), PLAIN),
                arguments("sector 4: the image file would have", giving("extra"), PLAIN),
                arguments("would be 106% of the original", giving("rate"), PLAIN),
                arguments("another order", giving("order"), Set.of(Detail.GAPS)),
                arguments("sector 1: its angle would change", giving("place"), NOTHING),
                arguments("the bytes outside its sectors", giving("message"), NOTHING),
                arguments("track 3 side 0", (Consumer<Disk>) disk -> disk.write(3, 0, Track.BLANK), PLAIN),
                arguments("track 9 side 0", (Consumer<Disk>) disk -> disk.write(9, 0, Track.BLANK), PLAIN),
                arguments("track 7 side 0", (Consumer<Disk>) disk -> Fixtures.write(disk, 7, 0, 1, 0), PLAIN));
    }

    private DiskFiles files(Lossy format) {
        return new DiskFiles(() -> List.of(format), warning -> {});
    }

    private Path image() throws IOException {
        Disk disk = Fixtures.layout("pc-180").resized(10, 1).formatted();
        return Files.write(directory.resolve("a.lossy"), new Lossy(nothing -> {}, NOTHING).create(disk, ""));
    }

    private List<String> failuresOfASave(Lossy format, Consumer<Disk> guest) throws IOException {
        DiskFiles files = files(format);
        try (DiskFile file = files.open(image())) {
            guest.accept(file.disk());
        }
        files.close();
        return files.takeFailures();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("faults")
    void aWriteBackGoesToARescueFile(String words, Consumer<Disk> spoil, Set<Detail> drops) throws IOException {
        byte[] before = Files.readAllBytes(image());

        assertThat(failuresOfASave(new Lossy(spoil, drops), giving("")))
                .singleElement()
                .asString()
                .contains("LOSSY cannot hold", words, "a.lossy.rescue.tzd");
        assertThat(directory.resolve("a.lossy")).hasBinaryContent(before);
        Disk rescued = files(new Lossy(spoil, drops))
                .openImage(directory.resolve("a.lossy.rescue.tzd"))
                .disk();
        assertThat(Recordings.same(rescued.track(3, 0), track(""))).isTrue();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("faults")
    void aCopyIsRefusedAndALossyOneSaysWhatItLost(String words, Consumer<Disk> spoil, Set<Detail> drops) {
        Disk disk = Fixtures.layout("pc-180").resized(10, 1).formatted();
        giving("").accept(disk);
        Lossy format = new Lossy(spoil, drops);
        List<String> losses = new ArrayList<>();

        assertThatThrownBy(() -> files(format).saveCopy(disk, directory.resolve("b.lossy.gz")))
                .hasMessageContaining(words);
        assertThat(directory).isEmptyDirectory();
        new Images(() -> List.of(format)).createLossy(disk, "b.lossy", losses::add);
        assertThat(losses).anyMatch(loss -> loss.contains(words));
    }

    @ParameterizedTest
    @CsvSource({"order, ORDER", "place, GAPS", "message, GAPS", "side, ID_SIDE", "kind, MARK_KIND"})
    void whatAFormatIsDocumentedToDropMayDiffer(String change, Detail detail) throws IOException {
        assertThat(failuresOfASave(new Lossy(giving(change), Set.of(detail)), giving("")))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"10", "250", "2000", "30000"})
    void aTrackWithNoSectorsIsAWriteAtAnyRate(double pitch) throws IOException {
        Track raw = new TrackBuilder(Encoding.MFM).bytes(Fixtures.random(100)).buildToFit();
        Track written = Track.BLANK.with(
                CellSpan.of(0, (int) (1_600 * pitch), ((CellSpan) raw.spans().get(0)).cells()));
        Lossy forgetful = new Lossy(disk -> disk.write(20, 0, Track.BLANK), PLAIN);

        assertThat(failuresOfASave(forgetful, disk -> disk.write(20, 0, written)))
                .singleElement()
                .asString()
                .contains("track 20 side 0");
    }

    @ParameterizedTest
    @CsvSource({"AT_48_TPI, 1", "AT_96_TPI, 1", "BY_CYLINDER, 0"})
    void aChangeOfPitchCountsInTheDrivesThatHeedIt(Disk.Stepping drive, int failures) throws IOException {
        Consumer<Disk> guest = giving("").andThen(disk -> disk.setStepping(drive));

        assertThat(failuresOfASave(new Lossy(disk -> disk.setPitch(Pitch.TPI_96), PLAIN), guest))
                .hasSize(failures)
                .allMatch(failure -> failure.contains("a disk of 96 tpi"));
    }

    @Test
    void aCopyAtAnotherPitchIsMadeWithAWarning() {
        Disk disk = Fixtures.layout("dfs-40").formatted();
        disk.setPitch(Pitch.TPI_96);
        disk.setStepping(Disk.Stepping.AT_96_TPI);
        List<String> warnings = new ArrayList<>();

        new DiskFiles(Fixtures::formats, warnings::add).saveCopy(disk, directory.resolve("a.ssd"));

        assertThat(directory.resolve("a.ssd")).hasSize(102_400);
        assertThat(warnings).singleElement().asString().contains("a.ssd", "another track pitch");
    }
}
