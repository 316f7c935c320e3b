package org.trackzero.subsystem.parts;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.adapter.Adapter;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.adapter.Board;
import org.trackzero.api.adapter.ChipSocket;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.Part;
import org.trackzero.subsystem.catalog.ModelKind;
import org.trackzero.subsystem.guarding.Faults;
import org.trackzero.subsystem.guarding.GuardedTimers;
import org.trackzero.subsystem.port.FittedAdapter;
import org.trackzero.subsystem.port.HostPort;
import org.trackzero.subsystem.port.PartConfiguration;
import org.trackzero.subsystem.port.PartSpec;
import org.trackzero.subsystem.wiring.Circuit;
import org.trackzero.subsystem.wiring.SubsystemBackplane;

/** The adapter, with its driver, its timers and its listeners. */
final class AdapterBinding extends PartBinding {
    private final AdapterListeners listeners = new AdapterListeners(this::handleFault);

    /** Kept as an optional because a guest queries it between any two events. */
    private Optional<FittedAdapter> adapter = Optional.empty();

    /** Those of every adapter that has been fitted. */
    private final Set<String> drivenLines = new TreeSet<>();

    private List<ChipSocket> sockets = List.of();
    private @Nullable GuardedTimers timers;

    /** Whether an adapter's lines have yet to be released. Parking leaves them unchanged, for the successor. */
    private boolean linesDriven;

    AdapterBinding(Circuit circuit) {
        super(PartConfiguration.ADAPTER, ModelKind.ADAPTER, circuit);
        circuit.backplane().onFault(this::handleFault);
    }

    Optional<FittedAdapter> adapter() {
        return adapter;
    }

    /** The sockets of the adapter that is fitted, or of the last one that was. */
    List<ChipSocket> sockets() {
        return sockets;
    }

    AdapterListeners listeners() {
        return listeners;
    }

    @Override
    void complete(PartSpec draft, PartConfiguration configuration) {
        circuit.host().findMismatch(draft.configured(AdapterModel.class)).ifPresent(mismatch -> {
            throw new BadInputException(mismatch);
        });
    }

    @Override
    void exchange(@Nullable PartSpec next) {
        if (linesDriven) {
            disconnectAdapter();
            linesDriven = circuit.isHeld();
        }
        if (next != null) {
            linesDriven = true;
            create(next, () -> connectAdapter(next.configured(AdapterModel.class), circuit.now()));
        }
    }

    @Override
    void restored() {
        linesDriven = adapter.isPresent();
    }

    private void connectAdapter(AdapterModel model, long now) {
        HostPort host = circuit.host();
        SubsystemBackplane backplane = circuit.backplane();
        sockets = List.copyOf(model.sockets());
        drivenLines.addAll(model.drivenLines());
        Adapter part = model.create(
                new Board(circuit.sockets(), circuit.ribbon(), host.getMemory(), backplane::line, listeners::add));
        adapter = Optional.of(new FittedAdapter(model, part, host.createDriver(model)));
        part.timers().ifPresent(adapterTimers -> {
            timers = new GuardedTimers(adapterTimers, this::handleFault);
            circuit.scheduler().add(timers);
        });
        backplane.route(part, model.ranges());
        part.reset(now);
        if (!circuit.isHeld()) {
            listeners.notifyAssertedLines(circuit.sockets()::drives, now);
        }
    }

    void controllerChanged() {
        try {
            adapter.ifPresent(present -> present.part().controllerChanged(circuit.now()));
        } catch (RuntimeException | Error e) {
            handleFault(e);
        }
    }

    private void handleFault(Throwable fault) {
        if (adapter.isEmpty()) {
            // The adapter is still being created, so PartBinding.create handles the fault.
            throw Faults.rethrow(fault);
        }
        circuit.faults().rethrowUnlessOwn(fault);
        isolateAdapter();
        fail(fault);
    }

    /** Safe in the middle of an event: it changes neither a line nor the scheduler's list. */
    private void isolateAdapter() {
        circuit.backplane().route(null, List.of());
        listeners.clear();
        if (timers != null) {
            timers.stop();
        }
    }

    private void disconnectAdapter() {
        isolateAdapter();
        adapter = Optional.empty();
        if (timers != null) {
            circuit.scheduler().remove(timers);
            timers = null;
        }
        circuit.releaseAdapterLines(drivenLines);
    }

    @Override
    @Nullable
    Part part() {
        return adapter.orElse(null);
    }
}
