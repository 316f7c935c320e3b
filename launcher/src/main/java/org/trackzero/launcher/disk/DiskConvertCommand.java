package org.trackzero.launcher.disk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.api.part.BadInputException;
import org.trackzero.media.DiskFiles;
import org.trackzero.media.FileErrors;
import org.trackzero.media.Image;
import org.trackzero.media.ImageConverter;
import org.trackzero.reports.ImageResult;
import org.trackzero.reports.Verification;
import org.trackzero.subsystem.text.Names;
import picocli.CommandLine;

final class DiskConvertCommand extends DiskCommand.Base {
    private final Supplier<List<Path>> paths = syntax.addParameterList(
            "IN OUT",
            Path.class,
            "The image to read, and the image to write, which may end in .gz or .zip, or be an entry such as"
                    + " games.zip@one.st. With --to, any number of images and directories to read.");

    private final Supplier<Optional<String>> format =
            syntax.addOption("--to", "FORMAT", String.class, "The format or extension of every output.");

    private final Supplier<Optional<Path>> outputDirectory =
            syntax.addOption("--output-dir", "DIRECTORY", Path.class, "The directory for the outputs of --to.");

    private final Supplier<Boolean> json =
            syntax.addFlag("--json", "With --to, prints one JSON object on a line for each image.");

    private final Supplier<Boolean> lossy = syntax.addFlag(
            "--lossy",
            "Omits the disks, sectors, marks and errors that the output cannot hold, and accepts a damaged input.");

    private final Supplier<Boolean> force = syntax.addFlag("--force", "Replaces an output that exists.");

    DiskConvertCommand(Tools.Factory tools) {
        super("convert", "Converts one image file, or a collection of them, to another format.", tools);
        syntax.getUsage()
                .customSynopsis(
                        "trackzero disk convert [OPTIONS] IN OUT",
                        "       trackzero disk convert [OPTIONS] --to=FORMAT --output-dir=DIRECTORY IN...");
    }

    @Override
    void run() {
        if (format.get().isPresent() && outputDirectory.get().isPresent()) {
            convertAll(
                    format.get().orElseThrow().toLowerCase(Locale.ROOT),
                    outputDirectory.get().orElseThrow());
        } else if (format.get().isPresent()
                || outputDirectory.get().isPresent()
                || json.get()
                || paths.get().size() != 2) {
            throw new BadInputException(
                    "expected either IN and OUT, or both --to and --output-dir; see 'trackzero disk convert --help'");
        } else {
            Image image = openIdentified(paths.get().getFirst(), this::printMessage);
            convert(image, addProgressReporting(image.disk()), paths.get().getLast(), this::printMessage);
        }
    }

    private void convert(Image image, Disk disk, Path output, Consumer<String> warnings) {
        new ImageConverter(images(), warnings, lossy.get(), force.get())
                .convert(image, disk, Verification.findIncompleteData(image), output);
    }

    private void convertAll(String target, Path directory) {
        String suffix = findSuffix(target);
        Path excluded = directory.toAbsolutePath().normalize();
        // The key ignores letter case, as some file systems do.
        Map<String, Path> inputByOutput = new HashMap<>();
        runBatch(
                paths.get(),
                json.get(),
                CommandLine.ExitCode.USAGE,
                path -> path.toAbsolutePath().normalize().equals(excluded),
                input -> {
                    Path output = directory.resolve(getOutputStem(input) + suffix);
                    Path earlier = inputByOutput.putIfAbsent(output.toString().toLowerCase(Locale.ROOT), input.path());
                    Path file = DiskFiles.fileOf(output);
                    return () -> {
                        if (earlier != null) {
                            throw new BadInputException(file + " is already the output of " + earlier);
                        }
                        List<String> warnings = new ArrayList<>();
                        Image image = openIdentified(input.path(), warnings::add);
                        createDirectory(Objects.requireNonNull(file.getParent()));
                        convert(image, image.disk(), output, warnings::add);
                        return ImageResult.ofConversion(input.path().toString(), file.toString(), warnings);
                    };
                });
    }

    /** Returns the extension for {@code target}, followed by the format if the extension has several. */
    private String findSuffix(String target) {
        List<ImageFormat> writable =
                images().formats().stream().filter(ImageFormat::writable).toList();
        if (writable.stream().anyMatch(known -> known.extensions().contains(target))) {
            return "." + target;
        }
        return writable.stream()
                .filter(known -> known.name().equals(target))
                .findFirst()
                .map(known -> "." + known.extensions().getFirst() + "@" + target)
                .orElseThrow(() -> new BadInputException(Names.unknown(
                        "writable format",
                        target,
                        writable.stream().map(ImageFormat::name).toList())));
    }

    /** The images of an archive go into a directory with its name. An entry's name cannot escape that directory. */
    private static String getOutputStem(ImageBatch.Input input) {
        String relative = input.relativePath().toString();
        int selectorLength = input.path().toString().length()
                - DiskFiles.fileOf(input.path()).toString().length();
        String stem = removeExtension(relative.substring(0, Math.max(0, relative.length() - selectorLength)));
        String selector = relative.substring(Math.max(0, relative.length() - selectorLength));
        return selector.matches("|@[a-z][a-z0-9]*|@\\d+x.*")
                ? stem
                : stem + "/"
                        + Extraction.escapeName(
                                removeExtension(selector.substring(1)).replace('@', '-'));
    }

    private static String removeExtension(String name) {
        return name.replaceFirst("(?i)\\.\\w+(\\.gz)?$", "");
    }

    private static void createDirectory(Path directory) {
        try {
            Files.createDirectories(directory);
        } catch (IOException e) {
            throw FileErrors.refusal(directory + ": cannot be created", e);
        }
    }
}
