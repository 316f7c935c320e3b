package org.trackzero.benchmarks;

import static org.trackzero.benchmarks.Sample.check;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.media.DiskFile;
import org.trackzero.media.DiskFiles;
import org.trackzero.media.Images;

/** Opens an ST image, writes every sector through the chip, and waits until the file has been proven and synced. */
@State(Scope.Thread)
public class SaveBenchmark {
    private final List<ImageFormat> formats = Images.onClassPath().formats();
    private Path image;

    @Setup(Level.Invocation)
    public void makeImage() throws IOException {
        image = Files.write(Files.createTempFile("trackzero-benchmark", ".st"), new byte[Sample.ST_BYTES]);
    }

    @TearDown(Level.Invocation)
    public void checkImage() throws IOException {
        check(Arrays.equals(Files.readAllBytes(image), Sample.ST.bytes()), "file");
        Files.delete(image);
    }

    @Benchmark
    public void writeAndSave() {
        try (DiskFiles files = new DiskFiles(() -> formats, warning -> {});
                DiskFile file = files.open(image)) {
            new BareChip(Sample.ST, file.disk()).everySector(BareChip::write);
        }
    }
}
