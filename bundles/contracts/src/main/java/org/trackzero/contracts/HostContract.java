package org.trackzero.contracts;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.AddressRange;
import org.trackzero.api.bus.BusDevice;
import org.trackzero.api.bus.Width;
import org.trackzero.api.host.Firmware;
import org.trackzero.api.host.Host;
import org.trackzero.api.host.HostModel;
import org.trackzero.api.time.Deadline;
import org.trackzero.api.time.Time;
import org.trackzero.api.time.Timed;

/**
 * Tests the behaviour that boards, scenarios and snapshots require of every host. The test's thread runs it, even if it
 * has one of its own. JUnit runs each test on one thread, in any order.
 */
public abstract class HostContract extends ModelContract<HostModel> {
    /** Longer than any instruction, so a host has run the backplane's events within this time. */
    private static final long SLACK = 100_000;

    private static final long PERIOD = 1_234_567;
    private static final long RUN = 20 * Time.MILLISECOND;

    /** A board that decodes every address, and has an event at each multiple of {@link #PERIOD}. */
    private static final class Probe implements BusDevice, Timed {
        private static final int ANSWER = 0x5A;

        private final Deadline deadline = new Deadline();
        private final List<List<Long>> accesses = new ArrayList<>();
        private final List<Long> lateness = new ArrayList<>();
        private final List<Long> resets = new ArrayList<>();
        private final Host host;

        Probe(HostModel model, Firmware firmware) {
            StandInBackplane backplane = new StandInBackplane(model);
            deadline.moveTo(PERIOD);
            backplane.add(this);
            backplane.fit(this, model.ranges());
            host = model.create(backplane, firmware);
        }

        @Override
        public int read(int address, Width width, long now) {
            accesses.add(List.of((long) address, now));
            return width == Width.BYTE ? ANSWER : ANSWER * 0x101;
        }

        @Override
        public int write(int address, Width width, int value, long now) {
            accesses.add(List.of((long) address, now, (long) value));
            return Access.DONE;
        }

        @Override
        public void reset(long now) {
            resets.add(now);
        }

        @Override
        public Deadline deadline() {
            return deadline;
        }

        @Override
        public void runUntil(long now) {
            lateness.add(host.now() - now);
            deadline.moveTo(now + PERIOD);
        }
    }

    /**
     * The ROMs to test the host with, by their keys. By default there are none. A program in them must not access the
     * board.
     */
    protected Map<String, byte[]> roms() {
        return Map.of();
    }

    private Probe probe() {
        return new Probe(model(), HostRig.firmware(roms()));
    }

    @Test
    public void declaresItsAddressesAndLines() {
        assertFalse(model().ranges().isEmpty(), "ranges() is empty, so no board can be connected");
        model().ranges().forEach(range -> assertTrue(range.first() <= range.last(), "an empty range: " + range));
        assertTrue(
                Collections.disjoint(model().inputLines(), model().outputLines()),
                "a line is in both inputLines() " + model().inputLines() + " and outputLines() "
                        + model().outputLines());
        Host host = probe().host;
        assertEquals(host.lines(), host.lines(), "the declared lines, on a second call");
    }

    @Test
    public void startsAtZeroAndNeverGoesBack() {
        Host host = probe().host;
        assertEquals(0, host.now(), "the time of a new host");
        host.runUntil(RUN);
        long reached = host.now();
        assertTrue(
                reached >= RUN && reached < RUN + SLACK,
                "runUntil(" + RUN + ") ran until " + reached + " ns, expected " + RUN + " to " + (RUN + SLACK - 1));
        host.runUntil(RUN / 2);
        assertEquals(reached, host.now(), "the time after runUntil() with an earlier time");
    }

    @Test
    public void runsTheBackplaneAtEachDeadline() {
        Probe probe = probe();
        probe.host.runUntil(RUN);
        assertEquals(RUN / PERIOD, probe.lateness.size(), "the events that have happened");
        probe.lateness.forEach(late -> assertTrue(
                late >= 0 && late < SLACK,
                "an event ran " + late + " ns after its deadline, expected 0 to " + (SLACK - 1)));
    }

    @Test
    public void passesItsDeclaredAddressesToTheBackplane() {
        Probe probe = probe();
        Host host = probe.host;
        host.runUntil(RUN);
        for (AddressRange range : model().ranges()) {
            for (int address : new int[] {range.first(), range.last()}) {
                String where = " at 0x" + Integer.toHexString(address);
                probe.accesses.clear();
                assertEquals(Probe.ANSWER, Access.value(host.bus().read(address, Width.BYTE)), "a read" + where);
                host.bus().write(address, Width.BYTE, 0xC3);
                assertEquals(
                        List.of(List.of((long) address, host.now()), List.of((long) address, host.now(), 0xC3L)),
                        probe.accesses,
                        "address, time and value of a read and a write" + where);
            }
        }
    }

    @Test
    public void itsResetButtonResetsTheBackplane() {
        Probe probe = probe();
        probe.host.runUntil(RUN);
        long pressed = probe.host.now();
        probe.resets.clear();
        probe.host.reset();
        assertEquals(List.of(pressed), probe.resets, "the instants at which the backplane was reset");
    }

    @Test
    public void nothingThatAGuestDoesThrows() {
        List<AddressRange> ranges = new ArrayList<>(model().ranges());
        ranges.add(new AddressRange(0, 0xFFFF));
        assertDoesNotThrow(() -> accessRandomly(probe().host, ranges, 1));
    }

    @Test
    public void theResultIsTheSameHoweverTimeIsSliced() {
        Host whole = probe().host;
        Host sliced = probe().host;
        whole.runUntil(RUN);
        Random random = new Random(1);
        for (long instant = 0; instant < RUN; instant += random.nextInt(50_000)) {
            sliced.runUntil(instant);
            state(sliced);
        }
        sliced.runUntil(RUN);
        assertArrayEquals(state(whole), state(sliced), "the state, after one run and after many with saves between");
    }

    @Test
    public void anotherHostCarriesOnFromItsSavedState() {
        Host old = probe().host;
        old.runUntil(PERIOD / 2);
        int address = old.memory().size() / 2;
        old.memory().write(address, 0xA7);
        Host next = probe().host;
        load(next, state(old));
        assertEquals(old.now(), next.now(), "the time");
        assertEquals(0xA7, next.memory().read(address), "a byte of memory");
        old.runUntil(RUN);
        next.runUntil(RUN);
        assertArrayEquals(state(old), state(next), "the state, some time later");
    }
}
