package org.trackzero.firmware;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;

/** The project's own ROMs. Stored snapshots know them by their hashes, so their bytes must not change. */
final class TestRoms {
    private static final String NMI_RESET_AND_IRQ_VECTORS = "40C000C056C0";

    private TestRoms() {}

    static Path st(Path directory) throws Exception {
        Files.writeString(directory.resolve("rom.s"), Computer.resource("dma-test-rom.s"));
        Outside.run(directory, Map.of(), "m68k-linux-gnu-as -m68000 -o rom.o rom.s");
        Outside.run(directory, Map.of(), "m68k-linux-gnu-objcopy -O binary rom.o test.rom");
        return directory.resolve("test.rom");
    }

    /** {@code machine} is {@code trs80-1} or {@code trs80-3}. */
    static Path writeTrs80Rom(Path directory, String machine) throws IOException {
        boolean modelOne = machine.equals("trs80-1");
        String code = Computer.resource("trs80-test-rom.hex")
                .replaceAll(";.*", "")
                .replace("LATCH", modelOne ? "32E137" : "D3F400")
                .replace("STATUS", modelOne ? "3AEC37" : "DBF000")
                .replace("SECTOR", modelOne ? "32EE37" : "D3F200")
                .replace("COMMAND", modelOne ? "32EC37" : "D3F000")
                .replace("DATA", modelOne ? "3AEF37" : "DBF300")
                .replaceAll("\\s", "");
        ByteBuffer rom = ByteBuffer.allocate((modelOne ? 12 : 14) << 10)
                .put(HexFormat.of().parseHex(code));
        return Files.write(directory.resolve("test.rom"), rom.array());
    }

    /** Takes {@code bbc-b} or {@code bbc-master}. */
    static Path bbc(Path directory, String machine) throws IOException {
        boolean master = machine.equals("bbc-master");
        String code = Computer.resource("nmi-test-rom.hex")
                .replaceAll(";.*", "")
                .replace("SELECT", master ? "25" : "29")
                .replace("LATCH", master ? "24" : "80")
                .replace("STATUS", master ? "28" : "84")
                .replace("SECTOR", master ? "2A" : "86")
                .replace("DATA", master ? "2B" : "87")
                .replaceAll("\\s", "");
        ByteBuffer rom = ByteBuffer.allocate(0x4000)
                .put(HexFormat.of().parseHex(code))
                .put(0x3FFA, HexFormat.of().parseHex(NMI_RESET_AND_IRQ_VECTORS));
        return Files.write(directory.resolve("test.rom"), rom.array());
    }
}
