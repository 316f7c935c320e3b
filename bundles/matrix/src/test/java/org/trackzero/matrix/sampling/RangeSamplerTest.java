package org.trackzero.matrix.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RangeSamplerTest {
    /** Any gap at least as wide as the sample spacing is found, with exact ends. */
    @Test
    void everyGapAsWideAsTheSpacingIsFound() {
        Random random = new Random(28);
        for (int round = 0; round < 200; round++) {
            List<RangeSampler.Interval> expected = new ArrayList<>();
            for (int first = 32 * random.nextInt(3);
                    first <= 1_000 - 32;
                    first = expected.getLast().last() + 33 + random.nextInt(50)) {
                expected.add(new RangeSampler.Interval(first, Math.min(1_000, first + 32 + random.nextInt(400))));
            }
            RangeSampler sampler = new RangeSampler(steps -> steps.stream()
                    .map(step -> expected.stream().anyMatch(range -> range.contains(step)))
                    .toList());
            sampler.sampleEvenly(new RangeSampler.Interval(0, 1_000), 32);
            assertThat(sampler.getPassingIntervals()).isEqualTo(expected);
            assertThat(sampler.findMainInterval(expected.getLast().first())).contains(expected.getLast());
        }
    }
}
