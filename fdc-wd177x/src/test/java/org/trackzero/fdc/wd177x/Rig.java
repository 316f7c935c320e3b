package org.trackzero.fdc.wd177x;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trackzero.fdc.wd177x.DataSheet.COMMAND;
import static org.trackzero.fdc.wd177x.DataSheet.DATA;
import static org.trackzero.fdc.wd177x.DataSheet.SECTOR;
import static org.trackzero.fdc.wd177x.DataSheet.STATUS;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.trackzero.api.cable.Drive;
import org.trackzero.api.cable.DriveOptions;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.cable.Rotation;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Track;
import org.trackzero.api.time.Time;
import org.trackzero.api.wire.Line;
import org.trackzero.drive.Drives;

/** A chip on a ribbon with one drive, and a guest that answers every request at once. */
final class Rig {
    static final long US = Time.MICROSECOND;
    static final long MS = Time.MILLISECOND;

    final Controller chip;
    final Ribbon ribbon = new Ribbon();
    final Line drq;
    final Line intrq;
    final List<Long> requestTimes = new ArrayList<>();
    long now;
    long took;
    byte[] received = {};

    Rig(String chipName, Disk disk) {
        this(WdControllers.create(chipName), Drives.create("35-80ds"), disk);
    }

    Rig(Controller chip, Drive drive, Disk disk) {
        this.chip = chip;
        drq = chip.line(Controller.Output.DATA_REQUEST);
        intrq = chip.line(Controller.Output.INTERRUPT);
        ribbon.slot(0).fit(drive, 0);
        ribbon.slot(0).insert(disk, 0);
        ribbon.select(0, 0);
        chip.connect(ribbon, 0);
        if (!chip.has(Controller.Output.MOTOR)) {
            ribbon.motor(true, 0);
            ribbon.wireReady(Ribbon.Ready.TRUE, 0);
        }
    }

    static Rig at(double rpm, Disk disk) {
        DriveOptions options = DriveOptions.DEFAULT.withRotation(Rotation.ofRpm(rpm));
        return new Rig(WdControllers.create("wd1772"), Drives.model("35-80ds").create(options), disk);
    }

    static Disk diskOf(Track track) {
        return Disk.of(80, 1, (cylinder, side) -> track);
    }

    static byte[] random(long seed, int length) {
        byte[] bytes = new byte[length];
        new Random(seed).nextBytes(bytes);
        return bytes;
    }

    Rig density(Encoding encoding) {
        chip.set(Controller.Input.DOUBLE_DENSITY, encoding == Encoding.MFM, now);
        return this;
    }

    void write(int register, int value) {
        chip.write(register, value ^ (chip.invertedBus() ? 0xFF : 0), now);
    }

    int read(int register) {
        return chip.read(register, now) ^ (chip.invertedBus() ? 0xFF : 0);
    }

    int peek(int register) {
        return chip.peek(register, now) ^ (chip.invertedBus() ? 0xFF : 0);
    }

    void pass(long nanos) {
        now += nanos;
        chip.runUntil(now);
    }

    void nextEvent() {
        assertThat(chip.deadline().due()).as("the next event").isLessThan(now + 10 * Time.SECOND);
        pass(chip.deadline().due() - now);
    }

    int onSector(int command, int sector, byte... outgoing) {
        write(SECTOR, sector);
        return run(command, outgoing);
    }

    /** Runs a command to its interrupt, and returns the status. The last outgoing byte repeats. */
    int run(int command, byte... outgoing) {
        long start = now;
        ByteArrayOutputStream incoming = new ByteArrayOutputStream();
        requestTimes.clear();
        write(COMMAND, command);
        while (!intrq.asserted()) {
            nextEvent();
            if (drq.asserted()) {
                if (outgoing.length == 0) {
                    incoming.write(read(DATA));
                } else {
                    write(DATA, outgoing[Math.min(requestTimes.size(), outgoing.length - 1)] & 0xFF);
                }
                requestTimes.add(now);
            }
        }
        received = incoming.toByteArray();
        took = now - start;
        return read(STATUS);
    }

    byte[] state() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            ribbon.slot(0).drive().save(out);
            ribbon.save(out);
            chip.save(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    void load(byte[] state, long instant) {
        now = instant;
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(state))) {
            ribbon.slot(0).drive().load(in);
            ribbon.load(in);
            chip.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
