package org.trackzero.api.latch;

import java.util.List;
import org.trackzero.api.adapter.Driver;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.bus.Width;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.part.BadInputException;

/** Guest code for any {@link LatchBoard}. It derives each latch value from the board's wiring. */
final class LatchDriver implements Driver {
    private static final int CHIP_RUNNING =
            When.bitOf(Controller.Output.MOTOR) | When.bitOf(Controller.Output.HEAD_LOAD) | When.ONE_SHOT_BIT;
    private static final List<String> ALL_DRIVES =
            List.of("its drive", "one of its two drives", "one of its three drives", "one of its four drives");

    private final String name;
    private final AddressMap addresses;
    private final LatchWiring wiring;
    private final Bus bus;
    private final int[] registers = new int[AddressMap.LATCH];

    // A guest makes the same selection before every command.
    private int lastSelection = Integer.MIN_VALUE;
    private int lastValue;

    LatchDriver(String name, AddressMap addresses, LatchWiring wiring, Bus bus) {
        this.name = name;
        this.addresses = addresses;
        this.wiring = wiring;
        this.bus = bus;
        for (int register = 0; register < registers.length; register++) {
            registers[register] = addresses.addressOf(register);
        }
    }

    @Override
    public boolean supports(Encoding encoding) {
        When mfm = wiring.doubleDensity();
        return mfm.inputs() != 0 || mfm.holds(0) == (encoding == Encoding.MFM);
    }

    @Override
    public void select(int slot, int side, Encoding encoding) {
        int selection = (slot * 2 + side) * 2 + (encoding == Encoding.MFM ? 1 : 0);
        if (selection != lastSelection) {
            lastValue = findLatchValue(slot, side, encoding);
            lastSelection = selection;
        }
        int value = lastValue;
        bus.write(addresses.addressOf(AddressMap.LATCH), Width.BYTE, value & 0xFF);
        int second = addresses.addressOf(AddressMap.LATCH + 1);
        if (second != AddressMap.NOTHING) {
            bus.write(second, Width.BYTE, value >> Byte.SIZE);
        }
    }

    /** The lowest latch value that makes the selection. Unrelated bits keep their power-on values. */
    private int findLatchValue(int slot, int side, Encoding encoding) {
        int free = (wiring.cableInputs() | wiring.chipInputs()) & When.LATCH_BITS;
        int candidateBits = 0;
        do {
            int value = (wiring.powerOn() & ~free) | candidateBits;
            if (matchesSelection(value | CHIP_RUNNING, slot, side, encoding)) {
                return value;
            }
            // The next higher combination of the free bits.
            candidateBits = (candidateBits - free) & free;
        } while (candidateBits != 0);
        throw new BadInputException("board '" + name + "' "
                + (slot == Ribbon.NONE
                        ? "always selects " + ALL_DRIVES.get(wiring.drives().size() - 1)
                        : "cannot select side " + side + " of drive " + slot + " in " + encoding));
    }

    private boolean matchesSelection(int word, int slot, int side, Encoding encoding) {
        for (int drive = 0; drive < wiring.drives().size(); drive++) {
            if (wiring.drives().get(drive).holds(word) != (drive == slot)) {
                return false;
            }
        }
        return wiring.upperSide().holds(word) == (side == 1)
                && wiring.doubleDensity().holds(word) == (encoding == Encoding.MFM)
                && wiring.selectEnable().holds(word)
                && wiring.headEngaged().holds(word)
                && wiring.motor().orElse(When.ALWAYS).holds(word)
                && (wiring.oneShotNanos() == 0
                        || slot == Ribbon.NONE
                        || wiring.oneShotTrigger().holds(word))
                && !wiring.reset().holds(word);
    }

    @Override
    public int read(int register) {
        return Access.value(bus.read(registers[register], Width.BYTE)) & 0xFF;
    }

    @Override
    public void write(int register, int value) {
        bus.write(registers[register], Width.BYTE, value);
    }
}
