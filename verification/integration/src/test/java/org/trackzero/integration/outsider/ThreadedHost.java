package org.trackzero.integration.outsider;

import java.util.Comparator;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.concurrent.Semaphore;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.bus.Memory;
import org.trackzero.api.bus.Ram;
import org.trackzero.api.bus.Width;
import org.trackzero.api.host.Backplane;
import org.trackzero.api.host.Host;
import org.trackzero.api.time.Time;
import org.trackzero.api.wire.Line;

/**
 * A third party's computer, with its own thread and event queue. It is paused until {@link #MAILBOX} is set; its guest
 * then reads track 0 into memory through a BBC Model B's board, a byte for each NMI, and clears the mailbox.
 */
public final class ThreadedHost implements Host, Bus {
    public static final int MAILBOX = 0x1000;

    private static final int LATCH = 0xFE80;
    private static final int DRIVE_0_FM = 0x29;
    private static final int COMMAND = 0xFE84;
    private static final int SECTOR = 0xFE86;
    private static final int DATA = 0xFE87;
    private static final int READ_SECTOR = 0x80;
    private static final int BUSY = 0x01;
    private static final long LATENCY = 10 * Time.MICROSECOND;

    private record Event(long at, Runnable action) {}

    private final PriorityQueue<Event> events = new PriorityQueue<>(Comparator.comparingLong(Event::at));
    private final Ram ram = new Ram(0x2000);
    private final Semaphore wake = new Semaphore(0);
    private final Thread thread = new Thread(this::loop, "threaded-host");
    private final Backplane backplane;
    private volatile boolean stopping;
    private long now;
    private int sector = -1;
    private int pointer;

    ThreadedHost(Backplane backplane) {
        this.backplane = backplane;
        backplane.onChangeQueued(wake::release);
        backplane.line("nmi").listen((asserted, at) -> {
            if (asserted) {
                events.add(new Event(at + LATENCY, this::interrupt));
            }
        });
    }

    private void loop() {
        while (!stopping) {
            if (backplane.hasChanges()) {
                backplane.applyChanges();
            }
            if (ram.read(MAILBOX) == 0) {
                wake.acquireUninterruptibly();
            } else {
                if (sector < 0) {
                    write(LATCH, Width.BYTE, DRIVE_0_FM);
                    pointer = 0;
                    events.add(new Event(now + 100 * Time.MILLISECOND, this::readSector));
                    sector = 0;
                }
                runUntil(now + Time.MILLISECOND);
            }
        }
    }

    private void readSector() {
        write(SECTOR, Width.BYTE, sector);
        write(COMMAND, Width.BYTE, READ_SECTOR);
    }

    private void interrupt() {
        if ((read(COMMAND, Width.BYTE) & BUSY) != 0) {
            ram.write(pointer++, read(DATA, Width.BYTE));
        } else if (sector == 9) {
            sector = -1;
            ram.write(MAILBOX, 0);
        } else if (pointer > 0) {
            sector++;
            readSector();
        }
    }

    @Override
    public void runUntil(long instant) {
        while (now < instant) {
            long own = events.isEmpty() ? Time.NEVER : events.peek().at();
            now = Math.min(instant, Math.min(own, backplane.deadline().due()));
            backplane.runUntil(now);
            if (own == now) {
                events.remove().action().run();
            }
        }
    }

    @Override
    public boolean runsItself() {
        return true;
    }

    @Override
    public void start() {
        thread.start();
    }

    @Override
    public void stop() {
        stopping = true;
        wake.release();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public int read(int address, Width width) {
        return Access.value(backplane.read(address, width, now));
    }

    @Override
    public int write(int address, Width width, int value) {
        return backplane.write(address, width, value, now);
    }

    @Override
    public long now() {
        return now;
    }

    @Override
    public Bus bus() {
        return this;
    }

    @Override
    public Memory memory() {
        return ram;
    }

    @Override
    public Map<String, Line> lines() {
        return Map.of("nmi", backplane.line("nmi"));
    }

    @Override
    public void reset() {
        backplane.reset(now);
    }
}
