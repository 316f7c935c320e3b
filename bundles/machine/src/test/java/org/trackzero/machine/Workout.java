package org.trackzero.machine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.trackzero.api.bus.Memory;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Track;
import org.trackzero.api.wire.Line;
import org.trackzero.codec.TrackDecoder;

/** A guest that gives a random command, and notes all that it can see as it serves it. */
final class Workout {
    private static final int[] COMMANDS = {0x00, 0x1C, 0x54, 0x80, 0x88, 0x98, 0xA0, 0xA8, 0xB8, 0xC8, 0xE8, 0xF8, 0xD4
    };

    final Guest guest;
    final List<String> trace = new ArrayList<>();
    private final int command;

    Workout(Guest guest, int command) {
        this.guest = guest;
        this.command = command;
        Map<String, Line> lines = new TreeMap<>(guest.machine.host().lines());
        lines.put("motor", guest.machine.ribbon().motorLine());
        for (Controller.Output pin : Controller.Output.values()) {
            lines.put(pin.name(), guest.machine.controller().line(pin));
        }
        lines.forEach((name, line) -> line.listen((level, at) -> trace.add(name + " " + level + " at " + at)));
    }

    static int randomCommand(Random random) {
        return COMMANDS[random.nextInt(COMMANDS.length)];
    }

    /** Gives the machine a disk, brings it up to speed, and writes the command. */
    Workout begin() {
        boolean fm = guest.driver().supports(Encoding.FM);
        guest.with(fm ? "dfs-40" : "st-360");
        guest.driver().select(0, 0, fm ? Encoding.FM : Encoding.MFM);
        guest.driver().write(0, 0xD0);
        guest.pass(Guest.MS);
        guest.run(0x00);
        guest.driver().select(0, 0, fm ? Encoding.FM : Encoding.MFM);
        guest.driver().write(2, 2);
        guest.driver().write(3, 7);
        if (writes()) {
            guest.driver().send(3, new byte[] {1, 2, 3, 0x4E});
        } else {
            guest.driver().receive(3);
        }
        guest.driver().write(0, command);
        return this;
    }

    private boolean writes() {
        return command == 0xF8 || (command & 0xE0) == 0xA0;
    }

    long now() {
        return guest.machine.host().now();
    }

    /** Answers each request at the end of the step in which it came, which a DMA chip has done already. */
    Workout runUntil(long end) {
        Machine machine = guest.machine;
        while (now() < end) {
            machine.host().runUntil(Math.min(end, machine.backplane().deadline().due()));
            if (machine.controller().line(Controller.Output.DATA_REQUEST).asserted()) {
                if (writes()) {
                    guest.driver().write(3, (int) (now() / 1000 % 0xF0));
                } else {
                    trace.add("read " + guest.driver().read(3));
                }
            }
        }
        return this;
    }

    /** An instant within the command; every other one is within a byte of its data. */
    long randomInstant(Random random) {
        long end = now() + 400 * Guest.MS;
        if (random.nextBoolean()) {
            return now() + random.nextLong(end - now());
        }
        Line request = guest.machine.controller().line(Controller.Output.DATA_REQUEST);
        long expected = request.edges() + 1 + random.nextInt(250);
        while (request.edges() < expected && now() < end) {
            runUntil(Math.min(end, guest.machine.backplane().deadline().due()));
        }
        return now() + random.nextLong(64_000);
    }

    /** The rest of the trace, and then the registers, the memory that DMA uses and the tracks that were within reach. */
    List<String> finish(long nanos) {
        runUntil(now() + nanos);
        Machine machine = guest.machine;
        IntStream.range(0, 4)
                .forEach(register -> trace.add("register " + guest.driver().read(register)));
        Memory memory = machine.host().memory();
        int from = Math.max(0, memory.size() - 0x8000);
        trace.add("memory "
                + Arrays.hashCode(
                        IntStream.range(from, memory.size()).map(memory::read).toArray()));
        trace.add("head " + machine.ribbon().slot(0).cylinder());
        Track track = machine.disks().disk(0).orElseThrow().track(0, 0);
        TrackDecoder.sectors(track).forEach(sector -> trace.add(sector.id() + " " + Arrays.hashCode(sector.data())));
        // Each line's changes stay in order; which listener of a line hears first is not promised.
        trace.sort(Comparator.comparing(line -> line.substring(0, line.indexOf(' '))));
        return trace;
    }
}
