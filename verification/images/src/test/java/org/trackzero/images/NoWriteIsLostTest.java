package org.trackzero.images;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.codec.DiskLayout;
import org.trackzero.media.Images;
import org.trackzero.scenario.ScenarioException;

/**
 * Random writes and reformats, on random drives, speeds and clocks; then eject and insert. Either the chip reads what it
 * read before, as fast, or the save is reported as failed and the chip reads that from the rescue file.
 */
@Tag("slow")
class NoWriteIsLostTest {
    private static final int ROUNDS = Boolean.getBoolean("trackzero.thorough") ? 4 : 2;
    private static final Images IMAGES = Images.onClassPath();
    private static final List<String> ANY = List.of("dfs-40", "dfs-80", "trs80-mfm", "pc-180", "st-360", "st-440");
    private static final List<String> ST = List.of("st-360", "st-720", "st-400", "st-440");
    private static final int ERRORS = 0x3C;
    private static final int NOT_FOUND = 0x10;

    /** A file, and layouts that its format holds. */
    record Subject(String format, String file, List<String> layouts) {
        @Override
        public String toString() {
            return format;
        }
    }

    /** How one Read Sector ended, and how long its data took. */
    private record Reading(int status, String data, double micros) {}

    @TempDir
    private Path directory;

    private Random random;
    private Guest guest;
    private final List<String> script = new ArrayList<>();
    private final Set<Integer> visited = new TreeSet<>();

    static Stream<Subject> subjects() {
        return Stream.of(
                new Subject("ssd", "a.ssd", List.of("dfs-40", "dfs-80")),
                new Subject("dsd", "a.dsd", List.of("dfs-40ds", "dfs-80ds")),
                new Subject("sdd", "a.sdd", List.of("watford-40", "watford-80")),
                new Subject("ddd", "a.ddd", List.of("watford-80ds")),
                new Subject("dds", "a.dds", List.of("opus-80ds")),
                new Subject("adfs", "a.adf", List.of("adfs-s", "adfs-m", "adfs-d")),
                new Subject("st", "a.st", ST),
                new Subject("msa", "a.msa", ST),
                new Subject("dim", "a.dim", ST),
                new Subject("img", "a.img", List.of("pc-180", "pc-360", "pc-720")),
                new Subject("jv1", "a.jv1", List.of("trs80-fm-35", "trs80-fm")),
                new Subject("jv3", "a.jv3", ANY),
                new Subject("imd", "a.imd", ANY),
                new Subject("dmk", "a.dmk", ANY),
                new Subject("hfe1", "a.hfe", ANY),
                new Subject("hfe3", "a.hfe", ANY),
                new Subject("jvc", "a.jvc", List.of("coco-35", "coco-40ds")),
                new Subject("vdk", "a.vdk", List.of("dragon-40", "dragon-80ds")),
                new Subject("trd", "a.trd", List.of("trdos-80ds")),
                new Subject("fdi", "a.fdi", List.of("trdos-80ds", "st-720", "cpc-data")),
                new Subject("udi", "a.udi", ANY),
                new Subject("mgt", "a.mgt", List.of("mgt-800")),
                new Subject("sad", "a.sad", List.of("mgt-800")),
                new Subject("oric", "a.oric", List.of("sedoric-42", "sedoric-80ds")),
                new Subject("edsk", "a.edsk", List.of("cpc-data", "pc-360", "dfs-40")),
                new Subject("flex", "a.flx", List.of("flex-fm-35", "flex-mfm-40ds")),
                new Subject("d88", "a.d88", ANY),
                new Subject("kaypro", "a.kay", List.of("kaypro-200", "kaypro-400")),
                new Subject("ti99", "a.ti99", List.of("ti99-90")),
                new Subject("d81", "a.d81", List.of("st-800")),
                new Subject("fd", "a.fd", List.of("thomson-320")),
                new Subject("opd", "a.opd", List.of("discovery-180")),
                new Subject("cromemco", "a.cromemco", List.of("cromemco-90")),
                new Subject("jasmin", "a.jasmin", List.of("jasmin-41")),
                new Subject("oricdisk", "a.oricdisk", List.of("sedoric-42")),
                new Subject("h37", "a.h37", List.of("pc-180", "fm7-320")),
                new Subject("mfm", "a.mfm", ANY),
                new Subject("scp", "a.scp", List.of("dfs-40", "pc-180")),
                new Subject("tzd", "a.tzd", ANY));
    }

