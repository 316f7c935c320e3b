package org.trackzero.scenario.commands;

import java.util.List;
import java.util.function.IntSupplier;
import org.trackzero.api.bus.Memory;
import org.trackzero.api.host.Host;
import org.trackzero.api.host.Processor;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.time.Time;
import org.trackzero.scenario.guest.Guest;
import org.trackzero.scenario.guest.MissingCapabilityException;
import org.trackzero.scenario.guest.Registers;
import org.trackzero.scenario.guest.Timeline;
import org.trackzero.scenario.guest.Wait;
import org.trackzero.scenario.stage.Action;
import org.trackzero.scenario.stage.ExecutionContext;
import org.trackzero.scenario.syntax.Numbers;
import org.trackzero.scenario.syntax.Tokenizer;

/** {@code step}, and the forms of {@code await} that end between two instructions. */
final class ProcessorWaits {
    static final List<Command> ALL = List.of(Command.timed("step [COUNT]", ProcessorWaits::parseStep));

    /** No instruction takes longer, wait states apart. */
    private static final long MAX_INSTRUCTION_NANOS = 50 * Time.MICROSECOND;

    private static final long HIGHEST_ADDRESS = 0xFFFF_FFFFL;

    private ProcessorWaits() {}

    private static Action parseStep(Tokenizer tokenizer) {
        long count = tokenizer.hasMore() ? tokenizer.number("an instruction count", Integer.MAX_VALUE) : 1;
        long timeout = Guest.DEFAULT_TIMEOUT + count * MAX_INSTRUCTION_NANOS;
        return Action.checked(check -> check.needs(ExecutionContext::processor), context -> {
            InstructionCounter counter = new InstructionCounter(context);
            Wait wait = new Wait(context.guest(), timeout);
            if (!wait.forInstruction(() -> counter.updateCount() >= count)) {
                throw wait.createFailure(
                        count + " instructions within " + Numbers.brief(timeout), Long.toString(counter.updateCount()));
            }
        });
    }

    /** Counts the intervals between two calls in which time has passed and the processor was not waiting. */
    private static final class InstructionCounter {
        private final Processor processor;
        private final Timeline timeline;
        private long lastInstant;
        private boolean wasWaiting;
        private long count;

        InstructionCounter(ExecutionContext context) {
            processor = context.processor();
            timeline = context.guest().timeline();
            lastInstant = timeline.elapsed();
        }

        long updateCount() {
            if (timeline.elapsed() != lastInstant && !wasWaiting) {
                count++;
            }
            lastInstant = timeline.elapsed();
            wasWaiting = processor.isWaiting();
            return count;
        }
    }

    /** Reads what follows {@code await pc}. */
    static Action awaitPc(Tokenizer tokenizer) {
        List<String> ends = tokenizer.range("within");
        long first = Numbers.number(ends.get(0), "an address", HIGHEST_ADDRESS);
        long last = Numbers.number(ends.get(ends.size() - 1), "an address", HIGHEST_ADDRESS);
        if (first > last) {
            throw new BadInputException(
                    "invalid range " + String.join("..", ends) + ": expected LOW..HIGH with LOW not above HIGH");
        }
        long limit = limit(tokenizer);
        tokenizer.endAfter("within");
        return Action.checked(check -> check.needs(ExecutionContext::processor), context -> {
            Processor processor = context.processor();
            Wait wait = new Wait(context.guest(), limit);
            if (!wait.forInstruction(() -> processor.pc() >= first && processor.pc() <= last)) {
                int digits = Registers.addressDigits(processor);
                String expected = Numbers.hex(first, digits) + (first == last ? "" : ".." + Numbers.hex(last, digits));
                throw wait.createFailure(
                        "pc = " + expected + " within " + Numbers.brief(limit),
                        "pc = " + Numbers.hex(processor.pc(), digits));
            }
        });
    }

    /** Reads what follows {@code await byte}. */
    static Action awaitByte(Tokenizer tokenizer) {
        long address = tokenizer.number("an address", HIGHEST_ADDRESS);
        int value = (int) tokenizer.number("a byte", 0xFF);
        int mask = tokenizer.take("mask") ? (int) tokenizer.number("a mask", 0xFF) : 0xFF;
        long limit = limit(tokenizer);
        tokenizer.endAfter("mask", "within");
        return context -> {
            IntSupplier present = byteAt(context.machine().host(), address);
            Wait wait = new Wait(context.guest(), limit);
            if (!wait.forInstruction(() -> ((present.getAsInt() ^ value) & mask) == 0)) {
                throw wait.createFailure(
                        Numbers.hex(value, 2) + (mask == 0xFF ? "" : " under mask " + Numbers.hex(mask, 2)) + " at "
                                + Numbers.hex(address, 4) + " within " + Numbers.brief(limit),
                        Numbers.hex(present.getAsInt(), 2));
            }
        };
    }

    private static long limit(Tokenizer tokenizer) {
        return tokenizer.take("within") ? tokenizer.duration() : Guest.DEFAULT_TIMEOUT;
    }

    /** Reads an address of the processor if one runs, and otherwise of the host's RAM. */
    static IntSupplier byteAt(Host host, long address) {
        Processor processor = host.processor().orElse(null);
        Memory memory = host.memory();
        if (processor != null && processor.peek((int) address).isPresent()) {
            return () -> processor.peek((int) address).orElse(0xFF);
        }
        if (processor != null || address >= memory.size()) {
            throw new MissingCapabilityException("this host has no memory at " + Numbers.hex(address, 4)
                    + (processor == null ? "" : ": it is a device or unmapped"));
        }
        return () -> memory.read((int) address);
    }
}
