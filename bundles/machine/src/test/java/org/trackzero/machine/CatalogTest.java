package org.trackzero.machine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.part.ModelProvider;

class CatalogTest {
    private final Catalog catalog = new Catalog();
    private final List<String> warnings = new ArrayList<>();
    private final ModelProvider first = Copies.drive("mine", Copies.FAITHFUL);
    private final ModelProvider second = Copies.drive("mine", Copies.FAITHFUL);

    CatalogTest() {
        catalog.onHiding(warnings::add);
    }

    private boolean wins(ModelProvider provider) {
        return catalog.models(DriveModel.class).equals(provider.models());
    }

    @ParameterizedTest
    @CsvSource({
        "100, -100, first ranks higher than second",
        "-1, 0, second ranks higher than first",
        "0, 0, second was registered after first"
    })
    void theHigherRankingWinsOrElseTheNewerAndOneWarningSaysSo(int firstRanking, int secondRanking, String words) {
        catalog.add(first, firstRanking, "first");
        catalog.add(second, secondRanking, "second");
        catalog.add(List::of);

        assertThat(wins(words.startsWith("first") ? first : second)).isTrue();
        assertThat(warnings).singleElement().asString().contains(words, "drive model 'mine'");
    }

    @Test
    void aHiddenModelComesBackWhenItsRivalFallsOrGoes() {
        catalog.add(first, 1, "first");
        catalog.add(second, 0, "second");

        catalog.rerank(first, -1);
        assertThat(wins(second)).isTrue();

        catalog.remove(second);
        assertThat(wins(first)).isTrue();
    }

    @Test
    void aThreadThatRemovesAModelIsToldWhenTheMachinesTurnEnds() throws Exception {
        Guest guest = new Guest("bare");
        guest.catalog.add(first);
        guest.machine.call(() -> {
            guest.machine.set("drive.0", "mine");
            return guest;
        });
        Thread remover = new Thread(() -> {
            guest.catalog.remove(first);
            guest.catalog.awaitLettingGo();
        });

        guest.machine.call(() -> {
            remover.start();
            while (remover.isAlive() && remover.getState() != Thread.State.TIMED_WAITING) {
                Thread.onSpinWait();
            }
            assertThat(guest.machine.value("drive.0")).isEqualTo("mine");
            return guest;
        });
        remover.join();

        assertThat(guest.machine.value("drive.0")).isEqualTo("none");
    }
}
