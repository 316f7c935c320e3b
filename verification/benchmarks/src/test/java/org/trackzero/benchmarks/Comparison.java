package org.trackzero.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Prints the table of docs/performance.md. Each row alternates Trackzero and its peer, and reports their medians. */
public final class Comparison {
    private static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");
    private static final int WORKLOAD_ROUNDS = 7;
    private static final int TITLE_ROUNDS = 5;
    private static final int START_ROUNDS = 11;

    private interface Measurement {
        double take() throws Exception;
    }

    private interface Job {
        void run() throws Exception;
    }

    private final Installed installed = new Installed();
    private final Pattern filter;

    private Comparison(Pattern filter) {
        this.filter = filter;
    }

    /** An optional argument selects the rows whose titles match it. */
    public static void main(String[] arguments) throws Exception {
        Comparison comparison = new Comparison(Pattern.compile(arguments.length == 0 ? "" : arguments[0]));
        comparison.installed.install();
        try {
            System.out.println("| work | unit | Trackzero | peer | peer's time | ratio | worst ratio |");
            System.out.println("|---|---|--:|---|--:|--:|--:|");
            comparison.compareTransfers();
            comparison.compareProcesses();
        } finally {
            comparison.installed.remove();
        }
    }

    private void compareTransfers() throws Exception {
        // The peers recognize an ADFS image by this signature.
        ByteBuffer image = ByteBuffer.wrap(Sample.MFM.bytes()).put(513, "Hugo".getBytes(StandardCharsets.US_ASCII));
        Files.write(installed.file("peer.adl"), image.array());
        for (String board : List.of("acorn-1770", "msx-philips", "trs80-model-3")) {
            compareTransfer(
                    "polling read through `Floppy`, `" + board + "`", "poll " + board + " 35-80ds", "beebjit", "w5");
        }
        compareTransfer(
                "polling read through `Floppy`, with a listener to DRQ",
                "poll-with-listener acorn-1770 35-80ds",
                "beebjit",
                "w5");
        compareTransfer("event-driven read through `Floppy`", "event acorn-1770 35-80ds", "beebjit", "w1");
        compareTransfer("event-driven read through a `Machine` in Felix", "machine", "beebjit", "w1");
        compareTransfer("event-driven read, the chip alone", "chip-read", "beebjit", "w1");
        compareTransfer("write through `Floppy`", "write acorn-1770 35-80ds", "beebjit", "w6");
        compareTransfer("flux read, the chip alone", "chip-flux", "CLK", "w1");
    }

    private void compareTransfer(String title, String workload, String peer, String peerWorkload) throws Exception {
        printRow(
                title,
                "ns per byte",
                WORKLOAD_ROUNDS,
                () -> runWorkload(System.getProperty("java.class.path"), workload),
                peer,
                findPath("TRACKZERO_" + peer.toUpperCase(Locale.ROOT))
                        .map(program -> () -> parseFirstNumber(installed.run(program, peerWorkload + " peer.adl"))));
    }

    private double runWorkload(String classPath, String workload) throws IOException, InterruptedException {
        // An argument file, because the class path may contain spaces.
        Files.writeString(installed.file("class-path"), "-cp \"" + classPath.replace("\\", "\\\\") + "\"");
        String options = "-XX:+UseSerialGC @class-path " + Workload.class.getName();
        return parseFirstNumber(installed.run(JAVA, options + " " + workload));
    }

    private static double parseFirstNumber(String output) {
        Sample.check(output.endsWith("exit 0"), "exit: " + output);
        return Double.parseDouble(output.lines().toList().reversed().get(1).split(" ")[0]);
    }

    private void compareProcesses() throws Exception {
        Optional<Path> baseline = findPath("TRACKZERO_BASELINE");
        String ownClasses = System.getProperty("java.class.path").split(File.pathSeparator)[0];
        printRow(
                "capture and restore a state with one changed track",
                "ns",
                WORKLOAD_ROUNDS,
                () -> runWorkload(System.getProperty("java.class.path"), "capture acorn-1770 35-80ds"),
                "0.2.0",
                baseline.map(checkout -> checkout.resolve("bundles/floppy/target/trackzero-floppy-0.2.0-all.jar"))
                        .map(jar -> () ->
                                runWorkload(ownClasses + File.pathSeparator + jar, "snapshot acorn-1770 35-80ds")));

        LoadBenchmarks load = new LoadBenchmarks();
        load.makeFiles(installed);
        if (Files.exists(LoadBenchmarks.TITLE) && Files.exists(LoadBenchmarks.TOS)) {
            printRow(
                    "60 s of an ST title, start to exit",
                    "ms",
                    TITLE_ROUNDS,
                    timeMillis(load::title),
                    "Hatari",
                    Optional.of(LoadBenchmarks.HATARI).filter(Files::exists).map(_ -> timeMillis(load::titleInHatari)));
        }

        StartBenchmarks start = new StartBenchmarks();
        start.makeFiles(installed);
        printRow(
                "`run bbc-b` with an empty scenario",
                "ms",
                START_ROUNDS,
                timeMillis(start::startLauncher),
                "0.2.0",
                baseline.map(checkout -> checkout.resolve("launcher/target/trackzero/bin/trackzero"))
                        .map(launcher -> timeMillis(() -> Sample.check(
                                installed.run(launcher, "run bbc-b empty.tz").equals("exit 0"), "exit"))));
        printRow(
                "`disk info`",
                "ms",
                START_ROUNDS,
                timeMillis(start::startDiskInfo),
                "an empty Java program",
                Optional.of(timeMillis(start::startEmptyJava)));
    }

    private static Optional<Path> findPath(String variable) {
        return Optional.ofNullable(System.getenv(variable))
                .map(value -> Path.of(value).toAbsolutePath());
    }

    private static Measurement timeMillis(Job job) {
        return () -> {
            long start = System.nanoTime();
            job.run();
            return (System.nanoTime() - start) / 1e6;
        };
    }

    private void printRow(
            String title, String unit, int rounds, Measurement own, String peerName, Optional<Measurement> peer)
            throws Exception {
        if (!filter.matcher(title).find()) {
            return;
        }
        if (unit.equals("ms")) {
            // The first run of an installation creates its AOT cache.
            own.take();
        }
        double[] ownTimes = new double[rounds];
        double[] peerTimes = new double[rounds];
        for (int round = 0; round < rounds; round++) {
            ownTimes[round] = own.take();
            peerTimes[round] = peer.isPresent() ? peer.get().take() : Double.NaN;
        }
        Arrays.sort(ownTimes);
        Arrays.sort(peerTimes);
        double ownMedian = ownTimes[rounds / 2];
        double peerMedian = peerTimes[rounds / 2];
        System.out.printf(
                Locale.ROOT,
                "| %s | %s | %,.0f | %s | %,.0f | %.2f | %.2f |%n",
                title,
                unit,
                ownMedian,
                peerName,
                peerMedian,
                peerMedian / ownMedian,
                peerMedian / ownTimes[rounds - 1]);
    }
}
