package org.trackzero.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trackzero.api.bus.AddressRange;
import org.trackzero.api.cable.Drive;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.cable.DriveOptions;
import org.trackzero.api.host.Backplane;
import org.trackzero.api.host.Firmware;
import org.trackzero.api.host.Host;
import org.trackzero.api.host.HostModel;
import org.trackzero.api.part.Adjustable;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.Configurable;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.api.part.Setting;
import org.trackzero.api.part.Settings;
import org.trackzero.drive.Drives;

/** A host and a drive with settings that the machine has never heard of. */
class SettingsTest {
    private static final Setting<String> MONITOR =
            Setting.choice("monitor", "What is plugged in", "mono", "colour", "none");
    private static final Setting<Long> REACH = Setting.number("reach", "The last cylinder", 40, 1, 83);
    private static final Setting<Boolean> QUIET = Setting.flag("quiet", "Whether it steps quietly", false);

    private final Catalog catalog = Catalog.fromClassPath();
    private final List<String> warnings = new ArrayList<>();
    private final List<String> monitors = new ArrayList<>();
    private final List<Long> reaches = new ArrayList<>();
    private final ModelProvider drive = () -> List.of(new Tunable(Settings.DEFAULTS, List.of(REACH)));

    @TempDir
    Path directory;

    SettingsTest() {
        catalog.add(() -> List.of(new Desk("desk", Settings.DEFAULTS), new Desk("sealed", Settings.DEFAULTS)));
        catalog.add(drive);
    }

    private final class Tunable implements DriveModel, Configurable<DriveModel> {
        private final Settings values;
        private final List<Setting<?>> settings;

        Tunable(Settings values, List<Setting<?>> settings) {
            this.values = values;
            this.settings = settings;
        }

        @Override
        public String name() {
            return "tunable";
        }

        @Override
        public String description() {
            return "Has a movable end stop";
        }

        @Override
        public List<Setting<?>> settings() {
            return settings;
        }

        @Override
        public DriveModel with(Settings next) {
            return new Tunable(next, settings);
        }

        @Override
        public Drive create(DriveOptions options) {
            reaches.add(values.get(REACH));
            return Drives.model("35-80ds").create(options);
        }
    }

    /** The host {@code desk} takes another monitor while it runs, and {@code sealed} does not. */
    private final class Desk implements HostModel, Configurable<HostModel> {
        private final HostModel bench = catalog.find(HostModel.class, "bench").orElseThrow();
        private final String name;
        private final Settings values;

        Desk(String name, Settings values) {
            this.name = name;
            this.values = values;
        }

        @Override
        public String name() {
            return name;
        }

        @Override
        public String description() {
            return "Has a monitor";
        }

        @Override
        public List<AddressRange> ranges() {
            return bench.ranges();
        }

        @Override
        public Set<String> inputLines() {
            return bench.inputLines();
        }

        @Override
        public List<Setting<?>> settings() {
            return List.of(MONITOR);
        }

        @Override
        public HostModel with(Settings next) {
            return new Desk(name, next);
        }

        @Override
        public Host create(Backplane backplane, Firmware firmware) {
            monitors.add(values.get(MONITOR));
            Host real = bench.create(backplane, firmware);
            return name.equals("sealed")
                    ? real
                    : (Host) Proxy.newProxyInstance(
                            Host.class.getClassLoader(),
                            new Class<?>[] {Host.class, Adjustable.class},
                            (self, method, arguments) -> method.getName().equals("adjust")
                                    ? monitors.add(((Settings) arguments[0]).get(MONITOR))
                                    : method.invoke(real, arguments));
        }
    }

    private Machine start(String lines) throws IOException {
        Path file = Files.writeString(directory.resolve("my.cfg"), "base = bare\n" + lines.replace(';', '\n'));
        return Machine.start(MachineSpec.load(file.toString(), catalog), catalog, warnings::add);
    }

