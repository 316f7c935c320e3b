package org.trackzero.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.trackzero.api.disk.Encoding;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Geometry;
import org.trackzero.media.Images;

/** Commands on a usual input and on one of ten times its size, from start to exit. */
@State(Scope.Thread)
public class GrowthBenchmarks {
    @Param({"1", "10"})
    private int times;

    private Installed here;
    private String seeds;

    @Setup
    public void makeFiles(Installed installed) throws IOException {
        here = installed;
        // The larger is near the limit of 256 cylinders.
        Geometry geometry = new Geometry(25 * times, 2, Encoding.MFM, 9, 512, 1);
        byte[] data = new byte[geometry.size()];
        new Random(1).nextBytes(data);
        Files.write(
                here.file("a.hfe"),
                Images.onClassPath().create(DiskLayout.of(geometry).disk(data), "a.hfe"));
        Files.writeString(here.file("save.tz"), "insert 0 a.hfe scratch\nsave 0 copy.dmk");
        Files.writeString(here.file("one.tz"), "insert 0 blank\nselect 0\nexec 0x00\nexpect track 0");
        seeds = IntStream.range(0, 100 * times).mapToObj(String::valueOf).collect(Collectors.joining(","));
    }

    @Benchmark
    public void growInfo() throws Exception {
        here.trackzero("disk info a.hfe");
    }

    @Benchmark
    public void growConvert() throws Exception {
        here.trackzero("disk convert a.hfe b.dmk --force");
    }

    @Benchmark
    public void growSave() throws Exception {
        Files.deleteIfExists(here.file("copy.dmk"));
        here.trackzero("run bare save.tz");
    }

    @Benchmark
    public void growMatrix() throws Exception {
        here.trackzero("test one.tz --machine bare --vary seed=" + seeds);
    }
}
