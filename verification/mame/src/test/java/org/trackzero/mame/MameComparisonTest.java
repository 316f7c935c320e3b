package org.trackzero.mame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Gives the same random commands to MAME's controller and to ours. The property mame.seed chooses others, and mame.commands how many. */
@Tag("slow")
class MameComparisonTest {
    private static final int ROUND = 2_200;
    private static final ExecutorService RUNS = Executors.newCachedThreadPool();
    private static final Map<Mame, Future<Comparison>> COMPARISONS = new EnumMap<>(Mame.class);

    @BeforeAll
    static void startMame(@TempDir Path directory) {
        assumeTrue(Mame.program().isPresent(), "mame is not installed");
        for (Mame chip : Mame.values()) {
            COMPARISONS.put(chip, RUNS.submit(() -> compare(chip, directory)));
        }
    }

    /** MAME's TRS-80 runs faster than its BBC Micro, so it gets more of each round. */
    private static Comparison compare(Mame chip, Path directory) throws IOException, InterruptedException {
        Comparison comparison = new Comparison();
        long seed = Long.getLong("mame.seed", 1);
        for (long left = Long.getLong("mame.commands", ROUND); left > 0; left -= ROUND, seed++) {
            List<Step> steps = RandomSteps.make(chip, seed, chip == Mame.FD1771 ? 1000 : 600);
            Path own = Files.createDirectory(directory.resolve(chip.chipName() + "-" + seed));
            comparison.add(chip, seed, steps, chip.play(steps, own));
        }
        return comparison;
    }

    @AfterAll
    static void stopMame() {
        RUNS.shutdownNow();
    }

    @ParameterizedTest
    @EnumSource(Mame.class)
    void everyDifferenceHasARule(Mame chip) throws Exception {
        assertThat(COMPARISONS.get(chip).get().unexplained).isEmpty();
    }

    @Test
    void everyRuleIsNeeded() throws Exception {
        Set<Enum<?>> used = new HashSet<>();
        for (Future<Comparison> comparison : COMPARISONS.values()) {
            used.addAll(comparison.get().rulesUsed);
        }
        assertThat(used).contains(Rule.values()).contains(Delay.values());
    }
}
