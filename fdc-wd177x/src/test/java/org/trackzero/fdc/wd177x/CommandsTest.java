package org.trackzero.fdc.wd177x;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.trackzero.fdc.wd177x.DataSheet.COMMAND;
import static org.trackzero.fdc.wd177x.DataSheet.COMPARE_SIDE;
import static org.trackzero.fdc.wd177x.DataSheet.CRC_ERROR;
import static org.trackzero.fdc.wd177x.DataSheet.DATA;
import static org.trackzero.fdc.wd177x.DataSheet.DATA_REQUEST;
import static org.trackzero.fdc.wd177x.DataSheet.DELETED_MARK;
import static org.trackzero.fdc.wd177x.DataSheet.FORCE_INTERRUPT;
import static org.trackzero.fdc.wd177x.DataSheet.INDEX;
import static org.trackzero.fdc.wd177x.DataSheet.LOAD_HEAD;
import static org.trackzero.fdc.wd177x.DataSheet.LOST_DATA;
import static org.trackzero.fdc.wd177x.DataSheet.MIN_RATE;
import static org.trackzero.fdc.wd177x.DataSheet.MOTOR_ON;
import static org.trackzero.fdc.wd177x.DataSheet.MULTIPLE;
import static org.trackzero.fdc.wd177x.DataSheet.NOT_FOUND;
import static org.trackzero.fdc.wd177x.DataSheet.NO_PRECOMPENSATION;
import static org.trackzero.fdc.wd177x.DataSheet.NO_SPIN_UP;
import static org.trackzero.fdc.wd177x.DataSheet.READ_ADDRESS;
import static org.trackzero.fdc.wd177x.DataSheet.READ_SECTOR;
import static org.trackzero.fdc.wd177x.DataSheet.READ_TRACK;
import static org.trackzero.fdc.wd177x.DataSheet.RECORD_TYPE;
import static org.trackzero.fdc.wd177x.DataSheet.RESTORE;
import static org.trackzero.fdc.wd177x.DataSheet.SECTOR;
import static org.trackzero.fdc.wd177x.DataSheet.SEEK;
import static org.trackzero.fdc.wd177x.DataSheet.SEEK_ERROR;
import static org.trackzero.fdc.wd177x.DataSheet.SPUN_UP;
import static org.trackzero.fdc.wd177x.DataSheet.STATUS;
import static org.trackzero.fdc.wd177x.DataSheet.STEP;
import static org.trackzero.fdc.wd177x.DataSheet.STEP_IN;
import static org.trackzero.fdc.wd177x.DataSheet.STEP_OUT;
import static org.trackzero.fdc.wd177x.DataSheet.TRACK;
import static org.trackzero.fdc.wd177x.DataSheet.TRACK_ZERO;
import static org.trackzero.fdc.wd177x.DataSheet.UPDATE_TRACK;
import static org.trackzero.fdc.wd177x.DataSheet.UPPER_SIDE;
import static org.trackzero.fdc.wd177x.DataSheet.VERIFY;
import static org.trackzero.fdc.wd177x.DataSheet.WRITE_PROTECT;
import static org.trackzero.fdc.wd177x.DataSheet.WRITE_SECTOR;
import static org.trackzero.fdc.wd177x.DataSheet.WRITE_TRACK;
import static org.trackzero.fdc.wd177x.Rig.MS;
import static org.trackzero.fdc.wd177x.Rig.US;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Track;
import org.trackzero.api.time.Time;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Sector;
import org.trackzero.codec.TrackBuilder;
import org.trackzero.codec.TrackDecoder;

/** The eleven commands, against the data sheets' figures. */
class CommandsTest {
    private static final byte[] CONTENTS = Rig.random(1, 80 * 2 * 9 * 512);

    private final Disk disk = DiskLayout.named("st-720").orElseThrow().disk(CONTENTS);
    private final Rig rig = new Rig("wd1772", disk);

    private static byte[] sector(int index) {
        return Arrays.copyOfRange(CONTENTS, index * 512, (index + 1) * 512);
    }

    @Test
    void spinUpTakesSixIndexPulsesAndTheMotorStopsTenLater() {
        assertThat(rig.run(RESTORE)).isEqualTo(MOTOR_ON | SPUN_UP | TRACK_ZERO | INDEX);
        assertThat(rig.took).isBetween(1200 * MS + 400 * US, 1200 * MS + 460 * US);
        rig.pass(3200 * MS - rig.now);
        assertThat(rig.ribbon.motorLine().asserted()).isTrue();
        rig.pass(50 * US);
        assertThat(rig.read(STATUS)).isEqualTo(SPUN_UP | TRACK_ZERO);
        assertThat(rig.chip.deadline().due()).isEqualTo(Time.NEVER);
    }

