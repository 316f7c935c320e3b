package org.trackzero.integration.felix;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.trackzero.api.adapter.Driver;
import org.trackzero.api.adapter.MappedDriver;
import org.trackzero.api.adapter.Transfer;
import org.trackzero.api.bus.Width;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.time.Time;
import org.trackzero.api.wire.Line;
import org.trackzero.machine.Machine;

/** Writes and reads random sectors of an FM disk without pause, and remembers what each must hold. */
final class BusyGuest {
    static final int SECTOR_BYTES = 256;

    private static final int CYLINDERS = 80;
    private static final int ERRORS_OR_BUSY = 0x5F;
    private static final long IDLE_NANOS = 100_000;

    /** By cylinder times ten plus sector. A sector whose last write went wrong may hold anything, and is left out. */
    final Map<Integer, byte[]> written = new HashMap<>();

    final AtomicInteger commands = new AtomicInteger();
    int goodWrites;
    int checkedReads;
    int upsets;

    private final Machine machine;
    private final Driver driver;
    private final Random random;
    private boolean lostDrive;

    /** A guest goes on using the same addresses, whatever is behind them. */
    BusyGuest(Machine machine, long seed) {
        this.machine = machine;
        driver = new MappedDriver(machine.host().bus(), 0xFE84) {
            @Override
            public void select(int slot, int side, Encoding encoding) {
                bus.write(0xFE80, Width.BYTE, 0x29);
            }
        };
        random = new Random(seed);
    }

    void work() {
        while (!hasAllParts()) {
            LockSupport.parkNanos(IDLE_NANOS);
            machine.applyChanges();
            commands.incrementAndGet();
        }
        int cylinder = random.nextInt(CYLINDERS);
        driver.select(0, 0, Encoding.FM);
        driver.write(0, 0xD0);
        machine.host().runUntil(machine.host().now() + Time.MILLISECOND);
        run(0x08, null);
        driver.write(3, cylinder);
        run(0x18, null);
        // A chip that is reset on the way has lost its place, and shows it by a 1 in its sector register.
        for (int sector = 2; sector < 10 && driver.read(1) == cylinder; sector++) {
            driver.write(2, sector);
            if (random.nextBoolean()) {
                write(cylinder * 10 + sector);
            } else {
                read(cylinder * 10 + sector);
            }
        }
    }

    private void write(int index) {
        byte[] data = new byte[SECTOR_BYTES];
        random.nextBytes(data);
        written.remove(index);
        // The chip cannot tell that it writes into thin air.
        if (transfer(0xA8, index, driver.send(3, data)) && !lostDrive) {
            written.put(index, data);
            goodWrites++;
        }
    }

    private void read(int index) {
        Transfer transfer = driver.receive(3);
        if (transfer(0x88, index, transfer) && written.containsKey(index)) {
            assertThat(transfer.received()).as("sector %d", index).isEqualTo(written.get(index));
            checkedReads++;
        }
    }

    private boolean transfer(int command, int index, Transfer transfer) {
        boolean whole = hasAllParts();
        boolean good = run(command, transfer) == SECTOR_BYTES
                && (driver.read(0) & ERRORS_OR_BUSY) == 0
                && driver.read(2) == index % 10;
        upsets += whole && (!good || lostDrive) ? 1 : 0;
        return good;
    }

    private boolean hasAllParts() {
        return machine.ribbon().slot(0).drive() != null
                && machine.adapter().isPresent()
                && machine.peek(0) != Controller.OPEN_BUS;
    }

    /** Gives how many requests it served. */
    private int run(int command, Transfer transfer) {
        Line request = machine.controller().line(Controller.Output.DATA_REQUEST);
        long limit = machine.host().now() + 2 * Time.SECOND;
        int served = 0;
        lostDrive = false;
        driver.write(0, command);
        while (machine.peek(0) != Controller.OPEN_BUS
                && (machine.peek(0) & 1) != 0
                && machine.host().now() < limit) {
            machine.applyChanges();
            lostDrive |= machine.ribbon().slot(0).drive() == null
                    || machine.adapter().isEmpty();
            machine.host()
                    .runUntil(Math.min(limit, machine.backplane().deadline().due()));
            if (transfer != null && request.asserted()) {
                transfer.serve();
                served++;
            }
        }
        machine.applyChanges();
        commands.incrementAndGet();
        return served;
    }
}
