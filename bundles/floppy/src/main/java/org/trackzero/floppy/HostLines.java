package org.trackzero.floppy;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.wire.Line;
import org.trackzero.api.wire.WiredOr;
import org.trackzero.subsystem.Subsystem;
import org.trackzero.subsystem.text.Names;

/** The lines between the board and the emulator. It is confined to the emulation thread. */
final class HostLines {
    private static final String INTRQ = "intrq";
    private static final String DRQ = "drq";

    private final Subsystem subsystem;
    private final Set<String> outputNames;
    private final Set<String> inputNames;
    private final Map<String, Line> outputs = new HashMap<>();
    private Line[] requestedOutputs = {};

    HostLines(Subsystem subsystem, AdapterModel board) {
        this.subsystem = subsystem;
        outputNames = new TreeSet<>(board.drivenLines());
        outputNames.add(INTRQ);
        outputNames.add(DRQ);
        inputNames = new TreeSet<>(board.readLines());
    }

    /** Returns null unless the emulator has asked for the output before. */
    @Nullable
    Line findOutput(String name) {
        return outputs.get(name);
    }

    Line getOutput(String name) {
        requireName(name, outputNames, "output");
        Line line = outputs.get(name);
        if (line == null) {
            line = switch (name) {
                case INTRQ -> followPin(Controller.Output.INTERRUPT);
                case DRQ -> followPin(Controller.Output.DATA_REQUEST);
                default -> subsystem.getBackplane().line(name);
            };
            outputs.put(name, line);
            requestedOutputs = outputs.values().toArray(new Line[0]);
        }
        return line;
    }

    /** A separate line, so that its listeners are the emulator's alone. */
    private Line followPin(Controller.Output pin) {
        Line source = subsystem.getChips().inUse().line(pin);
        Line follower = new Line();
        follower.set(source.asserted(), 0);
        source.listen(new WiredOr(follower, source));
        return follower;
    }

    Line getInput(String name) {
        requireName(name, inputNames, "input");
        return subsystem.getBackplane().line(name);
    }

    private static void requireName(String name, Set<String> known, String direction) {
        if (!known.contains(name)) {
            throw new BadInputException(
                    "the board has no " + direction + " line " + Names.quote(name) + "; it has " + known);
        }
    }

    /** The changes so far of the outputs that the emulator has asked for. */
    long countChanges() {
        return sumChanges(false);
    }

    /** As {@link #countChanges}, for the outputs that have listeners. */
    long countListenedChanges() {
        return sumChanges(true);
    }

    private long sumChanges(boolean listenedOnly) {
        long count = 0;
        for (Line line : requestedOutputs) {
            if (!listenedOnly || line.hasListeners()) {
                count += 2 * line.edges() - (line.asserted() ? 1 : 0);
            }
        }
        return count;
    }
}
