package org.trackzero.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.part.ModelProvider;

/** Two chips on one board. */
class SocketsTest {
    private static final long REST = 450 * Guest.MS;

    private static Guest doubler() {
        return new Guest("trs80-1", "adapter", "trs80-percom");
    }

    /** The second chip is some way into a command, in MFM. */
    private static Workout begin(Guest guest, int command) {
        guest.with("adfs-s").driver().select(0, 0, Encoding.MFM);
        guest.pass(50 * Guest.MS);
        guest.driver().write(2, 2);
        guest.driver().write(3, 7);
        Workout workout = new Workout(guest, command);
        guest.driver().write(0, command);
        return workout;
    }

    @Test
    void aSocketHoldsItsDefaultChipUntilItsKeySaysOtherwiseAndGoesWithItsBoard() {
        Machine machine = new Guest("trs80-1").machine;
        assertThatThrownBy(() -> machine.set("chip.1", "fd1793"))
                .hasMessage("chip.1: board 'trs80-expansion' has no such socket");

        machine.set("adapter", "trs80-percom");
        assertThat(machine.value("chip.1")).isEqualTo("fd1791");
        machine.set("chip.1", "none");
        assertThat(machine.value("chip.1")).isEqualTo("none");
        machine.set("chip.1", "fd1793");
        machine.set("chip.1.clock", "2MHz");
        assertThat(List.of(machine.value("chip.clock"), machine.value("chip.1.clock")))
                .containsExactly("1MHz", "2MHz");

        machine.set("adapter", "trs80-expansion");
        assertThat(machine.value("chip.1")).isEqualTo("none");
        assertThat(machine.spec().keys()).doesNotContainKeys("chip.1", "chip.1.clock");
    }

    @Test
    void swappingOneChipDoesNotDisturbTheOthersCommand() {
        Workout swapped = begin(doubler(), 0x88);
        Workout calm = begin(doubler(), 0x88);
        long instant = swapped.now() + 10 * Guest.MS;

        swapped.runUntil(instant).guest.machine.set("chip", "fd1793");
        calm.runUntil(instant);

        assertThat(swapped.finish(REST))
                .isEqualTo(calm.finish(REST))
                .filteredOn(line -> line.startsWith("read"))
                .hasSize(256);
    }

    @Test
    void aChipThatIsNotInUseRunsButCannotMoveTheHead() {
        Guest guest = doubler().with("dfs-40");
        guest.driver().select(0, 0, Encoding.MFM);
        guest.pass(50 * Guest.MS);
        Controller idle = guest.machine.chips().inSocket(0);
        guest.driver().read(0);

        idle.write(0, ~0x58 & 0xFF, guest.machine.host().now());
        guest.pass(100 * Guest.MS);

        assertThat(idle.peek(1, guest.machine.host().now()) ^ 0xFF).isOne();
        assertThat(idle.line(Controller.Output.INTERRUPT).asserted()).isTrue();
        assertThat(guest.machine.controller().line(Controller.Output.INTERRUPT).asserted())
                .isFalse();
        assertThat(guest.machine.ribbon().slot(0).cylinder()).isZero();
    }

    @Test
    void aSecondChipThatThrowsGoesAlone() {
        Guest guest = doubler().with("dfs-40");
        guest.catalog.add(Copies.of(guest, "chip", "fd1791", (method, real) -> {
            if (method.equals("runUntil")) {
                throw new ArithmeticException("planted");
            }
            return real.get();
        }));
        guest.machine.set("chip.1", "mine");
        guest.driver().select(0, 0, Encoding.FM);
        guest.pass(50 * Guest.MS);
        guest.machine.applyChanges();

        assertThat(guest.warnings).singleElement().asString().contains("chip.1 'mine' failed");
        assertThat(guest.run(0x88)).hasSize(256);
    }

    @ParameterizedTest
    @ValueSource(strings = {"snapshot", "chip.1", "adapter"})
    void theRestOfAnyCommandIsTheSameAfterASnapshotOrAnUpdate(String what) {
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(seed);
            int command = Workout.randomCommand(random);
            Guest guest = doubler();
            ModelProvider old = copy(guest, what);
            if (!what.equals("snapshot")) {
                guest.catalog.add(old);
                guest.machine.set(what, "mine");
            }
            Workout disturbed = begin(guest, command);
            Workout calm = begin(doubler(), command);
            long instant = disturbed.randomInstant(random);
            disturbed.runUntil(instant).trace.clear();
            calm.runUntil(instant).trace.clear();

            if (what.equals("snapshot")) {
                Guest fresh = new Guest("trs80-1");
                fresh.machine.restore(
                        Snapshot.fromBytes(guest.machine.snapshot().toBytes()));
                disturbed = new Workout(fresh, command);
            } else {
                guest.catalog.change(() -> {
                    guest.catalog.remove(old);
                    guest.machine.catalog().awaitLettingGo();
                    assertThat(guest.machine.value(what)).isEqualTo("none");
                    guest.catalog.add(copy(guest, what));
                });
                guest.machine.applyChanges();
            }

            assertThat(disturbed.finish(REST)).as("command %02X", command).isEqualTo(calm.finish(REST));
        }
    }

    private static ModelProvider copy(Guest guest, String key) {
        return key.equals("adapter")
                ? Copies.of(guest, "adapter", "trs80-percom", Copies.FAITHFUL)
                : Copies.of(guest, "chip", "fd1791", Copies.FAITHFUL);
    }
}
