package org.trackzero.launcher.disk;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.part.BadInputException;
import org.trackzero.media.DiskFiles;
import org.trackzero.media.ImageFiles;
import org.trackzero.reports.ImageResult;

/** Processes the images in some files and directories in parallel, and prints their results in order. */
final class ImageBatch {
    /** The heap that one image may need, as a multiple of its file size. Large captures therefore run one at a time. */
    private static final int HEAP_PER_FILE_BYTE = 8;

    /** A small compressed file may unpack to a large capture. */
    private static final int ASSUMED_COMPRESSION_RATIO = 10;

    /**
     * One image to process.
     *
     * @param relativePath its path below the directory that the user named, or else its file name
     */
    record Input(Path path, Path relativePath) {}

    private record Pending(CompletableFuture<ImageResult> result, long heapBytes) {}

    private final Tools tools;
    private final ImageFiles files;
    private final boolean json;
    private final int threadCount = Runtime.getRuntime().availableProcessors();
    private final Deque<Pending> pending = new ArrayDeque<>();
    private final Map<ImageResult.Status, Integer> counts = new EnumMap<>(ImageResult.Status.class);
    private int fileCount;
    private int doneFileCount;

    ImageBatch(Tools tools, ImageFiles files, boolean json) {
        this.tools = tools;
        this.files = files;
        this.json = json;
    }

    /**
     * Runs a task for each image, and prints a summary.
     *
     * @param isExcluded whether a subdirectory is skipped
     * @param createTask is called on this thread, in order; its task runs on any thread
     */
    void run(List<Path> roots, Predicate<Path> isExcluded, Function<Input, Supplier<ImageResult>> createTask) {

        roots.forEach(root -> visit(root, root, isExcluded, _ -> fileCount++));
        try (ExecutorService executor = Executors.newFixedThreadPool(threadCount)) {
            for (Path root : roots) {
                visit(root, root, isExcluded, file -> {
                    long heapBytes = estimateHeapBytes(file);
                    drainUntil(() -> hasMemoryFor(heapBytes));
                    for (Path image : files.listImages(file)) {
                        Path relative = file.equals(root)
                                ? Objects.requireNonNullElse(file.getFileName(), file)
                                : root.relativize(file);
                        Supplier<ImageResult> task = createTask.apply(new Input(
                                image,
                                Path.of(relative
                                        + image.toString()
                                                .substring(file.toString().length()))));
                        drainUntil(() -> hasMemoryFor(heapBytes));
                        pending.add(new Pending(
                                CompletableFuture.supplyAsync(() -> runTask(image, task), executor), heapBytes));
                    }
                    tools.showProgress(++doneFileCount, fileCount, " files");
                });
            }
            drainUntil(pending::isEmpty);
        }
        int total = counts.values().stream().mapToInt(Integer::intValue).sum();
        tools.printMessage(total + (total == 1 ? " image: " : " images: ") + count(ImageResult.Status.OK) + " ok, "
                + count(ImageResult.Status.DAMAGED) + " damaged, " + count(ImageResult.Status.FAILED) + " failed");
    }

    int count(ImageResult.Status status) {
        return counts.getOrDefault(status, 0);
    }

    /** Visits files in order of name. Links to directories are followed only if the user named them. */
    private void visit(Path root, Path path, Predicate<Path> isExcluded, Consumer<Path> visitor) {
        boolean isRoot = path.equals(root);
        if (!Files.isDirectory(path)) {
            if (isRoot || files.isImageFile(path)) {
                visitor.accept(path);
            }
        } else if (isRoot || !(Files.isSymbolicLink(path) || isExcluded.test(path))) {
            List<Path> children;
            try (Stream<Path> listing = Files.list(path)) {
                children = listing.sorted().toList();
            } catch (IOException | UncheckedIOException _) {
                // Opening it as an image reports the cause.
                visitor.accept(path);
                return;
            }
            children.forEach(child -> visit(root, child, isExcluded, visitor));
        }
    }

    private static long estimateHeapBytes(Path path) {
        Path file = DiskFiles.fileOf(path);
        String extension = ImageBytes.extensionOf(file.toString());
        // One stream represents all the tracks of its disk.
        return extension.equals("raw")
                ? Runtime.getRuntime().maxMemory()
                : file.toFile().length()
                        * HEAP_PER_FILE_BYTE
                        * (extension.matches("gz|zip|mfi|tzd") ? ASSUMED_COMPRESSION_RATIO : 1);
    }

    private boolean hasMemoryFor(long heapBytes) {
        return pending.isEmpty()
                || (pending.size() < 4 * threadCount
                        && heapBytes
                                        + pending.stream()
                                                .mapToLong(Pending::heapBytes)
                                                .sum()
                                < Runtime.getRuntime().maxMemory() / 2);
    }

    private static ImageResult runTask(Path image, Supplier<ImageResult> task) {
        try {
            return task.get();
        } catch (BadInputException e) {
            return ImageResult.ofError(image.toString(), String.valueOf(e.getMessage()));
        } catch (RuntimeException | LinkageError | VirtualMachineError e) {
            return ImageResult.ofError(image.toString(), "unexpected " + e);
        }
    }

    private void drainUntil(BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            ImageResult result = pending.remove().result.join();
            counts.merge(result.getStatus(), 1, Integer::sum);
            tools.print(json ? result.toJsonLine() : result.toLine());
        }
    }
}
