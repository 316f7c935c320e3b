package org.trackzero.api.latch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.trackzero.api.adapter.Adapter;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.adapter.Board;
import org.trackzero.api.adapter.ChipSocket;
import org.trackzero.api.adapter.Driver;
import org.trackzero.api.adapter.UsualParts;
import org.trackzero.api.bus.AddressRange;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.bus.Memory;
import org.trackzero.api.cable.Ribbon;

/**
 * A board that is a chip with four registers, a latch or two, and some gates, given as data. Its adapter, its driver and
 * its saved state all follow from that. Immutable.
 *
 * <pre>{@code
 * LatchBoard.named("my-board", "Registers at $FF48, latch at $FF40")
 *         .registers(0xFF48, 1)
 *         .latch(0xFF40, 1)
 *         .drives(high(0), high(1))
 *         .motor(high(3))
 *         .doubleDensity(high(5))
 *         .line("nmi", asserted(INTERRUPT))
 *         .build();
 * }</pre>
 */
public final class LatchBoard implements AdapterModel {
    private final String name;
    private final String description;
    private final OptionalLong chipClock;
    private final Optional<UsualParts> usualParts;
    private final AddressMap addresses;
    private final LatchWiring wiring;

    private LatchBoard(Builder builder, AddressMap addresses, LatchWiring wiring) {
        name = builder.name;
        description = builder.description;
        chipClock = builder.chipClock;
        usualParts = builder.usualParts;
        this.addresses = addresses;
        this.wiring = wiring;
    }

