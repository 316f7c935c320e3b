package org.trackzero.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The workloads check their own bytes, so running each once shows that it still measures real work. */
class ChipWorkloadsTest {
    @ParameterizedTest
    @ValueSource(strings = "acorn-1770")
    void aGuestOfFloppyReadsWhatItWroteAndNoticesOtherBytes(String board) {
        FloppyGuest guest = Workload.createGuest(board, "35-80ds", Sample.MFM);
        guest.formatTracks();
        assertThatThrownBy(guest::readByEvents).hasMessage("wrong byte");
        guest.floppy.tick(FloppyGuest.HERTZ);

        guest.writeSectors();

        guest.readByPolling();
        guest.readInRuns();
        assertThat(guest.floppy.eject(0)).isPresent();
    }

    @ParameterizedTest
    @EnumSource(names = {"FM", "MFM"})
    void aDiskTakesTwoTurnsForEachCylinderAsInBeebjitAndClk(Sample sample) {
        BareChip rig = new BareChip(sample);
        rig.invertBytes();
        assertThatThrownBy(() -> rig.everySector(BareChip::read)).hasMessage("wrong byte");
        BareChip fresh = new BareChip(sample);
        assertThat(fresh.everySector(BareChip::read) / 1e9).isCloseTo(32, within(0.5));
        assertThat(fresh.everySector(BareChip::readInSmallSteps) / 1e9).isCloseTo(32, within(0.5));
    }
}