    @Test
    void aMachineFileGivesValuesAndTheRestAreDefaults() throws IOException {
        Machine machine =
                start("host = desk;Host.Monitor = COLOUR;drive.0 = tunable;drive.1 = tunable;drive.1.reach = 0x22");

        assertThat(monitors).containsExactly("colour");
        assertThat(reaches).containsExactly(40L, 34L);
        assertThat(Stream.of("host.monitor", "drive.0.reach", "drive.1.reach", "drive.2.reach")
                        .map(machine::value))
                .containsExactly("colour", "40", "34", "none");
        assertThat(machine.hasValue("drive.1.reach", "$22")).isTrue();
        assertThat(machine.hasValue("drive.1.reach", "22")).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            host = desk;host.moniter = mono      | my.cfg:3: unknown machine key 'host.moniter'; did you mean 'host.monitor'?
            host = desk;host.monitor = green     | my.cfg:3: host.monitor must be mono or colour or none, not 'green'
            drive.0 = tunable;drive.0.reach = 84 | drive.0.reach must be an integer from 1 to 83, not '84'
            host.monitor = mono                  | host.monitor: host 'bench' has no such setting
            """)
    void aWrongOneIsNamed(String lines, String message) {
        assertThatThrownBy(() -> start(lines))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aChangeReplacesAPartAndAdjustsAHost() throws IOException {
        Machine machine = start("host = desk;drive.0 = tunable");

        machine.set("drive.0.reach", "40");
        machine.set("drive.0.reach", "35");
        machine.set("host.monitor", "none");

        assertThat(reaches).containsExactly(40L, 35L);
        assertThat(monitors).containsExactly("mono", "none");
    }

    @Test
    void aHostThatCannotBeAdjustedNeedsARestart() throws IOException {
        Machine machine = start("host = sealed");
        Snapshot other = start("host = sealed;host.monitor = colour").snapshot();

        assertThatThrownBy(() -> machine.set("host.monitor", "colour"))
                .hasMessage("host.monitor cannot change while the machine runs");
        assertThatThrownBy(() -> machine.restore(other)).hasMessageContaining("host.monitor");
        assertThat(machine.needsRestartFor(machine.spec().with("host.monitor", "colour", directory)))
                .isTrue();
        assertThat(machine.value("host.monitor")).isEqualTo("mono");
    }

    @Test
    void aSettingGoesWithItsModel() throws IOException {
        Machine machine = start("drive.0 = tunable;drive.0.reach = 35;drive.0.rpm = 301");

        machine.set("drive.0", "35-80ds");

        assertThat(machine.spec().keys()).containsKey("drive.0.rpm").doesNotContainKey("drive.0.reach");
    }

    @Test
    void aSnapshotBringsItsValuesAndTakesAwayOthers() throws IOException {
        byte[] saved = start("host = desk;host.monitor = colour;drive.0 = tunable;drive.0.reach = 35;drive.1 = tunable")
                .snapshot()
                .toBytes();
        Machine machine = start("host = desk;drive.1 = tunable;drive.1.reach = 7");
        reaches.clear();
        monitors.clear();

        machine.restore(Snapshot.fromBytes(saved));

        assertThat(reaches).containsExactly(35L, 40L);
        assertThat(monitors).containsExactly("colour");
        assertThat(machine.spec().keys())
                .containsEntry("host.monitor", "colour")
                .doesNotContainKey("drive.1.reach");
    }

    @Test
    void anUpdateThatAddsASettingKeepsTheState() throws IOException {
        Machine machine = start("drive.0 = tunable;drive.0.reach = 35");
        machine.ribbon().step(true, 0);
        byte[] before = machine.snapshot().toBytes();

        catalog.change(() -> {
            catalog.remove(drive);
            catalog.add(() -> List.of(new Tunable(Settings.DEFAULTS, List.of(REACH, QUIET))));
        });

        assertThat(machine.snapshot().toBytes()).isEqualTo(before);
        assertThat(machine.value("drive.0.quiet")).isEqualTo("false");
        assertThat(warnings).isEmpty();
    }

    @Test
    void keysAndValuesCanBeOffered() {
        assertThat(MachineKeys.all(catalog)).contains("host.monitor", "drive.3.reach", "chip.1.clock");
        assertThat(MachineKeys.choices("host.monitor", catalog)).containsExactly("mono", "colour", "none");
    }

    @Test
    void aModelMayNotDeclareASettingThatItHasAlready() {
        Tunable clashing = new Tunable(Settings.DEFAULTS, List.of(Setting.flag("rpm", "Clashes", false)));
        assertThatThrownBy(() -> catalog.add(() -> List.of(clashing))).hasMessageContaining("'rpm'");
    }
}
