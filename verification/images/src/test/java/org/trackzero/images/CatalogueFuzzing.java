package org.trackzero.images;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trackzero.api.disk.Disk;
import org.trackzero.codec.DiskLayout;
import org.trackzero.filing.Attributes;
import org.trackzero.filing.EmptyDisks;
import org.trackzero.filing.FilingSystem;
import org.trackzero.filing.StoredFile;

/** Puts a fuzzer's input at the start of a small disk, and then does all that a user can with its files. */
final class CatalogueFuzzing {
    private static final int MAX_READ = 4;

    private CatalogueFuzzing() {}

    /** Small disks are quick. The last byte of an input picks double density for DFS. */
    private static DiskLayout layout(String system, boolean dense) {
        String name = switch (system) {
            case "dfs" -> dense ? "opus-40" : "dfs-40";
            case "adfs" -> "adfs-s";
            default -> "pc-180";
        };
        return DiskLayout.named(name).orElseThrow();
    }

    static void use(String system, byte[] input) {
        DiskLayout layout =
                layout(system, input.length > 0 && input[input.length - 1] == 1).resized(6, 1);
        FilingSystem files = FilingSystem.on(
                layout.disk(Arrays.copyOf(input, layout.geometry().size())));
        files.volumes();
        List<StoredFile> some = files.list().stream()
                .filter(file -> !file.folder())
                .limit(MAX_READ)
                .toList();
        List<byte[]> before = some.stream().map(file -> files.read(file.path())).toList();
        String path = files.isAcorns() ? "Q.Fuzzed" : "Q/FUZZED";
        if (files.find(path).isEmpty()) {
            files.put(path, new byte[] {7}, Attributes.PLAIN);
            boolean kept = IntStream.range(0, some.size())
                    .allMatch(i ->
                            Arrays.equals(before.get(i), files.read(some.get(i).path())));
            if (!kept || !Arrays.equals(files.read(path), new byte[] {7})) {
                throw new AssertionError("a put has lost data");
            }
        }
        some.stream().findFirst().ifPresent(file -> files.remove(file.path()));
    }

    static List<byte[]> seeds(String system) {
        return Stream.of(false, true)
                .map(dense -> {
                    DiskLayout layout = layout(system, dense);
                    byte[] empty = EmptyDisks.withFilingSystem(layout).orElseThrow();
                    if (system.equals("adfs")) {
                        // A map for six tracks, with its two checksums.
                        Arrays.fill(empty, 0, 0x200, (byte) 0);
                        ByteBuffer.wrap(empty)
                                .put(0, (byte) 7)
                                .put(0xFF, (byte) 6)
                                .put(0x100, (byte) 89)
                                .putChar(0x1FE, (char) 0x035C);
                    }
                    Disk disk = layout.disk(empty);
                    FilingSystem.on(disk).put(system.equals("fat") ? "A/B" : "A.B", new byte[300], Attributes.PLAIN);
                    byte[] start = Arrays.copyOf(Samples.data(disk), 6_000);
                    start[start.length - 1] = (byte) (dense ? 1 : 0);
                    return start;
                })
                .toList();
    }
}
