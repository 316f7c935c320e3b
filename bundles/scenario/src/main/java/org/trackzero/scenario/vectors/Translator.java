package org.trackzero.scenario.vectors;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.time.Time;
import org.trackzero.scenario.commands.Parser;
import org.trackzero.scenario.commands.PinCommands;
import org.trackzero.scenario.guest.Guest;
import org.trackzero.scenario.guest.wd.Opcodes;
import org.trackzero.scenario.guest.wd.Register;
import org.trackzero.scenario.syntax.ByteList;
import org.trackzero.scenario.syntax.Numbers;
import org.trackzero.scenario.syntax.Tokenizer;
import org.trackzero.subsystem.text.Names;

/** Translates a valid scenario for the machine {@code bare} to steps. It runs nothing, so each value is the scenario's. */
final class Translator {
    static final String DOUBLE_DENSITY = "double-density";

    private static final String DEFAULT_DRIVE = "35-80ds";
    private static final double DEFAULT_RPM = 300;

    /** Longer than any chip takes to show BUSY after a command is written. */
    private static final long BUSY_TIMEOUT = 200 * Time.MICROSECOND;

    private final boolean hasDensityPin;
    private final Map<Integer, VectorStep.SetDrive> drives = new HashMap<>();
    private int diskCount;
    private long clockHertz;

    Translator(boolean hasDensityPin, long defaultClockHertz) {
        this.hasDensityPin = hasDensityPin;
        clockHertz = defaultClockHertz;
    }

    /** Returns the chip's clock, which a translated scenario may have set. */
    long getClockHertz() {
        return clockHertz;
    }

    /** Throws {@link BadInputException} for a line that a vector cannot express. */
    List<Statement> translate(List<String> lines) {
        return readBlock(lines.iterator());
    }

    private List<Statement> readBlock(Iterator<String> lines) {
        List<Statement> statements = new ArrayList<>();
        while (lines.hasNext()) {
            String line = lines.next();
            Tokenizer words = new Tokenizer(line, Path.of(""));
            if (words.take(Parser.END)) {
                break;
            } else if (words.take(Parser.REPEAT)) {
                statements.add(unrollLoop(line, readNumber(words), readBlock(lines)));
            } else if (words.hasMore()) {
                statements.add(new Statement(List.of(line), readCommand(words)));
            }
        }
        return statements;
    }

    private static Statement unrollLoop(String firstLine, int count, List<Statement> body) {
        List<String> lines = new ArrayList<>(List.of(firstLine));
        body.forEach(statement -> lines.addAll(statement.lines()));
        lines.add(Parser.END);
        return new Statement(
                lines,
                Collections.nCopies(count, Statement.joinSteps(body)).stream()
                        .flatMap(List::stream)
                        .toList());
    }

    private List<VectorStep> readCommand(Tokenizer words) {
        String name = words.name("a command");
        return switch (name) {
            case "require" -> List.of();
            case "read" -> List.of(new VectorStep.Read(readRegister(words)));
            case "write" -> List.of(new VectorStep.Write(readRegister(words), readNumber(words)));
            case "exec" -> List.of(readExec(words));
            case "select" -> readSelect(words);
            case "pin" -> List.of(new VectorStep.SetSignal(PinCommands.readPinName(words), readLevel(words)));
            case "reset" -> createReset();
            case "insert" -> readInsert(words);
            case "eject" -> List.of(new VectorStep.Eject(readNumber(words)));
            case "protect" -> List.of(new VectorStep.SetSignal("protect." + readNumber(words), readLevel(words)));
            case "set" -> readSet(words);
            case "wait" ->
                List.of(
                        words.take("until")
                                ? new VectorStep.WaitUntil(words.duration())
                                : new VectorStep.Wait(words.duration()));
            case "await" -> List.of(readAwait(words));
            case "after" -> readAfter(words);
            case "expect" -> List.of(readExpect(words));
            default -> throw createUnsupportedException(name);
        };
    }

    private static BadInputException createUnsupportedException(String word) {
        return new BadInputException("a test vector cannot express " + Names.quote(word));
    }

    private static int readNumber(Tokenizer words) {
        return (int) words.number("a number", Integer.MAX_VALUE);
    }

    private static int readLevel(Tokenizer words) {
        return words.take("on") || words.take("1") ? 1 : 0;
    }

    private static int readRegister(Tokenizer words) {
        return words.oneOf("register", Register.class).offset;
    }

    private static String readHex(Tokenizer words, String... keywords) {
        return HexFormat.of().formatHex(ByteList.read(words, keywords).bytes(UnaryOperator.identity()));
    }

    private static VectorStep readExec(Tokenizer words) {
        int command = readNumber(words);
        String hex = words.hasMore() && !words.peek().equals("for") ? readHex(words, "for") : "00";
        boolean mustEnd = !words.take("for");
        boolean writes = Opcodes.writes(command);
        return new VectorStep.Command(
                command,
                writes ? "write" : Opcodes.movesData(command) ? "read" : "none",
                writes ? hex : null,
                Opcodes.isForceInterrupt(command) ? 0 : BUSY_TIMEOUT,
                mustEnd ? Guest.DEFAULT_TIMEOUT : words.duration(),
                mustEnd);
    }

