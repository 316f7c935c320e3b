package org.trackzero.contracts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.AddressRange;
import org.trackzero.api.bus.BusDevice;
import org.trackzero.api.bus.Width;
import org.trackzero.api.host.Backplane;
import org.trackzero.api.host.Firmware;
import org.trackzero.api.host.HostModel;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.time.Deadline;
import org.trackzero.api.time.Timed;
import org.trackzero.api.wire.ActivityListener;
import org.trackzero.api.wire.Line;

/** A backplane with one device behind it, which fails the test if a host asks for a line that it does not declare. */
final class StandInBackplane implements Backplane {
    /** No ROMs, with which a host keeps time and RAM but runs no processor. */
    static final Firmware NO_FIRMWARE = new Firmware() {
        @Override
        public List<String> keys() {
            return List.of();
        }

        @Override
        public byte[] read(String key, int... sizes) {
            throw new BadInputException(key + " is not set");
        }
    };

    private final Map<String, Line> lines = new HashMap<>();
    private final Deadline deadline = new Deadline();
    private final List<Timed> timers = new ArrayList<>();
    private List<AddressRange> ranges = List.of();
    private @Nullable BusDevice device;

    StandInBackplane(HostModel host) {
        Stream.concat(host.inputLines().stream(), host.outputLines().stream())
                .forEach(name -> lines.put(name, new Line()));
    }

    void fit(BusDevice next, List<AddressRange> decoded) {
        device = next;
        ranges = decoded;
    }

    void add(Timed timer) {
        timers.add(timer);
        deadline.include(timer.deadline());
    }

    private Optional<BusDevice> at(int address, long now) {
        runUntil(now);
        return Optional.ofNullable(device).filter(any -> ranges.stream().anyMatch(range -> range.contains(address)));
    }

    @Override
    public int read(int address, Width width, long now) {
        return at(address, now).map(found -> found.read(address, width, now)).orElse(Access.UNANSWERED);
    }

    @Override
    public int write(int address, Width width, int value, long now) {
        return at(address, now)
                .map(found -> found.write(address, width, value, now))
                .orElse(Access.UNANSWERED);
    }

    @Override
    public void reset(long now) {
        if (device != null) {
            device.reset(now);
        }
    }

    @Override
    public Deadline deadline() {
        return deadline;
    }

    @Override
    public void runUntil(long now) {
        while (deadline.due() <= now) {
            long due = deadline.due();
            timers.stream()
                    .filter(timer -> timer.deadline().due() == due)
                    .findFirst()
                    .orElseThrow()
                    .runUntil(due);
        }
    }

    @Override
    public Line line(String name) {
        Line line = lines.get(name);
        if (line == null) {
            throw new AssertionError("the host does not declare line '" + name + "'");
        }
        return line;
    }

    @Override
    public boolean hasChanges() {
        return false;
    }

    @Override
    public void applyChanges() {}

    @Override
    public void onChangeQueued(Runnable wake) {}

    @Override
    public void listen(ActivityListener listener) {}

    @Override
    public void unlisten(ActivityListener listener) {}
}
