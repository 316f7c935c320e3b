package org.trackzero.benchmarks;

import static org.trackzero.benchmarks.Sample.check;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Whole jobs, from starting the process to its exit. TRACKZERO_TITLE names an ST disk that starts by itself. */
@State(Scope.Thread)
public class LoadBenchmarks {
    static final Path HATARI = Path.of("/usr/bin/hatari");
    static final Path TOS = HostBenchmarks.rom("tos102uk.img").toAbsolutePath();
    static final Path TITLE = Path.of(System.getenv().getOrDefault("TRACKZERO_TITLE", "TRACKZERO_TITLE"));

    private static final int SCANS = 100;

    private Installed here;
    private String title;

    @Setup
    public void makeFiles(Installed installed) throws IOException {
        here = installed;
        Files.write(here.file("a.adl"), Sample.MFM.bytes());
        Files.writeString(
                here.file("scan.tz"), "insert 0 a.adl scratch\nrepeat " + SCANS + "\nscan 0\nexpect good 2560\nend");
        if (Files.exists(TITLE) && Files.exists(TOS)) {
            title = TITLE.getFileName().toString().replaceFirst(".*\\.", "title.");
            Files.copy(TITLE, here.file(title));
            Files.copy(TOS, here.file("tos.img"));
            Files.write(here.file("st.cfg"), List.of("base = atari-st", "host.monitor = colour", "rom.os = tos.img"));
            Files.writeString(here.file("title.tz"), "insert 0 " + title + " protected scratch\nwait 60s");
        }
    }

    @Benchmark
    @OperationsPerInvocation(SCANS * Sample.MFM_BYTES)
    public void scan() throws Exception {
        here.trackzero("run bbc-master scan.tz");
    }

    @Benchmark
    public void title() throws Exception {
        here.trackzero("run st.cfg title.tz");
    }

    @Benchmark
    public void titleInHatari() throws Exception {
        String printed = here.run(
                HATARI,
                "--machine st --memsize 1 --monitor rgb --tos tos.img --fastfdc off --protect-floppy on --sound off"
                        + " --disable-video on --fast-forward on --benchmark --run-vbls 3000 " + title);
        check(printed.endsWith("exit 0"), "exit: " + printed);
    }
}
