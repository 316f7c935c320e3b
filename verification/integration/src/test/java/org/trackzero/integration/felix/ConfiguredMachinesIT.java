package org.trackzero.integration.felix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.service.cm.Configuration;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.Preset;
import org.trackzero.integration.NoiseDisks;
import org.trackzero.machine.Catalog;
import org.trackzero.machine.Machine;
import org.trackzero.machine.MachineSpec;
import org.trackzero.runtime.Machines;
import org.trackzero.runtime.ManagedMachine;
import org.trackzero.scenario.Player;
import org.trackzero.scenario.Scenario;
import org.trackzero.scenario.ScenarioException;

/** The built jars in a Felix that has no launcher, where a machine is nothing but a configuration. */
@ExtendWith(InFelix.class)
@Tag("slow")
public class ConfiguredMachinesIT {
    private static final String WRITE_SECTOR_3 =
            "select 0 fm\nexec 0\nwrite sector 3\nexec 0xA0 0x5A\nexpect changed.0 1";

    @Test
    public void everyAdapterReadsADiskInItsHostBeforeAndAfterADriveIsSwapped(BundleContext context) throws Exception {
        try (Probe probe = new Probe(context)) {
            Catalog catalog = probe.service(Machines.class).catalog();
            List<AdapterModel> adapters = catalog.models(AdapterModel.class);
            assertThat(adapters).extracting(Model::name).contains("acorn-1770", "atari-dma", "bare-board");
            Path singleDensity = probe.file("disk.ssd", NoiseDisks.ssd());
            Path doubleDensity = probe.file("disk.st", NoiseDisks.st());
            for (AdapterModel adapter : adapters) {
                Map<String, String> keys =
                        new HashMap<>(homeOf(adapter, catalog).keys());
                keys.put("drive.0", "35-80ds");
                Configuration configuration = probe.configure(adapter.name(), keys);
                Machine machine = probe.service(Machine.class);
                boolean fm = machine.call(() -> machine.driver().orElseThrow().supports(Encoding.FM));
                Path image = fm ? singleDensity : doubleDensity;
                byte[] disk = Files.readAllBytes(image);
                byte[] sectorOne = fm ? Arrays.copyOfRange(disk, 256, 512) : Arrays.copyOf(disk, 512);
                Player player = new Player(machine, line -> {});
                play(player, "insert 0 \"" + image + "\"\nselect 0 " + (fm ? "fm" : "mfm"));
                play(player, "exec 0\nexec 0x08\nwrite sector 1\nexec 0x88");
                assertThat(player.fact("sha256")).as(adapter.name()).isEqualTo(NoiseDisks.sha256(sectorOne));

                keys.put("drive.0", "525-80ds");
                probe.configure(adapter.name(), keys);
                Probe.await("the drive is swapped", () -> player.fact("drive.0").equals("525-80ds"));
                play(player, "scan 0");
                assertThat(player.fact("sha256")).as(adapter.name()).isEqualTo(NoiseDisks.sha256(disk));

                configuration.delete();
                Probe.await("the machine has closed", machine::isClosed);
            }
        }
    }

    /** A built-in machine that takes the adapter: one that comes with it, else one with a real host if there is any. */
    private static MachineSpec homeOf(AdapterModel adapter, Catalog catalog) {
        Comparator<Preset> order = Comparator.comparing(
                        (Preset preset) -> !adapter.name().equals(preset.keys().get("adapter")))
                .thenComparing(preset -> preset.name().equals("bare"));
        List<String> refusals = new ArrayList<>();
        for (Preset preset : catalog.models(Preset.class).stream().sorted(order).toList()) {
            MachineSpec spec = MachineSpec.of(Map.of("base", preset.name(), "adapter", adapter.name()), catalog);
            try {
                spec.check(catalog);
                return spec;
            } catch (BadInputException e) {
                refusals.add(e.getMessage());
            }
        }
        throw new AssertionError(refusals);
    }

