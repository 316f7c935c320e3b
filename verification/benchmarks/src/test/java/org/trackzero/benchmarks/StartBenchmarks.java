package org.trackzero.benchmarks;

import static org.trackzero.benchmarks.Sample.check;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.tools.ToolProvider;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** From starting a process to its exit, with next to nothing to do. */
@State(Scope.Thread)
public class StartBenchmarks {
    static final Path MAME = Path.of(System.getenv().getOrDefault("MAME", "/usr/games/mame"));

    private static final Map<String, Integer> MAME_ROMS = Map.of(
            "bpos2.ic71", 32_768, "adfs130.rom", 16_384, "ddfs223.rom", 16_384, "phroma.bin", 16_384, "saa5050", 960);

    private Installed here;

    @Setup
    public void makeFiles(Installed installed) throws IOException {
        here = installed;
        Files.writeString(here.file("empty.tz"), "");
        Files.write(here.file("a.ssd"), Sample.FM.bytes());
        Path collection = Files.createDirectory(here.file("collection"));
        for (int index = 0; index < 1_000; index++) {
            Files.createLink(collection.resolve(index + ".ssd"), here.file("a.ssd"));
        }
        Files.writeString(here.file("Empty.java"), "class Empty { public static void main(String[] none) {} }");
        ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, here.file("Empty.java").toString());
        // MAME crashes if it is told to exit at time zero.
        Files.writeString(
                here.file("exit.lua"),
                "job = coroutine.create(function() emu.wait(0.001) print('done') manager.machine:exit() end)"
                        + " coroutine.resume(job)");
        Path roms = Files.createDirectory(here.file("bbcbp"));
        for (Map.Entry<String, Integer> rom : MAME_ROMS.entrySet()) {
            Files.write(roms.resolve(rom.getKey()), new byte[rom.getValue()]);
        }
    }

    @Benchmark
    public void startLauncher() throws Exception {
        check(here.trackzero("run bbc-b empty.tz").equals("exit 0"), "output");
    }

    @Benchmark
    public void startMame() throws Exception {
        String printed = here.run(
                MAME,
                "bbcbp -noreadconfig -rompath . -video none -sound none -nothrottle -skip_gameinfo -noplugins"
                        + " -seconds_to_run 1 -autoboot_delay 0 -autoboot_script exit.lua");
        check(printed.contains("done"), "exit");
    }

    @Benchmark
    public void startDiskInfo() throws Exception {
        check(here.trackzero("disk info a.ssd").contains("800"), "count of sectors");
    }

    @Benchmark
    public void verifyCollection() throws Exception {
        check(here.trackzero("disk verify collection").contains("exit 0"), "exit code");
    }

    @Benchmark
    public void startEmptyJava() throws Exception {
        check(
                here.run(Path.of(System.getProperty("java.home"), "bin", "java"), "Empty")
                        .equals("exit 0"),
                "exit");
    }
}
