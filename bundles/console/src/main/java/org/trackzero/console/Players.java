package org.trackzero.console;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.trackzero.api.part.BadInputException;
import org.trackzero.machine.Machine;
import org.trackzero.runtime.ManagedMachine;
import org.trackzero.scenario.Player;
import org.trackzero.scenario.Scenario;
import org.trackzero.scenario.ScenarioException;
import org.trackzero.scenario.Surroundings;
import org.trackzero.scenario.View;

/**
 * One player for each machine, so that facts such as {@code took} persist from one line to the next, in any session.
 */
@Component(service = Players.class)
public final class Players {
    private final List<ManagedMachine> machines = new CopyOnWriteArrayList<>();
    private final Map<ManagedMachine, PlayerBinding> bindings = new ConcurrentHashMap<>();

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addMachine(ManagedMachine machine) {
        machines.add(machine);
    }

    void removeMachine(ManagedMachine machine) {
        machines.remove(machine);
        bindings.remove(machine);
    }

    /** Queued, because the bundle may be stopping on any thread. A machine that has closed needs nothing. */
    @Deactivate
    @SuppressWarnings("FutureReturnValueIgnored")
    void deactivate() {
        for (PlayerBinding binding : bindings.values()) {
            binding.machine.submit(() -> {
                binding.player.close();
                return binding;
            });
        }
    }

    List<ManagedMachine> machines() {
        return List.copyOf(machines);
    }

    /** {@code output} takes what is printed, on the thread that runs the machine. */
    void play(ManagedMachine managed, Scenario scenario, Consumer<String> output) {
        Machine machine;
        try {
            machine = managed.machine();
        } catch (BadInputException absent) {
            if (scenario.playWithoutMachine(managed.surroundings())) {
                return;
            }
            throw absent;
        }
        machine.call(() -> {
            PlayerBinding binding = getBinding(managed, machine);
            binding.output = output;
            binding.player.play(scenario);
            return binding;
        });
    }

    /** The session's player advances the time, so that the commands that {@code after} has scheduled still run. */
    void go(ManagedMachine managed, double speed) {
        Machine machine = managed.machine();
        machine.throttle().setSpeed(speed);
        PlayerBinding binding = machine.call(() -> getBinding(managed, machine));
        machine.throttle().passTimeWith(nanos -> {
            try {
                binding.player.pass(nanos);
            } catch (ScenarioException e) {
                binding.backgroundExitCode = e.exitCode();
                throw e;
            }
        });
        machine.throttle().go();
    }

    /** The exit code of a scheduled command that has failed while its machine was running freely, or 0. */
    int getBackgroundExitCode() {
        return bindings.values().stream()
                .mapToInt(binding -> binding.backgroundExitCode)
                .max()
                .orElse(0);
    }

    /** Interrupts every running scenario, and returns whether there was one. */
    boolean interrupt() {
        boolean interrupted = false;
        for (PlayerBinding binding : bindings.values()) {
            interrupted |= binding.player.interrupt();
        }
        return interrupted;
    }

    /** Throws {@link ScenarioException} if a scheduled {@code expect} has not run. */
    void requireNoPendingExpectations() {
        bindings.values().stream()
                .filter(binding -> !binding.machine.isClosed())
                .forEach(binding -> binding.player.requireNoPendingExpectations());
    }

    List<String> describe(ManagedMachine managed, View view) {
        Machine machine = managed.machine();
        return machine.call(() -> getBinding(managed, machine).player.describe(view));
    }

    private PlayerBinding getBinding(ManagedMachine managed, Machine machine) {
        PlayerBinding binding = bindings.get(managed);
        if (binding == null || binding.machine.isClosed()) {
            binding = new PlayerBinding(machine, managed.surroundings());
            bindings.put(managed, binding);
        }
        return binding;
    }

    private static final class PlayerBinding {
        private final Machine machine;
        private final Player player;
        private Consumer<String> output = line -> {};
        private volatile int backgroundExitCode;

        PlayerBinding(Machine machine, Surroundings surroundings) {
            this.machine = machine;
            player = new Player(machine, line -> output.accept(line), surroundings);
        }
    }
}