    @Test
    public void disksAreSavedWhateverGoes(BundleContext context) throws Exception {
        try (Probe probe = new Probe(context)) {
            for (String name : List.of("org.trackzero.host.bbc", "org.trackzero.runtime", "org.apache.felix.scr")) {
                Path image = probe.file("disk.ssd", NoiseDisks.ssd());
                probe.configure("bbc", Map.of("base", "bbc-b"));
                Machine machine = probe.service(Machine.class);
                play(new Player(machine, line -> {}), "insert 0 \"" + image + "\"\n" + WRITE_SECTOR_3);

                probe.bundle(name).stop();

                assertThat(machine.isClosed()).as(name).isTrue();
                assertThat(image).as(name).hasBinaryContent(written());
                probe.bundle(name).start();
            }

            Path image = probe.file("other.ssd", NoiseDisks.ssd());
            play(new Player(probe.service(Machine.class), line -> {}), "insert 0 \"" + image + "\"\n" + WRITE_SECTOR_3);
            probe.configure("bbc", Map.of("base", "atari-st"));
            Probe.await("another machine has taken its place", () -> {
                ServiceReference<Machine> service = context.getServiceReference(Machine.class);
                return service != null && "atari-st".equals(service.getProperty("host"));
            });
            assertThat(image).hasBinaryContent(written());
        }
    }

    private static byte[] written() {
        byte[] image = NoiseDisks.ssd();
        Arrays.fill(image, 3 * 256, 4 * 256, (byte) 0x5A);
        return image;
    }

    @Test
    public void aMachineWaitsForItsPartsAndSaysWhichIsMissing(BundleContext context) throws Exception {
        try (Probe probe = new Probe(context)) {
            probe.bundle("org.trackzero.adapter.bbc").stop();
            Configuration configuration = probe.configure("bbc", Map.of("base", "bbc-b"));
            ManagedMachine managed = probe.service(ManagedMachine.class);
            assertThatThrownBy(managed::machine)
                    .hasMessageContainingAll("board 'acorn-1770'", "atari-dma", "bare-board");
            assertThat(probe.has(Machine.class)).isFalse();

            probe.bundle("org.trackzero.adapter.bbc").start();
            managed.set("drive.1", "35-80ss");
            assertThatThrownBy(() -> managed.set("disk.0", "absent.ssd")).isInstanceOf(BadInputException.class);

            assertThat(configuration.getProperties().get("drive.1")).isEqualTo("35-80ss");
            assertThat(configuration.getProperties().get("disk.0")).isNull();
            assertThat(context.getServiceReference(Machine.class).getProperty("drive.1"))
                    .isEqualTo("35-80ss");
        }
    }

    @Test
    public void aContainerWithNoJLineGetsTheGogoCommands(BundleContext context) throws Exception {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Probe probe = new Probe(context);
                CommandSession gogo =
                        probe.service(CommandProcessor.class).createSession(InputStream.nullInputStream(), out, out)) {
            probe.configure("mine", Map.of("base", "bare"));
            Probe.await(
                    "the machine is listed",
                    () -> execute(gogo, "machines", out).startsWith("mine: {"));
            Path file = probe.file("a file.tz", "print drive.1".getBytes(StandardCharsets.UTF_8));

            assertThat(execute(gogo, "use mine; poke 0 0x1E 0010; peek 0 2; trackzero:print bytes", out))
                    .isEqualTo("bytes = 1E0A");
            assertThat(execute(gogo, "tz 'poke 0 \"A\" $E5*2' 'peek 0 3' 'print bytes'", out))
                    .isEqualTo("bytes = 41E5E5");
            assertThat(execute(gogo, "trackzero:set drive.1 none; play '" + file + "'", out))
                    .isEqualTo("drive.1 = none");
            assertThatThrownBy(() -> gogo.execute("expect count 4")).isInstanceOf(ScenarioException.class);
        }
    }

    private static String execute(CommandSession gogo, String line, ByteArrayOutputStream out) {
        out.reset();
        try {
            gogo.execute(line);
        } catch (Exception e) {
            throw new AssertionError(line, e);
        }
        return out.toString(StandardCharsets.UTF_8).strip();
    }

    private static void play(Player player, String lines) {
        player.play(Scenario.parse(lines, "test", Path.of("")));
    }
}