    @ParameterizedTest
    @CsvSource({
        "wd1770, 0, 6", "wd1770, 1, 12", "wd1770, 2, 20", "wd1770, 3, 30",
        "wd1772, 0, 6", "wd1772, 1, 12", "wd1772, 2, 2", "wd1772, 3, 3",
        "fd1771, 0, 12", "fd1771, 3, 40", "fd1793, 0, 6", "fd1793, 3, 30"
    })
    void seekTakesOneStepTimeForEachTrack(String chip, int rate, int millis) {
        Rig other = new Rig(chip, disk);
        other.write(DATA, 10);
        other.run(SEEK | NO_SPIN_UP | rate);
        // The first step waits for a tick of at most 2 ms, and may gain as much.
        assertThat(other.took).isBetween((10 * millis - 2) * MS, 10 * millis * MS + 500 * US);
        assertThat(other.ribbon.slot(0).cylinder()).isEqualTo(10);
        assertThat(other.peek(TRACK)).isEqualTo(10);
    }

    @Test
    void stepRepeatsTheLastDirectionAndUpdatesOnlyWhenAsked() {
        rig.run(STEP_IN | UPDATE_TRACK | NO_SPIN_UP);
        rig.run(STEP | UPDATE_TRACK | NO_SPIN_UP);
        rig.run(STEP | NO_SPIN_UP);
        assertThat(rig.peek(TRACK)).isEqualTo(2);
        rig.run(STEP_OUT | NO_SPIN_UP);
        assertThat(rig.ribbon.slot(0).cylinder()).isEqualTo(2);
        assertThat(rig.run(STEP | NO_SPIN_UP | VERIFY) & (SEEK_ERROR | CRC_ERROR))
                .as("verify against the wrong track")
                .isEqualTo(SEEK_ERROR);
        assertThat(rig.run(RESTORE | NO_SPIN_UP | VERIFY) & (SEEK_ERROR | CRC_ERROR | TRACK_ZERO))
                .as("Restore with verify")
                .isEqualTo(TRACK_ZERO);
    }

    @Test
    void readSectorGivesOneByteEvery32Microseconds() {
        assertThat(rig.onSector(READ_SECTOR | NO_SPIN_UP, 3)).isEqualTo(MOTOR_ON);
        assertThat(rig.received).isEqualTo(sector(2));
        assertThat(rig.requestTimes.get(511) - rig.requestTimes.get(0)).isEqualTo(511 * 32 * US);
        assertThat(rig.now - rig.requestTimes.get(511))
                .as("two CRC bytes and five bits")
                .isEqualTo(84 * US);
    }

    @Test
    void multipleReadEndsWithRecordNotFoundPastTheLastSector() {
        assertThat(rig.onSector(READ_SECTOR | MULTIPLE | NO_SPIN_UP, 1)).isEqualTo(MOTOR_ON | NOT_FOUND);
        assertThat(rig.received).isEqualTo(Arrays.copyOf(CONTENTS, 9 * 512));
        assertThat(rig.peek(SECTOR)).isEqualTo(10);
    }