    /** Starts a board, which needs at least its registers, a latch and its drives. */
    public static Builder named(String name, String description) {
        return new Builder(name, description);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public List<AddressRange> ranges() {
        return addresses.ranges();
    }

    @Override
    public Set<String> drivenLines() {
        return wiring.lines().keySet();
    }

    @Override
    public int slots() {
        return wiring.drives().size();
    }

    @Override
    public List<ChipSocket> sockets() {
        return List.of(new ChipSocket(Optional.empty(), chipClock));
    }

    @Override
    public Optional<UsualParts> usualParts() {
        return usualParts;
    }

    @Override
    public Adapter create(Board board) {
        return new LatchAdapter(addresses, wiring, board);
    }

    @Override
    public Driver driver(Bus bus, Memory memory) {
        return new LatchDriver(name, addresses, wiring, bus);
    }

    /** Collects a board's definition. For a port, add {@link Bus#PORTS} to its number. One thread at a time uses it. */
    public static final class Builder {
        private final String name;
        private final String description;
        private final SortedMap<Integer, Integer> reads = new TreeMap<>();
        private final SortedMap<Integer, Integer> writes = new TreeMap<>();
        private final Map<Integer, Integer> primaryAddresses = new TreeMap<>();
        private final SortedMap<String, When> lines = new TreeMap<>();
        private final List<List<When>> statusPorts = new ArrayList<>();
        private OptionalLong chipClock = OptionalLong.empty();
        private Optional<UsualParts> usualParts = Optional.empty();
        private List<When> drives = List.of();
        private When selectEnable = When.ALWAYS;
        private When upperSide = When.NEVER;
        private When doubleDensity = When.ALWAYS;
        private When reset = When.NEVER;
        private When headEngaged = When.ALWAYS;
        private When clearing = When.NEVER;
        private Optional<When> motor = Optional.empty();
        private Optional<Ribbon.Ready> ready = Optional.empty();
        private When readyEnable = When.ALWAYS;
        private When oneShotTrigger = When.NEVER;
        private long oneShotNanos;
        private int powerOn;
        private int clearedBits;
        private boolean undoesInversion;

        private Builder(String name, String description) {
            this.name = name;
            this.description = description;
        }

        /** The clock that the board supplies to its chip. By default each chip uses its default clock. */
        public Builder chipClock(long hertz) {
            chipClock = OptionalLong.of(hertz);
            return this;
        }

        /** The parts that the board was sold with; see {@link UsualParts}. */
        public Builder usualParts(String chip, String drive, String... formats) {
            usualParts = Optional.of(new UsualParts(chip, drive, List.of(formats)));
            return this;
        }

        /** The chip's four registers, from {@code first}, at intervals of {@code apart} addresses. */
        public Builder registers(int first, int apart) {
            for (int register = 0; register < AddressMap.LATCH; register++) {
                writes.put(first + register * apart, register);
                primaryAddresses.putIfAbsent(register, first + register * apart);
            }
            return registersReadAt(first, apart);
        }

        /** Further addresses at which a read, but not a write, reaches the registers. */
        public Builder registersReadAt(int first, int apart) {
            for (int register = 0; register < AddressMap.LATCH; register++) {
                reads.put(first + register * apart, register);
            }
            return this;
        }

        /** The latch of bits 0 to 7, which is written at {@code count} addresses from {@code first}. */
        public Builder latch(int first, int count) {
            primaryAddresses.putIfAbsent(AddressMap.LATCH, first);
            return mapAddresses(writes, first, count, AddressMap.LATCH);
        }

        /** The latch of bits 8 to 15. */
        public Builder secondLatch(int first, int count) {
            primaryAddresses.putIfAbsent(AddressMap.LATCH + 1, first);
            return mapAddresses(writes, first, count, AddressMap.LATCH + 1);
        }

        /** Makes the latches given so far read back. */
        public Builder latchesReadBack() {
            writes.forEach((address, target) -> {
                if (target >= AddressMap.LATCH) {
                    reads.put(address, target);
                }
            });
            return this;
        }

        /**
         * A status port at {@code count} addresses from {@code first}. {@code bits} maps a bit number to the condition
         * under which it reads 1; other bits always read 1.
         */
        public Builder status(int first, int count, Map<Integer, When> bits) {
            List<When> port = new ArrayList<>(Collections.nCopies(Byte.SIZE, When.ALWAYS));
            bits.forEach(port::set);
            statusPorts.add(List.copyOf(port));
            return mapAddresses(reads, first, count, AddressMap.STATUS + statusPorts.size() - 1);
        }

        private Builder mapAddresses(Map<Integer, Integer> targets, int first, int count, int target) {
            for (int i = 0; i < count; i++) {
                targets.put(first + i, target);
            }
            return this;
        }

        /**
         * Undecoded address lines: all the addresses given so far occur {@code times} times, at intervals of
         * {@code apart}.
         */
        public Builder repeated(int times, int apart) {
            return mirrored(IntStream.range(1, times).map(copy -> copy * apart).toArray());
        }

        /** Undecoded address lines: all the addresses given so far also occur at each offset, which may be negative. */
        public Builder mirrored(int... offsets) {
            for (SortedMap<Integer, Integer> targets : List.of(reads, writes)) {
                new TreeMap<>(targets).forEach((address, target) -> {
                    for (int offset : offsets) {
                        targets.put(address + offset, target);
                    }
                });
            }
            return this;
        }

        /** When each drive is selected, from drive 0 up. If several conditions hold, the lowest drive is selected. */
        public Builder drives(When... selected) {
            drives = List.of(selected);
            return this;
        }

        /** Unless this holds, no drive is selected. */
        public Builder selectEnable(When enabled) {
            selectEnable = enabled;
            return this;
        }

        /** By default it is never selected. */
        public Builder upperSide(When selected) {
            upperSide = selected;
            return this;
        }

        /** By default the chip is always in MFM. */
        public Builder doubleDensity(When selected) {
            doubleDensity = selected;
            return this;
        }

        /** When the chip is held in reset. The machine's reset line resets it in any case. */
        public Builder reset(When held) {
            reset = held;
            return this;
        }

        /** The chip's HLT pin, which by default is tied true. */
        public Builder headEngaged(When engaged) {
            headEngaged = engaged;
            return this;
        }

        /** When the motors run. A chip with a motor pin runs them itself, and any other needs this. */
        public Builder motor(When on) {
            motor = Optional.of(on);
            return this;
        }

        /**
         * The motors run from a retriggerable one-shot. Other conditions can use it, as {@link When#ONE_SHOT_RUNNING}.
         *
         * @param nanos the time from the last trigger to the timeout
         * @param trigger a write to a latch triggers it if this then holds
         */
        public Builder motorOneShot(long nanos, When trigger) {
            require(nanos > 0, "requires a positive one-shot time, not " + nanos + " ns");
            oneShotNanos = nanos;
            oneShotTrigger = trigger;
            return motor(When.ONE_SHOT_RUNNING);
        }

        /** The board derives READY from {@code condition}, and not from the drive. */
        public Builder readyWhile(When condition) {
            readyEnable = condition;
            return ready(Ribbon.Ready.TRUE);
        }

        /** By default READY comes from the drive. */
        public Builder ready(Ribbon.Ready source) {
            ready = Optional.of(source);
            return this;
        }

        /** An input of the host that the board drives, such as {@code nmi}. */
        public Builder line(String hostInput, When asserted) {
            lines.put(hostInput, asserted);
            return this;
        }

        /** The value of the latches after a reset; by default 0. */
        public Builder powerOn(int value) {
            powerOn = value & When.LATCH_BITS;
            return this;
        }

        /** Holds latch bits at 0 while a condition holds. Only lines and status ports may depend on those bits. */
        public Builder clears(int mask, When condition) {
            clearedBits = mask;
            clearing = condition;
            return this;
        }

        /** The board has inverting buffers for a chip whose data pins are active low, such as the FD1791. */
        public Builder undoesInversion() {
            undoesInversion = true;
            return this;
        }

        /**
         * Creates the board.
         *
         * @throws IllegalArgumentException if a required element is missing, or the wiring is unsupported
         */
        public LatchBoard build() {
            require(
                    writes.containsValue(0) && writes.containsValue(AddressMap.LATCH),
                    "requires registers and a latch");
            require(
                    !drives.isEmpty() && drives.size() <= Ribbon.SLOTS,
                    "must select 1 to 4 drives, not " + drives.size());
            LatchWiring wiring = new LatchWiring(
                    drives,
                    selectEnable,
                    upperSide,
                    doubleDensity,
                    reset,
                    headEngaged,
                    motor,
                    oneShotTrigger,
                    oneShotNanos,
                    ready,
                    readyEnable,
                    Collections.unmodifiableMap(new TreeMap<>(lines)),
                    List.copyOf(statusPorts),
                    powerOn,
                    clearedBits,
                    clearing,
                    undoesInversion);
            require(wiring.chipInputs() <= When.LATCH_BITS, "can drive the chip's inputs only from latch bits");
            require(
                    ((wiring.chipInputs() | wiring.cableInputs()) & clearedBits) == 0,
                    "must not clear a bit that controls the chip or the drives");
            return new LatchBoard(this, new AddressMap(reads, writes, primaryAddresses), wiring);
        }

        private void require(boolean holds, String message) {
            if (!holds) {
                throw new IllegalArgumentException("latch board '" + name + "' " + message);
            }
        }
    }
}
