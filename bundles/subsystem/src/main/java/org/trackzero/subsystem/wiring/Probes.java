package org.trackzero.subsystem.wiring;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.controller.CommandLog;
import org.trackzero.subsystem.guarding.Faults;
import org.trackzero.subsystem.port.RegisterWatcher;

/** The debuggers that are attached to the chips: taps on the registers, and logs of commands. */
public final class Probes implements CommandLog {
    private final List<CommandLog> logs = new CopyOnWriteArrayList<>();
    private final Faults faults;
    private final Runnable onChange;
    private RegisterWatcher[] taps = {};

    Probes(Faults faults, Runnable onChange) {
        this.faults = faults;
        this.onChange = onChange;
    }

    public void addLog(CommandLog log) {
        logs.add(log);
        onChange.run();
    }

    public void removeLog(CommandLog log) {
        logs.remove(log);
        onChange.run();
    }

    /** The log for a chip; null if none is attached, so that the chip builds no messages. */
    @Nullable
    CommandLog log() {
        return logs.isEmpty() ? null : this;
    }

    public void addTap(RegisterWatcher tap) {
        taps = Stream.concat(Arrays.stream(taps), Stream.of(tap)).toArray(RegisterWatcher[]::new);
        onChange.run();
    }

    public void removeTap(RegisterWatcher tap) {
        taps = Arrays.stream(taps).filter(other -> !other.equals(tap)).toArray(RegisterWatcher[]::new);
        onChange.run();
    }

    boolean hasTaps() {
        return taps.length > 0;
    }

    void read(int register, int value, long at) {
        try {
            for (RegisterWatcher tap : taps) {
                tap.read(register, value, at);
            }
        } catch (RuntimeException | Error e) {
            faults.listenerThrew(e);
            throw e;
        }
    }

    boolean takesRuns() {
        for (RegisterWatcher tap : taps) {
            if (!tap.takesRuns()) {
                return false;
            }
        }
        return true;
    }

    void tookRun(byte[] bytes, int count) {
        try {
            for (RegisterWatcher tap : taps) {
                tap.tookRun(bytes, count);
            }
        } catch (RuntimeException | Error e) {
            faults.listenerThrew(e);
            throw e;
        }
    }

    void written(int register, int value, long at) {
        try {
            for (RegisterWatcher tap : taps) {
                tap.written(register, value, at);
            }
        } catch (RuntimeException | Error e) {
            faults.listenerThrew(e);
            throw e;
        }
    }

    void pinDriven(String pin, boolean asserted, long at) {
        for (RegisterWatcher tap : taps) {
            tap.pinDriven(pin, asserted, at);
        }
    }

    @Override
    public void cause(long at, String words) {
        try {
            logs.forEach(log -> log.cause(at, words));
        } catch (RuntimeException | Error e) {
            faults.listenerThrew(e);
            throw e;
        }
    }

    @Override
    public void ended(long startedAt, long endedAt, String words) {
        try {
            logs.forEach(log -> log.ended(startedAt, endedAt, words));
        } catch (RuntimeException | Error e) {
            faults.listenerThrew(e);
            throw e;
        }
    }
}