    /** An SCL holds only files, so a sector that is written at random has no place in it. An OS-9 image
     * needs its file system to be identified; GeometryTableTest saves one. */
    @Test
    void everyWritableFormatIsTried() {
        assertThat(Stream.concat(subjects().map(Subject::format), Stream.of("scl", "os9")))
                .containsExactlyInAnyOrderElementsOf(IMAGES.formats().stream()
                        .filter(ImageFormat::writable)
                        .map(ImageFormat::name)
                        .toList());
    }

    @ParameterizedTest
    @MethodSource("subjects")
    void theChipReadsWhatItReadBefore(Subject subject) throws IOException {
        for (int round = 0; round < ROUNDS; round++) {
            random = new Random(subject.format.hashCode() * 1_000L + round);
            Path trackIndex = Files.createDirectory(directory.resolve("round-" + round));
            // Refusing every save would lose nothing either, so in some rounds all is ordinary and the save must work.
            boolean ordinary = round % 4 == 0;
            boolean saved = playRound(subject, trackIndex, ordinary);
            assertThat(saved || !ordinary).as("saved after%n%s", script).isTrue();
        }
    }

    private <T> T any(List<T> values) {
        return values.get(random.nextInt(values.size()));
    }

    private void play(String lines) {
        script.add(lines);
        guest.play(lines);
    }

    private boolean playRound(Subject subject, Path trackIndex, boolean ordinary) throws IOException {
        DiskLayout layout = DiskLayout.named(any(subject.layouts)).orElseThrow();
        byte[] data = new byte[layout.geometry().size()];
        Arrays.fill(data, (byte) layout.fill());
        if (subject.format.equals("flex")) {
            // Only the system record in its third sector gives a FLEX image's geometry.
            data[0x226] = (byte) (layout.cylinders() - 1);
            data[0x227] = (byte) (layout.sides() * layout.geometry().sectors());
        }
        Disk disk = layout.disk(data, cylinder -> subject.format.equals("jv1") && cylinder == 17 ? 0xFA : 0xFB);
        Files.write(trackIndex.resolve(subject.file), IMAGES.create(disk, subject.file + "@" + subject.format));
        script.clear();
        visited.clear();
        // An FD179x cannot find IDs that have fewer than four zeros before them.
        String chip = any(layout.gaps().idZeros() < 4 ? List.of("wd1772", "wd1772") : List.of("wd1772", "fd1793"));
        try (Guest started = new Guest(trackIndex, Map.of("base", "bare", "chip", chip))) {
            guest = started;
            play("set drive.0 " + (layout.cylinders() > 42 ? any(List.of("525-80ds", "35-80ds")) : "525-40ds"));
            play("insert 0 " + subject.file);
            for (int left = 1 + random.nextInt(4); left > 0; left--) {
                if (!ordinary) {
                    misbehave(subject);
                }
                writeSector(layout, ordinary);
            }
            Map<String, Reading> before = readAround();
            guest.play("eject 0").machine.disks().awaitSaves();
            List<String> failures = guest.machine.disks().takeFailures();
            script.addAll(failures);
            guest.play("insert 0 " + subject.file + (failures.isEmpty() ? "" : ".rescue.tzd") + " scratch");
            assertSame(before, readAround());
            return failures.isEmpty();
        }
    }

    private void misbehave(Subject subject) {
        switch (random.nextInt(6)) {
            case 0 -> play("set drive.0 " + any(List.of("525-40ds", "525-80ds", "35-80ds", "8-77ds")));
            case 1 -> play("set drive.0.rpm " + any(List.of(294, 306, 310, 285, 360, 240)));
            case 2 -> play("set chip.clock " + defaultMegahertz() * any(List.of(1.02, 0.98, 2.0, 0.5, 4.0)) + "MHz");
            case 3 -> reformat(any(random.nextBoolean() ? subject.layouts : ANY));
            case 4 -> {
                play(goTo(random.nextInt(6), 0) + ";select 0 " + any(List.of("fm", "mfm")));
                play("exec 0xF0 " + any(List.of("0x4E", "0xFF*40 0*12 0xF5*3 0xFE 1 0 1 1 0xF7 0x4E")) + " for "
                        + (250 + random.nextInt(2_000)) + "ms;write command 0xD0;wait 1ms");
            }
            default -> {}
        }
    }

