package org.trackzero.conformance;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Track;

/** A game's loader on an Atari ST. It programs the DMA chip itself, and sees only status registers and RAM. */
final class StLoader implements AutoCloseable {
    static final int GOOD = 0x80;
    static final int CRC_ERROR = 0x88;
    static final int NOT_FOUND = 0x90;
    static final int DELETED = 0xA0;

    private static final int BUFFER = 0x10000;

    final Bench bench = Bench.of("atari-st", Path.of(""));

    /** What a command left: the chip's status, and the bytes up to the DMA address. */
    record Result(int status, byte[] bytes) {
        String hex() {
            return HexFormat.of().withUpperCase().formatHex(bytes);
        }
    }

    StLoader(Disk disk) {
        bench.insert(disk).play("select 0; exec 0; await index low; await index");
    }

    /** A disk with only this track, on cylinder 0. */
    StLoader(Track track) {
        this(Disk.of(80, 1, (cylinder, side) -> cylinder == 0 ? track : Track.BLANK));
    }

    void seek(int cylinder) {
        bench.play("write data " + cylinder + "; exec $13");
    }

    Result readSector(int sector) {
        startRead(sector, 2);
        return finish();
    }

    void startRead(int sector, int blocks) {
        bench.play("write sector " + sector);
        start(0x80, blocks);
    }

    Result readTrack() {
        start(0xE0, 14);
        return finish();
    }

    /** The next IDs. Three more are read, to push them out of the FIFO. */
    Result readIds(int count) {
        start(0xC0, 1);
        bench.play("repeat " + (count + 2) + "; await gpip5; write16 $FF8604 $C0; end");
        Result all = finish();
        return new Result(all.status(), Arrays.copyOf(all.bytes(), 6 * count));
    }

    private void start(int command, int blocks) {
        bench.play("write $FF860D 0; write $FF860B 0; write $FF8609 1; write16 $FF8606 $190; write16 $FF8606 $90")
                .play("write16 $FF8604 " + blocks + "; write16 $FF8606 $80; write16 $FF8604 " + command);
    }

    Result finish() {
        int status = value("await gpip5; read16 $FF8604");
        int length = moved();
        return new Result(
                status,
                length == 0
                        ? new byte[0]
                        : bench.play("peek " + BUFFER + " " + length).bytes());
    }

    /** How far the DMA address has moved. */
    int moved() {
        return (value("read $FF860B") << 8) | value("read $FF860D");
    }

    /** Polls the DMA address until it has moved so far, and gives the time. */
    long whenMoved(int bytes) {
        while (moved() < bytes) {
            bench.play("expect gpip5 0; wait 8us");
        }
        return bench.now();
    }

    int value(String lines) {
        return Integer.decode(bench.play(lines).player.fact("value"));
    }

    @Override
    public void close() {
        bench.close();
    }
}