    @Test
    void anUnreadByteIsLostAndTheReadGoesOn() {
        rig.write(COMMAND, READ_SECTOR | NO_SPIN_UP);
        rig.pass(200 * MS);
        assertThat(rig.read(STATUS)).isEqualTo(MOTOR_ON | LOST_DATA | DATA_REQUEST);
        assertThat(rig.read(DATA)).isEqualTo(CONTENTS[511] & 0xFF);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, DELETED_MARK, NO_PRECOMPENSATION})
    void writeSectorChangesOneSectorAndItsMark(int flags) {
        int command = WRITE_SECTOR | NO_SPIN_UP | flags;
        int statusOnReading = MOTOR_ON | (flags == DELETED_MARK ? RECORD_TYPE : 0);
        byte[] fresh = Rig.random(2, 512);
        assertThat(rig.onSector(command, 2, fresh)).isEqualTo(MOTOR_ON);
        assertThat(rig.requestTimes).hasSize(512);
        assertThat(rig.onSector(READ_SECTOR | NO_SPIN_UP, 2)).isEqualTo(statusOnReading);
        assertThat(rig.received).isEqualTo(fresh);
        assertThat(TrackDecoder.goodSectors(disk.track(0, 0)))
                .extracting(Sector::data)
                .hasSize(9)
                .startsWith(sector(0), fresh, sector(2));
    }

    @Test
    void aProtectedDiskRefusesBothWrites() {
        disk.setWriteProtected(true);
        assertThat(rig.onSector(WRITE_SECTOR | NO_SPIN_UP, 1, (byte) 0)).isEqualTo(MOTOR_ON | WRITE_PROTECT);
        assertThat(rig.run(WRITE_TRACK | NO_SPIN_UP, (byte) 0)).isEqualTo(MOTOR_ON | WRITE_PROTECT);
        assertThat(disk.changed()).isFalse();
    }

    @Test
    void readAddressGivesTheNextIdWithItsCrc() {
        rig.write(SECTOR, 7);
        assertThat(rig.run(READ_ADDRESS | NO_SPIN_UP)).isEqualTo(MOTOR_ON);
        assertThat(HexFormat.of().formatHex(rig.received)).isEqualTo("00000102ca6f");
        assertThat(rig.peek(SECTOR)).isZero();
    }

    @ParameterizedTest
    @CsvSource({"dfs-80, 3125, fe00000001f1d3", "st-720, 6250, 14a1a1fe00000102ca6f"})
    void aWrittenTrackReadsBackFromIndexToIndex(String name, int bytesPerTurn, String firstId) {
        DiskLayout layout = DiskLayout.named(name).orElseThrow();
        Rig blank = new Rig("wd1770", Disk.blank()).density(layout.encoding());
        assertThat(blank.run(WRITE_TRACK | NO_SPIN_UP, layout.writeTrackBytes(0, 0)))
                .isEqualTo(MOTOR_ON);
        assertThat(blank.now).isBetween(400 * MS, 400 * MS + 32 * US);
        assertThat(blank.run(READ_TRACK | NO_SPIN_UP)).isEqualTo(MOTOR_ON);
        assertThat(blank.received.length).isCloseTo(bytesPerTurn, within(10));
        assertThat(HexFormat.of().formatHex(blank.received)).contains(firstId);
        assertThat(blank.onSector(READ_SECTOR | NO_SPIN_UP, 4)).isEqualTo(MOTOR_ON);
        assertThat(blank.received).containsOnly(layout.fill());
    }

    @Test
    void readTrackSlipsOnAFalseSyncInData() {
        byte[] data = HexFormat.of().parseHex("0029112233");
        Track track = new TrackBuilder(Encoding.MFM)
                .gap(20)
                .fill(0, 12)
                .mark(0xFB)
                .bytes(data)
                .build();
        Rig other = new Rig("wd1772", Rig.diskOf(track));
        other.run(READ_TRACK | NO_SPIN_UP);
        assertThat(HexFormat.of().formatHex(other.received)).contains("0014a1a1fb0014664cc4");
    }

    @Test
    void forceInterruptInAWriteLeavesThatSectorWithABadCrc() {
        rig.write(COMMAND, WRITE_SECTOR | NO_SPIN_UP);
        for (int sent = 0; sent < 100; ) {
            rig.nextEvent();
            if (rig.drq.asserted()) {
                rig.write(DATA, sent++);
            }
        }
        rig.write(COMMAND, FORCE_INTERRUPT);
        assertThat(rig.intrq.asserted()).isFalse();
        assertThat(rig.onSector(READ_SECTOR | NO_SPIN_UP, 1)).isEqualTo(MOTOR_ON | CRC_ERROR);
        assertThat(rig.onSector(READ_SECTOR | NO_SPIN_UP, 2)).isEqualTo(MOTOR_ON);
    }

    @Test
    void resetKeepsTrackAndDataAndStopsTheMotor() {
        rig.write(DATA, 5);
        rig.run(SEEK | NO_SPIN_UP);
        rig.write(SECTOR, 9);
        rig.chip.set(Controller.Input.RESET, true, rig.now);
        assertThat(List.of(rig.peek(STATUS), rig.peek(TRACK), rig.peek(SECTOR), rig.peek(DATA)))
                .containsExactly(0, 5, 1, 5);
        assertThat(rig.ribbon.motorLine().asserted()).isFalse();
    }

    @Test
    void listenersMayServeRequestsAndStartTheNextCommand() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        rig.drq.listen((up, at) -> {
            if (up) {
                bytes.write(rig.chip.read(DATA, at));
            }
        });
        rig.intrq.listen((up, at) -> {
            if (up && rig.chip.read(STATUS, at) == MOTOR_ON) {
                rig.chip.write(SECTOR, rig.chip.read(SECTOR, at) + 1, at);
                rig.chip.write(COMMAND, READ_SECTOR | NO_SPIN_UP, at);
            }
        });
        rig.write(COMMAND, READ_SECTOR | NO_SPIN_UP);
        rig.pass(200 * MS);
        assertThat(bytes.toByteArray()).isEqualTo(Arrays.copyOf(CONTENTS, 9 * 512));
    }

    @Test
    void theLogSaysWhenACommandChangesAnother() {
        List<String> log = new ArrayList<>();
        rig.chip.logTo((start, end, words) -> log.add(words));
        rig.write(COMMAND, RESTORE);
        rig.pass(MS);
        rig.write(COMMAND, READ_SECTOR);
        rig.pass(1200 * MS);
        rig.run(WRITE_SECTOR, (byte) 7);
        assertThat(log)
                .containsExactly(
                        "Command 0x80: written while busy, it replaces Restore, which had not begun",
                        "Command 0xA0: written while busy, it changes Read Sector, track 0 sector 1, which continues with the new flag bits",
                        "Write Sector, track 0 sector 1: done");
    }

    @Test
    void aSeekThatIsWrittenDuringAReadIsNotLoggedAsASeek() {
        rig.run(RESTORE | NO_SPIN_UP);
        List<String> log = new ArrayList<>();
        rig.chip.logTo((start, end, words) -> log.add(words));
        rig.write(SECTOR, 20);
        rig.write(DATA, 40);
        rig.write(COMMAND, READ_SECTOR | MULTIPLE);
        rig.pass(100 * MS);
        rig.run(SEEK | VERIFY | MIN_RATE);
        assertThat(rig.ribbon.trackZero()).isTrue();
        assertThat(log).last().isEqualTo("Read Sector, track 0 from sector 20: done, with the bits of 0x17");
    }

    /** Opus DDOS ends each multiple write so. The microcode looks at no command between the last byte and the gate. */
    @ParameterizedTest
    @CsvSource({"wd1770, 12", "wd1770, 44", "wd1772, 12", "wd1772, 76"})
    void forceInterruptAfterTheLastByteOfAWriteLeavesAGoodCrc(String chip, int micros) {
        Rig other = new Rig(chip, disk);
        other.write(SECTOR, 1);
        other.write(COMMAND, WRITE_SECTOR | MULTIPLE | NO_SPIN_UP);
        for (int sent = 0; sent < 512; other.nextEvent()) {
            if (other.drq.asserted()) {
                other.write(DATA, 0x5A);
                sent++;
            }
        }
        other.pass((32 + micros) * US);
        other.write(COMMAND, FORCE_INTERRUPT);
        other.pass(30 * MS);
        assertThat(other.onSector(READ_SECTOR | NO_SPIN_UP, 1)).isEqualTo(MOTOR_ON);
        assertThat(other.received).hasSize(512).containsOnly(0x5A);
        assertThat(other.onSector(READ_SECTOR | NO_SPIN_UP, 2)).isEqualTo(MOTOR_ON);
        assertThat(other.received).isEqualTo(sector(1));
    }

    @Test
    void theLogSaysWhenTheSideCompareFailed() {
        Rig other = new Rig("fd1793", disk);
        other.run(RESTORE | LOAD_HEAD);
        List<String> log = new ArrayList<>();
        other.chip.logTo((start, end, words) -> log.add(words));
        other.onSector(READ_SECTOR | UPPER_SIDE | COMPARE_SIDE, 3);
        assertThat(log)
                .singleElement()
                .asString()
                .endsWith("the side compare failed: the ID has side 0, but the command expects 1");
    }

    @Test
    void theLogSaysWhenAResetIsTooShortButItStillResets() {
        List<String> log = new ArrayList<>();
        rig.chip.logTo((start, end, words) -> log.add(words));
        for (long length : new long[] {0, 2 * US, 50 * US}) {
            rig.write(SECTOR, 9);
            rig.chip.set(Controller.Input.RESET, true, rig.now);
            rig.pass(length);
            rig.chip.set(Controller.Input.RESET, false, rig.now);
            assertThat(rig.peek(SECTOR)).isOne();
        }
        assertThat(log).containsExactly("Reset: the pulse lasted 2.0 us, but a real chip requires 50 us");
    }

    @Test
    void aTimeThatGoesBackwardsIsRefused() {
        rig.pass(5 * MS);
        assertThat(rig.chip.read(SECTOR, 4 * MS)).isOne();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> rig.chip.write(COMMAND, RESTORE | NO_SPIN_UP, 3 * MS))
                .withMessageContainingAll("time went backwards", "5000000 ns", "3000000 ns");
    }

    @Test
    void theLogSaysWhatWasSeenWhenASectorIsNotFound() {
        List<String> log = new ArrayList<>();
        rig.write(DATA, 6);
        rig.run(SEEK | NO_SPIN_UP);
        rig.chip.logTo((start, end, words) -> log.add(words));
        rig.write(TRACK, 12);
        rig.onSector(READ_SECTOR | NO_SPIN_UP, 3);
        assertThat(log)
                .containsExactly(
                        "Read Sector, track 12 sector 3: Record Not Found after 6 index pulses; IDs seen were track 6");
    }
}
