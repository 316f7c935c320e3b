package org.trackzero.scenario.commands;

import java.util.List;
import java.util.Optional;
import org.trackzero.api.bus.Memory;
import org.trackzero.api.bus.Width;
import org.trackzero.api.host.Host;
import org.trackzero.api.part.BadInputException;
import org.trackzero.scenario.facts.ProcessorFact;
import org.trackzero.scenario.guest.MissingCapabilityException;
import org.trackzero.scenario.guest.wd.Register;
import org.trackzero.scenario.stage.Action;
import org.trackzero.scenario.stage.ExecutionContext;
import org.trackzero.scenario.syntax.ByteList;
import org.trackzero.scenario.syntax.Numbers;
import org.trackzero.scenario.syntax.Tokenizer;
import org.trackzero.subsystem.text.Names;

/** Single bus accesses, and the host's memory. */
final class BusCommands {
    static final List<Command> ALL = List.of(
            Command.instant("write TARGET VALUE", tokenizer -> write(tokenizer, Width.BYTE)),
            Command.instant("write16 TARGET VALUE", tokenizer -> write(tokenizer, Width.WORD)),
            Command.instant("read TARGET", tokenizer -> read(tokenizer, Width.BYTE)),
            Command.instant("read16 TARGET", tokenizer -> read(tokenizer, Width.WORD)),
            Command.instant("poke ADDRESS BYTES", BusCommands::poke),
            Command.instant("peek ADDRESS|REGISTER COUNT", BusCommands::peek));

    private static final long HIGHEST_ADDRESS = 0xFFFF_FFFFL;

    private BusCommands() {}

    private static Action write(Tokenizer tokenizer, Width width) {
        Optional<Register> register = register(tokenizer);
        int address = register.isPresent() ? 0 : (int) address(tokenizer);
        int value = (int) (width == Width.BYTE ? tokenizer.number("a byte", 0xFF) : tokenizer.number("a word", 0xFFFF));
        return register.isPresent()
                ? context -> context.wdFor(register.get()).write(register.get(), value & 0xFF)
                : context -> context.guest().write(address, width, value);
    }

    private static Action read(Tokenizer tokenizer, Width width) {
        Optional<Register> register = register(tokenizer);
        int address = register.isPresent() ? 0 : (int) address(tokenizer);
        return register.isPresent()
                ? context -> context.wdFor(register.get()).read(register.get(), width)
                : context -> context.guest().read(address, width);
    }

    /** Takes a TARGET that is not an address. */
    private static Optional<Register> register(Tokenizer tokenizer) {
        tokenizer.require("an address or a register");
        String next = tokenizer.peek();
        boolean named = !next.isEmpty() && Character.isLetter(next.charAt(0));
        if (named && next.matches("[0-9a-f]+")) {
            throw new BadInputException(
                    Names.quote(next) + " is not an address: a hexadecimal number must start with 0x, $ or &");
        }
        return named ? Optional.of(tokenizer.oneOf("register", Register.class)) : Optional.empty();
    }

    private static long address(Tokenizer tokenizer) {
        return tokenizer.number("an address", HIGHEST_ADDRESS);
    }

    private static Action poke(Tokenizer tokenizer) {
        long address = address(tokenizer);
        ByteList list = ByteList.read(tokenizer);
        return Action.checked(check -> list.files().forEach(check::willRead), context -> {
            byte[] bytes = context.bytes(list);
            Memory memory = memory(context, address, bytes.length);
            for (int i = 0; i < bytes.length; i++) {
                memory.write((int) address + i, bytes[i] & 0xFF);
            }
        });
    }

    private static Action peek(Tokenizer tokenizer) {
        tokenizer.require("an address or a processor register");
        Optional<ProcessorFact> register = tokenizer.peek().matches("[a-z].*")
                ? Optional.of(ProcessorFact.forRegister(tokenizer.name("a register")))
                : Optional.empty();
        long constant = register.isPresent() ? 0 : address(tokenizer);
        int count = (int) tokenizer.number("a count", ByteList.MAX_SIZE);
        return Action.checked(check -> register.ifPresent(fact -> fact.check(check)), context -> {
            long address = register.map(fact -> fact.register(context).value()).orElse(constant);
            Host host = context.machine().host();
            if (host.processor().isEmpty()) {
                memory(context, address, count);
            }
            byte[] bytes = new byte[count];
            for (int i = 0; i < count; i++) {
                bytes[i] = (byte) ProcessorWaits.byteAt(host, address + i).getAsInt();
            }
            context.guest().traffic().show(bytes);
        });
    }

    private static Memory memory(ExecutionContext context, long address, int count) {
        Memory memory = context.machine().host().memory();
        if (address + count > memory.size()) {
            throw new MissingCapabilityException("host '"
                    + context.machine().hostModel().name() + "' has no memory at "
                    + Numbers.hex(Math.max(address, memory.size()), 4) + ": it has " + memory.size() + " bytes");
        }
        return memory;
    }
}
