package org.trackzero.launcher.disk;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.api.image.MissingData;
import org.trackzero.api.part.BadInputException;
import org.trackzero.filing.FilingSystem;
import org.trackzero.launcher.cli.Subcommand;
import org.trackzero.launcher.cli.Syntax;
import org.trackzero.media.DiskFiles;
import org.trackzero.media.Image;
import org.trackzero.media.ImageFiles;
import org.trackzero.media.Images;
import org.trackzero.reports.ImageResult;
import picocli.CommandLine;

/** The commands that work on an image with no machine, and their common code. */
public final class DiskCommand {
    private DiskCommand() {}

    /** Creates the command {@code disk} with the subcommand named {@code word}, or else with all. */
    public static CommandLine createCommandLine(String word, Tools.Factory tools) {
        Syntax syntax = new Syntax(
                "disk",
                "Inspects, verifies, converts, maps and creates image files, and copies files to and from them.");
        syntax.getUsage()
                .footer(
                        "%nAn image file's name may end in selectors: games.zip@two.st selects an entry, disk.img@ssd a format, and disk.st@82x2x10 a geometry.")
                .exitCodeList(listExitCodes(true));
        CommandLine line = syntax.createCommandLine(new DiskCommand());
        Subcommand.addCommands(
                line,
                word,
                new DiskInfoCommand(tools),
                new DiskVerifyCommand(tools),
                new DiskConvertCommand(tools),
                new DiskMapCommand(tools),
                new DiskNewCommand(tools),
                new DiskLsCommand(tools),
                new DiskGetCommand(tools),
                new DiskPutCommand(tools),
                new DiskRmCommand(tools),
                new DiskBootCommand(tools));
        return line;
    }

    static Map<String, String> listExitCodes(boolean reportsDamage) {
        Map<String, String> meanings = new TreeMap<>(Map.of("0", "Success.", "2", "Invalid usage or input."));
        if (reportsDamage) {
            meanings.put("1", "An image is damaged or cannot be opened.");
        }
        return meanings;
    }

    /** The base class of each subcommand. */
    abstract static class Base extends Subcommand {
        private static final long PROGRESS_DELAY_NANOS = 300_000_000;

        private final Tools tools;

        private int exitCode = CommandLine.ExitCode.OK;

        Base(String name, String description, Tools.Factory factory) {
            super(name, description);
            syntax.getUsage().exitCodeList(listExitCodes(false));
            tools = factory.create(syntax);
        }

        abstract void run();

        @Override
        public final Integer call() {
            tools.start();
            run();
            return exitCode;
        }

        /** Reports an error after which the command continues, and makes it fail. */
        final void reportError(String message) {
            printMessage(message);
            exitCode = CommandLine.ExitCode.USAGE;
        }

        private List<ImageFormat> formats() {
            return tools.formats();
        }

        final Images images() {
            List<ImageFormat> formats = formats();
            return new Images(() -> formats);
        }

        final Image open(Path path) {
            Image image = new ImageFiles(images()).open(path);
            image.warnings().forEach(this::printMessage);
            return image;
        }

        /** Opens an image whose contents will be used, so its format must be certain. */
        final Image openIdentified(Path path, Consumer<String> warnings) {
            Image image = new ImageFiles(images()).open(path);
            if (image.isGuess()) {
                throw new BadInputException(
                        image.getCandidates().isEmpty()
                                ? String.join("; ", image.warnings()) + ". This command does not use a guessed geometry"
                                : path
                                        + ": only its size and extension suggest a format, which would be a guess; the candidates are "
                                        + String.join(", ", image.getCandidates())
                                        + ", or an unsupported format. If you know the format, add @FORMAT to the name");
            }
            image.warnings().forEach(warnings);
            return image;
        }

        /** Returns whether {@code paths} names one image, rather than several or a directory of them. */
        static boolean isSingleImage(List<Path> paths) {
            return paths.size() == 1
                    && (!Files.isDirectory(paths.getFirst()) || ImageFiles.isStreamDirectory(paths.getFirst()));
        }

        /** Processes a collection, and sets the exit code to {@code failureCode} if any image is damaged or fails. */
        final void runBatch(
                List<Path> paths,
                boolean json,
                int failureCode,
                Predicate<Path> isExcluded,
                Function<ImageBatch.Input, Supplier<ImageResult>> createTask) {
            ImageBatch batch = new ImageBatch(tools, new ImageFiles(images()), json);
            batch.run(paths, isExcluded, createTask);
            if (batch.count(ImageResult.Status.DAMAGED) + batch.count(ImageResult.Status.FAILED) > 0) {
                exitCode = failureCode;
            }
            if (paths.stream().anyMatch(path -> !Files.exists(DiskFiles.fileOf(path)))) {
                exitCode = CommandLine.ExitCode.USAGE;
            }
        }

        /** Changes the files on an image. If any of the work is rejected, the image is unchanged. */
        final void edit(Path image, Consumer<FilingSystem> work) {
            MissingData missing = openIdentified(image, _ -> {}).getMissingData();
            new DiskFiles(this::formats, this::printMessage)
                    .edit(image, disk -> work.accept(FilingSystem.on(disk, missing)));
        }

        /** Opens the file system of an image for reading. */
        final FilingSystem openFileSystem(Path path) {
            Image image = openIdentified(path, this::printMessage);
            return callWithImageName(path, () -> FilingSystem.on(image.disk(), image.getMissingData()));
        }

        final void writeBinary(byte[] bytes) {
            tools.writeBinary(bytes);
        }

        /** Runs {@code work}, and prefixes the message of any {@link BadInputException} with {@code image}. */
        static <T> T callWithImageName(Path image, Supplier<T> work) {
            try {
                return work.get();
            } catch (BadInputException e) {
                throw new BadInputException(image + ": " + e.getMessage(), e);
            }
        }

        final void printMessage(String message) {
            tools.printMessage(message);
        }

        final void print(String line) {
            tools.print(line);
        }

        /** Wraps {@code disk}, so that a slow read shows its progress on a terminal. */
        final Disk addProgressReporting(Disk disk) {
            long start = System.nanoTime();
            Disk wrapper = Disk.of(disk.cylinders(), disk.sides(), (cylinder, side) -> {
                if (System.nanoTime() - start > PROGRESS_DELAY_NANOS) {
                    tools.showProgress(cylinder + 1, disk.cylinders(), " tracks");
                }
                return disk.peek(cylinder, side);
            });
            wrapper.setPitch(disk.pitch());
            wrapper.setWriteProtected(disk.writeProtected());
            return wrapper;
        }

        /** Returns the file for the output {@code name}, which must not exist unless {@code force} is set. */
        static Path output(Path name, boolean force) {
            Path file = DiskFiles.fileOf(name);
            if (!force && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                throw new BadInputException(file + ": the file exists; add --force to replace it");
            }
            return file;
        }
    }
}
