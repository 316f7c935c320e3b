package org.trackzero.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.part.BadInputException;
import org.trackzero.machine.Catalog;
import org.trackzero.machine.MachineSpec;

class MatrixTest {
    private static final Catalog CATALOG = Catalog.fromClassPath();
    private static final Path OUTPUT = Path.of("out");
    private static final List<String> KEYS =
            List.of("seed", "drive.0.rpm", "drive.1.rpm", "drive.2.rpm", "drive.3.rpm");

    /** Three scenarios on one machine, with so many keys that each take so many values, from 100 up. */
    private static Matrix matrix(int keys, int values) {
        List<String> numbers =
                IntStream.range(100, 100 + values).mapToObj(Integer::toString).toList();
        return new Matrix(
                Stream.of("a.tz", "b.tz", "more/A.tz").map(Path::of).toList(),
                Map.of("bare", MachineSpec.load("bare", CATALOG)),
                KEYS.stream()
                        .limit(keys)
                        .map(key -> new Variation(key, numbers))
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 7, 48, 50})
    void theShardsMakeTheWholeInEvenParts(int count) {
        List<Trial> whole = matrix(2, 4).trials(new Shard(1, 1), CATALOG, OUTPUT);
        List<List<Trial>> parts = IntStream.rangeClosed(1, count)
                .mapToObj(number -> matrix(2, 4).trials(new Shard(number, count), CATALOG, OUTPUT))
                .toList();
        assertThat(whole).hasSize(48).map(Trial::directory).doesNotHaveDuplicates();
        assertThat(whole.get(1).name()).isEqualTo("a.tz on bare seed=100 drive.0.rpm=101");
        assertThat(whole.get(1).directory()).isEqualTo(Path.of("out/a/bare_seed=100_drive.0.rpm=101"));
        assertThat(parts).allSatisfy(part -> assertThat(part).hasSizeBetween(48 / count, 48 / count + 1));
        assertThat(parts.stream().flatMap(List::stream).map(trial -> trial.name() + trial.directory()))
                .containsExactlyInAnyOrderElementsOf(whole.stream()
                        .map(trial -> trial.name() + trial.directory())
                        .toList());
    }

    @Test
    void aShardOfAVastMatrixMakesOnlyItsOwnTrials() {
        assertThat(matrix(5, 100).trials(new Shard(2, 500_000_000), CATALOG, OUTPUT))
                .hasSize(60)
                .map(Trial::directory)
                .doesNotHaveDuplicates();
    }

    @Test
    void tooManyCombinationsAreRefused() {
        assertThatThrownBy(() -> matrix(5, 100).trials(new Shard(1, 1), CATALOG, OUTPUT))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("30,000,000,000", "100,000", "--shard");
        assertThatThrownBy(() -> matrix(5, 10_000))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("all shards together");
    }

    @Test
    void allAndPatternsNameModels() {
        assertThat(Variation.parse("drive.0=TEAC-fd55?,*-sf3*,teac-fd55a", CATALOG)
                        .values())
                .containsExactly(
                        "teac-fd55a",
                        "teac-fd55b",
                        "teac-fd55e",
                        "teac-fd55f",
                        "teac-fd55g",
                        "atari-sf314",
                        "atari-sf354");
        assertThat(Variation.parse("chip=all", CATALOG).values())
                .contains("wd1770", "fd1771")
                .doesNotContain("none");
        assertThatThrownBy(() -> Variation.parse("drive.0=taec-*", CATALOG)).hasMessageContaining("matches none of");
        assertThatThrownBy(() -> Variation.parse("seed=all", CATALOG)).isInstanceOf(BadInputException.class);
    }
}