    private int defaultMegahertz() {
        return guest.machine.spec().get("chip").orElseThrow().equals("wd1772") ? 8 : 1;
    }

    private void reformat(String layout) {
        visited.addAll(List.of(0, 1, 2, 35));
        try {
            play("format 0 " + layout);
        } catch (ScenarioException doesNotFitThisDriveOrSpeed) {
            script.add(doesNotFitThisDriveOrSpeed.reason());
        }
    }

    private String goTo(int steps, int side) {
        visited.add(steps);
        return "select 0 side " + side + ";exec 0x08;write data " + steps + ";exec 0x18";
    }

    private void writeSector(DiskLayout layout, boolean ordinary) {
        int side = random.nextInt(layout.sides());
        int cylinder =
                any(List.of(0, 0, 1, 2, 5, 30)) + (ordinary && layout.name().startsWith("flex") ? 1 : 0);
        play(goTo(cylinder, side) + ";select 0 side " + side + " " + layout.encoding());
        byte[] data = new byte[16];
        random.nextBytes(data);
        String command = ordinary || random.nextInt(8) > 0 ? "0xA0 " : "0xA1 ";
        play("write sector " + any(layout.ids(cylinder, side)).sector() + ";exec " + command
                + HexFormat.ofDelimiter(" ").withPrefix("0x").formatHex(data));
        if (ordinary) {
            guest.play("expect status 0 mask 0x5C");
        }
    }

    /** Reads wherever the head has written, and beside that, as the track that the first ID there names. */
    private Map<String, Reading> readAround() {
        Map<String, Reading> readings = new LinkedHashMap<>();
        for (int steps : visited.stream().flatMap(at -> Stream.of(at, at + 1)).collect(Collectors.toSet())) {
            guest.play("select 0;exec 0x08;write data " + steps + ";exec 0x18");
            for (int side = 0; side < 2; side++) {
                for (Encoding encoding : Encoding.values()) {
                    guest.play("select 0 side " + side + " " + encoding + ";await index low;await index;exec 0xC0");
                    if (guest.number("count") == 6) {
                        readTrack(steps + " steps, side " + side + " " + encoding, readings);
                    }
                }
            }
        }
        return readings;
    }

    private void readTrack(String trackIndex, Map<String, Reading> readings) {
        int track = guest.bytes()[0] & 0xFF;
        for (int number = 0; number < 19; number++) {
            guest.play("write track " + track + ";write sector " + number + ";exec 0x80");
            int status = guest.number("status") & ERRORS;
            if ((status & NOT_FOUND) == 0) {
                boolean good = (status & 0x08) == 0;
                String data = good ? HexFormat.of().formatHex(guest.bytes()) : "";
                guest.play("write command 0x80;await drq");
                long start = guest.machine.host().now();
                guest.play("await intrq");
                double micros = (guest.machine.host().now() - start) / 1e3;
                readings.put(trackIndex + ", track " + track + " sector " + number, new Reading(status, data, micros));
            }
        }
    }

    private void assertSame(Map<String, Reading> before, Map<String, Reading> after) {
        String story = String.join("\n", script);
        before.forEach((sector, was) -> {
            Reading now = after.get(sector);
            assertThat(now).as("%s after%n%s", sector, story).isNotNull();
            assertThat(now.status + " " + now.data)
                    .as("%s after%n%s", sector, story)
                    .isEqualTo(was.status + " " + was.data);
            assertThat(now.micros)
                    .as("%s after%n%s", sector, story)
                    .isCloseTo(was.micros, Percentage.withPercentage(4.5));
        });
        // A plain image fills tracks that were never formatted with zeros.
        after.forEach((sector, now) -> assertThat(before.containsKey(sector) || now.data.matches("0+"))
                .as("%s was there before, after%n%s", sector, story)
                .isTrue());
    }
}
