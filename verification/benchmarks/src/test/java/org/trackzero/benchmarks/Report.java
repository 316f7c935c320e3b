package org.trackzero.benchmarks;

import java.awt.GraphicsEnvironment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the benchmarks whose names match an optional pattern, and prints a table. */
public final class Report {
    private enum Unit {
        BYTE("ns a byte", 1),
        SECOND("ns an emulated second", 1),
        MICROS("us", 1e3),
        /** Long enough to time one at a time. */
        MILLIS("ms", 1e6),
        /** The same, for each byte of the work. */
        JOB_BYTE("ns a byte", 1),
        /** Many runs, because MAME takes either a sixth of a second or a whole one. */
        PROCESS("ms", 1e6);

        final String words;
        final double nanos;

        Unit(String words, double nanos) {
            this.words = words;
            this.nanos = nanos;
        }
    }

    private record Row(String method, String title, Unit unit, List<Path> needs) {
        Row(String method, String title, Unit unit) {
            this(method, title, unit, List.of());
        }
    }

    private static final List<Path> TITLE = List.of(LoadBenchmarks.TITLE, LoadBenchmarks.TOS, LoadBenchmarks.HATARI);

    private static final List<Row> ROWS = List.of(
            new Row("floor", "decode and CRC alone", Unit.BYTE),
            new Row("readMfm", "read a disk, MFM", Unit.BYTE),
            new Row("readInRuns", "the same, in runs", Unit.BYTE),
            new Row("readFm", "read a disk, FM", Unit.BYTE),
            new Row("readFlux", "read a flux disk", Unit.BYTE),
            new Row("writeMfm", "write a disk", Unit.BYTE),
            new Row("writeAndSave", "write and save 720 KB", Unit.MICROS),
            new Row("idle", "idle, motor on", Unit.SECOND),
            new Row("missingSectorMfm", "miss a sector, MFM", Unit.MICROS),
            new Row("missingSectorFm", "miss a sector, FM", Unit.MICROS),
            new Row("smallStepsMfm", "read in 2 us steps, MFM", Unit.BYTE),
            new Row("smallStepsFm", "read in 2 us steps, FM", Unit.BYTE),
            new Row("throughBbcLatch", "read in Felix, BBC latch", Unit.BYTE),
            new Row("throughBbcLatchInRuns", "the same, in runs", Unit.BYTE),
            new Row("throughStDma", "read in Felix, ST DMA", Unit.BYTE),
            new Row("throughStDmaSingly", "the same, byte by byte", Unit.BYTE),
            new Row("throughTrs80Board", "read in Felix, TRS-80 board", Unit.BYTE),
            new Row("throughBareBoard", "read in Felix, plain board", Unit.BYTE),
            new Row("snapshot", "snapshot in memory", Unit.MICROS),
            new Row("bbcFrame", "20 ms of a BBC, loading", Unit.MICROS, roms(HostBenchmarks.BBC_ROMS)),
            new Row("stFrame", "20 ms of an ST, loading", Unit.MICROS, roms(HostBenchmarks.ST_ROMS)),
            new Row("scan", "scan, start to exit", Unit.JOB_BYTE),
            new Row("title", "a minute of an ST title", Unit.MILLIS, TITLE),
            new Row("titleInHatari", "the same in Hatari", Unit.MILLIS, TITLE),
            new Row("startLauncher", "start and exit", Unit.PROCESS),
            new Row("startMame", "the same, MAME", Unit.PROCESS, List.of(StartBenchmarks.MAME)),
            new Row("startDiskInfo", "disk info", Unit.PROCESS),
            new Row("verifyCollection", "disk verify on 1,000 such images", Unit.MILLIS),
            new Row("startEmptyJava", "an empty Java program", Unit.PROCESS),
            new Row("growInfo", "disk info, x1 and x10", Unit.MILLIS),
            new Row("growConvert", "disk convert, x1 and x10", Unit.MILLIS),
            new Row("growSave", "a save, x1 and x10", Unit.MILLIS),
            new Row("growMatrix", "a matrix, x1 and x10", Unit.MILLIS),
            new Row("tenMachines", "10 machines in 512 MB", Unit.MILLIS),
            new Row("hundredMachines", "100 machines in 512 MB", Unit.MILLIS));

    private Report() {}

    private static List<Path> roms(List<String> names) {
        return names.stream().map(HostBenchmarks::rom).toList();
    }

    public static void main(String[] arguments) throws RunnerException {
        Pattern filter = Pattern.compile(arguments.length == 0 ? "" : arguments[0], Pattern.CASE_INSENSITIVE);
        System.out.printf(
                "%-22s %-28s %9s %9s %9s  %-22s %s%n",
                "benchmark", "", "best", "median", "mean", "", "bytes allocated");
        for (Row row : ROWS) {
            if (filter.matcher(row.method()).find()) {
                String figures = row.needs().stream()
                        .filter(file -> !Files.exists(file))
                        .findFirst()
                        .map(file -> "skipped: there is no " + file.getFileName())
                        .orElse(null);
                System.out.printf(
                        "%-22s %-28s %s%n", row.method(), row.title(), figures == null ? measure(row) : figures);
            }
        }
        if (filter.matcher("window").find()) {
            boolean possible = !GraphicsEnvironment.isHeadless()
                    && roms(HostBenchmarks.BBC_ROMS).stream().allMatch(Files::exists);
            System.out.println("window: "
                    + (possible ? WindowBenchmark.measure() : "skipped: it needs a display and the BBC's ROMs"));
        }
    }

    private static String measure(Row row) throws RunnerException {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include("\\." + row.method() + "$")
                .timeUnit(TimeUnit.NANOSECONDS)
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true);
        if (row.unit() == Unit.MILLIS || row.unit() == Unit.JOB_BYTE || row.unit() == Unit.PROCESS) {
            options.mode(Mode.SingleShotTime).forks(1).warmupIterations(1);
            options.measurementIterations(row.unit() == Unit.PROCESS ? 40 : 5);
        } else {
            options.mode(Mode.AverageTime).forks(2).addProfiler(GCProfiler.class);
            options.warmupIterations(6).warmupTime(TimeValue.milliseconds(500));
            options.measurementIterations(6).measurementTime(TimeValue.milliseconds(200));
        }
        return new Runner(options.build())
                .run().stream().map(result -> figures(row, result)).collect(Collectors.joining("\n" + " ".repeat(52)));
    }

    private static String figures(Row row, RunResult result) {
        var times = result.getPrimaryResult().getStatistics();
        var allocated = result.getSecondaryResults().get("gc.alloc.rate.norm");
        return String.format(
                Locale.ROOT,
                "%9.1f %9.1f %9.1f  %-22s %s",
                times.getMin() / row.unit().nanos,
                times.getPercentile(50) / row.unit().nanos,
                times.getMean() / row.unit().nanos,
                row.unit().words,
                allocated == null
                        ? ""
                        : String.format(
                                Locale.ROOT, "%.3f", allocated.getStatistics().getMin()));
    }
}
