package org.trackzero.mame;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs MAME with no screen and no real ROM: its processor idles while a Lua script works the controller. */
enum Mame {
    WD1770("bbcbp", "disc.ssd", "bpos2.ic71:32768 adfs130.rom:16384 ddfs223.rom:16384 phroma.bin:16384 saa5050:960"),
    WD1772("bbcmc", "disc.ssd", "mos510.ic49:65536 saa5050:960"),
    FD1771("trs80l2", "disc.jv1", "rom-a.z1:4096 rom-b.z2:4096 rom-c.z3:4096 mcm6670p.z29:1024");

    private static final int BANK = 16_384;

    private final String driver;
    private final String image;
    /** Names and sizes. The first holds the idle loop. */
    private final String roms;

    Mame(String driver, String image, String roms) {
        this.driver = driver;
        this.image = image;
        this.roms = roms;
    }

    /** The program that the variable MAME names, or the one on the PATH, or Debian's. */
    static Optional<Path> program() {
        Stream<Path> directories = Stream.of(
                        System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .map(Path::of);
        Stream<Path> defaultPaths = Stream.concat(directories, Stream.of(Path.of("/usr/games")))
                .map(directory -> directory.resolve("mame"));
        String named = System.getenv("MAME");
        return (named == null ? defaultPaths : Stream.of(Path.of(named)))
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst();
    }

    String chipName() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Plays the steps in an empty directory. */
    List<Outcome> play(List<Step> steps, Path directory) throws IOException, InterruptedException {
        writeRomsAndDisk(directory);
        Files.write(directory.resolve("steps"), steps.stream().map(Step::line).toList());
        try (InputStream script = Mame.class.getResourceAsStream("guest.lua")) {
            Files.copy(script, directory.resolve("guest.lua"));
        }
        List<String> command =
                new ArrayList<>(List.of(program().orElseThrow().toAbsolutePath().toString(), driver));
        command.addAll(List.of(("-noreadconfig -rompath . -video none -sound none -nothrottle -frameskip 10 -noplugins"
                        + " -skip_gameinfo -seconds_to_run 290 -autoboot_delay 0 -autoboot_script guest.lua -flop1 "
                        + image)
                .split(" ", -1)));
        Path log = directory.resolve("log");
        ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
        builder.redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .environment()
                .put("SDL_VIDEODRIVER", "dummy");
        Process mame = builder.start();
        try {
            assertThat(mame.waitFor(15, TimeUnit.MINUTES)).as("MAME has ended").isTrue();
        } finally {
            mame.destroyForcibly();
        }
        Path outcomes = directory.resolve("outcomes");
        List<String> lines = Files.exists(outcomes) ? Files.readAllLines(outcomes) : List.of();
        assertThat(lines.size())
                .as("steps played; MAME said:%n%s", Files.readString(log))
                .isEqualTo(steps.size());
        return lines.stream().map(Outcome::parse).toList();
    }

    private void writeRomsAndDisk(Path directory) throws IOException {
        Path romDirectory = Files.createDirectory(directory.resolve(driver));
        String[] entries = roms.split(" ", -1);
        for (int i = 0; i < entries.length; i++) {
            String[] nameAndSize = entries[i].split(":", -1);
            byte[] rom = new byte[Integer.parseInt(nameAndSize[1])];
            Files.write(romDirectory.resolve(nameAndSize[0]), i == 0 ? withIdleLoop(rom) : rom);
        }
        // Every track that is used is formatted first. MAME knows an SSD by the sector count in its catalogue.
        Files.write(
                directory.resolve(image),
                ByteBuffer.allocate(204_800).putShort(0x106, (short) 0x0320).array());
    }

    private byte[] withIdleLoop(byte[] rom) {
        ByteBuffer code = ByteBuffer.wrap(rom);
        if (this == FD1771) {
            // DI, and a jump to itself.
            return code.put(HexFormat.of().parseHex("F318FE")).array();
        }
        for (int bank = 0; bank < rom.length; bank += BANK) {
            // SEI, a jump to itself, and an RTI for both interrupts; then the vectors.
            code.put(bank, HexFormat.of().parseHex("784C01C040"));
            code.put(bank + BANK - 6, HexFormat.of().parseHex("04C000C004C0"));
        }
        return rom;
    }
}
