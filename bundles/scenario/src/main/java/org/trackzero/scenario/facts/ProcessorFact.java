package org.trackzero.scenario.facts;

import java.util.List;
import java.util.stream.Collectors;
import org.trackzero.api.host.Processor;
import org.trackzero.api.part.BadInputException;
import org.trackzero.scenario.guest.MissingCapabilityException;
import org.trackzero.scenario.guest.Registers;
import org.trackzero.scenario.stage.Action;
import org.trackzero.scenario.stage.Check;
import org.trackzero.scenario.stage.ExecutionContext;
import org.trackzero.scenario.syntax.Tokenizer;
import org.trackzero.subsystem.text.Names;

/** One of the processor's registers, as {@code cpu.NAME} or {@code pc}; or all of them, as {@code cpu}. */
public record ProcessorFact(String name) implements Fact {
    static final String ALL = "cpu";
    static final String PREFIX = ALL + ".";

    /** One register, named with or without the prefix. */
    public static ProcessorFact forRegister(String name) {
        return new ProcessorFact(name.startsWith(PREFIX) ? name : PREFIX + name);
    }

    public Processor.Register register(ExecutionContext context) {
        List<Processor.Register> all = context.processor().registers();
        String expected = name.startsWith(PREFIX) ? name.substring(PREFIX.length()) : name;
        return all.stream()
                .filter(register -> register.name().equals(expected))
                .findFirst()
                .orElseThrow(
                        () -> new MissingCapabilityException("this processor has no register " + Names.quote(expected)
                                + "; it has "
                                + all.stream().map(Processor.Register::name).collect(Collectors.joining(", "))));
    }

    @Override
    public String print(ExecutionContext context) {
        return name.equals(ALL)
                ? context.processor().registers().stream()
                        .map(register -> register.name() + " " + Registers.hex(register))
                        .collect(Collectors.joining(", "))
                : Registers.hex(register(context));
    }

    @Override
    public void check(Check check) {
        check.needs(this::print);
    }

    @Override
    public Action expectation(Tokenizer tokenizer) {
        if (name.equals(ALL)) {
            throw new BadInputException("'expect' takes one register, such as cpu.pc");
        }
        NumberFact number = new NumberFact(
                name, NumberFact.Style.REGISTER, context -> register(context).value());
        return Action.checked(this::check, number.expectation(tokenizer));
    }
}
