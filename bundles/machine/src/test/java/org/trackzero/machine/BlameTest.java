package org.trackzero.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.wire.ActivityListener;
import org.trackzero.api.wire.LineListener;
import org.trackzero.subsystem.port.RegisterWatcher;

/** Once code is hot, the JVM throws one shared exception with no stack trace. These tests throw such a one from the start. */
class BlameTest {
    private static final int STEP_IN = 0x58;

    private final RuntimeException bare = new RuntimeException("shared", null, false, false) {};
    private final Guest guest = new Guest("bbc-b").with("dfs-80");
    private final Machine machine = guest.machine;

    private void plant(String where) {
        LineListener thrower = (level, at) -> {
            throw bare;
        };
        switch (where) {
            case "busy" -> machine.controller().line(Controller.Output.BUSY).listen(thrower);
            case "nmi" -> guest.line("nmi").listen(thrower);
            case "motor" -> machine.ribbon().motorLine().listen(thrower);
            case "log" -> machine.addLog((start, end, words) -> thrower.changed(true, end));
            case "step" ->
                machine.backplane().listen(new ActivityListener() {
                    @Override
                    public void stepped(int slot, boolean inward, int cylinder, long at) {
                        throw bare;
                    }
                });
            default ->
                machine.watch(new RegisterWatcher() {
                    @Override
                    public void read(int register, int value, long at) {}

                    @Override
                    public void written(int register, int value, long at) {
                        throw bare;
                    }
                });
        }
    }

    private void settle() {
        guest.write(0xFE80, 0x29);
        guest.pass(5000 * Guest.MS);
        guest.driver().read(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"busy", "nmi", "motor", "log", "step", "registers"})
    void whatAListenerThrowsReachesTheCallerAndUnplugsNothing(String where) {
        settle();
        plant(where);

        assertThatThrownBy(() -> guest.run(STEP_IN)).isSameAs(bare);

        machine.applyChanges();
        assertThat(guest.warnings).isEmpty();
        assertThat(machine.firstFault()).isEmpty();
    }

    @Test
    void aChipThatLaterThrowsTheVerySameObjectIsUnplugged() {
        guest.catalog.add(Copies.of(guest, "chip", "wd1770", (method, real) -> {
            if (method.equals("read")) {
                throw bare;
            }
            return real.get();
        }));
        machine.set("chip", "mine");
        plant("registers");
        assertThatThrownBy(() -> guest.driver().write(1, 0)).isSameAs(bare);
        machine.applyChanges();

        guest.driver().read(0);

        assertThat(guest.warnings).singleElement().asString().contains("chip 'mine' failed");
    }

    @Test
    void aListenerThatThrowsAsAChipIsFittedDoesNotCostTheChip() {
        settle();
        machine.set("chip", "none");
        plant("busy");

        assertThatThrownBy(() -> {
                    machine.set("chip", "wd1772");
                    guest.run(STEP_IN);
                })
                .isSameAs(bare);

        assertThat(machine.value("chip")).isEqualTo("wd1772");
    }
}
