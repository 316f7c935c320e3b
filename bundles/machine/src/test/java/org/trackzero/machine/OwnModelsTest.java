package org.trackzero.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.host.Backplane;
import org.trackzero.api.host.Firmware;
import org.trackzero.api.host.Host;
import org.trackzero.api.host.HostModel;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.api.time.Deadline;
import org.trackzero.api.time.Timed;

/** What a user sees while their own board or host is unfinished. */
class OwnModelsTest {
    private final Guest guest = new Guest("bare").with("st-720");
    private final AdapterModel board = guest.machine.adapterModel().orElseThrow();
    private final HostModel host = guest.machine.hostModel();

    /** A model of the same name that answers one method in its own way. */
    private static <T extends Model> ModelProvider like(
            Class<T> kind, T real, String changed, Function<Object[], Object> answer) {
        T model = kind.cast(Proxy.newProxyInstance(
                kind.getClassLoader(), new Class<?>[] {kind}, (self, method, arguments) -> {
                    if (method.getName().equals("equals")) {
                        return self == arguments[0];
                    }
                    return method.getName().equals(changed) ? answer.apply(arguments) : method.invoke(real, arguments);
                }));
        return () -> List.of(model);
    }

    private Machine start(Map<String, String> keys) {
        return Machine.start(MachineSpec.of(keys, guest.catalog), guest.catalog, guest.warnings::add);
    }

    @ParameterizedTest
    @ValueSource(strings = {"name", "ranges", "drivenLines", "readLines", "sockets"})
    void aModelThatDeclaresNullIsRefusedAndUpsetsNothing(String method) {
        assertThatThrownBy(() -> guest.catalog.add(like(AdapterModel.class, board, method, arguments -> null)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(method + "()");

        guest.catalog.add(Copies.drive("mine", Copies.FAITHFUL));
        guest.machine.set("drive.0", "mine");
        assertThat(guest.run(0x88)).hasSize(512);
    }

    @Test
    void anUpdatedBoardThatNoLongerFitsIsNamedOnce() {
        guest.catalog.add(like(AdapterModel.class, board, "drivenLines", arguments -> Set.of("firq")));
        guest.machine.applyChanges();
        guest.catalog.add(Copies.drive("mine", Copies.FAITHFUL));
        guest.machine.applyChanges();

        assertThat(guest.machine.value("adapter")).isEqualTo("none");
        assertThat(guest.warnings).singleElement().asString().contains("'bare-board' is incompatible", "'firq'");
    }

    @Test
    void aBoardWhoseDeadlineNeverMovesIsUnplugged() {
        Deadline stuck = new Deadline();
        stuck.moveTo(Guest.MS);
        Timed timers = new Timed() {
            @Override
            public Deadline deadline() {
                return stuck;
            }

            @Override
            public void runUntil(long now) {}
        };
        guest.catalog.add(Copies.of(
                guest,
                "adapter",
                board.name(),
                (method, real) -> method.equals("timers") ? Optional.of(timers) : real.get()));
        guest.machine.set("adapter", "mine");

        guest.pass(2 * Guest.MS);
        guest.machine.applyChanges();

        assertThat(guest.machine.value("adapter")).isEqualTo("none");
        assertThat(guest.warnings).singleElement().asString().contains("adapter 'mine'", "deadline");
    }

    @Test
    void aChipWhoseDeadlineNeverMovesIsUnplugged() {
        Deadline stuck = new Deadline();
        stuck.moveTo(Guest.MS);
        guest.catalog.add(
                Copies.of(guest, "chip", "wd1772", (method, real) -> method.equals("deadline") ? stuck : real.get()));
        guest.machine.set("chip", "mine");

        guest.pass(2 * Guest.MS);
        guest.machine.applyChanges();

        assertThat(guest.machine.value("chip")).isEqualTo("none");
        assertThat(guest.warnings).singleElement().asString().contains("chip 'mine'", "deadline");
    }

    @Test
    void aHostThatCannotBeMadeIsNamed() {
        guest.catalog.add(like(HostModel.class, host, "create", arguments -> {
            throw new NoClassDefFoundError("planted");
        }));
        assertThatThrownBy(() -> start(Map.of("base", "bare")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("host 'bench'", "planted");
    }

    @Test
    void aHostWithNoScreenTakesARomOnlyIfItReadsIt(@TempDir Path directory) throws IOException {
        Map<String, String> keys = Map.of(
                "base",
                "bare",
                "rom.os",
                Files.write(directory.resolve("os.rom"), new byte[256]).toString());
        assertThatThrownBy(() -> start(keys)).hasMessageContaining("no processor");

        guest.catalog.add(like(HostModel.class, host, "create", arguments -> {
            Firmware firmware = (Firmware) arguments[1];
            firmware.read("rom.os", 256);
            return host.create((Backplane) arguments[0], firmware);
        }));
        try (Machine machine = start(keys)) {
            assertThat(machine.value("rom.os")).endsWith("os.rom");
        }
    }

    @Test
    void aHostThatDoesNotSaveItsTimeCannotBeRestoredAndRunsOn() {
        guest.catalog.add(like(HostModel.class, host, "create", arguments -> {
            Host real = host.create((Backplane) arguments[0], (Firmware) arguments[1]);
            return Proxy.newProxyInstance(
                    Host.class.getClassLoader(),
                    new Class<?>[] {Host.class},
                    (self, method, given) -> method.getName().matches("save|load") ? null : method.invoke(real, given));
        }));
        try (Machine machine = start(Map.of("base", "bare"))) {
            Snapshot snapshot = machine.snapshot();
            machine.host().runUntil(Guest.MS);
            machine.driver().orElseThrow().write(1, 42);

            assertThatThrownBy(() -> machine.restore(snapshot)).hasMessageContainingAll("host 'bench'", "its time");
            assertThat(machine.peek(1)).isEqualTo(42);
        }
    }
}
