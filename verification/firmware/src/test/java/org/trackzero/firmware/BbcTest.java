package org.trackzero.firmware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Acorn's own filing systems, unpatched, on the BBC hosts. */
class BbcTest {
    private static final int BUFFER = 0x2000;
    private static final int BUFFER_SIZE = 0x5000;

    @TempDir
    Path directory;

    /** The screen has scrolled, and the text is in other colours than the mode's own. */
    @ParameterizedTest
    @CsvSource({
        "bbc-b, 0, 80, 32", "bbc-b, 1, 40, 32", "bbc-b, 2, 20, 32", "bbc-b, 3, 80, 25", "bbc-b, 4, 40, 32",
        "bbc-b, 5, 20, 32", "bbc-b, 6, 40, 25", "bbc-b, 7, 40, 25", "bbc-master, 129, 40, 32", "bbc-master, 3, 80, 25"
    })
    void textIsReadInEveryMode(String base, int mode, int columns, int rows) {
        try (Computer computer = Computer.bbc(directory, base)) {
            computer.play(
                    "await screen \"BASIC\"",
                    "type \"MODE " + mode + ":FOR I=1 TO 45:PRINT:NEXT:COLOUR 129:COLOUR 0:PRINT \\\"Ag_#\\\";6*7\\n\"",
                    "await screen \"Ag_#42\"",
                    "expect screen not \"BASIC\"");
            assertThat(computer.machine.host().terminal().orElseThrow().screen())
                    .hasSize(rows)
                    .allMatch(row -> row.length() == columns);
        }
    }

    @Test
    void aScreenIsComparedWithAPicture() {
        try (Computer computer = Computer.bbc(directory, "bbc-b")) {
            computer.play(
                    "await screen \">\"",
                    "type \"MODE 4\\n\"",
                    "wait 1s",
                    "screenshot a.png",
                    "expect screen like a.png");
            // A full stop is four dots, each of 2 x 2 pixels.
            computer.play("type \".\"", "wait 100ms", "expect screen like a.png but 16 pixels");
            assertThatThrownBy(() -> computer.play("expect screen like a.png but 15"))
                    .hasMessageContaining("expected the image in a.png, actual 16 pixels that differ");
            assertThatThrownBy(() -> computer.play("expect screen like empty.ssd"))
                    .hasMessageContaining("is not a readable PNG");
            assertThatThrownBy(() -> computer.play("expect screen not \">.\"")).hasMessageContaining("nowhere");
        }
    }

    @BeforeEach
    void makeAnEmptyDfsDisk() throws IOException {
        byte[] catalogue = new byte[512];
        catalogue[0x106] = 0x03;
        catalogue[0x107] = 0x20;
        Files.write(directory.resolve("empty.ssd"), catalogue);
    }

