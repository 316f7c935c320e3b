package org.trackzero.scenario.facts;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.part.BadInputException;
import org.trackzero.machine.Disks;
import org.trackzero.machine.MachineKeys;
import org.trackzero.scenario.guest.Lines;
import org.trackzero.scenario.guest.wd.Register;
import org.trackzero.scenario.stage.Action;
import org.trackzero.scenario.stage.Check;
import org.trackzero.scenario.stage.ExecutionContext;
import org.trackzero.scenario.syntax.Tokenizer;
import org.trackzero.subsystem.text.Names;

/** The table of facts. */
public final class Facts {
    private static final String EDGES = "edges.";
    private static final Map<String, Fact> FIXED = fixed();

    private Facts() {}

    private static Map<String, Fact> fixed() {
        List<Fact> all = new ArrayList<>(List.of(
                register(Register.STATUS, NumberFact.Style.STATUS),
                register(Register.TRACK, NumberFact.Style.BYTE),
                register(Register.SECTOR, NumberFact.Style.BYTE),
                register(Register.DATA, NumberFact.Style.BYTE),
                new NumberFact(
                        "value",
                        NumberFact.Style.LAST_READ,
                        context -> context.guest().lastRead().value()),
                new NumberFact("time", NumberFact.Style.DURATION, ExecutionContext::now),
                new NumberFact("took", NumberFact.Style.DURATION, ExecutionContext::took),
                new BytesFact(),
                new HashFact(),
                new ScreenFact(),
                new ProcessorFact(ProcessorFact.ALL),
                new ProcessorFact("pc"),
                count("count", context -> context.trafficFor("count").count()),
                count("good", context -> context.lastScan().good()),
                count("bad", context -> context.lastScan().bad()),
                flag("bus-error", context -> context.guest().busError())));
        IntStream.range(0, Ribbon.SLOTS).forEach(slot -> {
            all.add(flag("changed." + slot, context -> changed(context.machine().disks(), slot)));
            all.add(count(
                    "head." + slot,
                    context -> context.machine().ribbon().slot(slot).cylinder()));
        });
        MachineKeys.all().forEach(key -> all.add(new KeyFact(key)));
        return all.stream().collect(Collectors.toUnmodifiableMap(Fact::name, fact -> fact));
    }

    public static List<String> names() {
        return Stream.concat(
                        FIXED.keySet().stream(),
                        Lines.STANDARD_LINES.stream().flatMap(line -> Stream.of(line, EDGES + line)))
                .sorted()
                .toList();
    }

    /** Any other name is taken for a line of the host's, which only a machine can confirm. */
    public static Fact named(String name) {
        Fact fixed = FIXED.get(name);
        if (fixed != null) {
            return fixed;
        }
        if (name.startsWith(ProcessorFact.PREFIX)) {
            return new ProcessorFact(name);
        }
        if (MachineKeys.isKey(name)) {
            return new KeyFact(MachineKeys.key(name));
        }
        boolean edges = name.startsWith(EDGES);
        String line = edges ? name.substring(EDGES.length()) : name;
        NumberFact number = edges
                ? count(name, context -> context.guest().lines().edgesSinceCommand(line))
                : flag(name, context -> context.guest().lines().get(line).asserted());
        return new LineFact(number, line, edges);
    }

    private record LineFact(NumberFact number, String line, boolean edges) implements Fact {
        @Override
        public String name() {
            return number.name();
        }

        @Override
        public String print(ExecutionContext context) {
            return number.print(context);
        }

        @Override
        public Action expectation(Tokenizer tokenizer) {
            try {
                return Action.checked(this::check, number.expectation(tokenizer));
            } catch (BadInputException e) {
                // If the value is invalid for a line, the name is probably a typo for another fact.
                throw Lines.STANDARD_LINES.contains(line)
                        ? e
                        : new BadInputException(Names.unknown("fact", name(), names()), e);
            }
        }

        @Override
        public void check(Check check) {
            check.needsLine(line, edges ? "line" : "fact", edges ? Lines.STANDARD_LINES : names());
        }
    }

    private static Fact register(Register register, NumberFact.Style style) {
        return new NumberFact(
                register.name().toLowerCase(Locale.ROOT),
                style,
                context -> context.wdFor(register).peek(register));
    }

    private static NumberFact count(String name, ToLongFunction<ExecutionContext> source) {
        return new NumberFact(name, NumberFact.Style.COUNT, source);
    }

    private static NumberFact flag(String name, Predicate<ExecutionContext> source) {
        return new NumberFact(name, NumberFact.Style.FLAG, context -> source.test(context) ? 1 : 0);
    }

    private static boolean changed(Disks disks, int slot) {
        return disks.disk(slot).map(Disk::changed).orElse(false);
    }
}
