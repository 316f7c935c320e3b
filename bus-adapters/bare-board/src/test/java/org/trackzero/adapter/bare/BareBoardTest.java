package org.trackzero.adapter.bare;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trackzero.contracts.BoardRig;

class BareBoardTest {
    @ParameterizedTest
    @CsvSource({"0x00, 0, 0", "0x03, 3, 0", "0x0A, 2, 1", "0x05, -1, 0"})
    void theLatchSelectsDriveAndSideAndReadsBack(int latch, int drive, int side) {
        BoardRig rig = BoardRig.of(new BareBoardModel());

        rig.write(0xFF04, latch);

        assertThat(rig.ribbon().selected()).isEqualTo(drive);
        assertThat(rig.ribbon().selectedSide()).isEqualTo(side);
        assertThat(rig.read(0xFF04)).isEqualTo(latch);
    }
}
