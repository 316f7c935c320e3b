package org.trackzero.scenario.trace;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.part.BadInputException;
import org.trackzero.machine.Machine;

/** A machine's running traces: at most one waveform and one log. */
public final class Traces {
    private enum Kind {
        WAVEFORM,
        LOG
    }

    private final Machine machine;
    private final Map<Kind, Trace> running = new EnumMap<>(Kind.class);

    private @Nullable History history;

    public Traces(Machine machine) {
        this.machine = machine;
    }

    /** Starts the kind of trace that the file's extension selects, replacing any other of that kind. */
    public void start(Path path) {
        Kind kind = ImageBytes.extensionOf(path.toString()).equals("vcd") ? Kind.WAVEFORM : Kind.LOG;
        stop(kind);
        TraceFile file = new TraceFile(path);
        running.put(
                kind,
                kind == Kind.WAVEFORM ? new Waveform(machine, file) : new TextLog(machine, file::line, file::flush));
    }

    /** Starts a log that goes to {@code lines} instead of a file. */
    public void start(Consumer<String> lines) {
        stop(Kind.LOG);
        running.put(Kind.LOG, new TextLog(machine, lines, () -> {}));
    }

    /** Call it when a part may have been changed. */
    public void noteSwaps() {
        if (running.get(Kind.LOG) instanceof TextLog log) {
            log.noteSwaps();
        }
        if (history != null) {
            history.noteSwaps();
        }
    }

    /** Records the hardware events at the end of a scan, for the causes in a failure's report. */
    public void addScan(List<String> events, long startedAt) {
        if (history != null) {
            history.addScan(events, startedAt);
        }
    }

    /** Starts recording everything that a report may need, independently of the scenario's traces. */
    public History keepHistory() {
        history = new History(machine);
        return history;
    }

    public void stop() {
        try {
            stop(Kind.WAVEFORM);
        } finally {
            stop(Kind.LOG);
        }
    }

    private void stop(Kind kind) {
        Trace trace = running.remove(kind);
        if (trace != null) {
            trace.detach();
            trace.flush();
        }
    }

    /** Brings the files up to the present. If one cannot be written, tracing ends. */
    public void flush() {
        try {
            running.values().forEach(Trace::flush);
        } catch (BadInputException e) {
            stop();
            throw e;
        }
    }
}
