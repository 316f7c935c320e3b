package org.trackzero.benchmarks;

import static org.trackzero.benchmarks.Sample.check;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.trackzero.api.host.Host;
import org.trackzero.api.time.Time;
import org.trackzero.machine.Catalog;
import org.trackzero.machine.Machine;
import org.trackzero.machine.MachineSpec;

/** The hosts with their processors running, loading from a disk again and again. The ROMs are in TRACKZERO_FIRMWARE. */
public class HostBenchmarks {
    static final List<String> BBC_ROMS = List.of("os.rom", "BASIC.ROM", "dfs1770.rom");
    static final List<String> ST_ROMS = List.of("etos256us.img");

    static Path rom(String name) {
        return Path.of(System.getenv().getOrDefault("TRACKZERO_FIRMWARE", "absent"), name);
    }

    private static Machine start(Map<String, String> keys) {
        Catalog catalog = Catalog.fromClassPath();
        return Machine.start(MachineSpec.of(keys, catalog), catalog, System.err::println);
    }

    private static void checkRam(Host host, int address, byte[] bytes, int from, int length) {
        check(
                IntStream.range(0, length).allMatch(i -> (byte) host.memory().read(address + i) == bytes[from + i]),
                "bytes in RAM");
    }

    /** DFS loads a file of 16 KB in a loop. */
    @State(Scope.Thread)
    public static class Bbc {
        Host host;
        private byte[] bytes;

        @Setup
        public void boot() {
            boot(HostBenchmarks::start);
        }

        void boot(Function<Map<String, String>, Machine> starter) {
            bytes = Sample.FM.bytes();
            Arrays.fill(bytes, 0, 512, (byte) 0);
            System.arraycopy("D      $".getBytes(StandardCharsets.US_ASCII), 0, bytes, 8, 8);
            // One file on 800 sectors, loaded at $3000, $4000 long, from sector 2.
            System.arraycopy(HexFormat.of().parseHex("0803200030000000400002"), 0, bytes, 0x105, 11);
            Map<String, String> keys = Map.of(
                    "base", "bbc-b",
                    "rom.os", rom(BBC_ROMS.get(0)).toString(),
                    "rom.15", rom(BBC_ROMS.get(1)).toString(),
                    "rom.14", rom(BBC_ROMS.get(2)).toString());
            Machine machine = starter.apply(keys);
            machine.disks().insert(0, Sample.FM.layout.disk(bytes));
            host = machine.host();
            host.terminal().orElseThrow().type("1*LOAD D\n2GOTO 1\nRUN\n");
            host.runUntil(10 * Time.SECOND);
        }

        @TearDown
        public void checkWhatWasLoaded() {
            checkRam(host, 0x3000, bytes, 512, 0x4000);
        }
    }

    /** A boot sector has EmuTOS read track 1 in a loop. */
    @State(Scope.Thread)
    public static class St {
        // Floprd(buffer $40000, drive 0, sector 1, track 1, side 0, 9 sectors), indefinitely.
        private static final String LOOP = "3F3C0009" + "4267" + "3F3C0001" + "3F3C0001" + "4267" + "42A7"
                + "487900040000" + "3F3C0008" + "4E4E" + "4FEF0014" + "60DC";

        Host host;
        private byte[] bytes;

        @Setup
        public void boot() {
            bytes = Sample.ST.bytes();
            Arrays.fill(bytes, 0, 512, (byte) 0);
            ByteBuffer disk = ByteBuffer.wrap(bytes)
                    .putShort((short) 0x601C)
                    .put(30, HexFormat.of().parseHex(LOOP));
            disk.putShort(510, (short) (0x1234
                    - IntStream.range(0, 255)
                            .map(word -> disk.getShort(word * 2))
                            .sum()));
            Map<String, String> keys =
                    Map.of("base", "atari-st", "rom.os", rom(ST_ROMS.get(0)).toString());
            Machine machine = start(keys);
            machine.disks().insert(0, Sample.ST.layout.disk(bytes));
            host = machine.host();
            host.runUntil(12 * Time.SECOND);
        }

        @TearDown
        public void checkWhatWasLoaded() {
            checkRam(host, 0x40000, bytes, 2 * 9 * 512, 9 * 512);
        }
    }

    @Benchmark
    public void bbcFrame(Bbc bbc) {
        bbc.host.runUntil(bbc.host.now() + 20 * Time.MILLISECOND);
    }

    @Benchmark
    public void stFrame(St st) {
        st.host.runUntil(st.host.now() + 20 * Time.MILLISECOND);
    }
}
