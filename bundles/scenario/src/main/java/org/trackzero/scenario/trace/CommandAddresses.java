package org.trackzero.scenario.trace;

import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.trackzero.api.host.Processor;
import org.trackzero.machine.Machine;
import org.trackzero.scenario.guest.Registers;
import org.trackzero.scenario.syntax.Numbers;
import org.trackzero.subsystem.port.RegisterWatcher;

/** Remembers which of the guest's instructions wrote the last commands. Instants are in nanoseconds. */
final class CommandAddresses implements RegisterWatcher {
    private static final int COMMAND_REGISTER = 0;

    /** A guest may write others, which the chip ignores, before a command ends. */
    private static final int KEPT = 256;

    private final NavigableMap<Long, OptionalInt> written = new TreeMap<>();
    private final Machine machine;

    /** With no processor there is nothing to watch. */
    CommandAddresses(Machine machine) {
        this.machine = machine;
        if (machine.host().processor().isPresent()) {
            machine.watch(this);
        }
    }

    @Override
    public void read(int register, int value, long at) {}

    @Override
    public void written(int register, int value, long at) {
        if (register == COMMAND_REGISTER) {
            // After a restore, later instants belong to a run that has been undone.
            written.tailMap(at, false).clear();
            written.put(at, processor().instruction());
            if (written.size() > KEPT) {
                written.pollFirstEntry();
            }
        }
    }

    private Processor processor() {
        return machine.host().processor().orElseThrow();
    }

    /** What to add to the line of a command; nothing if it was not the processor's. */
    String of(long startedAt) {
        Map.Entry<Long, OptionalInt> write = written.floorEntry(startedAt);
        return write == null || write.getValue().isEmpty()
                ? ""
                : " [pc " + Numbers.hex(write.getValue().getAsInt(), Registers.addressDigits(processor())) + "]";
    }

    void detach() {
        machine.unwatch(this);
    }

    @Override
    public boolean takesRuns() {
        return true;
    }
}
