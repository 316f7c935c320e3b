package org.trackzero.launcher;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonSerializationContext;
import com.google.gson.JsonSerializer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trackzero.launcher.cli.Subcommand;
import org.trackzero.launcher.cli.Syntax;
import org.trackzero.media.FileErrors;
import org.trackzero.scenario.vectors.TestVector;
import org.trackzero.scenario.vectors.VectorExporter;
import org.trackzero.scenario.vectors.VectorStep;

final class VectorsCommand extends Subcommand {
    /** The directory in the launcher's jar that has the schema and the scenarios. */
    private static final String RESOURCE_DIRECTORY = "vectors";

    private static final String SCHEMA = "trackzero-vectors-" + TestVector.VERSION + ".schema.json";

    private final Launch launch;

    private final Supplier<List<String>> chips =
            syntax.add(Syntax.createRepeatableOption("--chip", "CHIP", "A chip, such as wd1772.")
                    .required(true)
                    .splitRegex(","));

    private final Supplier<Path> outputDirectory = syntax.addRequiredOption(
            "--output-dir",
            "DIRECTORY",
            Path.class,
            "Receives the schema, and a subdirectory for each chip. An earlier export is overwritten.");

    VectorsCommand(Launch launch) {
        super("vectors", "Exports a chip's conformance tests as JSON, for other emulators.");
        this.launch = launch;
    }

    @Override
    public Integer call() throws IOException, URISyntaxException {
        List<VectorExporter> exporters = chips.get().stream()
                .map(chip -> new VectorExporter(launch.container().catalog(), chip))
                .toList();
        Path jar = Path.of(VectorsCommand.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        try (FileSystem resources = FileSystems.newFileSystem(jar)) {
            Path root = resources.getPath(RESOURCE_DIRECTORY);
            writeFile(outputDirectory.get().resolve(SCHEMA), Files.readAllBytes(root.resolve(SCHEMA)));
            for (VectorExporter exporter : exporters) {
                exportChip(exporter, root);
            }
        }
        return ExitCode.OK;
    }

    private void exportChip(VectorExporter exporter, Path root) throws IOException {
        List<Path> scenarios;
        try (Stream<Path> files = Files.walk(root)) {
            scenarios = files.filter(file -> file.toString().endsWith(".tz"))
                    .sorted()
                    .toList();
        }
        List<TestVector> vectors = scenarios.parallelStream()
                .flatMap(file -> exportScenario(exporter, root, file).stream())
                .toList();
        Path directory = outputDirectory.get().resolve(exporter.getChipName());
        Gson gson = new GsonBuilder()
                .disableHtmlEscaping()
                .registerTypeAdapter(VectorStep.class, (JsonSerializer<VectorStep>) VectorsCommand::serializeStep)
                .create();
        Map<String, String> arraysByGroup = vectors.stream()
                .collect(Collectors.groupingBy(
                        vector -> vector.name().substring(0, vector.name().indexOf('/')),
                        Collectors.mapping(gson::toJson, Collectors.joining(",\n", "[\n", "\n]\n"))));
        arraysByGroup.forEach(
                (group, json) -> writeFile(directory.resolve(group + ".json"), json.getBytes(StandardCharsets.UTF_8)));
        exporter.getFiles().forEach((path, bytes) -> writeFile(directory.resolve(path), bytes));
        launch.out().println(directory + ": " + vectors.size() + " tests in " + arraysByGroup.size() + " files");
    }

    private static List<TestVector> exportScenario(VectorExporter exporter, Path root, Path file) {
        try {
            return exporter.export(
                    root.relativize(file).toString().replaceFirst("\\.tz$", ""), Files.readAllLines(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static JsonElement serializeStep(VectorStep step, Type declaredType, JsonSerializationContext context) {
        String name = step.getClass().getSimpleName();
        JsonObject json = new JsonObject();
        json.addProperty("op", Character.toLowerCase(name.charAt(0)) + name.substring(1));
        json.asMap().putAll(context.serialize(step).getAsJsonObject().asMap());
        return json;
    }

    private static void writeFile(Path file, byte[] bytes) {
        try {
            Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
            Files.write(file, bytes);
        } catch (IOException e) {
            throw FileErrors.refusal(file + ": cannot be written", e);
        }
    }
}