    @ParameterizedTest
    @CsvSource({
        "bbc-b, dfs.tz",
        "bbc-master, dfs.tz",
        "bbc-b, dfs-beside.tz",
        "bbc-master, dfs-beside.tz",
        "bbc-b, bbc-keys.tz",
        "bbc-master, bbc-keys.tz",
        "bbc-b, sideways-ram.tz",
        "bbc-b, dfs-swap.tz",
        "bbc-master, dfs-swap.tz",
        "bbc-b, dfs-shift-break.tz",
        "bbc-master, dfs-shift-break.tz"
    })
    void dfsPlays(String base, String scenario) throws IOException {
        try (Computer computer = Computer.bbc(directory, base)) {
            computer.playFile(scenario);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"bbc-b", "bbc-master"})
    void aSnapshotInMidLoadCarriesOnExactly(String base) throws IOException {
        try (Computer first = Computer.bbc(directory, base);
                Computer second = Computer.bbc(directory, base)) {
            first.assertSnapshotLeadsToTheSameState("dfs-snapshot.tz", second);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void adfsWritesAndReads(boolean master) throws IOException {
        Files.write(directory.resolve("adfs-m.adf"), Outside.unpacked(Outside.corpus("bbc/adfs-m.adf")));
        try (Computer computer =
                master ? Computer.bbc(directory, "bbc-master") : Computer.modelB(directory, "zADFS.ROM")) {
            computer.playFile("adfs.tz");
        }
        assertThat(AcornFile.ofAdfs(Files.readAllBytes(directory.resolve("adfs-m.adf")), 1))
                .filteredOn(file -> file.path().equals("$.Sevens"))
                .map(file -> new String(file.contents(), StandardCharsets.ISO_8859_1))
                .singleElement()
                .asString()
                .contains("Six sevens are");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "badapple-1.ssd", "twisted.ssd", "bar-beeb.ssd", "teletest-40.ssd", "manyfiles.ssd",
                        "watford-62.ssd.gz",
                "niccc.dsd", "starwars.dsd", "short.dsd", "adfs-s.adf", "adfs-m.adf", "adfs-l.adl"
            })
    void theFilingSystemListsARealDiskAndLoadsAFile(String name) throws IOException {
        Path image = Outside.corpus("bbc/" + name);
        boolean adfs = name.startsWith("adfs");
        int sides = name.endsWith(".dsd") || name.endsWith(".adl") ? 2 : 1;
        byte[] bytes = Outside.unpacked(image);
        List<AcornFile> files = adfs ? AcornFile.ofAdfs(bytes, sides) : AcornFile.ofDfs(bytes, sides);
        AcornFile largest = files.stream()
                .filter(file -> file.contents().length <= BUFFER_SIZE)
                .max(Comparator.comparingInt(file -> file.contents().length))
                .orElseThrow();
        try (Computer computer = Computer.bbc(directory, adfs ? "bbc-master" : "bbc-b")) {
            computer.play("set drive.0 35-80ds", "insert 0 \"" + image + "\" scratch", "await screen BASIC");
            command(computer, adfs ? "*ADFS\\n*MOUNT 0\\nCLS\\n*CAT " + largest.directory() : "CLS\\n*CAT");
            assertThat(computer.fact("screen"))
                    .contains(files.stream()
                            .filter(file -> !adfs || file.directory().equals(largest.directory()))
                            .map(AcornFile::leafName)
                            .skip(adfs ? Math.max(0, files.size() - 30) : 0)
                            .collect(Collectors.toCollection(() -> new HashSet<>(Set.of(">")))));
            command(computer, "*LOAD " + largest.path() + " 2000");
            assertThat(computer.ram(BUFFER, largest.contents().length)).isEqualTo(largest.contents());
        }
    }

    /** Types lines, and waits until they have been carried out. */
    private static void command(Computer computer, String lines) {
        computer.play("poke 0x70 0", "type \"" + lines + "\\n?&70=1\\n\"");
        computer.awaitByte(0x70, 1);
    }

    /** Each machine formats its own disk with DFS, so the track layout is the same. */
    @Test
    void aLongLoadTakesAsLongAsInMame() throws Exception {
        String format = "*FORM 40 0\rY";
        String load = "NEW\r1*SAVE D 2000+5A00\r2?&70=1:FOR I=1 TO 3\r3*LOAD D\r4NEXT:?&70=2\rRUN\r";
        double theirs = secondsInMame(format, load);
        try (Computer computer = Computer.bbc(directory, "bbc-b")) {
            computer.play(
                    "insert 0 blank",
                    "type \"" + format.replace("\r", "\\n") + "\"",
                    "wait 40s",
                    "type \"" + load.replace("\r", "\\n") + "\"");
            double start = computer.awaitByte(0x70, 1);
            double ours = computer.awaitByte(0x70, 2) - start;
            System.out.printf("Three loads of 23 KB: %.2f s here, %.2f s in MAME%n", ours, theirs);
            assertThat(ours).isCloseTo(theirs, within(Math.max(0.2, theirs * 0.05)));
        }
    }

    private double secondsInMame(String format, String load) throws Exception {
        Map<String, byte[]> roms = Map.of(
                "bbcb/os12.rom", Files.readAllBytes(Outside.rom("os.rom")),
                "bbcb/basic2.rom", Files.readAllBytes(Outside.rom("BASIC.ROM")),
                "bbc_acorn1770/dfs v2.26,acorn.rom", Files.readAllBytes(Outside.rom("dfs1770.rom")),
                "bbcb/phroma.bin", new byte[16_384],
                "saa5050/saa5050", new byte[960]);
        for (Map.Entry<String, byte[]> rom : roms.entrySet()) {
            Files.createDirectories(directory.resolve(rom.getKey()).getParent());
            Files.write(directory.resolve(rom.getKey()), rom.getValue());
        }
        Files.write(
                directory.resolve("mame.ssd"),
                Arrays.copyOf(Files.readAllBytes(directory.resolve("empty.ssd")), 204_800));
        Files.writeString(directory.resolve("timer.lua"), Computer.resource("load-timer.lua"));
        String printed = Outside.run(
                directory,
                Map.of("FORMAT_KEYS", format, "LOAD_KEYS", load),
                "mame bbcb -fdc acorn1770,bios=dfs226 -flop1 mame.ssd -noreadconfig -rompath . -video none -sound none"
                        + " -nothrottle -skip_gameinfo -noplugins -seconds_to_run 120 -autoboot_delay 0"
                        + " -autoboot_script timer.lua");
        Matcher seconds = Pattern.compile("seconds ([0-9.]+)").matcher(printed);
        assertThat(seconds.find()).as(printed).isTrue();
        return Double.parseDouble(seconds.group(1));
    }
}
