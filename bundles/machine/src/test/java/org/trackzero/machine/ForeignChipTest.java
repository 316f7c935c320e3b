package org.trackzero.machine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.trackzero.api.cable.Cable;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.controller.ControllerModel;
import org.trackzero.api.time.Deadline;
import org.trackzero.api.wire.Line;

/** A chip with pins of its own naming, which selects drives itself. */
class ForeignChipTest {
    private final Guest guest = new Guest("bare");
    private final Machine machine = guest.machine;
    private final Controller pins = machine.controller();

    /** A write selects that slot. The output {@code echo} follows the input {@code ping}. */
    private static final class Echo implements Controller {
        private final Deadline deadline = new Deadline();
        private final Map<Output, Line> lines = new EnumMap<>(Output.class);
        private final Line echo = new Line();
        private Cable cable;

        @Override
        public int read(int register, long now) {
            return 0;
        }

        @Override
        public void write(int register, int value, long now) {
            cable.select(value, now);
        }

        @Override
        public int peek(int register, long now) {
            return 0;
        }

        @Override
        public void set(Input pin, boolean asserted, long now) {}

        @Override
        public Line line(Output pin) {
            return lines.computeIfAbsent(pin, _ -> new Line());
        }

        @Override
        public boolean has(Input pin) {
            return false;
        }

        @Override
        public boolean has(Output pin) {
            return false;
        }

        @Override
        public Set<String> inputPins() {
            return Set.of("ping");
        }

        @Override
        public Set<String> outputPins() {
            return Set.of("echo");
        }

        @Override
        public void setPin(String name, boolean asserted, long now) {
            echo.set(asserted, now);
        }

        @Override
        public Line pin(String name) {
            return echo;
        }

        @Override
        public boolean selectsDrives() {
            return true;
        }

        @Override
        public boolean invertedBus() {
            return false;
        }

        @Override
        public void connect(Cable next, long now) {
            cable = next;
        }

        @Override
        public Deadline deadline() {
            return deadline;
        }

        @Override
        public void runUntil(long now) {}
    }

    private record EchoModel(String name, String description, String commandSet, long usualClock)
            implements ControllerModel {
        @Override
        public Controller create(long clockHertz) {
            return new Echo();
        }
    }

    ForeignChipTest() {
        guest.catalog.add(() -> List.of(new EchoModel("echo", "Echoes", "echo", 1_000_000)));
    }

    @Test
    void namedPinsAreWiredBeforeTheChipComesAndReleasedWhenItGoes() {
        Line echo = pins.pin("echo");
        pins.setPin("ping", true, 0);
        assertThat(echo.asserted()).isFalse();

        machine.set("chip", "echo");
        pins.setPin("other", false, 0);
        assertThat(echo.asserted()).isTrue();
        assertThat(pins.pin("other").asserted()).isFalse();

        machine.set("chip", "wd1772");
        assertThat(echo.asserted()).isFalse();
    }

    @Test
    void aSnapshotKeepsWhatTheBoardGaveANamedPin() {
        pins.setPin("ping", true, 0);
        byte[] saved = machine.snapshot().toBytes();
        pins.setPin("ping", false, 0);

        machine.restore(Snapshot.fromBytes(saved));
        machine.set("chip", "echo");

        assertThat(pins.pin("echo").asserted()).isTrue();
    }

    @Test
    void itSelectsADriveUntilItIsPulledOut() {
        machine.set("chip", "echo");
        assertThat(machine.controllerModel().map(ControllerModel::commandSet)).contains("echo");

        pins.write(0, 3, 0);
        assertThat(machine.ribbon().selected()).isEqualTo(3);

        machine.set("chip", "none");
        assertThat(machine.ribbon().selected()).isEqualTo(Ribbon.NONE);
    }
}
