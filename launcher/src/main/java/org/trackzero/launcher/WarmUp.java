package org.trackzero.launcher;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The training run of an AOT cache. Its argument is {@code disk} or {@code run}, and it runs common commands of that kind.
 * The working directory must be a temporary one.
 */
final class WarmUp {
    private static final List<String> IMAGE_COMMANDS = List.of("disk new a.ssd --force", "disk new a.st --force");

    private static final List<String> DISK_COMMANDS =
            List.of("disk info a.ssd", "disk info a.st --json", "disk ls a.st", "disk ls a.ssd", "disk verify a.ssd");

    private static final List<String> RUN_COMMANDS = List.of(
            "run bbc-master warm-up.tz --set disk.1=a.ssd",
            "run atari-st warm-up.tz",
            "run bbc-b boot.tz --set rom.os=bbc.rom --set rom.15=bbc.rom",
            "run st.cfg boot.tz");

    private WarmUp() {}

    public static void main(String[] arguments) throws IOException {
        try (InputStream scenario = Objects.requireNonNull(WarmUp.class.getResourceAsStream("warm-up.tz"))) {
            Files.write(Path.of("warm-up.tz"), scenario.readAllBytes());
        }
        Files.writeString(Path.of("boot.tz"), "insert 1 a.st protected scratch\nwait 20ms\n");
        Files.writeString(Path.of("st.cfg"), "base = atari-st\nhost.monitor = colour\nrom.os = st.rom\n");
        writeIdleRoms();
        List<String> commands = arguments[0].equals("disk") ? DISK_COMMANDS : RUN_COMMANDS;
        Main.run(Stream.concat(IMAGE_COMMANDS.stream(), commands.stream())
                .map(command -> command.split(" "))
                .toList());
    }

    /** A host has a processor only if it has a ROM. Each of these starts at an instruction that jumps to itself. */
    private static void writeIdleRoms() throws IOException {
        // JMP $C000, and the reset vector.
        ByteBuffer bbc = ByteBuffer.allocate(16 << 10).putInt(0, 0x4C_00C0_00).putShort(0x3FFC, (short) 0x00C0);
        Files.write(Path.of("bbc.rom"), bbc.array());
        // The reset vector, and BRA.S to itself.
        ByteBuffer st = ByteBuffer.allocate(192 << 10).putInt(4, 0xFC_0008).putShort(8, (short) 0x60FE);
        Files.write(Path.of("st.rom"), st.array());
    }
}
