package org.trackzero.verification.machines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.codec.DiskLayout;
import org.trackzero.testkit.StatusBit;
import org.trackzero.testkit.TestBench;
import org.trackzero.testkit.TestMachine;
import org.trackzero.testkit.WithMachine;

@WithMachine
class DoublersTest {
    private static final int IRQ_STATUS = 0x37E0;
    private static final int TRACK = 0x37ED;

    private final TestBench bench;

    DoublersTest(TestBench bench) {
        this.bench = bench;
    }

    /** The codes are those of xtrs. */
    @ParameterizedTest
    @CsvSource({"trs80-percom, 0x37EC, 0xFE, 0xFF", "trs80-tandy, 0x37EE, 0xA0, 0x80"})
    void eachChipHasItsOwnRegistersAndInterruptAndAResetChoosesTheFirst(
            String adapter, int address, int single, int doubled) {
        TestMachine guest = bench.start("trs80-1", "adapter=" + adapter).insertFormatted(0, "adfs-s");
        guest.write(IRQ_STATUS, 1).pass(Duration.ofMillis(50)).read(0x37EC);
        guest.write(TRACK, 9).pass(Duration.ofMillis(1));
        assertThat(guest.read(IRQ_STATUS) & 0x40).isZero();

        guest.write(address, doubled);
        assertThat(guest.read(IRQ_STATUS) & 0x40).as("the FD1791's own Restore").isEqualTo(0x40);
        assertThat(guest.read(TRACK)).isZero();
        assertThat(guest.readSector(1).assertTransferred().bytes()).hasSize(256);

        guest.write(address, single);
        assertThat(guest.read(TRACK)).isEqualTo(9);
        guest.assertStatusLacks(StatusBit.BUSY).write(address, doubled).play("reset");
        assertThat(guest.machine().chips().socketInUse()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"trs80-percom", "trs80-tandy"})
    void aChangeOfDensityCarriesTheTrackAndSectorOver(String adapter) {
        bench.start("trs80-1", "adapter=" + adapter)
                .insertFormatted(0, "adfs-s")
                .play("select 0 fm", "wait 50ms", "write data 7", "exec 0x10", "write sector 3", "wait 1ms")
                .play("select 0 mfm", "exec 0x80", "expect status 0", "expect track 7", "expect sector 3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"trs80-percom", "trs80-tandy"})
    void formatAndScanWorkInBothDensitiesOnOneDisk(String adapter) {
        bench.start("trs80-1", "adapter=" + adapter)
                .play("insert 0 blank", "format 0 dfs-40", "select 0 fm", "exec 0x58", "select 0 mfm")
                .exec(0xF0, DiskLayout.named("adfs-s").orElseThrow().writeTrackBytes(1, 0))
                .play("scan 0", "expect good " + (39 * 10 + 16), "expect bad 0");
    }

    @Test
    void withoutItsSecondChipADoublerHasNoMfm() {
        TestMachine guest = bench.start("trs80-1", "adapter=trs80-percom", "chip.1=none");
        assertThatThrownBy(() -> guest.play("select 0 mfm")).hasMessageContaining("'fd1771' has no MFM");
    }
}
