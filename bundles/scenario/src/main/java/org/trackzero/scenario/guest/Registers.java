package org.trackzero.scenario.guest;

import org.trackzero.api.host.Processor;
import org.trackzero.scenario.syntax.Numbers;

/** Writes a processor's numbers with as many digits as their registers have. */
public final class Registers {
    private Registers() {}

    public static String hex(Processor.Register register) {
        return Numbers.hex(register.value(), digits(register));
    }

    public static int addressDigits(Processor processor) {
        return digits(processor.registers().get(0));
    }

    private static int digits(Processor.Register register) {
        return (register.bits() + 3) / 4;
    }
}
