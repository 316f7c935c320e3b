package org.trackzero.scenario.guest;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.wire.Line;
import org.trackzero.machine.Machine;
import org.trackzero.subsystem.text.Names;

/** The lines that a scenario can read, by name. */
public final class Lines {
    /** The outputs that one chip or another gives by name. They are wired up only when a scenario names them. */
    private static final List<String> NAMED_PINS =
            List.of("step", "direction", "phase1", "phase2", "phase3", "side-select", "read-gate", "early", "late");

    private static final Map<String, Controller.Output> PINS = Map.of(
            "intrq", Controller.Output.INTERRUPT,
            "drq", Controller.Output.DATA_REQUEST,
            "busy", Controller.Output.BUSY,
            "write-gate", Controller.Output.WRITE_GATE,
            "head-load", Controller.Output.HEAD_LOAD,
            "tg43", Controller.Output.REDUCE_CURRENT);

    /** The names that are valid on at least one machine. */
    public static final List<String> STANDARD_LINES = Stream.of(
                    PINS.keySet().stream().sorted().toList(),
                    List.of("motor", "index", "nmi", "irq", "wait", "halt", "gpip5"),
                    NAMED_PINS)
            .flatMap(List::stream)
            .toList();

    private static final class Probe {
        private final Line level;
        private final Line counted;
        private long edgesAtCommand;

        Probe(Line level, Line counted) {
            this.level = level;
            this.counted = counted;
            edgesAtCommand = counted.edges();
        }
    }

    private final Machine machine;
    private final Map<String, Probe> probes = new TreeMap<>();
    /** The same, for the path of each command. */
    private final List<Probe> all = new ArrayList<>();

    Lines(Machine machine, Timeline timeline) {
        this.machine = machine;
        machine.host().lines().forEach((name, line) -> add(name, line, line));
        PINS.forEach((name, pin) ->
                add(name, machine.controller().line(pin), machine.controller().line(pin)));
        add("motor", machine.ribbon().motorLine(), machine.ribbon().motorLine());
        add("index", timeline.index(), timeline.indexPulses());
    }

    private void add(String name, Line level, Line counted) {
        Probe probe = new Probe(level, counted);
        probes.put(name, probe);
        all.add(probe);
    }

    void commandWritten() {
        for (int i = 0; i < all.size(); i++) {
            all.get(i).edgesAtCommand = all.get(i).counted.edges();
        }
    }

    /**
     * Rejects a name that is no line of this machine.
     *
     * @param noun what the user took the name for
     * @param known other names to suggest
     */
    public void require(String name, String noun, Collection<String> known) {
        if (wire(name)) {
            return;
        }
        if (STANDARD_LINES.contains(name)) {
            throw new MissingCapabilityException("host '" + machine.hostModel().name() + "' has no line '" + name
                    + "'; this machine has " + String.join(", ", names()));
        }
        throw new BadInputException(Names.unknown(
                noun,
                name,
                Stream.concat(known.stream(), names().stream()).distinct().toList()));
    }

    private List<String> names() {
        Stream<String> own = probes.keySet().stream().filter(name -> !NAMED_PINS.contains(name));
        return Stream.concat(own, machine.controller().outputPins().stream())
                .distinct()
                .sorted()
                .toList();
    }

    /** A later line may fit a chip that has the pin, so it is enough that some chip has. */
    private boolean wire(String name) {
        if (!probes.containsKey(name)
                && (NAMED_PINS.contains(name)
                        || machine.controller().outputPins().contains(name))) {
            Line pin = machine.controller().pin(name);
            add(name, pin, pin);
        }
        return probes.containsKey(name);
    }

    public Line get(String name) {
        return probe(name).level;
    }

    public long edgesSinceCommand(String name) {
        Probe probe = probe(name);
        return probe.counted.edges() - probe.edgesAtCommand;
    }

    private Probe probe(String name) {
        require(name, "line", STANDARD_LINES);
        if (NAMED_PINS.contains(name) && !machine.controller().outputPins().contains(name)) {
            throw new MissingCapabilityException("chip '" + machine.value("chip") + "' has no pin '" + name + "'");
        }
        return Objects.requireNonNull(probes.get(name));
    }

    void save(DataOutput out) throws IOException {
        out.writeByte(probes.size());
        for (Map.Entry<String, Probe> each : probes.entrySet()) {
            out.writeUTF(each.getKey());
            out.writeLong(each.getValue().counted.edges() - each.getValue().edgesAtCommand);
        }
    }

    void load(DataInput in) throws IOException {
        commandWritten();
        for (int left = in.readUnsignedByte(); left > 0; left--) {
            String name = in.readUTF();
            long edges = in.readLong();
            if (wire(name)) {
                Probe probe = Objects.requireNonNull(probes.get(name));
                probe.edgesAtCommand = probe.counted.edges() - edges;
            }
        }
    }
}