    private List<VectorStep> readSelect(Tokenizer words) {
        int drive = words.take("none") ? Ribbon.NONE : readNumber(words);
        int side = 0;
        boolean mfm = true;
        while (words.hasMore()) {
            if (words.take("side")) {
                side = readNumber(words);
            } else {
                mfm = words.name("a density").equals("mfm");
            }
        }
        return createSelection(drive, side, mfm);
    }

    private List<VectorStep> createSelection(int drive, int side, boolean mfm) {
        List<VectorStep> steps = new ArrayList<>();
        steps.add(new VectorStep.SetSignal("drive", drive));
        steps.add(new VectorStep.SetSignal("side", side));
        if (hasDensityPin) {
            steps.add(new VectorStep.SetSignal(DOUBLE_DENSITY, mfm ? 1 : 0));
        }
        return steps;
    }

    /** The board clears its latch while the chip is in reset. */
    private List<VectorStep> createReset() {
        List<VectorStep> steps = createSelection(0, 0, true);
        steps.addFirst(new VectorStep.SetSignal("reset", 1));
        steps.addLast(new VectorStep.SetSignal("reset", 0));
        return steps;
    }

    private List<VectorStep> readInsert(Tokenizer words) {
        int drive = readNumber(words);
        if (!words.take("blank")) {
            throw createUnsupportedException(words.word("an image"));
        }
        VectorStep insert = new VectorStep.Insert(drive, diskCount++);
        words.take("scratch");
        return words.take("protected")
                ? List.of(insert, new VectorStep.SetSignal("protect." + drive, 1))
                : List.of(insert);
    }

    /** The chip's clock is no step, but a property of the whole vector. */
    private List<VectorStep> readSet(Tokenizer words) {
        String key = words.name("a key");
        String value = words.name("a value");
        if (key.equals("chip.clock") && value.matches("\\d+mhz") && diskCount == 0) {
            clockHertz = Long.parseLong(value.replace("mhz", "")) * 1_000_000;
            return List.of();
        } else if (!key.matches("drive\\.\\d(\\.rpm|\\.double-step)?")) {
            throw createUnsupportedException(key);
        }
        int drive = Integer.parseInt(key.split("\\.", -1)[1]);
        VectorStep.SetDrive previous =
                drives.getOrDefault(drive, new VectorStep.SetDrive(drive, DEFAULT_DRIVE, DEFAULT_RPM, false));
        VectorStep.SetDrive next = new VectorStep.SetDrive(
                drive,
                key.equals("drive." + drive) ? value : previous.model(),
                key.endsWith(".rpm") ? Double.parseDouble(value) : previous.rpm(),
                key.endsWith(".double-step") ? Boolean.parseBoolean(value) : previous.doubleStep());
        drives.put(drive, next);
        return next.equals(previous) ? List.of() : List.of(next);
    }

    private static VectorStep readAwait(Tokenizer words) {
        String signal = words.name("a line");
        int level = words.take("high") || !words.take("low") ? 1 : 0;
        return new VectorStep.WaitFor(signal, level, words.take("within") ? words.duration() : Guest.DEFAULT_TIMEOUT);
    }

    private List<VectorStep> readAfter(Tokenizer words) {
        String amount = words.quantity("a delay");
        boolean inBytes = words.take("bytes") || words.take("byte");
        long delay = inBytes ? Numbers.number(amount, "a count", Integer.MAX_VALUE) : Numbers.duration(amount);
        return readCommand(words).stream()
                .<VectorStep>map(step -> new VectorStep.Schedule(inBytes ? "requests" : "time", delay, step))
                .toList();
    }

    private static VectorStep readExpect(Tokenizer words) {
        if (Tokenizer.namesOf(Register.class).contains(words.peek())) {
            return readRange(words, "register", readRegister(words), null);
        }
        String fact = words.name("a fact");
        return switch (fact) {
            case "bytes" -> {
                boolean whole = !words.take("at");
                yield new VectorStep.ExpectBytes(whole ? 0 : readNumber(words), readHex(words), whole);
            }
            case "value" -> readRange(words, "lastRead", null, null);
            case "count" -> readRange(words, "byteCount", null, null);
            case "time" -> readRange(words, "time", null, null);
            case "took" -> readRange(words, "duration", null, null);
            default ->
                fact.startsWith("edges.")
                        ? readRange(words, "edges", null, fact.substring("edges.".length()))
                        : readRange(words, "signal", null, fact.replace("head.", "cylinder."));
        };
    }

    private static VectorStep readRange(
            Tokenizer words, String probe, @Nullable Integer register, @Nullable String signal) {
        boolean isDuration = probe.equals("time") || probe.equals("duration");
        List<Long> limits = words.range("mask").stream()
                .map(word -> isDuration && !word.equals("0")
                        ? Numbers.duration(word)
                        : Numbers.number(word, "a value", Long.MAX_VALUE))
                .toList();
        Long mask = words.take("mask") ? Long.valueOf(readNumber(words)) : null;
        // A scenario masks a single expected value too, but not the limits of a range.
        long limitMask = mask != null && limits.getFirst().equals(limits.getLast()) ? mask : -1;
        return new VectorStep.Expect(
                probe, register, signal, mask, limits.getFirst() & limitMask, limits.getLast() & limitMask);
    }
}
