package org.trackzero.floppy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.trackzero.api.time.Time;

/** The host's cycles, and fast loading. */
class TimeTest {
    private static final byte[] IMAGE = Guest.image(1);

    private static long now(Floppy floppy) {
        return floppy.withParts(Parts::now);
    }

    private static Guest guest(boolean fast) {
        Floppy floppy = Guest.beta().fastLoading(fast).drives(1, "teac-fd55f").build();
        floppy.insert(0, IMAGE, "a.st");
        return new Guest(floppy).start();
    }

    @Test
    void cyclesAddUpWithoutDriftAcrossAChangeOfSpeed() {
        Floppy floppy = Guest.beta().build();
        for (int i = 0; i < 500_000; i++) {
            floppy.tick(7);
        }
        floppy.cpuHertz(7_000_000);
        floppy.tick(3_500_000);
        floppy.tick(-69_888);
        assertThat(now(floppy)).isEqualTo(1_500 * Time.MILLISECOND);
    }

    @Test
    void aCounterMayStartAnywhereBeResetAndSlipBack() {
        Floppy floppy = Floppy.chip("fd1793").build();
        for (long counter : new long[] {5_000_000_000L, 5_000_000_100L, 20, 70_000, 69_998, 70_008}) {
            floppy.tickTo(counter);
        }
        assertThat(now(floppy)).isEqualTo((100 + 70_000 + 10) * Time.MICROSECOND);
    }

    @Test
    void aHostThatTakesRunsGetsTheSectorInAFewCalls() {
        Guest guest = guest(false);
        Floppy floppy = guest.floppy;
        guest.begin(0x80, 3);
        byte[] sector = new byte[Guest.SECTOR_BYTES];
        int filled = 0;
        int runs = 0;
        while (!floppy.intrq()) {
            int count = floppy.takeRun(sector, filled);
            filled += count;
            if (count > 0) {
                runs++;
            } else {
                floppy.tick(floppy.cyclesToNextEvent());
            }
        }
        assertThat(sector).isEqualTo(Arrays.copyOfRange(Guest.noise(737_280, 1), 1024, 1536));
        assertThat(runs).isEqualTo(2);
        assertThat(floppy.read(Guest.STATUS)).isZero();
    }

    @Test
    void aSchedulerThatRunsOnlyToEachEventMissesNoByte() {
        Guest guest = guest(false);
        guest.begin(0x80, 3);
        ByteArrayOutputStream read = new ByteArrayOutputStream();
        int wakes = 0;
        for (; !guest.floppy.intrq(); wakes++) {
            guest.floppy.tick(guest.floppy.cyclesToNextEvent());
            if (guest.floppy.drq()) {
                read.write(guest.floppy.read(Guest.DATA));
            }
        }
        assertThat(read.toByteArray()).isEqualTo(Arrays.copyOfRange(IMAGE, 1024, 1536));
        assertThat(wakes).isLessThan(2 * Guest.SECTOR_BYTES);
    }

    @Test
    void fastLoadingGivesTheSameBytesAndStatusInFarFewerCycles() {
        Guest slow = guest(false);
        Guest fast = guest(true);
        for (Guest guest : new Guest[] {slow, fast}) {
            for (int cylinder = 0; cylinder < 4; cylinder++) {
                guest.seek(cylinder);
                // In order, which is the best that a real disk can do.
                for (int sector = 1; sector <= Guest.SECTORS; sector++) {
                    int from = Guest.offset(cylinder, sector);
                    assertThat(guest.read(sector)).isEqualTo(Arrays.copyOfRange(IMAGE, from, from + 512));
                    assertThat(guest.floppy.read(Guest.STATUS)).isZero();
                }
            }
            guest.write(2, Guest.noise(512, 2));
            assertThat(guest.read(2)).isEqualTo(Guest.noise(512, 2));
        }
        assertThat(fast.cycles).isLessThan(slow.cycles * 6 / 10);
        assertThat(fast.floppy.bytes(0)).isEqualTo(slow.floppy.bytes(0));
        assertThat(fast.read(10)).isEmpty();
        assertThat(fast.floppy.read(Guest.STATUS)).as("record not found").isEqualTo(0x10);
    }

    @Test
    void fastLoadingLeavesAGuestThatNeverPollsAWholeByteTimeForEachRequest() {
        Guest guest = guest(true);
        long before = guest.cycles;
        guest.begin(0x80, 9);
        ByteArrayOutputStream read = new ByteArrayOutputStream();
        while (!guest.floppy.intrq()) {
            guest.pass(4);
            if (guest.floppy.drq()) {
                guest.pass(80);
                read.write(guest.floppy.read(Guest.DATA));
            }
        }
        assertThat(read.toByteArray()).isEqualTo(Arrays.copyOfRange(IMAGE, 4096, 4608));
        assertThat(guest.cycles - before).as("2 ms and 514 bytes of 32 us").isLessThan(Guest.HERTZ / 50);
    }
}
