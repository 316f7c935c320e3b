package org.trackzero.wasm;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.wire.Line;
import org.trackzero.floppy.Floppy;
import org.trackzero.floppy.Parts;
import org.trackzero.subsystem.text.Names;

/** Finds a chip's pins by the names that the manual gives them. */
final class ChipPins {
    private static final String READY = "ready";

    private ChipPins() {}

    /** Sets an input pin of the chip, or a line that the board reads. Throws {@link BadInputException} if there is neither. */
    static void setInput(Floppy floppy, String name, boolean asserted) {
        for (Controller.Input pin : Controller.Input.values()) {
            if (pin.name().replace('_', '-').equalsIgnoreCase(name)) {
                floppy.set(pin, asserted);
                return;
            }
        }
        try {
            floppy.set(name, asserted);
        } catch (BadInputException e) {
            // Borrowing the parts slows later transfers, so it comes last.
            if (!floppy.withParts(parts -> setNamedPin(parts, name, asserted))) {
                throw e;
            }
        }
    }

    private static boolean setNamedPin(Parts parts, String name, boolean asserted) {
        if (parts.chip().inputPins().contains(name)) {
            parts.chip().setPin(name, asserted, parts.now());
            return true;
        }
        if (name.equals(READY)) {
            parts.ribbon().wireReady(asserted ? Ribbon.Ready.TRUE : Ribbon.Ready.FALSE, parts.now());
            return true;
        }
        return false;
    }

    /** Throws {@link BadInputException} if the chip has no output pin {@code name}. INTRQ and DRQ come from {@code Floppy}. */
    static Line getOutput(Parts parts, String name) {
        Controller chip = parts.chip();
        if (chip.outputPins().contains(name)) {
            return chip.pin(name);
        }
        Map<String, Line> outputs = new TreeMap<>(Map.of(
                "busy", chip.line(Controller.Output.BUSY),
                "write-gate", chip.line(Controller.Output.WRITE_GATE),
                "head-load", chip.line(Controller.Output.HEAD_LOAD),
                "tg43", chip.line(Controller.Output.REDUCE_CURRENT),
                "motor", parts.ribbon().motorLine()));
        Line line = outputs.get(name);
        if (line == null) {
            TreeSet<String> known = new TreeSet<>(outputs.keySet());
            known.addAll(chip.outputPins());
            known.addAll(List.of("intrq", "drq"));
            throw new BadInputException(Names.unknown("output pin", name, known));
        }
        return line;
    }
}
