package org.trackzero.images;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.trackzero.api.part.BadInputException;
import org.trackzero.media.Image;
import org.trackzero.reports.Report;
import org.trackzero.reports.Survey;

/** Real images under the names that many machines use. */
@EnabledIfEnvironmentVariable(named = "TRACKZERO_TEST_DATA", matches = ".+")
class OtherMachinesTest {
    /** A format or a geometry, as a message would advise it. Placeholders are in capitals. */
    private static final Pattern ADVICE = Pattern.compile("@[a-z0-9][a-z0-9-]*|(?<=name it )\\.[a-z0-9]+");

    private static Path corpus() {
        return Path.of(System.getenv("TRACKZERO_TEST_DATA"), "corpus");
    }

    static Stream<Arguments> images() throws IOException {
        return Files.readAllLines(corpus().resolve("more.tsv")).stream()
                .skip(1)
                .map(line -> List.of(line.split("\t")))
                .filter(row -> !row.get(0).startsWith("flux/"))
                .map(row -> arguments(row.get(0), row));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("images")
    void noneIsMisreadInSilenceOrOnOurAdvice(String path, List<String> row) throws IOException {
        assumeTrue(Files.exists(corpus().resolve(path)), "TRACKZERO_TEST_DATA has no " + path);
        byte[] stored = Files.readAllBytes(corpus().resolve(path));
        byte[] file =
                path.endsWith(".gz") ? new GZIPInputStream(new ByteArrayInputStream(stored)).readAllBytes() : stored;
        for (String name : List.of("a.dsk", "a.img")) {
            String said = outcome(file, name, row);
            for (String choice :
                    ADVICE.matcher(said).results().map(MatchResult::group).toList()) {
                assertThat(isRight(Samples.IMAGES.open(file, name + choice), row))
                        .as(said)
                        .isTrue();
            }
        }
    }

    /** What the user is told. If that is nothing, the image has been read rightly. */
    private static String outcome(byte[] file, String name, List<String> row) {
        try {
            Image image = Samples.IMAGES.open(file, name);
            assertThat(!image.warnings().isEmpty() || isRight(image, row))
                    .as(name + " as " + image.format())
                    .isTrue();
            return String.join("\n", image.warnings());
        } catch (BadInputException refusal) {
            return String.valueOf(refusal.getMessage());
        }
    }

    private static boolean isRight(Image image, List<String> row) {
        JsonObject json = JsonParser.parseString(new Report(image, new Survey(image.disk())).toJson())
                .getAsJsonObject();
        return Stream.of("format", "cylinders", "sides", "encoding", "sectors", "data_sha256")
                .map(key -> json.get(key).isJsonNull() ? "-" : json.get(key).getAsString())
                .limit(row.get(6).equals("-") ? 5 : 6)
                .toList()
                .equals(row.subList(1, row.get(6).equals("-") ? 6 : 7));
    }
}
