package org.trackzero.api.disk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CellsTest {
    @Test
    void aSearchFindsJustWhatLookingAtEveryPositionFinds() {
        Random random = new Random(1);
        for (int round = 0; round < 300; round++) {
            Cells.Builder builder = new Cells.Builder();
            for (int words = 1 + random.nextInt(8); words > 0; words--) {
                builder.append(random.nextLong(), 1 + random.nextInt(64));
            }
            Cells cells = builder.build();
            long mask = random.nextLong() & random.nextLong() & random.nextLong() & (round % 2 == 0 ? -1 : 0xFFFF);
            CellPattern pattern = new CellPattern(cells.before(1 + random.nextInt(cells.count())) & mask, mask);

            assertThat(IntStream.iterate(cells.find(pattern, 0), end -> end >= 0, end -> cells.find(pattern, end)))
                    .containsExactlyElementsOf(IntStream.rangeClosed(1, cells.count())
                            .filter(end -> (cells.before(end) & mask) == pattern.cells())
                            .boxed()
                            .toList());
        }
    }
}
