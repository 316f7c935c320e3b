package org.trackzero.images;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.media.Image;

/** Dumps of protected games, as real WD1772s read them. */
@EnabledIfEnvironmentVariable(named = "TRACKZERO_STX", matches = ".+")
class RealStxTest {
    static List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(Path.of(System.getenv("TRACKZERO_STX")))) {
            return files.filter(file -> ImageBytes.extensionOf(file.toString()).equals("stx"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("files")
    void theChipGivesWhatTheFileSaysButOnTheTracksThatWarningsName(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        Image image = Samples.IMAGES.open(bytes, "disk.stx");
        List<StxDump> tracks = StxDump.tracksOf(bytes);
        try (Guest guest = new Guest(Path.of(""), Map.of("base", "bare"))) {
            guest.machine.disks().insert(0, image.disk().copy());
            guest.play("select 0;exec 0");
            List<String> differing = tracks.stream()
                    .filter(track -> !track.differences(guest).isEmpty())
                    .map(StxDump::name)
                    .toList();
            assertThat(image.warnings())
                    .map(warning -> warning.replaceFirst(".*(track \\d+ side \\d).*", "$1"))
                    .isEqualTo(differing);
            System.out.printf(
                    "%s: %d tracks, %d images, %d sectors, %d warnings%n",
                    file.getFileName(),
                    tracks.size(),
                    tracks.stream().filter(track -> track.image().limit() > 0).count(),
                    tracks.stream().mapToInt(track -> track.sectors().size()).sum(),
                    differing.size());
        }
        for (String name : List.of("disk.hfe@hfe3", "disk.tzd")) {
            assertThat(Samples.IMAGES.create(image.disk(), name)).isNotEmpty();
        }
    }
}
